package dev.almanac.tables;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The rows of a file under a heading that has a layout's columns. Titles above the heading, notes
 * around the data and blank lines are passed over; anything else that is not a row is refused. Rows
 * are parsed afresh on each pass, so a large file costs little more memory than its text.
 */
public final class Table {
  private static final char[] SEPARATORS = {',', ';', '\t', '|'};
  private static final int MAX_TITLE_LINES = 50;
  private static final int MAX_SEARCHED_LINES = 5_000;
  private static final Pattern SUMMARY =
      Pattern.compile(
          "(?i)(grand )?(totals?|sum|average|mean|count|highest|lowest|min(imum)?|max(imum)?)("
              + " *:.*)?");

  private final String text;
  private final char separator;
  private final Heading heading;
  private final Map<Column, Integer> positions;
  private final Notation notation;
  private final long linesBefore;
  private final Map<Column, TimeCells> timeCells = new HashMap<>();

  private Table(
      String text,
      char separator,
      Heading heading,
      Map<Column, Integer> positions,
      Notation notation,
      long linesBefore) {
    this.text = text;
    this.separator = separator;
    this.heading = heading;
    this.positions = positions;
    this.notation = notation;
    this.linesBefore = linesBefore;
  }

  /** The table, if one of the text's first lines names every required column. */
  public static Optional<Table> find(String text, Notation notation, Column... columns) {
    for (char separator : SEPARATORS) {
      List<Line> above = new ArrayList<>();
      try {
        for (Iterator<Line> lines = Line.read(text, separator).limit(MAX_TITLE_LINES).iterator();
            lines.hasNext(); ) {
          Line line = lines.next();
          Heading heading = Heading.of(line, above);
          Optional<Map<Column, Integer>> positions = heading.locate(notation, columns);
          if (positions.isPresent()) {
            return Optional.of(new Table(text, separator, heading, positions.get(), notation, 0));
          }
          above.add(line);
        }
      } catch (TableException unclosedQuote) {
        // With the wrong separator, quotation marks need not pair up; the next may fit.
      }
    }
    return Optional.empty();
  }

  public static Table require(String text, Notation notation, Column... columns) {
    return find(text, notation, columns)
        .orElseThrow(
            () ->
                new TableException(
                    "The file has no heading with the columns "
                        + Stream.of(columns)
                            .filter(Column::required)
                            .map(Column::name)
                            .collect(Collectors.joining(","))
                        + "; name any that is headed otherwise, as in --column "
                        + columns[0].name()
                        + "=HEADING."));
  }

  /**
   * The table that has a column of cells of some kind, under any heading or none.
   *
   * @param others found by their headings as usual, and never taken for the column
   */
  public static Optional<Table> findByCells(
      String text, Notation notation, Column column, Predicate<String> isOfKind, Column... others) {
    if (notation.heading(column).isPresent()) {
      return find(
          text,
          notation,
          Stream.concat(Stream.of(column), Stream.of(others)).toArray(Column[]::new));
    }
    for (char separator : SEPARATORS) {
      Map<Integer, Line> firstByLength = new HashMap<>();
      try {
        for (Iterator<Line> lines = Line.read(text, separator).limit(MAX_SEARCHED_LINES).iterator();
            lines.hasNext(); ) {
          Line line = lines.next();
          Heading heading =
              new Heading(
                  firstByLength.getOrDefault(
                      line.cells().size(),
                      new Line(line.number() - 1, Collections.nCopies(line.cells().size(), "?"))),
                  List.of());
          Map<Column, Integer> positions =
              new HashMap<>(heading.locate(notation, others).orElse(Map.of()));
          Optional<Integer> position =
              IntStream.range(0, line.width())
                  .boxed()
                  .filter(
                      index -> !positions.containsValue(index) && isOfKind.test(line.cell(index)))
                  .max(Comparator.comparing(index -> line.cell(index).length()));
          if (position.isPresent() && heading.locate(notation, others).isPresent()) {
            positions.put(column, position.get());
            return Optional.of(new Table(text, separator, heading, positions, notation, 0));
          }
          if (line.width() > 0 && line.width() == line.cells().size()) {
            firstByLength.putIfAbsent(line.width(), line);
          }
        }
      } catch (TableException unclosedQuote) {
        // As above, the next separator may fit.
      }
    }
    return Optional.empty();
  }

