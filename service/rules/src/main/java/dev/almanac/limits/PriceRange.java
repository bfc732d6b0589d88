package dev.almanac.limits;

import java.math.BigDecimal;
import java.util.function.UnaryOperator;

/** Where a price that is not known must lie. Both ends are included. */
public record PriceRange(BigDecimal low, BigDecimal high) {
  public static PriceRange exactly(BigDecimal price) {
    return new PriceRange(price, price);
  }

  public boolean isExact() {
    return low.compareTo(high) == 0;
  }

  /** Returns where the higher of two prices lies. */
  public PriceRange max(PriceRange other) {
    return new PriceRange(low.max(other.low), high.max(other.high));
  }

  PriceRange plus(PriceRange other) {
    return new PriceRange(low.add(other.low), high.add(other.high));
  }

  PriceRange minus(PriceRange other) {
    return new PriceRange(low.subtract(other.high), high.subtract(other.low));
  }

  /** Widens it at each end, by a share such as 0.01. */
  PriceRange widened(BigDecimal share) {
    return new PriceRange(low.subtract(low.multiply(share)), high.add(high.multiply(share)));
  }

  /** The function must never fall as a price rises. */
  PriceRange map(UnaryOperator<BigDecimal> function) {
    return new PriceRange(function.apply(low), function.apply(high));
  }
}
