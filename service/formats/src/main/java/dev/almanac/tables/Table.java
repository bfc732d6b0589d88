package dev.almanac.tables;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Supplier;
import com.google.common.base.Suppliers;
import com.google.common.collect.LinkedHashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.collect.Sets;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The rows of a file under a heading that has a layout's columns. Every column and row is accounted
 * for: it is used, or harmless, or left out for a reason that the {@link Notation} then tells.
 * Anything else refuses the file. Not thread-safe.
 */
public final class Table {

  // The readers of these pass over a word that they do not know.
  private static final Set<String> LENIENT = Set.of("kind", "right", "status", "detail", "expiry");

  private final String text;
  private final char separator;
  private final Heading heading;
  private final Map<Column, Integer> positions;
  private final Notation notation;
  private final long linesBefore;
  private final Map<Column, TimeCells> timeCells = new HashMap<>();
  private final List<Column> wanted;
  private final Multiset<String> leftOut = LinkedHashMultiset.create();
  private final Supplier<Optional<DecimalMark>> decimalMark =
      Suppliers.memoize(this::findDecimalMark);
  private final Map<Column, Optional<DecimalMark>> marksOfCounts = new HashMap<>();
  private boolean understood;

  Table(
      String text,
      char separator,
      Heading heading,
      Map<Column, Integer> positions,
      Notation notation,
      long linesBefore,
      List<Column> wanted) {
    this.wanted = wanted;
    this.text = text;
    this.separator = separator;
    this.heading = heading;
    this.positions = positions;
    this.notation = notation;
    this.linesBefore = linesBefore;
  }

