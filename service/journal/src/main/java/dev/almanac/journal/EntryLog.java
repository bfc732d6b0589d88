package dev.almanac.journal;

import dev.almanac.journal.facts.Fact;
import dev.almanac.journal.facts.FactKind;
import dev.almanac.journal.facts.FactRow;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Every entry by its id, as a row of numbers. Millions of objects would take several times the
 * memory, and each full collection would have to visit them all. It has one writer, and readers
 * never lock.
 */
final class EntryLog {
  /** No entry, as ids start at 1. */
  static final int NONE = 0;

  private static final List<FactKind> KINDS = List.of(FactKind.values());
  private static final int ROWS_A_PAGE = 4096;

  private static final int REVISION = 0;
  private static final int SUPERSEDED = 1;
  private static final int DAY = 2;
  private static final int KIND_AND_RETRACTION = 3;
  private static final int PLACE = 4;
  private static final int COLUMNS = 5;

  // The row, and two slots of an EntryGroup, which is about half full.
  private static final int ENTRY_BYTES = COLUMNS * Integer.BYTES + 2 * Long.BYTES;

  private final AppendLog<int[]> pages = new AppendLog<>();
  private final AppendLog<Revision> revisions = new AppendLog<>();
  private final AppendLog<Fact> unpacked = new AppendLog<>();
  private final PackedRows packed = new PackedRows();
  private int size;
  private long heapBytes;

  /** Starts the revision of the entries that are added next. */
  void begin(Revision revision) {
    revisions.add(revision);
  }

  /** Returns the new entry's id, which the caller must publish safely. */
  int add(Change change, Supplier<FactRow> row, Optional<Entry> superseded) {
    Fact fact = change.fact();
    int id = size + 1;
    if (id / ROWS_A_PAGE == pages.size()) {
      pages.add(new int[ROWS_A_PAGE * COLUMNS]);
    }
    set(id, REVISION, revisions.size() - 1);
    set(id, SUPERSEDED, superseded.map(older -> (int) older.id()).orElse(NONE));
    set(id, DAY, Math.toIntExact(fact.date().toEpochDay()));
    set(id, KIND_AND_RETRACTION, 2 * KINDS.indexOf(fact.kind()) + (change.retraction() ? 1 : 0));
    if (fact.kind().isPacked()) {
      set(id, PLACE, packed.add(row.get()));
      heapBytes += ENTRY_BYTES;
    } else {
      set(id, PLACE, unpacked.size());
      unpacked.add(fact);
      heapBytes += fact.heapBytes();
    }
    size = id;
    return id;
  }

  /** Only for the writer. */
  int size() {
    return size;
  }

  /** Only for the writer. */
  long heapBytes() {
    return heapBytes + packed.heapBytes();
  }

  Entry entry(int id) {
    return new Entry(this, id);
  }

  Fact fact(int id) {
    int place = get(id, PLACE);
    return kind(id).isPacked() ? FactKind.read(packed.get(place)) : unpacked.get(place);
  }

  Revision revision(int id) {
    return revisions.get(get(id, REVISION));
  }

  int superseded(int id) {
    return get(id, SUPERSEDED);
  }

  LocalDate date(int id) {
    return LocalDate.ofEpochDay(get(id, DAY));
  }

  FactKind kind(int id) {
    return KINDS.get(get(id, KIND_AND_RETRACTION) / 2);
  }

  boolean isRetraction(int id) {
    return get(id, KIND_AND_RETRACTION) % 2 == 1;
  }

  /** The revisions are left to the caller. */
  void writeTo(DataOutput out) throws IOException {
    out.writeInt(size);
    out.writeLong(heapBytes);
    out.writeInt(pages.size());
    for (int i = 0; i < pages.size(); i++) {
      Binary.write(out, pages.get(i));
    }
    out.writeInt(unpacked.size());
    for (int i = 0; i < unpacked.size(); i++) {
      FactRow row = unpacked.get(i).row();
      Binary.writeTexts(out, row.type(), row.occurs(), row.subject(), row.kind(), row.value());
    }
    packed.writeTo(out);
  }

  void readFrom(DataInput in) throws IOException {
    size = in.readInt();
    heapBytes = in.readLong();
    for (int left = in.readInt(); left > 0; left--) {
      pages.add(Binary.ints(in));
    }
    for (int left = in.readInt(); left > 0; left--) {
      unpacked.add(
          FactKind.read(
              new FactRow(
                  Binary.text(in),
                  Binary.text(in),
                  Binary.text(in),
                  Binary.text(in),
                  Binary.text(in))));
    }
    packed.readFrom(in);
  }

  private int get(int id, int column) {
    return pages.get(id / ROWS_A_PAGE)[id % ROWS_A_PAGE * COLUMNS + column];
  }

  private void set(int id, int column, int value) {
    pages.get(id / ROWS_A_PAGE)[id % ROWS_A_PAGE * COLUMNS + column] = value;
  }
}
