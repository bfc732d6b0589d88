package dev.almanac.trading;

import java.math.BigDecimal;
import java.util.Optional;

/**
 * The limits that bind a future's orders during one {@link LimitStage}.
 *
 * @param known false when limits apply but their prices are not recorded
 * @param provisionalFloor after the stock market's close, the floor that is sure while the day's
 *     prices are not recorded
 * @param suspect whether they rest on a price that looks mistyped
 */
public record LimitsInForce(
    Optional<BigDecimal> lower,
    Optional<BigDecimal> upper,
    boolean known,
    Optional<BigDecimal> provisionalFloor,
    boolean suspect) {
  static final LimitsInForce NONE =
      new LimitsInForce(Optional.empty(), Optional.empty(), true, Optional.empty(), false);
}
