package dev.almanac.trading;

import dev.almanac.answer.Evidence;
import dev.almanac.answer.Ground;
import dev.almanac.limits.PriceRange;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;

/**
 * The limits that bind a future's orders during one {@link LimitStage}.
 *
 * @param known false when limits apply but their prices are not recorded
 * @param lowerRange where the lower limit lies, if that is not sure
 * @param upperRange the same, of the upper limit
 * @param provisionalFloor while they are not known, the lowest that the floor is taken to be
 * @param strips the prices at which a verdict is in doubt
 * @param evidence for the prices that they rest on
 */
public record LimitsInForce(
    Optional<BigDecimal> lower,
    Optional<BigDecimal> upper,
    boolean known,
    Optional<PriceRange> lowerRange,
    Optional<PriceRange> upperRange,
    Optional<BigDecimal> provisionalFloor,
    List<Strip> strips,
    Evidence evidence) {
  static final LimitsInForce NONE =
      new LimitsInForce(
          Optional.empty(),
          Optional.empty(),
          true,
          Optional.empty(),
          Optional.empty(),
          Optional.empty(),
          List.of(),
          Evidence.RULE);

  /** The prices, both ends included, at which a ground of the verdict is only estimated. */
  public record Strip(Optional<BigDecimal> low, Optional<BigDecimal> high, Ground ground) {}

  /**
   * Returns the lowest price that passes, for a caller that does or does not take provisional
   * limits.
   */
  public Optional<BigDecimal> floor(boolean provisional) {
    return provisional && !known ? provisionalFloor : lower;
  }

  /** Returns the highest price that passes. */
  public Optional<BigDecimal> ceiling(boolean provisional) {
    return provisional && !known ? upperRange.map(PriceRange::high) : upper;
  }
}
