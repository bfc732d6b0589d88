package dev.almanac.sdk;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;

/**
 * The prices that a trade date's limits lack. The fields are those of {@code
 * ListMissingPricesResponse}.
 */
public record PriceGaps(
    List<PriceGap> prices,
    LocalDate tradeDate,
    List<String> products,
    List<DefinitionsGap> definitions) {
  /** A product whose last whole statement is before the trade date. */
  public record DefinitionsGap(String product, Optional<LocalDate> asOf, LocalDate date) {}
}
