package dev.almanac.trading;

import dev.almanac.answer.Notice;
import dev.almanac.contracts.Instrument;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;

/**
 * What may trade at an instant.
 *
 * @param nextChange when the state or limits next change if no more events come
 */
public record TradingStatus(
    Instrument instrument,
    Instant time,
    LocalDate tradeDate,
    State state,
    LimitsInForce limits,
    String reason,
    Optional<Instant> nextChange,
    List<Notice> notices) {

  /** The API's {@code TradingState} describes each of these. */
  public enum State {
    OPEN,
    OBSERVATION,
    HALTED,
    CLOSED,
    EXPIRED
  }

  public Optional<BigDecimal> lowerLimit() {
    return limits.lower();
  }

  public Optional<BigDecimal> upperLimit() {
    return limits.upper();
  }
}
