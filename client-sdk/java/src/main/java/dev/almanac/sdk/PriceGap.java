package dev.almanac.sdk;

import java.time.LocalDate;

/** A price that is not recorded. The fields are those of {@code MissingPrice}. */
public record PriceGap(LocalDate date, String symbol, String kind) {}
