package dev.almanac.journal;

import static com.google.common.base.Preconditions.checkState;

import dev.almanac.journal.facts.Fact;
import dev.almanac.journal.facts.FactRow;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * The newest entry for each identity in one group of facts. It is an open hash table of ids, since
 * a map would keep an object for every key. It has one writer, and readers never lock.
 */
final class EntryGroup {
  private static final long EMPTY = 0;

  private final EntryLog log;

  /** A slot has the identity's hash in its upper half, and the entry's id in its lower. */
  private volatile AtomicLongArray slots = new AtomicLongArray(4);

  private int size;

  EntryGroup(EntryLog log) {
    this.log = log;
  }

  /** Adds a change to the log, in place of any entry with its identity. */
  void add(Change change, Supplier<FactRow> row) {
    if (size >= slots.length() / 4 * 3) {
      grow();
    }
    Object identity = change.fact().identity();
    int hash = identity.hashCode();
    Optional<Entry> older = find(identity, hash);
    if (older.isEmpty()) {
      size++;
    }
    replace(
        slots,
        older.map(entry -> slot(hash, entry.id())).orElse(EMPTY),
        slot(hash, log.add(change, row, older)));
  }

  Optional<Entry> find(Object identity) {
    return find(identity, identity.hashCode());
  }

  private Optional<Entry> find(Object identity, int hash) {
    AtomicLongArray table = slots;
    for (int index = firstIndex(table, hash); ; index = nextIndex(table, index)) {
      long slot = table.get(index);
      if (slot == EMPTY) {
        return Optional.empty();
      }
      if (hashIn(slot) == hash) {
        Entry entry = log.entry((int) slot);
        if (entry.fact().identity().equals(identity)) {
          return Optional.of(entry);
        }
      }
    }
  }

  /** They come in no order. */
  Stream<Entry> entries() {
    return filledSlots().mapToObj(slot -> log.entry((int) slot));
  }

  void writeTo(DataOutput out) throws IOException {
    Binary.write(out, filledSlots().toArray());
  }

  /** Fills an empty group, and returns one of its facts. */
  Fact readFrom(DataInput in) throws IOException {
    long[] filled = Binary.longs(in);
    while (filled.length > slots.length() / 4 * 3) {
      grow();
    }
    for (long slot : filled) {
      // An identity that holds an enum hashes differently in each process. No packed kind's does.
      int id = (int) slot;
      replace(
          slots,
          EMPTY,
          log.kind(id).isPacked() ? slot : slot(log.fact(id).identity().hashCode(), id));
    }
    size = filled.length;
    Fact any = log.fact((int) filled[0]);
    checkState(find(any.identity()).isPresent(), "its hashes are not this process's");
    return any;
  }

  private LongStream filledSlots() {
    AtomicLongArray table = slots;
    return IntStream.range(0, table.length()).mapToLong(table::get).filter(slot -> slot != EMPTY);
  }

  /** A reader of the old table misses only entries that its snapshot looks past. */
  private void grow() {
    AtomicLongArray table = slots;
    AtomicLongArray larger = new AtomicLongArray(2 * table.length());
    for (int index = 0; index < table.length(); index++) {
      if (table.get(index) != EMPTY) {
        replace(larger, EMPTY, table.get(index));
      }
    }
    slots = larger;
  }

  private static void replace(AtomicLongArray table, long oldSlot, long newSlot) {
    int index = firstIndex(table, hashIn(newSlot));
    while (table.get(index) != oldSlot) {
      index = nextIndex(table, index);
    }
    table.setRelease(index, newSlot);
  }

  private static long slot(int hash, long id) {
    return ((long) hash << Integer.SIZE) | id;
  }

  private static int hashIn(long slot) {
    return (int) (slot >> Integer.SIZE);
  }

  /** Fibonacci hashing spreads the hashes of dates, which come in runs. */
  private static int firstIndex(AtomicLongArray table, int hash) {
    return (hash * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(table.length() - 1);
  }

  private static int nextIndex(AtomicLongArray table, int index) {
    return (index + 1) & (table.length() - 1);
  }
}
