package dev.almanac.sdk;

import dev.almanac.v1.Step;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;

/** What kind of day a date is. The fields are those of {@code GetDayResponse}. */
public record CalendarDay(
    LocalDate date,
    boolean businessDay,
    boolean scheduledBusinessDay,
    boolean tradeDate,
    Optional<MarketHoliday> holiday,
    List<Step> steps) {}
