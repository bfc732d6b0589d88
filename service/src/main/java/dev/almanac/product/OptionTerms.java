package dev.almanac.product;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.List;
import java.util.Optional;

/**
 * The terms of the options on a product.
 *
 * @param holidayPractice how CME treated a weekly on a holiday; the first entry that fits applies
 * @param maxFixingSpread the widest quote that Tier 2 of the fixing uses
 */
public record OptionTerms(
    List<Cycle> cycles,
    List<HolidayPractice> holidayPractice,
    LocalTime exerciseDeadline,
    Optional<LocalDate> listingSeenOn,
    Optional<Ticks> ticks,
    Optional<StrikeTable> strikes,
    Optional<BigDecimal> maxFixingSpread) {

  /** 359A01.C: a standard tick, and a finer one for low premiums and for ClearPort. */
  public record Ticks(Grid standard, Grid fine, BigDecimal fineUpTo) {}

  public List<Family> families() {
    return cycles.stream().map(Cycle::family).distinct().toList();
  }
}
