package dev.almanac.product;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;

/**
 * Series that are listed as a group, so that each expiry makes room for the next.
 *
 * @param weeks the weeks of the month that have a series; a single 0 unless the family is weekly
 * @param listed how many are listed at a time
 * @param launch CME's first expiry, for the exchange reading
 * @param quarterlyMonths when CME added the cycle in March, June, September and December, if later
 */
public record Cycle(
    Family family,
    String codePattern,
    List<Integer> weeks,
    Optional<Integer> listed,
    Launch launch,
    Optional<Launch> quarterlyMonths) {
  public static final String WEEK = "{week}";

  /** A first expiry, with what is unconfirmed about it. */
  public record Launch(LocalDate from, Caveats caveats) {}

  /** The Globex code of one week's series, such as Q3A. */
  public String root(int week) {
    return codePattern.replace(WEEK, Integer.toString(week));
  }
}
