package dev.almanac.trading;

import dev.almanac.calendar.Session;
import dev.almanac.facts.MarketEvent;
import dev.almanac.facts.MarketRecord;
import dev.almanac.facts.Observation;
import dev.almanac.product.Terms;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What the exchange was seen to do on one trade date, as it bears on one contract or on the whole
 * product. Immutable.
 *
 * @param seen in order, with none of any other contract
 * @param resumptions the times at which a person ended a pause, which also end a stop that was seen
 *     before
 */
public record ObservedStates(
    Session session, List<Observation> seen, List<MarketEvent> resumptions) {
  /**
   * Returns a product's observations of a trade date, or with none of its own, those of the product
   * whose events it shares.
   */
  static List<Observation> ofDay(MarketRecord record, Terms terms, Instant start, Instant until) {
    List<Observation> own = record.observations(terms.product().code(), start, until);
    return !own.isEmpty()
        ? own
        : terms.findSilently(terms.product().sharing().events()).stream()
            .flatMap(source -> record.observations(source, start, until).stream())
            .filter(one -> one.contract().isEmpty())
            .toList();
  }

  /** Returns the state that holds. A contract's own stop wins over its product's trading. */
  public Optional<Observation> at(Instant time) {
    Optional<Observation> product = last(time, false).filter(one -> !isEnded(one, time));
    return product
        .filter(one -> one.kind().isStop())
        .or(
            () ->
                last(time, true)
                    .filter(
                        one -> !isEnded(one, time) && (one.kind().isStop() || product.isEmpty())))
        .or(() -> product);
  }

  /**
   * Returns the last state of the contract, or of the product, since the schedule last opened or
   * stopped the market.
   */
  public Optional<Observation> last(Instant time, boolean ofContract) {
    return seen.stream()
        .filter(
            one ->
                !one.kind().isOfFloor()
                    && one.contract().isPresent() == ofContract
                    && !one.time().isAfter(time))
        .reduce((older, newer) -> newer)
        .filter(one -> time.isBefore(session.nextOpenOrStop(one.time())));
  }

  /** Returns the instants at which {@link #at} may change, other than by the schedule. */
  Stream<Instant> changes() {
    return seen.isEmpty()
        ? Stream.empty()
        : Stream.concat(
            seen.stream()
                .flatMap(one -> Stream.of(one.time(), one.time().plus(Pauses.USUAL_LENGTH))),
            resumptions.stream().map(MarketEvent::time));
  }

  private boolean isEnded(Observation stop, Instant time) {
    return stop.kind().isStop()
        && resumptions.stream()
            .anyMatch(
                resume ->
                    resume.time().isAfter(stop.time())
                        && !resume.time().isAfter(time)
                        && (resume.month().isPresent() || stop.contract().isEmpty()));
  }
}
