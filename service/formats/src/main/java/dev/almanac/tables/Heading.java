package dev.almanac.tables;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The line that names a table's columns, and the titles above it. */
record Heading(Line line, List<Line> above) {

  private static final Pattern ZONE_TITLE = Pattern.compile("(?i)time ?zone|\\btimes (are )?in\\b");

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

  /** The zone that the column's own heading gives, or else a title. */
  Optional<ZoneId> zone(int position) {
    return Stream.concat(
            Stream.of(line.cell(position)),
            above.stream()
                .map(title -> String.join(" ", title.cells()))
                .filter(title -> ZONE_TITLE.matcher(title).find()))
        .flatMap(text -> Zones.mentionedIn(text).stream())
        .findFirst();
  }

  /** Finds a heading as it is written, or else a place such as column3. */
  private Optional<Integer> exactly(String name) {
    IntPredicate isPlace = index -> name.equalsIgnoreCase("column" + (index + 1));
    return indexes(isPlace.or(at -> line.cell(at).equalsIgnoreCase(name))).stream().findFirst();
  }

  List<Integer> indexes(IntPredicate test) {
    return IntStream.range(0, line.cells().size()).filter(test).boxed().toList();
  }

  /** The columns that are headed as this one is, itself included; pandas writes Close.1. */
  List<Integer> repeats(int position) {
    String name = line.cell(position).replaceFirst("\\.\\d+$", "");
    Pattern same = Pattern.compile("(?i)" + Pattern.quote(name) + "(\\.\\d+)?");
    return name.matches("\\??")
        ? List.of(position)
        : indexes(index -> same.matcher(line.cell(index)).matches());
  }

  private static boolean isTickers(Line title) {
    return title.cell(0).matches("(?i)tickers?|symbols?") && title.width() > 1;
  }
}
