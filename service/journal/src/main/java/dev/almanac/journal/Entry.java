package dev.almanac.journal;

import dev.almanac.journal.facts.Fact;
import java.util.Optional;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** A line of the journal, linked to the line about the same thing that came before it. */
public final class Entry {
  private final int id;
  private final Revision revision;
  private final Fact fact;
  private final boolean retraction;
  private final @Nullable Entry superseded;

  Entry(int id, Revision revision, Fact fact, boolean retraction, @Nullable Entry superseded) {
    this.id = id;
    this.revision = revision;
    this.fact = fact;
    this.retraction = retraction;
    this.superseded = superseded;
  }

  public long id() {
    return id;
  }

  public Revision revision() {
    return revision;
  }

  public Fact fact() {
    return fact;
  }

  public boolean isRetraction() {
    return retraction;
  }

  public Optional<Entry> superseded() {
    return Optional.ofNullable(superseded);
  }

  /** Returns this entry or the earlier one that was in force at the revision, if any was. */
  Optional<Entry> inForceAt(long revisionNumber) {
    Entry entry = this;
    while (entry != null && entry.revision.number() > revisionNumber) {
      entry = entry.superseded;
    }
    return entry == null || entry.retraction ? Optional.empty() : Optional.of(entry);
  }

  /**
   * Passes over undos and the writes that are undone, to the latest entry that its writer made and
   * that stands.
   */
  Optional<Entry> original(long revisionNumber, LongPredicate isUndone) {
    Entry entry = this;
    while (entry != null
        && (entry.revision.number() > revisionNumber
            || entry.revision.provenance().undoes() != 0
            || isUndone.test(entry.revision.number()))) {
      entry = entry.superseded;
    }
    return Optional.ofNullable(entry);
  }
}
