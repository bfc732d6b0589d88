package dev.almanac.listings;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;

/**
 * What the exchange's definition says of orders for one instrument.
 *
 * @param maxPriceVariation how far from the last trade an order's price may be, in index points
 * @param tick its own fixed tick
 * @param tickTable the number of CME's tick table
 */
public record OrderTerms(
    OptionalLong maxQuantity,
    Optional<BigDecimal> maxPriceVariation,
    Optional<BigDecimal> tick,
    OptionalInt tickTable) {
  public static final OrderTerms NONE =
      new OrderTerms(OptionalLong.empty(), Optional.empty(), Optional.empty(), OptionalInt.empty());

  public boolean hasTicks() {
    return tick.isPresent() || tickTable.isPresent();
  }
}
