package dev.almanac.tables;

import static dev.almanac.tables.TableException.quote;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Supplier;
import com.google.common.base.Suppliers;
import com.google.common.collect.LinkedHashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.collect.Sets;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The rows of a file under a heading that has a reader's columns. Every column and row is accounted
 * for: it is used, or harmless, or left out for a reason that the {@link Notation} then tells.
 * Anything else refuses the file. Not thread-safe.
 */
public final class Table {

  // The readers of these pass over a word that they do not know.
  private static final Set<String> LENIENT =
      Set.of("kind", "asset", "right", "status", "detail", "expiry");

  private final Body body;
  private final Heading heading;
  private final Map<Column, Integer> positions;
  private final Notation notation;
  private final Map<Column, TimeCells> timeCells = new HashMap<>();
  private final List<Column> wanted;
  private final Multiset<String> leftOut = LinkedHashMultiset.create();
  private final Supplier<Optional<DecimalMark>> decimalMark =
      Suppliers.memoize(this::findDecimalMark);
  private final Map<Column, Optional<DecimalMark>> marksOfCounts = new HashMap<>();
  private final Set<Column> placed = new HashSet<>();
  private boolean understood;

  Table(Body body, Notation notation, List<Column> wanted) {
    this.body = body;
    this.notation = notation;
    this.wanted = wanted;
    heading = body.heading();
    positions = body.positions();
  }

  /** Returns these rows, numbered as a block that so many rows of its file came before. */
  public Table after(long rows) {
    return new Table(body.with(positions, line -> line + rows), notation, wanted);
  }

  public int width() {
    return heading.line().width();
  }

  public boolean has(Column column) {
    return positions.containsKey(column);
  }

  /** The column's heading, as the file has it. */
  public String heading(Column column) {
    return heading.line().cell(position(column));
  }

  /** Returns the cells of the heading's line, under those of the lines above it. */
  public List<Line> headingLines() {
    return Stream.concat(heading.above().stream(), Stream.of(heading.line())).toList();
  }

  /** The indexes of the columns headed as this one is, unless it was picked by its place. */
  public List<Integer> repeats(Column column) {
    return placed.contains(column)
            || notation.heading(column).filter(name -> name.matches("(?i)column\\d+")).isPresent()
        ? List.of(position(column))
        : heading.repeats(position(column));
  }

  /** Returns one of the tables that stand side by side, whose copies of a column are these. */
  public Table beside(Column column, List<Integer> copies, int which) {
    Map<Column, Integer> moved = new HashMap<>();
    for (Column other : positions.keySet()) {
      List<Integer> own = other.equals(column) ? copies : repeats(other);
      // A column that only some of the tables have serves those after it.
      int before = own.stream().filter(at -> at < copies.get(which)).reduce(own.get(0), Math::max);
      moved.put(other, own.size() == copies.size() ? own.get(which) : before);
    }
    Table block = new Table(body.with(moved, body.numbering()), notation, wanted);
    block.placed.addAll(moved.keySet());
    return block;
  }

  /**
   * Looks into each column that the reader did not find by its heading. One that changes the
   * meaning of a row is then read, if the reader reads that meaning and the heading allows it, and
   * otherwise refuses the file.
   *
   * @param harmless the meanings that cannot matter in this kind of file
   */
  @CanIgnoreReturnValue
  public Table understand(Meaning... harmless) {
    Set<Meaning> possible = Sets.complementOf(List.of(harmless), Meaning.class);
    if (has(Meaning.ASSET.column()) || reading(Meaning.ASSET).isEmpty()) {
      possible.remove(Meaning.ASSET);
    }
    if (!understood && !possible.isEmpty()) {
      ColumnFaults faults = new ColumnFaults();
      for (Column column : wanted) {
        if (has(column) && !LENIENT.contains(column.name()) && repeatsDiffer(column)) {
          faults.addRepeated(column, heading(column), repeats(column));
        }
      }
      for (UnreadColumn unread : examine(possible)) {
        unread.meaning().ifPresent(meaning -> adopt(unread, meaning, faults));
      }
      faults.throwIfAny();
    }
    understood = true;
    return this;
  }

  /** Returns the rows, uncounted, for a caller that must see them all before it can read one. */
  public Stream<Row> peek() {
    return body.rows().map(line -> new Row(this, line));
  }

  /** Returns the cells of the first row that are not read or ignored, by their headings. */
  public Map<String, String> unreadCells() {
    Line first = body.rows().findFirst().orElse(new Line(0, List.of()));
    Map<String, String> cells = new LinkedHashMap<>();
    unread().forEach(index -> cells.put(heading.line().cell(index), first.cell(index)));
    return cells;
  }

  /** Whether the heading has a column that the reader does not read, under one of these names. */
  public boolean hasUnread(Column column) {
    return heading.find(column, positions.values()).filter(unread()::contains).isPresent();
  }

  public void forEachRow(Consumer<Row> action) {
    understand();
    leftOut.clear();
    long rows = body.forEach(line -> action.accept(new Row(this, line)), leftOut::add);
    Map<Integer, String> uses = uses();
    for (int index = 0; index < width(); index++) {
      String use = uses.getOrDefault(index, "not read, and changes no row's meaning");
      notation.tell("Column " + quote(heading.line().cell(index)) + " is " + use + ".");
    }
    notation.tell("Of " + rows + " rows, " + (rows - leftOut.size()) + " are used.");
    leftOut.forEachEntry((reason, count) -> notation.tell(count + " left out: " + reason + "."));
  }

  void leaveOut(String reason) {
    leftOut.add(reason);
  }

