package dev.almanac.tables;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the table that a text holds, whatever its separator and titles. */
public final class Tables {
  private static final char[] SEPARATORS = {',', ';', '\t', '|'};
  private static final int MAX_TITLE_LINES = 50;
  private static final int MAX_SEARCHED_LINES = 5_000;

  private Tables() {}

  /** The table, if one of the text's first lines names every required column. */
  public static Optional<Table> find(String text, Notation notation, Column... columns) {
    return find(text, notation, positions -> true, columns);
  }

  /** Finds the table that has one of its optional columns, where none is required. */
  public static Optional<Table> findWith(
      String text, Notation notation, Column needed, Column... columns) {
    return find(text, notation, positions -> positions.containsKey(needed), columns);
  }

  private static Optional<Table> find(
      String text, Notation notation, Predicate<Map<Column, Integer>> suffices, Column... columns) {
    boolean inSections = Heading.isInSections(text);
    for (char separator : SEPARATORS) {
      List<Line> above = new ArrayList<>();
      try {
        for (Iterator<Line> lines =
                Line.read(text, separator)
                    .limit(inSections ? Long.MAX_VALUE : MAX_TITLE_LINES)
                    .iterator();
            lines.hasNext(); ) {
          Line line = lines.next();
          if (inSections && !Heading.startsPositions(line)) {
            continue;
          }
          Heading heading = Heading.of(line, above);
          Optional<Map<Column, Integer>> positions = heading.locate(notation, columns);
          if (positions.filter(suffices).isPresent()) {
            return Optional.of(
                new Table(
                    text, separator, heading, positions.get(), notation, 0, List.of(columns)));
          }
          above.add(line);
        }
      } catch (TableException unclosedQuote) {
        // With the wrong separator, quotation marks need not pair up; the next may fit.
      }
    }
    return Optional.empty();
  }

  /**
   * Refuses a text that no separator can take apart, for a caller that has found no table in it.
   */
  public static void requireReadable(String text) {
    var unused = Line.read(text, SEPARATORS[0]).limit(MAX_TITLE_LINES).count();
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
            return Optional.of(
                new Table(
                    text,
                    separator,
                    heading,
                    positions,
                    notation,
                    0,
                    Lists.asList(column, others)));
          }
          // A padded title is narrower than the heading, which may itself end in a separator.
          if (line.width() > 0 && line.width() >= line.cells().size() - 1) {
            firstByLength.merge(
                line.cells().size(),
                line,
                (first, later) -> later.width() > first.width() ? later : first);
          }
        }
      } catch (TableException unclosedQuote) {
        // As above, the next separator may fit.
      }
    }
    return Optional.empty();
  }
}
