package dev.almanac.trading;

import dev.almanac.answer.Evidence;
import dev.almanac.answer.Notice;
import dev.almanac.answer.NoticeCode;
import dev.almanac.answer.Trail;
import dev.almanac.answer.Words;
import dev.almanac.calendar.Chicago;
import dev.almanac.calendar.DateRange;
import dev.almanac.calendar.Globex;
import dev.almanac.contracts.Future;
import dev.almanac.contracts.Instrument;
import dev.almanac.futures.Futures;
import dev.almanac.listings.ListedPeriod;
import dev.almanac.prices.Settlements;
import dev.almanac.product.Dated;
import dev.almanac.product.Product;
import dev.almanac.product.Terms;
import dev.almanac.trading.TradingStatus.State;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Works out one contract's status on one trade date, from its own dates and its product's {@link
 * MarketState}. Not thread-safe.
 */
public final class StatusCalculator {
  private final Settlements settlements;
  private final Instrument instrument;
  private final LocalDate tradeDate;
  private final Trail trail;
  private final Optional<FutureLimits> limits;

  StatusCalculator(
      Settlements settlements, Instrument instrument, LocalDate tradeDate, Trail trail) {
    this.settlements = settlements;
    this.instrument = instrument;
    this.tradeDate = tradeDate;
    this.trail = trail;
    limits =
        instrument instanceof Future future
            ? Optional.of(new FutureLimits(settlements, future, tradeDate, trail))
            : Optional.empty();
  }

  /** Returns the status at one instant, by the events up to then. */
  public static TradingStatus status(
      Settlements settlements, Instrument instrument, Instant time, Trail trail) {
    LocalDate date =
        DateRange.requireSupported(new Globex(settlements.futures().calendar()).tradeDateAt(time));
    Instant until = time.plusNanos(1);
    return new StatusCalculator(settlements, instrument, date, trail)
        .at(
            time,
            () ->
                new MarketDay(settlements, Optional.of(instrument.contractId()), date, until, trail)
                    .stateAt(time),
            () ->
                nextChange(
                    new MarketDay(
                        settlements, Optional.of(instrument.contractId()), date, until, Trail.OFF),
                    instrument,
                    time));
  }

  /** The market is asked only about a contract that is listed and has not ended. */
  TradingStatus at(Instant time, Supplier<MarketState> market, Supplier<Instant> nextChange) {
    Set<Notice> notices = new LinkedHashSet<>(instrument.notices());
    if (!time.isBefore(instrument.lastTradeTime())) {
      String reason =
          "Trading ended at " + Chicago.format(instrument.lastTradeTime()) + " Chicago time.";
      return result(time, State.EXPIRED, weigh(Evidence.RULE), reason, Optional.empty(), notices);
    }
    if (!instrument.listing().holdsAt(time, tradeDate)) {
      return notYetListed(time, notices);
    }
    MarketState now = market.get();
    notices.addAll(now.notices());
    String reason = now.reason();
    if (limits.isEmpty() && now.floors().isPresent()) {
      trail.add("359A01.A", "An option has no price limits, and halts when the lead month does.");
      reason =
          now.state() == State.OPEN ? "Globex is open and the lead month is not halted." : reason;
    }
    LimitsInForce inForce =
        now.floors().map(floors -> during(floors, notices)).orElse(LimitsInForce.NONE);
    PreOpen preOpen = now.preOpen();
    Optional<TradingStatus.Waiting> waiting = Optional.empty();
    if (preOpen.takesOrders() || preOpen.evidence() == Evidence.UNCONFIRMED) {
      waiting =
          Optional.of(
              new TradingStatus.Waiting(
                  preOpen.takesOrders(),
                  preOpen.takesOrders() && now.floors().isEmpty()
                      ? during(Floors.surely(preOpen.stage()), new HashSet<>())
                      : inForce,
                  weigh(Collections.max(List.of(preOpen.evidence(), now.evidence())))));
    }
    return result(
        time,
        now.state(),
        inForce,
        weigh(now.evidence()),
        waiting,
        reason,
        Optional.of(nextChange.get()),
        notices);
  }

