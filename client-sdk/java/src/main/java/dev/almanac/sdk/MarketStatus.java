package dev.almanac.sdk;

import dev.almanac.v1.Notice;
import dev.almanac.v1.StateSource;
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
    List<Step> steps,
    boolean acceptsOrders,
    StateSource source,
    Optional<LimitRange> lowerLimitRange,
    Optional<LimitRange> upperLimitRange) {
  /** Makes a status that rests on the rules, with no pre-open and no ranges. */
  public MarketStatus(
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
    this(
        symbol,
        time,
        tradeDate,
        state,
        lowerLimit,
        upperLimit,
        reason,
        nextChange,
        notices,
        steps,
        state == TradingState.TRADING_STATE_OPEN || state == TradingState.TRADING_STATE_OBSERVATION,
        StateSource.STATE_SOURCE_RULES,
        Optional.empty(),
        Optional.empty());
  }
}
