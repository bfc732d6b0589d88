package dev.almanac.tables;

import java.time.ZoneId;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongUnaryOperator;

/**
 * What a known layout says of a table, so that it need not be guessed.
 *
 * @param headings by the normalized name of a column
 * @param ignored the indexes of columns that cannot matter
 * @param zones by the index of a column
 * @param dateOrder for dates that do not settle their own
 * @param numbering gives the line in the file of a line of the table
 */
public record Presets(
    Map<String, String> headings,
    Set<Integer> ignored,
    Map<Integer, ZoneId> zones,
    Optional<DateOrder> dateOrder,
    LongUnaryOperator numbering) {
  static final Presets NONE =
      new Presets(Map.of(), Set.of(), Map.of(), Optional.empty(), line -> line);
}