  private LimitsInForce during(Floors floors, Set<Notice> notices) {
    return limits.map(own -> own.during(floors, notices)).orElse(LimitsInForce.NONE);
  }

  /** That an expiry is deferred rests on events whose end nobody may have recorded. */
  private Evidence weigh(Evidence ofMarket) {
    boolean deferred =
        instrument.notices().stream().anyMatch(notice -> notice.is(NoticeCode.EXPIRY_DEFERRED))
            && instrument
                .lastTradeTime()
                .isAfter(new Globex(settlements.futures().calendar()).start(tradeDate));
    return deferred ? Evidence.ESTIMATED : ofMarket;
  }

  private TradingStatus notYetListed(Instant time, Set<Notice> notices) {
    Futures futures = settlements.futures();
    ListedPeriod listing = instrument.listing();
    Optional<LocalDate> firstDay =
        listing.nextFrom(tradeDate).map(futures.calendar().tradeDates()::nextOrSame);
    Optional<Instant> firstTime = firstDay.flatMap(listing::startOn);
    Optional<Instant> start =
        firstTime.or(
            () ->
                firstDay.map(
                    day -> DelayedOpenings.session(day, futures, settlements.record()).start()));
    if (firstDay.isEmpty() || (listing.isRecordedOn(tradeDate) && firstTime.isEmpty())) {
      return result(
          time,
          State.CLOSED,
          Evidence.RULE,
          "It is recorded as not listed.",
          start.or(() -> Optional.of(instrument.lastTradeTime())),
          notices);
    }
    Product product = instrument.product();
    Terms terms = futures.terms(tradeDate, trail);
    Dated<?> cycle =
        instrument instanceof Future
            ? product.futures().monthsListed()
            : product.requireOptions().listing();
    terms.findAndCite(cycle);
    notices.addAll(terms.notices());
    String reason =
        "It is not listed yet: its first trade date is "
            + firstDay.get()
            + firstTime.map(first -> ", from " + Chicago.time(first) + " Chicago time").orElse("")
            + ".";
    return result(time, State.CLOSED, Evidence.RULE, reason, start, notices);
  }

  /** An option has no limits, so a change of limits alone is no change to it. */
  private static Instant nextChange(MarketDay market, Instrument instrument, Instant time) {
    Instant scheduled = market.session().nextOpenOrStop(time);
    if (!market.session().phaseAt(time).isOpen()) {
      return scheduled;
    }
    TradingDay day = market.through(time);
    TradingDay.Position present = day.position();
    Instant change;
    do {
      change = day.runToNextChange();
    } while (!(instrument instanceof Future)
        && change.isBefore(Instant.MAX)
        && day.position().halted() == present.halted()
        && day.position().observing() == present.observing());
    return Collections.min(List.of(scheduled, change));
  }

  private TradingStatus result(
      Instant time,
      State state,
      Evidence evidence,
      String reason,
      Optional<Instant> change,
      Set<Notice> notices) {
    return result(
        time, state, LimitsInForce.NONE, evidence, Optional.empty(), reason, change, notices);
  }

  private TradingStatus result(
      Instant time,
      State state,
      LimitsInForce inForce,
      Evidence evidence,
      Optional<TradingStatus.Waiting> waiting,
      String reason,
      Optional<Instant> change,
      Set<Notice> notices) {
    trail.add("status", "%s: %s", Words.of(state), reason);
    return new TradingStatus(
        instrument,
        time,
        tradeDate,
        state,
        inForce,
        evidence,
        waiting,
        reason,
        change.map(next -> Collections.min(List.of(next, instrument.lastTradeTime()))),
        List.copyOf(notices));
  }
}
