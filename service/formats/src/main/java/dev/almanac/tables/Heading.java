package dev.almanac.tables;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The line that names a table's columns, and the titles above it. */
record Heading(Line line, List<Line> above) {
  static final String SECTION_HEADER = "Header";
  private static final Pattern SECTIONS =
      Pattern.compile("[^,;\\t\\n]{1,60}[,;\\t]\"?Header\"?[,;\\t]");
  private static final Pattern ZONE_TITLE = Pattern.compile("(?i)time ?zone|\\btimes (are )?in\\b");
  private static final Set<String> DATABENTO_TIMES = Set.of("tsevent", "tsrecv");

  /** pandas names the index on a line of its own, under those of the columns and their tickers. */
  static Heading of(Line line, List<Line> above) {
    Optional<Line> names =
        above.stream()
            .filter(title -> !isTickers(title))
            .findFirst()
            .filter(title -> line.width() == 1 && title.width() == line.cells().size());
    if (names.isEmpty()) {
      return new Heading(line, List.copyOf(above));
    }
    List<String> cells = new ArrayList<>(names.get().cells());
    cells.set(0, line.cell(0));
    return new Heading(new Line(line.number(), cells), List.copyOf(above));
  }

  /** Empty if a column is lacking that is required, or that the user has named. */
  Optional<Map<Column, Integer>> locate(Notation notation, Column... columns) {
    Map<Column, Integer> positions = new HashMap<>();
    for (Column column : columns) {
      Optional<String> given = notation.heading(column);
      if (notation.leavesUnread(column) && !column.required()) {
        continue;
      }
      Optional<Integer> position =
          given.isPresent()
              ? exactly(given.get())
              : find(column, positions.values())
                  .filter(index -> column.required() || !notation.ignores(line.cell(index), index));
      if (position.isPresent()) {
        positions.put(column, position.get());
      } else if (column.required() || given.isPresent()) {
        return Optional.empty();
      }
    }
    return Optional.of(positions);
  }

  Optional<Integer> find(Column column, Collection<Integer> taken) {
    List<String> names =
        line.cells().stream()
            .map(cell -> column.type() == Column.Type.DATE ? Zones.withoutMention(cell) : cell)
            .map(Column::normalize)
            .toList();
    return column.names().stream()
        .map(name -> names.indexOf(Column.normalize(name)))
        .filter(index -> index >= 0 && !taken.contains(index))
        .findFirst();
  }

  /** The symbol that pandas writes over a column. */
  Optional<String> ticker(int position) {
    return above.stream()
        .filter(Heading::isTickers)
        .map(tickers -> tickers.cell(position))
        .filter(cell -> !cell.isEmpty())
        .findFirst();
  }

  /** The zone that the column's own heading gives, or else a title. */
  Optional<ZoneId> zone(int position) {
    String name = line.cell(position);
    if (DATABENTO_TIMES.contains(Column.normalize(name))) {
      return Optional.of(ZoneOffset.UTC);
    }
    return Stream.concat(
            Stream.of(name),
            above.stream()
                .map(title -> String.join(" ", title.cells()))
                .filter(title -> ZONE_TITLE.matcher(title).find()))
        .flatMap(text -> Zones.mentionedIn(text).stream())
        .findFirst();
  }

  private Optional<Integer> exactly(String name) {
    return IntStream.range(0, line.width())
        .filter(index -> line.cell(index).equalsIgnoreCase(name))
        .boxed()
        .findFirst();
  }

  private static boolean isTickers(Line title) {
    return title.cell(0).matches("(?i)tickers?|symbols?") && title.width() > 1;
  }

  /**
   * Whether the text is a statement in Interactive Brokers' layout, where each line starts with its
   * section and its role.
   */
  static boolean isInSections(String text) {
    return SECTIONS.matcher(text).lookingAt();
  }

  /** Of a statement's sections, only this one holds anything that Almanac reads. */
  static boolean startsPositions(Line line) {
    return line.cell(0).equalsIgnoreCase("Open Positions") && line.cell(1).equals(SECTION_HEADER);
  }

  boolean isOfSection() {
    return startsPositions(line);
  }
}
