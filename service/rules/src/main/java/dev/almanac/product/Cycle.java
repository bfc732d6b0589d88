package dev.almanac.product;

import java.util.List;

/**
 * Series that are listed as a group, so that each expiry makes room for the next.
 *
 * @param name what the product's listing and strike tables call it
 * @param weeks the weeks of the month that have a series; a single 0 unless the family is weekly
 * @param launch whether it has a series with a given expiry
 * @param quarterlyMonths what March, June, September and December need besides
 * @param thursdayStandsIn whether the day before takes the place of a Friday that is a holiday
 */
public record Cycle(
    String name,
    Family family,
    String codePattern,
    List<Integer> weeks,
    Launch launch,
    Launch quarterlyMonths,
    Dated<Boolean> thursdayStandsIn) {
  public static final String WEEK = "{week}";

  /** The Globex code of one week's series, such as Q3A. */
  public String root(int week) {
    return codePattern.replace(WEEK, Integer.toString(week));
  }
}
