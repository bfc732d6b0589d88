package dev.almanac.journal;

import dev.almanac.journal.facts.Fact;
import dev.almanac.journal.facts.FactKind;
import java.time.LocalDate;
import java.util.Optional;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A line of the journal, linked to the line about the same thing that came before it. It is a view
 * of the {@link EntryLog}, made when it is asked for.
 */
public final class Entry {
  private final EntryLog log;
  private final int id;

  // Facts are immutable, so threads that race here only unpack it twice.
  private @Nullable Fact fact;

  Entry(EntryLog log, int id) {
    this.log = log;
    this.id = id;
  }

  public long id() {
    return id;
  }

  public Revision revision() {
    return log.revision(id);
  }

  /** May have to unpack it, so a long scan should first filter by kind and date. */
  public Fact fact() {
    Fact unpacked = fact;
    if (unpacked == null) {
      unpacked = log.fact(id);
      fact = unpacked;
    }
    return unpacked;
  }

  public FactKind kind() {
    return log.kind(id);
  }

  public LocalDate date() {
    return log.date(id);
  }

  public boolean isRetraction() {
    return log.isRetraction(id);
  }

  public Optional<Entry> superseded() {
    return Optional.ofNullable(earlier());
  }

  /** This entry or the earlier one that was in force at the revision, if any was. */
  Optional<Entry> inForceAt(long revisionNumber) {
    Entry entry = this;
    while (entry != null && entry.revision().number() > revisionNumber) {
      entry = entry.earlier();
    }
    return entry == null || entry.isRetraction() ? Optional.empty() : Optional.of(entry);
  }

  /**
   * Passes over undos and the writes that are undone, to the latest entry that its writer made and
   * that stands.
   */
  Optional<Entry> original(long revisionNumber, LongPredicate isUndone) {
    Entry entry = this;
    while (entry != null
        && (entry.revision().number() > revisionNumber
            || entry.revision().provenance().undoes() != 0
            || isUndone.test(entry.revision().number()))) {
      entry = entry.earlier();
    }
    return Optional.ofNullable(entry);
  }

  private @Nullable Entry earlier() {
    int earlier = log.superseded(id);
    return earlier == EntryLog.NONE ? null : new Entry(log, earlier);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Entry that && log.equals(that.log) && id == that.id;
  }

  @Override
  public int hashCode() {
    return id;
  }
}
