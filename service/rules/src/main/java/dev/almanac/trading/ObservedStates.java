package dev.almanac.trading;

import dev.almanac.calendar.Session;
import dev.almanac.facts.MarketEvent;
import dev.almanac.facts.MarketRecord;
import dev.almanac.facts.Observation;
import dev.almanac.product.Terms;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * What the exchange was seen to do on one trade date, as it bears on one contract or on the whole
 * product. Immutable.
 */
public final class ObservedStates {
  private final Session session;
  private final List<Observation> seen;
  private final NavigableMap<Instant, Observation> ofProduct = new TreeMap<>();
  private final NavigableMap<Instant, Observation> ofContract = new TreeMap<>();
  private final NavigableSet<Instant> productResumptions = new TreeSet<>();
  private final NavigableSet<Instant> ownResumptions = new TreeSet<>();
  private final NavigableSet<Instant> changes = new TreeSet<>();

  /**
   * Indexes the day.
   *
   * @param seen in order, with none of any other contract
   * @param resumptions a person's ends of pauses, which also end a stop that was seen before
   */
  public ObservedStates(Session session, List<Observation> seen, List<MarketEvent> resumptions) {
    this.session = session;
    this.seen = seen;
    for (Observation one : seen) {
      if (!one.kind().isOfFloor()) {
        (one.contract().isPresent() ? ofContract : ofProduct).put(one.time(), one);
      }
      changes.addAll(List.of(one.time(), one.time().plus(Pauses.USUAL_LENGTH)));
    }
    for (MarketEvent resume : seen.isEmpty() ? List.<MarketEvent>of() : resumptions) {
      changes.add(resume.time());
      productResumptions.add(resume.time());
      if (resume.month().isPresent()) {
        ownResumptions.add(resume.time());
      }
    }
  }

  List<Observation> seen() {
    return seen;
  }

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
  public Optional<Observation> last(Instant time, boolean own) {
    return Optional.ofNullable((own ? ofContract : ofProduct).floorEntry(time))
        .map(Map.Entry::getValue)
        .filter(one -> time.isBefore(session.nextOpenOrStop(one.time())));
  }

  /** Returns the next instant at which {@link #at} may change, other than by the schedule. */
  Optional<Instant> nextChange(Instant time) {
    return Optional.ofNullable(changes.higher(time));
  }

  private boolean isEnded(Observation stop, Instant time) {
    Instant resumed = (stop.contract().isEmpty() ? productResumptions : ownResumptions).floor(time);
    return stop.kind().isStop() && resumed != null && resumed.isAfter(stop.time());
  }
}
