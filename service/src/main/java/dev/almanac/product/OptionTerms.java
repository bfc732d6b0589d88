package dev.almanac.product;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.List;
import java.util.Optional;

/**
 * The terms of the options on a product.
 *
 * @param holidayPractice for the exchange reading
 * @param maxFixingSpread the widest quote that Tier 2 of the fixing uses
 */
public record OptionTerms(
    List<Cycle> cycles,
    HolidayPractice holidayPractice,
    Dated<LocalTime> exerciseDeadline,
    Optional<LocalDate> listingSeenOn,
    Dated<TickBands> ticks,
    Dated<StrikeTable> strikes,
    Dated<BigDecimal> maxFixingSpread) {

  public List<Family> families() {
    return cycles.stream().map(Cycle::family).distinct().toList();
  }
}
