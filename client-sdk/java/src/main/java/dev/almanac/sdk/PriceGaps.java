package dev.almanac.sdk;

import java.time.LocalDate;
import java.util.List;

/**
 * The prices that a trade date's limits lack. The fields are those of {@code
 * ListMissingPricesResponse}.
 */
public record PriceGaps(List<PriceGap> prices, LocalDate tradeDate, List<String> products) {}
