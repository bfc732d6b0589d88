package dev.almanac.sdk;

import java.time.Instant;

/** A time up to but not including its end. The fields are those of {@code Interval}. */
public record TimeSpan(Instant startTime, Instant endTime) {}
