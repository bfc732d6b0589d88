package dev.almanac.product;

import java.math.BigDecimal;
import java.time.LocalTime;

/**
 * The terms of a product's futures.
 *
 * @param launch whether the contract of a month exists, by its third Friday
 * @param rollDaysBefore the calendar days before a third Friday from which the next month leads
 */
public record FutureTerms(
    Dated<BigDecimal> dollarsPerPoint,
    Dated<Grid> tick,
    Dated<Grid> spreadTick,
    Dated<Integer> positionLimit,
    Dated<Integer> accountabilityLevel,
    Dated<Integer> reportableLevel,
    Dated<ListingCycle> monthsListed,
    Launch launch,
    Dated<Integer> rollDaysBefore,
    Dated<LocalTime> lastTradeTime,
    Dated<OnClosure> onClosure,
    Rules rules) {

  /** What an unscheduled closure on the final settlement day does. */
  public enum OnClosure {
    /** Settles and ends at the close of the Business Day before. */
    PREVIOUS_CLOSE,
    /** Settles and ends on the next open day. */
    NEXT_OPEN_DAY,
    /** Settles on the next open day; trading ends as scheduled. */
    SETTLE_NEXT_OPEN_DAY
  }

  /** The rule numbers that explanations cite. */
  public record Rules(
      String tick,
      String positionLimit,
      String termination,
      String finalSettlement,
      String finalPayment) {}
}
