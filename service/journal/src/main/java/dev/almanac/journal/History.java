package dev.almanac.journal;

import static java.util.Objects.requireNonNull;

import dev.almanac.answer.Refusal;
import dev.almanac.journal.facts.Fact;
import dev.almanac.journal.facts.FactKind;
import dev.almanac.journal.facts.FactRow;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.time.Instant;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The whole journal in memory. Each key leads to its newest entry and from there back through the
 * older ones, so every revision is readable from the one structure: a write copies nothing, and a
 * past snapshot costs nothing to keep.
 *
 * <p>Appends are serialized. Readers never lock: a revision's entries are all in place before its
 * snapshot is published, and until then every snapshot looks past them.
 */
public final class History {
  private static final long REVISION_BYTES = 300;

  /** The newest entries, by kind, then group, then identity. */
  private final Map<FactKind, Map<Object, EntryGroup>> index = new EnumMap<>(FactKind.class);

  /** The undos of each revision that has any. */
  private final Map<Long, List<Long>> undos = new ConcurrentHashMap<>();

  final Rosters rosters = new Rosters(this);
  final ContractRecords contracts = new ContractRecords();
  final EntryLog entries = new EntryLog();
  private final EntryGroup emptyGroup = new EntryGroup(entries);
  private final AppendLog<Snapshot> snapshots = new AppendLog<>();
  private final AtomicLong heapBytes = new AtomicLong();

  public History() {
    Stream.of(FactKind.values()).forEach(kind -> index.put(kind, new ConcurrentHashMap<>()));
    snapshots.add(
        new Snapshot(this, Revision.EMPTY_JOURNAL, 0, new long[Fact.Aspect.values().length]));
  }

  public Snapshot current() {
    return snapshots.get(snapshots.size() - 1);
  }

  public Snapshot at(long revision) {
    return snapshots.get(Math.toIntExact(revision));
  }

  public Snapshot asOf(Instant time) {
    int low = 0;
    int high = snapshots.size() - 1;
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
    if (revision.number() > current().number()) {
      Draft draft = draft(revision);
      changes.forEach(change -> draft.add(change, change.fact()::row));
      draft.publish();
    }
  }

  /** Starts the next revision. Nothing else may append until that is published. */
  public Draft draft(Revision revision) {
    long next = current().number() + 1;
    if (revision.number() != next) {
      throw Refusal.Reason.STORE_UNAVAILABLE.because(
          "The journal lacks revision %s; restore it from a backup.", next);
    }
    entries.begin(revision);
    return new Draft(revision);
  }

  /** A revision that is being appended, and that no reader sees yet. */
  public final class Draft {
    private final Revision revision;
    private final Set<Fact.Aspect> affected = EnumSet.noneOf(Fact.Aspect.class);
    private final long bytesBefore = entries.heapBytes();

    private Draft(Revision revision) {
      this.revision = revision;
    }

    public long number() {
      return revision.number();
    }

    /** The row is the fact's stored form, which a start has at hand and need not write again. */
    public void add(Change change, Supplier<FactRow> row) {
      Fact fact = change.fact();
      groups(fact.kind())
          .computeIfAbsent(fact.group(), unused -> new EntryGroup(entries))
          .add(change, row);
      affected.add(fact.affects());
      if (ContractRecords.KINDS.contains(fact.kind())) {
        contracts.note(fact, revision.number());
      }
    }

    public void publish() {
      heapBytes.addAndGet(heapBytes(revision.provenance()) + entries.heapBytes() - bytesBefore);
      Snapshot before = current();
      long[] versions =
          Stream.of(Fact.Aspect.values())
              .mapToLong(
                  aspect -> affected.contains(aspect) ? revision.number() : before.version(aspect))
              .toArray();
      addSnapshot(revision, entries.size(), versions);
      if (affected.contains(Fact.Aspect.LISTINGS) || affected.contains(Fact.Aspect.STRIKES)) {
        contracts.dropOutdated();
      }
    }
  }

  private void addSnapshot(Revision revision, int entryCount, long[] versions) {
    if (revision.provenance().undoes() != 0) {
      undos
          .computeIfAbsent(revision.provenance().undoes(), unused -> new CopyOnWriteArrayList<>())
          .add(revision.number());
    }
    snapshots.add(new Snapshot(this, revision, entryCount, versions));
  }

  /** Writes the history as it is held, index and all. Only the same build can read it back. */
  public synchronized void writeTo(DataOutput out) throws IOException {
    out.writeLong(heapBytes.get());
    entries.writeTo(out);
    contracts.writeTo(out);
    List<EntryGroup> groups =
        index.values().stream().flatMap(ofKind -> ofKind.values().stream()).toList();
    out.writeInt(groups.size());
    for (EntryGroup group : groups) {
      group.writeTo(out);
    }
    out.writeInt(snapshots.size() - 1);
    for (int number = 1; number < snapshots.size(); number++) {
      Snapshot snapshot = snapshots.get(number);
      snapshot.revision().writeTo(out);
      out.writeInt(snapshot.entryCount());
      Binary.write(out, Stream.of(Fact.Aspect.values()).mapToLong(snapshot::version).toArray());
    }
  }

  /** Trusts its input, so the caller must first check that it is undamaged. */
  public static History readFrom(DataInput in) throws IOException {
    History history = new History();
    history.heapBytes.set(in.readLong());
    history.entries.readFrom(in);
    history.contracts.readFrom(in);
    for (int left = in.readInt(); left > 0; left--) {
      EntryGroup group = new EntryGroup(history.entries);
      Fact member = group.readFrom(in);
      history.groups(member.kind()).put(member.group(), group);
    }
    for (int left = in.readInt(); left > 0; left--) {
      Revision revision = Revision.readFrom(in);
      history.entries.begin(revision);
      history.addSnapshot(revision, in.readInt(), Binary.longs(in));
    }
    return history;
  }

  /** Returns about how much memory the whole journal takes. */
  public long heapBytes() {
    return heapBytes.get();
  }

  /** Returns about how much memory a write takes while it is being stored. */
  public static long heapBytes(Provenance provenance, List<Change> changes) {
    return heapBytes(provenance)
        + changes.stream().mapToLong(change -> change.fact().heapBytes()).sum();
  }

  private static long heapBytes(Provenance provenance) {
    return REVISION_BYTES
        + provenance.reason().length()
        + provenance.author().length()
        + provenance.requestId().length();
  }

  Map<Object, EntryGroup> groups(FactKind kind) {
    return requireNonNull(index.get(kind));
  }

  EntryGroup group(FactKind kind, Object group) {
    return groups(kind).getOrDefault(group, emptyGroup);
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
