package dev.almanac.checks;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.Optional;

/**
 * An order to check.
 *
 * @param netPremium of the option spread that this is a leg of
 * @param provisionalLimits whether a future that lacks only the day's prices is held to the floor
 *     that is sure
 */
public record Order(
    BigDecimal price,
    long quantity,
    Instant time,
    Venue venue,
    Optional<BigDecimal> netPremium,
    Pricing pricing,
    boolean provisionalLimits) {
  /** Where a trade is made. */
  public enum Venue {
    GLOBEX,
    CLEARPORT
  }

  /** What the price is of. */
  public enum Pricing {
    OUTRIGHT,
    /** The difference between two futures. */
    DIFFERENTIAL,
    /** All the legs of an option spread together: a debit if positive, and a credit if negative. */
    NET
  }

  /** Returns the order as one leg of a spread sees it. */
  public Order asLeg(Pricing ofSpread, long legQuantity) {
    return new Order(
        price, legQuantity, time, venue, Optional.empty(), ofSpread, provisionalLimits);
  }
}
