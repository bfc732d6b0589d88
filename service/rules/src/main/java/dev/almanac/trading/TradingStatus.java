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
 * @param limitsKnown false when limits apply but their prices are not recorded
 * @param provisionalFloor after the stock market's close, the floor that is sure while the day's
 *     prices are not recorded
 * @param priceSuspect whether the limits rest on a price that looks mistyped
 * @param nextChange when the state or limits next change if no more events come
 */
public record TradingStatus(
    Instrument instrument,
    Instant time,
    LocalDate tradeDate,
    State state,
    Optional<BigDecimal> lowerLimit,
    Optional<BigDecimal> upperLimit,
    boolean limitsKnown,
    Optional<BigDecimal> provisionalFloor,
    boolean priceSuspect,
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
}