  /** Returns these rows, numbered as a block that so many rows of its file came before. */
  public Table after(long rows) {
    return new Table(text, separator, heading, positions, notation, rows, wanted);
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

  /** The symbol that a line of tickers puts over the column. */
  public Optional<String> ticker(Column column) {
    return heading.ticker(position(column));
  }

  /** A table for each ticker that has such a column, or this alone if the file names none. */
  public List<Table> byTicker(Column column) {
    if (ticker(column).isEmpty()) {
      return List.of(this);
    }
    return IntStream.range(0, width())
        .filter(index -> heading.line().cell(index).equals(heading(column)))
        .mapToObj(
            index -> {
              Map<Column, Integer> moved = new HashMap<>(positions);
              moved.put(column, index);
              return new Table(text, separator, heading, moved, notation, linesBefore, wanted);
            })
        .toList();
  }

  /**
   * Looks into each column that the layout did not find by its heading. One that changes the
   * meaning of a row is then read, if the layout reads that meaning and the heading allows it, and
   * otherwise refuses the file.
   *
   * @param harmless the meanings that cannot matter in this kind of file
   */
  @CanIgnoreReturnValue
  public Table understand(Meaning... harmless) {
    Set<Meaning> possible = Sets.complementOf(List.of(harmless), Meaning.class);
    if (!understood && !possible.isEmpty()) {
      List<UnreadColumn> unread =
          IntStream.range(0, heading.line().cells().size())
              .mapToObj(
                  index ->
                      new UnreadColumn(
                          index, heading.line().cell(index), unaccounted(index, possible)))
              .toList();
      Optional<Column> date =
          positions.keySet().stream()
              .filter(column -> column.type() == Column.Type.DATE)
              .min(Comparator.comparing(this::position));
      Column symbol = reading(Meaning.SYMBOL).orElse(Meaning.SYMBOL.column());
      Body body = body();
      body.lines()
          .takeWhile(line -> unread.stream().anyMatch(UnreadColumn::isOpen))
          .filter(line -> !body.isNote(line))
          .forEach(
              line ->
                  unread.forEach(
                      column ->
                          column.see(
                              line.cell(column.position()),
                              cell(line, symbol),
                              date.map(one -> times(one).cell(line)).orElse(""))));
      unread.forEach(column -> column.meaning().ifPresent(meaning -> adopt(column, meaning)));
    }
    understood = true;
    return this;
  }

  /** Returns the rows, uncounted, for a caller that must see them all before it can read one. */
  public Stream<Row> peek() {
    Body body = body();
    return body.lines().filter(line -> !body.isNote(line)).map(line -> new Row(this, line));
  }

  /** Whether the heading has a column that the layout does not read, under one of these names. */
  public boolean hasUnread(Column column) {
    return heading
        .find(column, positions.values())
        .filter(index -> use(index).isEmpty())
        .isPresent();
  }

  public boolean isTitled(Pattern words) {
    return heading.above().stream()
        .flatMap(title -> title.cells().stream())
        .anyMatch(words.asPredicate());
  }

  public void forEachRow(Consumer<Row> action) {
    understand();
    leftOut.clear();
    AtomicLong rows = new AtomicLong();
    body()
        .forEach(
            line -> {
              rows.incrementAndGet();
              action.accept(new Row(this, line));
            },
            reason -> {
              rows.incrementAndGet();
              leftOut.add(reason);
            });
    for (int index = 0; index < width(); index++) {
      notation.tell(
          "Column "
              + TableException.quote(heading.line().cell(index))
              + " is "
              + use(index).orElse("not read, and changes no row's meaning")
              + ".");
    }
    notation.tell("Of " + rows + " rows, " + (rows.get() - leftOut.size()) + " are used.");
    leftOut
        .elementSet()
        .forEach(reason -> notation.tell(leftOut.count(reason) + " left out: " + reason + "."));
  }

  void leaveOut(String reason) {
    leftOut.add(reason);
  }

  /** A column of words that is found by its heading alone may still hold something else. */
  private Set<Meaning> unaccounted(int index, Set<Meaning> possible) {
    Optional<Column> reader =
        positions.keySet().stream().filter(column -> position(column) == index).findAny();
    return reader.isEmpty()
        ? Sets.filter(possible, unused -> use(index).isEmpty())
        : Sets.filter(
            possible,
            meaning ->
                !reader.get().required()
                    && LENIENT.contains(reader.get().name())
                    && !meaning.column().name().equals(reader.get().name()));
  }

  private void adopt(UnreadColumn unread, Meaning meaning) {
    Optional<Column> column = reading(meaning).filter(one -> !has(one));
    if (column.isPresent() && meaning.mayBeHeaded(unread.heading())) {
      positions.put(column.get(), unread.position());
      return;
    }
    String name =
        unread.heading().isEmpty() || unread.heading().equals("?")
            ? "column" + (unread.position() + 1)
            : unread.heading();
    // A file's dates are either its rows' own or its contracts'.
    Stream<Column> readers =
        Stream.concat(
                column.stream(),
                wanted.stream()
                    .filter(
                        one ->
                            meaning == Meaning.EXPIRY
                                && one.type() == Column.Type.DATE
                                && !has(one)))
            .distinct();
    throw new TableException(
        "The column "
            + TableException.quote(name)
            + " holds "
            + meaning.contents()
            + ", which could change what its rows mean; pass "
            + readers
                .map(
                    one ->
                        "--column "
                            + TableException.quote(one.name() + "=" + name)
                            + " to read it so, or ")
                .collect(Collectors.joining())
            + "--column "
            + TableException.quote(name + "=")
            + " to ignore it.");
  }

  private Optional<Column> reading(Meaning meaning) {
    return wanted.stream()
        .filter(column -> column.name().equals(meaning.column().name()))
        .findAny();
  }

  /** Says what a column is used for; empty if it is not. */
  private Optional<String> use(int index) {
    String name = heading.line().cell(index);
    if (positions.containsValue(index)) {
      return positions.entrySet().stream()
          .filter(entry -> entry.getValue() == index)
          .findAny()
          .map(entry -> "read as the " + entry.getKey().name());
    }
    if (notation.ignores(name, index)
        || wanted.stream()
            .anyMatch(column -> notation.leavesUnread(column) && column.isHeaded(name))) {
      return Optional.of("ignored, as asked");
    }
    return Optional.of("read with the time")
        .filter(
            unused ->
                positions.keySet().stream()
                    .anyMatch(
                        column -> column.type() == Column.Type.DATE && times(column).uses(index)));
  }

  private Body body() {
    return new Body(text, separator, heading, positions, linesBefore);
  }

  String cell(Line line, Column column) {
    Integer position = positions.get(column);
    return position == null ? "" : line.cell(position);
  }

  Optional<DateOrder> dateOrder(Column column) {
    return notation.dateOrder(() -> body().lines().map(times(column)::cell));
  }

  TimeCells times(Column column) {
    return timeCells.computeIfAbsent(
        column, unused -> new TimeCells(heading, position(column), notation));
  }

  private int position(Column column) {
    return Objects.requireNonNull(positions.get(column), column.name());
  }

  /**
   * Where nothing else settles the mark, it is the one under which a column of counts is whole, as
   * with 2,500.
   */
  Optional<DecimalMark> markOfWholeNumbers(Column column) {
    return marksOfCounts.computeIfAbsent(
        column,
        unused -> {
          List<DecimalMark> fitting =
              Stream.of(DecimalMark.values())
                  .filter(
                      mark ->
                          decimalMark().isEmpty()
                              && body()
                                  .lines()
                                  .flatMap(line -> mark.parse(cell(line, column)).stream())
                                  .allMatch(value -> value.stripTrailingZeros().scale() <= 0))
                  .toList();
          return fitting.size() == 1 ? Optional.of(fitting.get(0)) : Optional.empty();
        });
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
            () ->
                body().lines().flatMap(line -> numbers.stream().map(column -> cell(line, column))))
        .or(
            () ->
                notation.decimalMark(() -> body().lines().flatMap(line -> line.cells().stream())));
  }
}
