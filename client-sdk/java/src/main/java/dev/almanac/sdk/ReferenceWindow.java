package dev.almanac.sdk;

import dev.almanac.v1.Notice;
import dev.almanac.v1.Step;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * Whose trades and quotes make a Fixing Price, and when. The fields are those of {@code
 * GetReferenceIntervalResponse}.
 */
public record ReferenceWindow(
    TimeSpan interval,
    Instant earliestTime,
    Optional<BigDecimal> maxSpread,
    String underlying,
    List<Notice> notices,
    List<Step> steps) {}
