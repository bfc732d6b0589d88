package dev.almanac.checks;

import dev.almanac.answer.Notice;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;

/** Every reason for which an order would fail, and the nearest prices that would not. */
public record OrderCheck(
    String symbol,
    List<Rejection> rejections,
    BigDecimal tick,
    Optional<BigDecimal> validBelow,
    Optional<BigDecimal> validAbove,
    BigDecimal dollarValue,
    List<Notice> notices) {

  /** The API's {@code RejectionReason} describes each of these. */
  public enum Reason {
    NOT_LISTED,
    EXPIRED,
    CLOSED,
    HALTED,
    BELOW_LIMIT,
    ABOVE_LIMIT,
    LIMITS_UNKNOWN,
    OFF_STRIKE_GRID,
    OFF_TICK
  }

  /** One failure. */
  public record Rejection(Reason reason, String message) {}
}
