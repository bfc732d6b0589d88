package dev.almanac.limits;

import dev.almanac.answer.Refusal;
import java.math.BigDecimal;
import java.math.MathContext;

/** 36002.I: the implied previous settlement of a newly listed contract. */
final class ImpliedSettlement {
  private static final MathContext PRECISION = new MathContext(50);
  private static final BigDecimal TOLERANCE = BigDecimal.ONE.movePointLeft(45);
  // Far beyond any real carry between two months; past it, one of the two prices is mistyped.
  private static final BigDecimal MAX_RATIO = BigDecimal.valueOf(2);

  private ImpliedSettlement() {}

  /** F2 x (F2 / F1) ^ (daysAhead / daysBetween), in decimal arithmetic throughout. */
  static BigDecimal extrapolate(
      BigDecimal first, BigDecimal second, int daysBetween, int daysAhead) {
    if (first.max(second).compareTo(first.min(second).multiply(MAX_RATIO)) > 0) {
      throw Refusal.Reason.INSUFFICIENT_DATA.because(
          "The settlements %s and %s are too far apart to imply a carry; correct them.",
          first, second);
    }
    BigDecimal dailyGrowth = root(second.divide(first, PRECISION), daysBetween);
    // Dropping the last digits keeps an exact half tick from falling just short of it.
    return second.multiply(dailyGrowth.pow(daysAhead, PRECISION), MathContext.DECIMAL128);
  }

  /** Newton's method, which descends on the root from the tangent at 1. */
  private static BigDecimal root(BigDecimal value, int degree) {
    BigDecimal root = BigDecimal.ONE;
    BigDecimal step;
    do {
      BigDecimal quotient = value.divide(root.pow(degree - 1, PRECISION), PRECISION);
      step = quotient.subtract(root).divide(BigDecimal.valueOf(degree), PRECISION);
      root = root.add(step, PRECISION);
    } while (step.abs().compareTo(TOLERANCE) > 0);
    return root;
  }
}
