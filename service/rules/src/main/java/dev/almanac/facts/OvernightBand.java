package dev.almanac.facts;

import java.math.BigDecimal;

/**
 * The overnight limits that CME published for a future's trade date. They lie evenly around its
 * reference price.
 */
public record OvernightBand(BigDecimal low, BigDecimal high) {
  // Wider than any overnight band has been, so that a placeholder is not taken for one.
  private static final BigDecimal WIDEST = new BigDecimal("1.25");
  private static final BigDecimal HALF = new BigDecimal("0.5");

  public boolean isPlausible() {
    return high.compareTo(low) > 0 && high.compareTo(low.multiply(WIDEST)) <= 0;
  }

  public BigDecimal reference() {
    return low.add(high).multiply(HALF);
  }

  public BigDecimal offset() {
    return high.subtract(low).multiply(HALF);
  }
}
