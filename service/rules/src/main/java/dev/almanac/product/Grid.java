package dev.almanac.product;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** The whole multiples of an increment, such as a tick. */
public record Grid(BigDecimal increment) {
  /** Prices are kept to 0.01 index points, and dollars to the cent. */
  public static final Grid CENTS = new Grid(new BigDecimal("0.01"));

  public boolean contains(BigDecimal value) {
    return floor(value).compareTo(value) == 0;
  }

  public BigDecimal floor(BigDecimal value) {
    return round(value, RoundingMode.FLOOR);
  }

  public BigDecimal ceiling(BigDecimal value) {
    return round(value, RoundingMode.CEILING);
  }

  /** A half rounds away from zero. */
  public BigDecimal nearest(BigDecimal value) {
    return round(value, RoundingMode.HALF_UP);
  }

  private BigDecimal round(BigDecimal value, RoundingMode mode) {
    return value.divide(increment, 0, mode).multiply(increment);
  }
}