  /** A column of words that is found by its heading alone may still hold something else. */
  private Collection<UnreadColumn> examine(Set<Meaning> possible) {
    Map<Integer, UnreadColumn> columns = new TreeMap<>();
    for (int index : unread()) {
      columns.put(index, new UnreadColumn(index, heading.line().cell(index), possible));
    }
    positions.forEach(
        (column, index) -> {
          // An asset type may say call or put.
          Column own = column.equals(Meaning.ASSET.column()) ? Meaning.RIGHT.column() : column;
          if (!column.required() && LENIENT.contains(column.name())) {
            Set<Meaning> others =
                Sets.filter(possible, one -> !one.column().name().equals(own.name()));
            columns.put(index, new UnreadColumn(index, heading(column), others));
          }
        });
    Optional<TimeCells> dates =
        dateColumns().min(Comparator.comparing(this::position)).map(this::times);
    Column symbol = reading(Meaning.SYMBOL).orElse(Meaning.SYMBOL.column());
    Iterator<Line> rows = body.rows().iterator();
    while (columns.values().stream().anyMatch(UnreadColumn::isOpen) && rows.hasNext()) {
      Line line = rows.next();
      String date = dates.map(times -> times.cell(line)).orElse("");
      columns.forEach((index, column) -> column.see(line.cell(index), cell(line, symbol), date));
    }
    return columns.values();
  }

  private boolean repeatsDiffer(Column column) {
    List<Integer> repeats = repeats(column);
    Predicate<Line> differs =
        line -> repeats.stream().anyMatch(at -> !isSame(cell(line, column), line.cell(at)));
    return repeats.size() > 1 && body.rows().anyMatch(differs);
  }

  private static boolean isSame(String first, String second) {
    return first.equals(second) || ContractText.addsNothingTo(first, second);
  }

  private void adopt(UnreadColumn unread, Meaning meaning, ColumnFaults faults) {
    Set<Column> readers = new LinkedHashSet<>(reading(meaning).stream().toList());
    readers.removeIf(this::has);
    if (!readers.isEmpty() && meaning.mayBeHeaded(unread.heading())) {
      positions.put(readers.iterator().next(), unread.position());
      return;
    }
    // A file's dates are either its rows' own or its contracts'.
    if (meaning == Meaning.EXPIRY) {
      wanted.stream()
          .filter(one -> one.type() == Column.Type.DATE && !has(one))
          .forEach(readers::add);
    }
    faults.addUnread(unread, meaning, readers);
  }

  private Optional<Column> reading(Meaning meaning) {
    return wanted.stream().filter(one -> one.name().equals(meaning.column().name())).findAny();
  }

  /** Says what each column that is accounted for is used for, by its index. */
  private Map<Integer, String> uses() {
    Map<Integer, String> uses = new HashMap<>();
    dateColumns()
        .flatMap(column -> times(column).partners())
        .forEach(index -> uses.put(index, "read with the time"));
    List<Column> unwanted = wanted.stream().filter(notation::leavesUnread).toList();
    for (int index = 0; index < heading.line().cells().size(); index++) {
      String name = heading.line().cell(index);
      if (notation.ignores(name, index) || unwanted.stream().anyMatch(one -> one.isHeaded(name))) {
        uses.put(index, "ignored, as asked");
      }
    }
    for (Column column : Sets.filter(positions.keySet(), one -> !LENIENT.contains(one.name()))) {
      heading.repeats(position(column)).forEach(index -> uses.put(index, "a repeated heading"));
    }
    positions.forEach((column, index) -> uses.put(index, "read as the " + column.name()));
    return uses;
  }

  private List<Integer> unread() {
    Set<Integer> used = uses().keySet();
    return heading.indexes(index -> !used.contains(index));
  }

  private Stream<Column> dateColumns() {
    return positions.keySet().stream().filter(column -> column.type() == Column.Type.DATE);
  }

  String cell(Line line, Column column) {
    return body.cell(line, column);
  }

  Optional<DateOrder> dateOrder(Column column) {
    return notation.dateOrder(() -> body.lines().map(times(column)::cell));
  }

  TimeCells times(Column column) {
    return timeCells.computeIfAbsent(
        column, unused -> new TimeCells(heading, position(column), notation));
  }

  private int position(Column column) {
    return requireNonNull(positions.get(column), column.name());
  }

  /**
   * Where nothing else settles the mark, it is the one under which a column of counts is whole, as
   * with 2,500.
   */
  Optional<DecimalMark> markOfWholeNumbers(Column column) {
    return marksOfCounts.computeIfAbsent(
        column,
        unused -> {
          boolean point = decimalMark().isEmpty() && isWhole(column, DecimalMark.POINT);
          boolean comma = decimalMark().isEmpty() && isWhole(column, DecimalMark.COMMA);
          return Optional.of(point ? DecimalMark.POINT : DecimalMark.COMMA)
              .filter(mark -> point != comma);
        });
  }

  private boolean isWhole(Column column, DecimalMark mark) {
    return body.lines()
        .flatMap(line -> mark.parse(cell(line, column)).stream())
        .allMatch(value -> value.stripTrailingZeros().scale() <= 0);
  }

  Optional<DecimalMark> decimalMark() {
    return requireNonNull(decimalMark.get());
  }

  /** The columns that are read have the first say; the others settle what they leave open. */
  private Optional<DecimalMark> findDecimalMark() {
    List<Column> numbers =
        positions.keySet().stream().filter(column -> column.type() == Column.Type.NUMBER).toList();
    return notation
        .decimalMark(
            () -> body.lines().flatMap(line -> numbers.stream().map(column -> cell(line, column))))
        .or(() -> notation.decimalMark(() -> body.lines().flatMap(line -> line.cells().stream())));
  }
}
