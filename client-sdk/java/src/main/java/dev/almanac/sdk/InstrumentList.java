package dev.almanac.sdk;

import dev.almanac.v1.InstrumentType;
import dev.almanac.v1.Step;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;

/**
 * Every future, call and put of a product. The fields are those of {@code ListInstrumentsResponse}.
 */
public record InstrumentList(
    List<Item> instruments,
    List<PriceGap> missingPrices,
    List<Step> steps,
    List<String> seriesLeftOut) {
  /** One instrument. A future has no series, strike or underlying. */
  public record Item(
      String symbol,
      String id,
      InstrumentType type,
      String series,
      Optional<BigDecimal> strike,
      LocalDate expiryDate,
      Instant lastTradeTime,
      String underlying,
      String underlyingId,
      BigDecimal multiplier,
      Optional<BigDecimal> tick,
      boolean recorded,
      Optional<Long> securityId,
      Optional<Long> maxQuantity,
      Optional<BigDecimal> priceBand,
      Optional<LocalDate> asOf,
      List<ProductTerms.Band> tickBands,
      Optional<Instant> activationTime) {}
}
