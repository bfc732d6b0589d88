package dev.almanac.trading;

import dev.almanac.answer.Evidence;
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
 * @param evidence for the state
 * @param waiting how an order that may wait in a pre-open fares, where that differs from any other
 * @param nextChange when the state or limits next change if no more events come
 */
public record TradingStatus(
    Instrument instrument,
    Instant time,
    LocalDate tradeDate,
    State state,
    LimitsInForce limits,
    Evidence evidence,
    Optional<Waiting> waiting,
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

  /** Whether Globex takes an order while it matches none, and within which limits. */
  public record Waiting(boolean taken, LimitsInForce limits, Evidence evidence) {}

  public boolean acceptsOrders() {
    return state == State.OPEN
        || state == State.OBSERVATION
        || waiting.filter(Waiting::taken).isPresent();
  }

  /** Returns the status as an order sees it that may wait in a pre-open. */
  public TradingStatus inPreOpen() {
    return waiting
        .map(
            one ->
                new TradingStatus(
                    instrument,
                    time,
                    tradeDate,
                    one.taken() ? State.OPEN : state,
                    one.limits(),
                    one.evidence(),
                    Optional.empty(),
                    reason,
                    nextChange,
                    notices))
        .orElse(this);
  }

  public Optional<BigDecimal> lowerLimit() {
    return limits.lower();
  }

  public Optional<BigDecimal> upperLimit() {
    return limits.upper();
  }
}
