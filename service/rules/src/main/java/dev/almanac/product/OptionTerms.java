package dev.almanac.product;

import java.math.BigDecimal;
import java.time.LocalTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The terms of the options on a product.
 *
 * @param holidayPractice for the exchange reading
 * @param listing by each cycle's name
 * @param maxFixingSpread the widest quote that Tier 2 of the fixing uses
 * @param weekliesAtMonthEnd whether a weekly stands on a month's last Business Day, where 359A01.D
 *     has it give way
 */
public record OptionTerms(
    List<Cycle> cycles,
    HolidayPractice holidayPractice,
    Dated<LocalTime> exerciseDeadline,
    Dated<Map<String, ListingCycle>> listing,
    Dated<TickBands> ticks,
    Dated<StrikeTable> strikes,
    Dated<BigDecimal> maxFixingSpread,
    Dated<Boolean> weekliesAtMonthEnd,
    Dated<Settlement> settlement) {
  /** What an exercise gives. With none on file it is the future, as in 359A02.B. */
  public enum Settlement {
    FUTURE,
    CASH
  }

  public List<Family> families() {
    return cycles.stream().map(Cycle::family).distinct().toList();
  }

  /** Returns whether the options are settled in cash on the terms' day. */
  public boolean isCashSettled(Terms terms) {
    return terms.findAndCite(settlement).equals(Optional.of(Settlement.CASH));
  }
}
