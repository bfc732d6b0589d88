package dev.almanac.product;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Optional;

/**
 * The terms of a product's futures.
 *
 * @param launch the first day on which CME listed them, for the exchange reading
 */
public record FutureTerms(
    BigDecimal dollarsPerPoint,
    Grid tick,
    Optional<Grid> spreadTick,
    Optional<Integer> positionLimit,
    Optional<Integer> monthsListed,
    Optional<LocalDate> launch,
    LocalTime lastTradeTime,
    OnClosure onClosure,
    boolean onClosureConfirmed,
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
