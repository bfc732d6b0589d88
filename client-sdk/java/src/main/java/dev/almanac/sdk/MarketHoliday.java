package dev.almanac.sdk;

import dev.almanac.v1.HolidayKind;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Optional;

/** A weekday on which the stock market is closed, or closes at the given time. */
public record MarketHoliday(
    LocalDate date,
    HolidayKind kind,
    String name,
    Optional<Instant> closeTime,
    boolean scheduled) {}
