package dev.almanac.sdk;

import dev.almanac.v1.Notice;
import dev.almanac.v1.Step;
import dev.almanac.v1.TradingState;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;

/** What may trade at an instant. The fields are those of {@code TradingStatus}. */
public record MarketStatus(
    String symbol,
    Instant time,
    LocalDate tradeDate,
    TradingState state,
    Optional<BigDecimal> lowerLimit,
    Optional<BigDecimal> upperLimit,
    String reason,
    @MessageRecords.Field("next_change_time") Optional<Instant> nextChange,
    List<Notice> notices,
    List<Step> steps) {}
