package dev.almanac.sdk;

import dev.almanac.proto.Wire;
import dev.almanac.v1.Notice;
import dev.almanac.v1.Step;
import dev.almanac.v1.TradingState;
import dev.almanac.v1.TradingStatus;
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
    Optional<Instant> nextChange,
    List<Notice> notices,
    List<Step> steps) {

  static MarketStatus from(TradingStatus status) {
    return new MarketStatus(
        status.getSymbol(),
        Wire.time(status.getTime()),
        Wire.date(status.getTradeDate()),
        status.getState(),
        Wire.optional(status.hasLowerLimit(), status.getLowerLimit()).map(Wire::decimal),
        Wire.optional(status.hasUpperLimit(), status.getUpperLimit()).map(Wire::decimal),
        status.getReason(),
        Wire.optional(status.hasNextChangeTime(), status.getNextChangeTime()).map(Wire::time),
        status.getNoticesList(),
        status.getStepsList());
  }
}
