package dev.almanac.sdk;

import dev.almanac.v1.Notice;
import dev.almanac.v1.PriceSource;
import dev.almanac.v1.Step;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;

/**
 * A future's Final Settlement Price. The fields are those of {@code
 * ComputeFinalSettlementResponse}.
 */
public record FinalPrice(
    BigDecimal price,
    boolean published,
    LocalDate finalSettlementDate,
    List<StockPrice> components,
    Optional<BigDecimal> payment,
    List<Notice> notices,
    List<Step> steps) {
  /** The price that counted for one stock. */
  public record StockPrice(String symbol, BigDecimal price, PriceSource source) {}
}
