package dev.almanac.sdk;

import java.math.BigDecimal;

/** Where a limit lies while a price that sets it is lacking. Both ends are included. */
public record LimitRange(BigDecimal low, BigDecimal high) {}
