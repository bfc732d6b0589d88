package dev.almanac.trading;

import dev.almanac.answer.Notice;
import dev.almanac.answer.NoticeCode;
import dev.almanac.answer.Trail;
import dev.almanac.calendar.Chicago;
import dev.almanac.calendar.Globex;
import dev.almanac.calendar.Session;
import dev.almanac.futures.Futures;
import dev.almanac.limits.LimitCalculator;
import dev.almanac.prices.Settlements;
import dev.almanac.product.Terms;
import dev.almanac.trading.TradingStatus.State;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One product's trade date: its session, and its {@link TradingDay} while that is open. It only
 * moves forward in time. Not thread-safe.
 */
public final class MarketDay {
  private final Settlements settlements;
  private final Globex globex;
  private final LocalDate tradeDate;
  private final Session session;
  private final Instant until;
  private final Trail trail;
  private @Nullable TradingDay day;

  /** Only the events before {@code until} count. */
  MarketDay(Settlements settlements, LocalDate tradeDate, Instant until, Trail trail) {
    this.settlements = settlements;
    this.tradeDate = tradeDate;
    this.until = until;
    this.trail = trail;
    globex = new Globex(settlements.futures().calendar());
    session = DelayedOpenings.session(tradeDate, settlements.futures(), settlements.record());
  }

  /**
   * Returns the state from each instant at which it changes, in one pass over the day's events. It
   * is absent while the market is open under no limit regime.
   */
  public static NavigableMap<Instant, Optional<MarketState>> timeline(
      Settlements settlements, LocalDate tradeDate) {
    Instant end = new Globex(settlements.futures().calendar()).end(tradeDate);
    return new MarketDay(settlements, tradeDate, end, Trail.OFF).timeline();
  }

  private NavigableMap<Instant, Optional<MarketState>> timeline() {
    Futures futures = settlements.futures();
    boolean hasRegime =
        futures.product().limits().regime().on(tradeDate, futures.reading()).isPresent();
    NavigableMap<Instant, Optional<MarketState>> states = new TreeMap<>();
    for (Instant time = globex.start(tradeDate); time.isBefore(until); ) {
      Optional<MarketState> state =
          hasRegime || !session.phaseAt(time).isOpen()
              ? Optional.of(stateAt(time))
              : Optional.empty();
      if (states.isEmpty() || !states.lastEntry().getValue().equals(state)) {
        states.put(time, state);
      }
      Instant scheduled = nextScheduled(time);
      time = hasRegime ? nextChange(time, scheduled) : scheduled;
    }
    return states;
  }

  /** A holiday's session has a notice of its own from midnight. */
  private Instant nextScheduled(Instant time) {
    Instant midnight = Chicago.at(Chicago.date(time).plusDays(1), LocalTime.MIDNIGHT);
    return Collections.min(
        List.of(
            midnight,
            session.nextPhaseChange(time),
            globex.session(tradeDate).nextPhaseChange(time)));
  }

  /** Passes over the events that change nothing, but not beyond a limit. */
  private Instant nextChange(Instant time, Instant limit) {
    TradingDay running = through(time);
    Object before = running.outlook();
    for (Instant next = running.nextMoment(); next.isBefore(limit); next = running.nextMoment()) {
      running.runThrough(next);
      if (!running.outlook().equals(before)) {
        return next;
      }
    }
    return limit;
  }

  Session session() {
    return session;
  }

  /** Returns the state machine, run through the instant. */
  TradingDay through(Instant time) {
    if (day == null) {
      Terms terms = settlements.futures().terms(tradeDate, trail);
      day =
          new TradingDay(
              terms,
              globex.calendar(),
              tradeDate,
              ProductEvents.of(settlements.record(), terms, session, until),
              trail);
    }
    day.runThrough(time);
    return day;
  }

  MarketState stateAt(Instant time) {
    Session.Phase phase = session.phaseAt(time);
    if (!phase.isOpen()) {
      String reason =
          phase == Session.Phase.PAUSED ? "Globex is in its scheduled break." : "Globex is shut.";
      boolean delayed = globex.session(tradeDate).phaseAt(time).isOpen();
      return new MarketState(
          State.CLOSED,
          Optional.empty(),
          delayed ? "The opening is delayed to 18:00." : reason,
          session.notices());
    }
    TradingDay running = through(time);
    List<Notice> notices = new ArrayList<>(session.notices());
    LimitCalculator.otherRegime(settlements.futures(), tradeDate).ifPresent(notices::add);
    notices.addAll(running.notices());
    if (!globex.calendar().tradeDates().contains(Chicago.date(time))
        && Chicago.time(time).isBefore(Globex.EVENING_OPEN)) {
      notices.add(
          NoticeCode.UNCONFIRMED.notice(
              "That a holiday session keeps the overnight band throughout is unconfirmed."));
    }
    TradingDay.Position position = running.position();
    return new MarketState(
        position.halted() ? State.HALTED : position.observing() ? State.OBSERVATION : State.OPEN,
        Optional.of(position.band()),
        running
            .halt()
            .map(MarketDay::describe)
            .orElseGet(() -> describe(position, running.percent())),
        notices);
  }

  private static String describe(TradingDay.Halt halt) {
    return switch (halt) {
      case DAY_ENDED -> "A level 3 stock-market halt has ended the day.";
      case STOCK_MARKET -> "The stock market is halted.";
      case PAUSE -> "The Exchange has paused trading.";
      case LIMIT -> "The lead month stayed locked at its limit.";
    };
  }

  private static String describe(TradingDay.Position position, BigDecimal percent) {
    LimitStage stage = position.band();
    if (!stage.isRegular()) {
      return "The "
          + percent
          + "% "
          + (stage == LimitStage.OVERNIGHT
              ? "overnight band"
              : "band around the new reference price")
          + " applies.";
    }
    String limit = "the " + percent + "% limit";
    return position.observing()
        ? "The lead month was limit offered at " + limit + "; the next follows this period."
        : "In regular hours, " + limit + " applies.";
  }
}
