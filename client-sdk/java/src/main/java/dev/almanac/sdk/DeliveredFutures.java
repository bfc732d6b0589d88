package dev.almanac.sdk;

import java.math.BigDecimal;
import java.util.Optional;

/** The position that an exercise gives. The fields are those of {@code FuturesPosition}. */
public record DeliveredFutures(
    String symbol, long quantity, BigDecimal price, Optional<BigDecimal> markToMarket) {}
