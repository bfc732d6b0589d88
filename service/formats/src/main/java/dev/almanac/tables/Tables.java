package dev.almanac.tables;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds the table that a text holds, whatever its separator and titles. */
public final class Tables {
  /** What may stand between cells. */
  public static final ImmutableList<Character> SEPARATORS = ImmutableList.of(',', ';', '\t', '|');

  /** How far down a heading is looked for. */
  public static final int MAX_TITLE_LINES = 50;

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
    for (char separator : SEPARATORS) {
      List<Line> above = new ArrayList<>();
      for (Line line : Line.head(text, separator, MAX_TITLE_LINES)) {
        Heading heading = Heading.of(line, above);
        above.add(line);
        Optional<Map<Column, Integer>> found = heading.locate(notation, columns).filter(suffices);
        if (found.isPresent()) {
          Body body =
              new Body(text, separator, heading, found.get(), notation.presets().numbering());
          return Optional.of(new Table(body, notation, List.of(columns)));
        }
      }
    }
    return Optional.empty();
  }

  /**
   * Refuses a text that no separator can take apart, for a caller that has found no table in it.
   */
  public static void requireReadable(String text) {
    var unused = Line.read(text, SEPARATORS.get(0)).limit(MAX_TITLE_LINES).count();
  }

  /** Refuses a text that has no such table. */
  public static Table require(String text, Notation notation, Column... columns) {
    List<String> names = Stream.of(columns).filter(Column::required).map(Column::name).toList();
    String lack = "The file has no heading with the columns " + String.join(",", names);
    String remedy =
        "; name any that is headed otherwise, as in --column " + names.get(0) + "=HEADING.";
    return find(text, notation, columns).orElseThrow(() -> new TableException(lack + remedy));
  }

  /**
   * The table that has a column of cells of some kind, under any heading or none.
   *
   * @param others found by their headings as usual, and never taken for the column
   */
  public static Optional<Table> findByCells(
      String text, Notation notation, Column column, Predicate<String> isOfKind, Column... others) {
    Column[] all = Lists.asList(column, others).toArray(Column[]::new);
    if (notation.heading(column).isPresent()) {
      return find(text, notation, all);
    }
    for (char separator : SEPARATORS) {
      Map<Integer, Line> firstByLength = new HashMap<>();
      for (Line line : Line.head(text, separator, MAX_SEARCHED_LINES)) {
        int length = line.cells().size();
        Line unnamed = new Line(line.number() - 1, Collections.nCopies(length, "?"));
        Heading heading = new Heading(firstByLength.getOrDefault(length, unnamed), List.of());
        Optional<Map<Column, Integer>> found = heading.locate(notation, others);
        Optional<Integer> position =
            found.stream()
                .flatMap(taken -> heading.indexes(at -> !taken.containsValue(at)).stream())
                .filter(index -> isOfKind.test(line.cell(index)))
                .max(Comparator.comparing(index -> line.cell(index).length()));
        if (position.isPresent()) {
          found.get().put(column, position.get());
          Body body =
              new Body(text, separator, heading, found.get(), notation.presets().numbering());
          return Optional.of(new Table(body, notation, List.of(all)));
        }
        // A padded title is narrower than the heading, which may itself end in a separator.
        if (line.width() > 0 && line.width() >= length - 1) {
          firstByLength.merge(
              length, line, (one, later) -> later.width() > one.width() ? later : one);
        }
      }
    }
    return Optional.empty();
  }
}
