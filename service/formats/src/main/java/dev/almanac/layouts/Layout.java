package dev.almanac.layouts;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import dev.almanac.tables.Column;
import dev.almanac.tables.DateOrder;
import dev.almanac.tables.Line;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A vendor's layout: what identifies a file, where its table is, and what each column holds.
 * docs/layouts.md describes each part.
 *
 * @param place the file and line that describe it
 * @param headings the file has one of each list
 * @param marker one of the file's first lines
 * @param section where the table is, in a file that has several
 * @param addedHeading for a file that has none
 * @param columns the headings of each, by Almanac's name for it
 * @param ignored the headings of columns that cannot matter
 * @param ignoresOthers whether that goes for every column that is not named
 * @param cells what to make of some cells, by the name of their column
 * @param zones of times with no offset, by their heading
 * @param refusal why such a file must not be imported
 */
public record Layout(
    String name,
    String description,
    String place,
    Content content,
    List<List<String>> headings,
    Optional<Pattern> marker,
    Optional<Section> section,
    List<String> addedHeading,
    Map<String, List<String>> columns,
    List<String> ignored,
    boolean ignoresOthers,
    Map<String, List<CellRule>> cells,
    Map<String, ZoneId> zones,
    Optional<DateOrder> dateOrder,
    Optional<String> refusal) {

  /** What a file holds. */
  public enum Content {
    PRICES("date symbol close kind value interval asset right strike status expiry"),
    LISTINGS("symbol expiry underlying right strike date multiplier tick"),
    POSITIONS(
        "account person member id symbol quantity long short side exempt delta underlying date"
            + " expiry asset right strike detail"),
    TICKS("time symbol id price size bid ask kind right strike");

    private final String columns;

    Content(String columns) {
      this.columns = columns;
    }

    /** Returns the names of the columns that are read from such a file. */
    List<String> columns() {
      return Splitter.on(' ').splitToList(columns);
    }
  }

  /**
   * One table among several. Each pattern is of a line's cells, joined by commas.
   *
   * @param start its heading, or the title over that
   * @param rows where its rows are marked
   * @param end where a line marks that
   * @param skip the lines among its rows that are none, such as totals
   */
  public record Section(
      Pattern start, Optional<Pattern> rows, Optional<Pattern> end, Optional<Pattern> skip) {}

  /**
   * What is done with a cell that matches.
   *
   * @param text the cell's replacement, in which $1 is the first group, or else the reason
   */
  public record CellRule(Pattern match, Action action, String text) {}

  /** What a rule does with its cell's row. */
  public enum Action {
    READ_AS,
    LEAVE_OUT,
    REFUSE
  }

  /** Whether the line has the headings that identify this layout. */
  boolean isHeading(Line line) {
    return headings.stream().allMatch(choices -> !indexes(line.cells(), choices).isEmpty());
  }

  /** Returns where the wanted headings stand among a line's, in the order of preference. */
  static List<Integer> indexes(List<String> line, List<String> wanted) {
    List<String> names = line.stream().map(Column::normalize).toList();
    return wanted.stream()
        .map(Column::normalize)
        .map(names::indexOf)
        .filter(index -> index >= 0)
        .toList();
  }

  static boolean matches(Pattern pattern, Line line) {
    return pattern
        .matcher(spaced(String.join(",", line.cells().subList(0, line.width()))))
        .matches();
  }

  /** Returns the text as patterns see it, with one plain space for each run of any kind. */
  static String spaced(String text) {
    return CharMatcher.whitespace().collapseFrom(text, ' ');
  }
}
