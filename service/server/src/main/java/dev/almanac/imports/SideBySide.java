package dev.almanac.imports;

import dev.almanac.tables.Column;
import dev.almanac.tables.Line;
import dev.almanac.tables.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Tells apart the histories that stand side by side in a table, by the symbols over their closes.
 */
final class SideBySide {
  private static final Pattern BRACKETED = Pattern.compile(".*[(\\[](.+)[)\\]]");

  /** One history, with the symbol that its heading gives. */
  record Block(Table table, Optional<String> symbol) {}

  private SideBySide() {}

  /**
   * Returns the table alone if nothing names its columns, and it then refuses a repeated heading
   * itself.
   *
   * @param namesSeveral whether a text, as one of several, is a symbol
   * @param namesOne whether a text over the only close says what that is of
   */
  static List<Block> split(
      Table table, Column close, Predicate<String> namesSeveral, Predicate<String> namesOne) {
    List<Line> lines = new ArrayList<>(table.headingLines());
    Line heading = lines.remove(lines.size() - 1);
    Collections.reverse(lines);
    List<Integer> repeats = table.repeats(close);
    // As in Close (SPX) and Close (NDX), unless the user has picked one.
    List<Integer> alike =
        IntStream.range(0, heading.width())
            .boxed()
            .filter(
                index ->
                    Column.normalize(heading.cell(index))
                            .equals(Column.normalize(table.heading(close)))
                        && namesSeveral.test(bracketed(heading.cell(index))))
            .toList();
    if (alike.size() > 1 && alike.containsAll(repeats)) {
      return blocks(
          table,
          close,
          alike,
          alike.stream().map(index -> bracketed(heading.cell(index))).toList());
    }
    for (Line line : lines) {
      boolean tickers = line.cell(0).matches("(?i)tickers?|symbols?");
      List<String> symbols =
          repeats.stream().map(index -> tickers ? line.cell(index) : over(line, index)).toList();
      if (!symbols.contains("")
          && Set.copyOf(symbols).size() == symbols.size()
          && (tickers || symbols.stream().anyMatch(repeats.size() > 1 ? namesSeveral : namesOne))) {
        return blocks(table, close, repeats, symbols);
      }
    }
    return List.of(new Block(table, Optional.of(bracketed(table.heading(close))).filter(namesOne)));
  }

  private static List<Block> blocks(
      Table table, Column close, List<Integer> indexes, List<String> symbols) {
    return IntStream.range(0, indexes.size())
        .mapToObj(
            i ->
                new Block(
                    indexes.size() == 1 ? table : table.beside(close, indexes, i),
                    Optional.of(symbols.get(i))))
        .toList();
  }

  /** A symbol stands over the first of its columns. */
  private static String over(Line line, int index) {
    return IntStream.rangeClosed(0, index)
        .mapToObj(line::cell)
        .filter(cell -> !cell.isEmpty())
        .reduce("", (earlier, later) -> later);
  }

  private static String bracketed(String heading) {
    Matcher parts = BRACKETED.matcher(heading);
    return heading.length() < 100 && parts.matches() ? parts.group(1) : "";
  }
}
