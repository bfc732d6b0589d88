package dev.almanac.journal;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import dev.almanac.journal.facts.DefinitionsFact;
import dev.almanac.journal.facts.Fact;
import dev.almanac.journal.facts.FactKey;
import dev.almanac.journal.facts.FactKind;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;

/**
 * The whole journal in memory. Each key leads to its newest entry and from there back through the
 * older ones, so every revision is readable from the one structure: a write copies nothing, and a
 * past snapshot costs nothing to keep.
 *
 * <p>Appends are serialized. Readers never wait for one: a revision's entries are all in place
 * before its snapshot is published, and until then every snapshot looks past them.
 */
public final class History {
  private static final long REVISION_BYTES = 300;
  private static final long RETRACTION_BYTES = 40;

  /** The newest entries, by kind, then group, then identity. */
  private final Map<FactKind, Map<Object, Map<Object, Entry>>> index =
      new EnumMap<>(FactKind.class);

  /** The undos of each revision that has any. */
  private final Map<Long, List<Long>> undos = new ConcurrentHashMap<>();

  /**
   * The dates of each product's complete files, in force or not. Every order asks for the latest.
   */
  private final Map<String, NavigableSet<LocalDate>> fileDates = new ConcurrentHashMap<>();

  final InstrumentLists lists = new InstrumentLists(this);
  final ContractRecords contracts;
  final Disagreements disagreements;
  final List<Entry> entries = Collections.synchronizedList(new ArrayList<>());
  private final List<Snapshot> snapshots = Collections.synchronizedList(new ArrayList<>());
  private final AtomicLong heapBytes = new AtomicLong();
  private volatile Snapshot current;

  public History(Caches caches) {
    contracts = new ContractRecords(caches);
    disagreements = new Disagreements(caches);
    Stream.of(FactKind.values()).forEach(kind -> index.put(kind, new ConcurrentHashMap<>()));
    current = new Snapshot(this, Revision.EMPTY_JOURNAL, 0, new long[Fact.Aspect.values().length]);
    snapshots.add(current);
  }

  public Snapshot current() {
    return current;
  }

  public Snapshot at(long revision) {
    return snapshots.get(Math.toIntExact(revision));
  }

  public Snapshot asOf(Instant time) {
    int low = 0;
    int high = Math.toIntExact(current.number());
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (snapshots.get(middle).revision().recordedAt().isAfter(time)) {
        high = middle - 1;
      } else {
        low = middle;
      }
    }
    return snapshots.get(low);
  }

  /** Does nothing with a revision that is here already, as a writer and a follower may race. */
  public synchronized void append(Revision revision, List<Change> changes) {
    Snapshot before = current();
    if (revision.number() <= before.number()) {
      return;
    }
    checkArgument(revision.number() == before.number() + 1, "revisions have no gaps");
    Set<Fact.Aspect> affected = EnumSet.noneOf(Fact.Aspect.class);
    for (Change change : changes) {
      add(revision, change);
      affected.add(change.fact().affects());
    }
    if (revision.provenance().undoes() != 0) {
      undos
          .computeIfAbsent(revision.provenance().undoes(), unused -> new CopyOnWriteArrayList<>())
          .add(revision.number());
    }
    heapBytes.addAndGet(heapBytes(revision.provenance(), changes));
    long[] versions =
        Stream.of(Fact.Aspect.values())
            .mapToLong(
                aspect -> affected.contains(aspect) ? revision.number() : before.version(aspect))
            .toArray();
    Snapshot after = new Snapshot(this, revision, entries.size(), versions);
    snapshots.add(after);
    current = after;
    if (affected.contains(Fact.Aspect.LISTINGS)) {
      contracts.dropOutdated();
    }
  }

  private void add(Revision revision, Change change) {
    Fact fact = change.fact();
    FactKey key = fact.key();
    Map<Object, Entry> group =
        groups(fact.kind()).computeIfAbsent(key.group(), unused -> new ConcurrentHashMap<>());
    Entry older = group.get(key.identity());
    // A retraction that is read from the database would otherwise hold its fact a second time.
    Fact shared =
        change.retraction() && older != null && older.fact().row().equals(fact.row())
            ? older.fact()
            : fact;
    Entry entry = new Entry(entries.size() + 1, revision, shared, change.retraction(), older);
    entries.add(entry);
    group.put(key.identity(), entry);
    if (ContractRecords.KINDS.contains(fact.kind())) {
      contracts.note(fact, revision.number());
    } else if (fact instanceof DefinitionsFact file) {
      fileDates
          .computeIfAbsent(file.product(), unused -> new ConcurrentSkipListSet<>())
          .add(file.date());
    }
  }

  /** Whether any feed was ever declared. */
  public boolean hasFeeds() {
    return !groups(FactKind.FEED).isEmpty();
  }

  /** Returns about how much memory the whole journal takes. */
  public long heapBytes() {
    return heapBytes.get();
  }

  /** Returns about how much memory a write adds. */
  public static long heapBytes(Provenance provenance, List<Change> changes) {
    return REVISION_BYTES
        + provenance.reason().length()
        + provenance.author().length()
        + provenance.requestId().length()
        + changes.stream()
            .mapToLong(change -> change.retraction() ? RETRACTION_BYTES : change.fact().heapBytes())
            .sum();
  }

  Map<Object, Map<Object, Entry>> groups(FactKind kind) {
    return requireNonNull(index.get(kind));
  }

  NavigableSet<LocalDate> fileDates(String product) {
    return fileDates.getOrDefault(product, Collections.emptyNavigableSet());
  }

  Optional<Entry> newest(FactKey key) {
    return Optional.ofNullable(group(key.kind(), key.group()).get(key.identity()));
  }

  /** Returns the newest entry for each identity in a group. */
  Map<Object, Entry> group(FactKind kind, Object group) {
    return groups(kind).getOrDefault(group, Map.of());
  }

  /**
   * Whether a write is withdrawn by an undo that is not itself undone.
   *
   * @param alsoUndone a revision to count as undone besides, or 0
   */
  boolean isUndone(long revision, long asOfRevision, long alsoUndone) {
    return revision == alsoUndone
        || undos.getOrDefault(revision, List.of()).stream()
            .anyMatch(undo -> undo <= asOfRevision && !isUndone(undo, asOfRevision, alsoUndone));
  }
}