  /** Returns these rows, numbered as a block that so many rows of its file came before. */
  public Table after(long rows) {
    return new Table(text, separator, heading, positions, notation, rows);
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
              return new Table(text, separator, heading, moved, notation, linesBefore);
            })
        .toList();
  }

  public void forEachRow(Consumer<Row> action) {
    boolean started = false;
    Line noteAfterData = null;
    for (Iterator<Line> lines = body().iterator(); lines.hasNext(); ) {
      Line line = lines.next();
      if (isNote(line)) {
        noteAfterData = started && noteAfterData == null ? line : noteAfterData;
        continue;
      }
      if (noteAfterData != null) {
        throw noteAfterData.fault(
            TableException.quote(String.join(String.valueOf(separator), noteAfterData.cells()))
                + " is not a row of data");
      }
      started = true;
      requireWidth(line);
      action.accept(new Row(this, line));
    }
  }

  String cell(Line line, Column column) {
    Integer position = positions.get(column);
    return position == null ? "" : line.cell(position);
  }

  Optional<DateOrder> dateOrder(Column column) {
    return notation.dateOrder(() -> body().map(times(column)::cell));
  }

  TimeCells times(Column column) {
    return timeCells.computeIfAbsent(
        column, unused -> new TimeCells(heading, position(column), notation));
  }

  private int position(Column column) {
    return Objects.requireNonNull(positions.get(column), column.name());
  }

  /** The columns that are read have the first say; the others settle what they leave open. */
  Optional<DecimalMark> decimalMark() {
    List<Column> numbers =
        positions.keySet().stream().filter(column -> column.type() == Column.Type.NUMBER).toList();
    return notation
        .decimalMark(
            () -> body().flatMap(line -> numbers.stream().map(column -> cell(line, column))))
        .or(() -> notation.decimalMark(() -> body().flatMap(line -> line.cells().stream())));
  }

  private Stream<Line> body() {
    return Line.read(text, separator)
        .filter(line -> line.number() > heading.line().number() && line.width() > 0)
        .filter(line -> !line.cell(0).startsWith("#") || line.width() == width())
        .filter(line -> !line.cells().equals(heading.line().cells()))
        .map(line -> linesBefore == 0 ? line : new Line(line.number() + linesBefore, line.cells()));
  }

  private boolean isNote(Line line) {
    boolean dated = false;
    boolean hasNumber = false;
    for (Column column : positions.keySet()) {
      String cell = cell(line, column);
      if (column.type() == Column.Type.DATE) {
        if (DateCell.of(cell).isPresent()
            || Moments.isTimeOrEpoch(cell)
            || cell.matches("\\d[\\d/.:T -]*")) {
          return false;
        }
        dated = true;
      }
    }
    for (Column column : positions.keySet()) {
      hasNumber |= column.type() == Column.Type.NUMBER && DecimalMark.isNumber(cell(line, column));
    }
    List<String> filled = line.cells().stream().filter(cell -> !cell.isEmpty()).toList();
    if (SUMMARY.matcher(filled.get(0)).matches()) {
      return true;
    }
    // With no number or date to tell a row by, only a lone cell is taken for a note.
    if (positions.keySet().stream()
        .allMatch(column -> column.type() == Column.Type.TEXT || !column.required())) {
      return line.width() == 1 && width() > 1 && line.cells().size() == 1;
    }
    // A full line may be a row with a mistyped cell, which must be refused rather than dropped.
    boolean full = line.width() == width() && filled.size() == line.width();
    boolean looksLikeRow =
        full && (!dated || filled.stream().anyMatch(cell -> Character.isDigit(cell.charAt(0))));
    return !hasNumber && !looksLikeRow;
  }

  private void requireWidth(Line line) {
    int lastRequired =
        positions.entrySet().stream()
            .filter(entry -> entry.getKey().required())
            .mapToInt(Map.Entry::getValue)
            .max()
            .orElse(0);
    int requiredWidth =
        Math.min(width(), positions.size() == width() ? lastRequired + 1 : lastRequired + 2);
    if (line.width() > heading.line().cells().size()) {
      throw line.fault(
          "it has "
              + line.width()
              + " cells under a heading of "
              + width()
              + "; put quotation marks round a number that has a '"
              + separator
              + "' in it");
    }
    // A row that stops at a wanted cell, short of the heading, may have been cut off inside it.
    if (line.cells().size() < requiredWidth) {
      throw line.fault(
          "it has only " + line.cells().size() + " of the heading's " + width() + " cells");
    }
  }
}
