package dev.almanac.trading;

import dev.almanac.answer.Refusal;
import dev.almanac.answer.Trail;
import dev.almanac.calendar.Chicago;
import dev.almanac.calendar.Globex;
import dev.almanac.calendar.Session;
import dev.almanac.contracts.Instrument;
import dev.almanac.prices.Settlements;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.Stream;

/**
 * One contract's status through one trade date, as stretches in which nothing about it changes.
 * Each is worked out by {@link StatusCalculator} when it is first asked for. Thread-safe.
 */
public final class StatusTimeline {
  private final Settlements settlements;
  private final Instrument instrument;
  private final Instant[] starts;
  private final AtomicReferenceArray<TradingStatus> statuses;

  public StatusTimeline(Settlements settlements, Instrument instrument, LocalDate tradeDate) {
    this.settlements = settlements;
    this.instrument = instrument;
    Globex globex = new Globex(settlements.futures().calendar());
    Instant start = globex.start(tradeDate);
    Instant end = globex.end(tradeDate);
    Session session =
        DelayedOpenings.session(tradeDate, settlements.futures(), settlements.record());

    NavigableSet<Instant> moments = new TreeSet<>(List.of(start, instrument.lastTradeTime()));
    instrument.listing().startOn(tradeDate).ifPresent(moments::add);
    for (Session hours : List.of(session, globex.session(tradeDate))) {
      hours.periods().forEach(period -> moments.addAll(List.of(period.start(), period.end())));
    }
    try {
      moments.addAll(StatusCalculator.day(settlements, session, end, Trail.OFF).moments());
    } catch (Refusal noLimitRegime) {
      // It is refused again for any instant at which the market is open, and matters at no other.
    }
    // A holiday's session has a notice of its own from midnight.
    Chicago.date(start)
        .datesUntil(tradeDate.plusDays(1))
        .forEach(day -> moments.add(Chicago.at(day, LocalTime.MIDNIGHT)));
    starts = moments.subSet(start, end).toArray(Instant[]::new);
    statuses = new AtomicReferenceArray<>(starts.length);
  }

  /**
   * The status that holds at an instant of the trade date. Its own time is that of its stretch's
   * start.
   */
  public TradingStatus at(Instant time) {
    int found = Arrays.binarySearch(starts, time);
    int stretch = found >= 0 ? found : -found - 2;
    TradingStatus status = statuses.get(stretch);
    if (status == null) {
      status = StatusCalculator.status(settlements, instrument, starts[stretch], Trail.OFF);
      statuses.set(stretch, status);
    }
    return status;
  }

  /** In order of time. */
  public Stream<TradingStatus> all() {
    return Stream.of(starts).map(this::at);
  }
}
