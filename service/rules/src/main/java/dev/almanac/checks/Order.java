package dev.almanac.checks;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.Optional;

/**
 * An order to check.
 *
 * @param netPremium of the option spread that this is a leg of
 * @param calendarSpread the price is the differential between two futures
 */
public record Order(
    BigDecimal price,
    long quantity,
    Instant time,
    Venue venue,
    Optional<BigDecimal> netPremium,
    boolean calendarSpread) {

  /** Where a trade is made. */
  public enum Venue {
    GLOBEX,
    CLEARPORT
  }
}
