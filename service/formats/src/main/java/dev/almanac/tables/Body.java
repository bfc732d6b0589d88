package dev.almanac.tables;

import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongUnaryOperator;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The lines under a heading, and which of them are rows of data. They are parsed afresh on each
 * pass.
 */
record Body(
    String text,
    char separator,
    Heading heading,
    Map<Column, Integer> positions,
    LongUnaryOperator numbering) {
  private static final Pattern SUMMARY = Column.pattern("summary");

  /** Returns the lines that may be data. */
  Stream<Line> lines() {
    return filled()
        .takeWhile(new Sections(this)::isInFirst)
        .map(this::renumbered)
        .filter(line -> whyNoData(line).isEmpty());
  }

  /** Returns those that are no title or footer. */
  Stream<Line> rows() {
    return lines().filter(line -> !isNote(line));
  }

  Body with(Map<Column, Integer> moved, LongUnaryOperator renumbering) {
    return new Body(text, separator, heading, moved, renumbering);
  }

  /** Gives each row to the action, and the reason for each other line; returns their count. */
  long forEach(Consumer<Line> action, Consumer<String> leftOut) {
    for (Line title : heading.above()) {
      if (title.cells().size() == heading.line().cells().size()
          && hasCell(title, Column.Type.NUMBER, DecimalMark::isNumber)
          && (hasDate(title) || hasContract(title))) {
        throw title.fault("it is a row of data above the heading; put the heading first");
      }
    }
    long count = 0;
    boolean started = false;
    Line noteAfterData = null;
    Sections sections = new Sections(this);
    for (Iterator<Line> lines = filled().iterator(); lines.hasNext(); count++) {
      Line written = lines.next();
      Line line = renumbered(written);
      Optional<String> why =
          sections.isInFirst(written) ? whyNoData(line) : Optional.of(sections.passOver(line));
      if (why.isPresent()) {
        leftOut.accept(why.get());
      } else if (isNote(line)) {
        noteAfterData = started && noteAfterData == null ? line : noteAfterData;
        leftOut.accept("titles or footers");
      } else if (noteAfterData != null) {
        throw noteAfterData.fault(
            TableException.quote(String.join(String.valueOf(separator), noteAfterData.cells()))
                + " is not a row of data");
      } else {
        started = true;
        requireWidth(line);
        action.accept(line);
      }
    }
    return count;
  }

  String cell(Line line, Column column) {
    Integer position = positions.get(column);
    return position == null ? "" : line.cell(position);
  }

  boolean isNote(Line line) {
    if (hasDate(line)) {
      return false;
    }
    boolean dated = requiredColumns().anyMatch(column -> column.type() == Column.Type.DATE);
    List<String> filled = line.cells().stream().filter(cell -> !cell.isEmpty()).toList();
    if (filled.size() > 1 && hasContract(line) && !line.cell(0).matches("(?i)(sub)?totals?")) {
      return false;
    }
    // An account may be called Max or Count, but then the rest of its row is there too.
    if (SUMMARY.matcher(filled.get(0)).matches()
        && (dated || filled.size() < width() || line.cell(0).matches("(?i).*totals?"))) {
      return true;
    }
    // With no number or date to tell a row by, only a lone cell is taken for a note.
    if (requiredColumns().allMatch(column -> column.type() == Column.Type.TEXT)) {
      return line.width() == 1 && width() > 1 && line.cells().size() == 1;
    }
    // A line of the heading's length may be a row with a mistyped or missing cell.
    boolean shaped =
        line.cells().size() >= width()
            && line.width() <= width()
            && (dated
                ? filled.size() == width()
                    && filled.stream().anyMatch(cell -> Character.isDigit(cell.charAt(0)))
                : filled.size() >= Math.min(2, width())
                    || (width() == 2 && !filled.get(0).contains(" ")));
    return !shaped && !hasCell(line, Column.Type.NUMBER, DecimalMark::isNumber);
  }

  private Stream<Line> filled() {
    return Line.read(text, separator)
        .filter(line -> line.number() > heading.line().number() && line.width() > 0);
  }

  private Line renumbered(Line line) {
    return new Line(numbering.applyAsLong(line.number()), line.cells());
  }

  private Optional<String> whyNoData(Line line) {
    if (line.cell(0).startsWith("#") && line.width() != width()) {
      return Optional.of("comments");
    }
    return Optional.of("the heading again")
        .filter(unused -> line.cells().equals(heading.line().cells()));
  }

  Stream<Column> requiredColumns() {
    return positions.keySet().stream().filter(Column::required);
  }

  private int width() {
    return heading.line().width();
  }

  private boolean hasDate(Line line) {
    return hasCell(line, Column.Type.DATE, Body::mayBeDate);
  }

  private static boolean mayBeDate(String cell) {
    return DateCell.of(cell).isPresent()
        || Moments.isTimeOrEpoch(cell)
        || cell.matches("\\d[\\d/.:T -]*");
  }

  private boolean hasContract(Line line) {
    return hasCell(line, Column.Type.TEXT, ContractText::isContract);
  }

  private boolean hasCell(Line line, Column.Type type, Predicate<String> test) {
    return positions.keySet().stream()
        .anyMatch(one -> one.type() == type && test.test(cell(line, one)));
  }

  private void requireWidth(Line line) {
    int lastRequired =
        requiredColumns().mapToInt(one -> positions.getOrDefault(one, 0)).max().orElse(0);
    int requiredWidth =
        Math.min(width(), positions.size() == width() ? lastRequired + 1 : lastRequired + 2);
    if (line.width() > heading.line().cells().size()) {
      String fault = "it has " + line.width() + " cells under a heading of " + width();
      throw line.fault(
          fault + "; put quotation marks round a number that has a '" + separator + "' in it");
    }
    // A row that stops at a wanted cell, short of the heading, may have been cut off inside it.
    if (line.cells().size() < requiredWidth) {
      throw line.fault(
          "it has only " + line.cells().size() + " of the heading's " + width() + " cells");
    }
  }
}
