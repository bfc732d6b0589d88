package dev.almanac.listings;

import java.time.LocalDate;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * A future, a calendar spread or an option, as a file of the exchange's lists it.
 *
 * @param activation its first trade date, if the file gave one
 */
public record ListedInstrument(
    InstrumentKey key, OptionalLong securityId, Optional<LocalDate> activation, OrderTerms terms) {

  /** Whether the file gave more of it than its name. */
  public boolean isDefined() {
    return securityId.isPresent() || !terms.equals(OrderTerms.NONE);
  }
}
