package dev.almanac.checks;

import java.math.BigDecimal;
import java.util.Optional;

/**
 * What an order's price is of, and where it would trade. These decide its ticks.
 *
 * @param netPremium of the option spread that the order is a leg of
 */
public record Pricing(Kind kind, Venue venue, Optional<BigDecimal> netPremium) {
  /** What a price is of. */
  public enum Kind {
    OUTRIGHT,
    /** The difference between two futures. */
    DIFFERENTIAL,
    /** All the legs of an option spread together: a debit if positive, and a credit if negative. */
    NET
  }

  /** Where a trade is made. */
  public enum Venue {
    GLOBEX,
    CLEARPORT
  }

  public Pricing ofSpread(Kind spread) {
    return new Pricing(spread, venue, Optional.empty());
  }
}
