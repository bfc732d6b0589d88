package dev.almanac.sdk;

import dev.almanac.v1.Step;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;

/** All of a series' strikes on a day. The fields are those of {@code ListStrikesResponse}. */
public record StrikeLadder(
    List<BigDecimal> strikes,
    Optional<BigDecimal> underlyingPrice,
    int daysToExpiry,
    boolean recorded,
    List<Step> steps,
    Optional<LocalDate> asOf) {}
