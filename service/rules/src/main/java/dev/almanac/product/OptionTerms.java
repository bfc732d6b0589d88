package dev.almanac.product;

import java.math.BigDecimal;
import java.time.LocalTime;
import java.util.List;
import java.util.Map;

/**
 * The terms of the options on a product.
 *
 * @param holidayPractice for the exchange reading
 * @param listing by each cycle's name
 * @param maxFixingSpread the widest quote that Tier 2 of the fixing uses
 */
public record OptionTerms(
    List<Cycle> cycles,
    HolidayPractice holidayPractice,
    Dated<LocalTime> exerciseDeadline,
    Dated<Map<String, ListingCycle>> listing,
    Dated<TickBands> ticks,
    Dated<StrikeTable> strikes,
    Dated<BigDecimal> maxFixingSpread) {

  public List<Family> families() {
    return cycles.stream().map(Cycle::family).distinct().toList();
  }
}
