package dev.almanac.trading;

import dev.almanac.answer.Notice;
import dev.almanac.answer.NoticeCode;
import dev.almanac.answer.Refusal;
import dev.almanac.answer.Trail;
import dev.almanac.answer.Words;
import dev.almanac.calendar.Chicago;
import dev.almanac.calendar.DateRange;
import dev.almanac.calendar.Globex;
import dev.almanac.calendar.Session;
import dev.almanac.contracts.Future;
import dev.almanac.contracts.Instrument;
import dev.almanac.facts.MarketEvent;
import dev.almanac.futures.Futures;
import dev.almanac.limits.LimitCalculator;
import dev.almanac.limits.PriceLimits;
import dev.almanac.limits.PriceLimits.Level;
import dev.almanac.listings.ListedPeriod;
import dev.almanac.prices.Settlements;
import dev.almanac.product.Dated;
import dev.almanac.product.LimitRegime;
import dev.almanac.product.Product;
import dev.almanac.product.Terms;
import dev.almanac.trading.TradingStatus.State;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Works out one instrument's status at one instant, from the schedule and the day's events. */
public final class StatusCalculator {
  private final Settlements settlements;
  private final Instrument instrument;
  private final Instant time;
  private final Trail trail;
  private final Globex globex;
  private final LocalDate tradeDate;
  private final Set<Notice> notices = new LinkedHashSet<>();

  private Optional<BigDecimal> provisionalFloor = Optional.empty();
  private boolean priceSuspect;

  private record Limits(Optional<BigDecimal> lower, Optional<BigDecimal> upper, boolean known) {
    static final Limits NONE = new Limits(Optional.empty(), Optional.empty(), true);
    static final Limits UNKNOWN = new Limits(Optional.empty(), Optional.empty(), false);

    static Limits between(BigDecimal lower, BigDecimal upper) {
      return new Limits(Optional.of(lower), Optional.of(upper), true);
    }

    static Limits floor(BigDecimal lower) {
      return new Limits(Optional.of(lower), Optional.empty(), true);
    }
  }

  private StatusCalculator(
      Settlements settlements, Instrument instrument, Instant time, Trail trail) {
    this.settlements = settlements;
    this.instrument = instrument;
    this.time = time;
    this.trail = trail;
    globex = new Globex(settlements.futures().calendar());
    tradeDate = DateRange.requireSupported(globex.tradeDateAt(time));
    notices.addAll(instrument.notices());
  }

  public static TradingStatus status(
      Settlements settlements, Instrument instrument, Instant time, Trail trail) {
    return new StatusCalculator(settlements, instrument, time, trail).status();
  }

  /** The product's trading day, run through the instant on the events recorded by then. */
  static TradingDay dayThrough(
      Settlements settlements, Session session, Instant time, Trail trail) {
    TradingDay day = day(settlements, session, time, trail);
    day.runThrough(time);
    return day;
  }

  /** Returns the product's trading day at its start, with the events recorded by the instant. */
  static TradingDay day(Settlements settlements, Session session, Instant time, Trail trail) {
    Futures futures = settlements.futures();
    LocalDate date = session.tradeDate();
    List<MarketEvent> events =
        settlements.record().events(session.start(), time.plusNanos(1)).stream()
            .filter(event -> event.belongsTo(session))
            .toList();
    Terms terms = futures.terms(date, trail);
    return new TradingDay(
        terms, futures.calendar(), date, ProductEvents.among(events, terms), trail);
  }

  private TradingStatus status() {
    if (!time.isBefore(instrument.lastTradeTime())) {
      return result(
          State.EXPIRED,
          Limits.NONE,
          "Trading ended at " + Chicago.format(instrument.lastTradeTime()) + " Chicago time.",
          Optional.empty());
    }
    if (!instrument.listing().holdsAt(time, tradeDate)) {
      return notYetListed();
    }
    Session session = session(tradeDate);
    notices.addAll(session.notices());
    Session.Phase phase = session.phaseAt(time);
    if (!phase.isOpen()) {
      String reason =
          phase == Session.Phase.PAUSED ? "Globex is in its scheduled break." : "Globex is shut.";
      boolean delayed = globex.session(tradeDate).phaseAt(time).isOpen();
      return closed(
          delayed ? "The opening is delayed to 18:00." : reason, session.nextOpenOrStop(time));
    }
    return whileOpen(session);
  }

  private TradingStatus notYetListed() {
    ListedPeriod listing = instrument.listing();
    Optional<LocalDate> firstDay =
        listing.nextFrom(tradeDate).map(globex.calendar().tradeDates()::nextOrSame);
    Optional<Instant> firstTime = firstDay.flatMap(listing::startOn);
    Optional<Instant> start = firstTime.or(() -> firstDay.map(day -> session(day).start()));
    if (firstDay.isEmpty() || (listing.isRecordedOn(tradeDate) && firstTime.isEmpty())) {
      return result(
          State.CLOSED,
          Limits.NONE,
          "It is recorded as not listed.",
          start.or(() -> Optional.of(instrument.lastTradeTime())));
    }
    Product product = instrument.product();
    Terms terms = settlements.futures().terms(tradeDate, trail);
    Dated<?> cycle =
        instrument instanceof Future
            ? product.futures().monthsListed()
            : product.requireOptions().listing();
    terms.findAndCite(cycle);
    notices.addAll(terms.notices());
    return result(
        State.CLOSED,
        Limits.NONE,
        "It is not listed yet: its first trade date is "
            + firstDay.get()
            + firstTime.map(time -> ", from " + Chicago.time(time) + " Chicago time").orElse("")
            + ".",
        start);
  }

  private TradingStatus whileOpen(Session session) {
    TradingDay day = dayThrough(settlements, session, time, trail);
    LimitCalculator.otherRegime(settlements.futures(), tradeDate).ifPresent(notices::add);
    flagUnconfirmed(day);

    TradingDay.Position position = day.position();
    State state =
        position.halted() ? State.HALTED : position.observing() ? State.OBSERVATION : State.OPEN;
    String reason =
        day.halt()
            .map(StatusCalculator::describe)
            .orElseGet(() -> describe(position, day.percent()));
    Limits limits = Limits.NONE;
    if (instrument instanceof Future future) {
      limits = limits(future, position.band());
    } else {
      trail.add("359A01.A", "An option has no price limits, and halts when the lead month does.");
      reason =
          position.halted() || position.observing()
              ? reason
              : "Globex is open and the lead month is not halted.";
    }
    Instant stop = session.nextOpenOrStop(time);
    return result(
        state, limits, reason, Optional.of(Collections.min(List.of(stop, nextChange(session)))));
  }

  /** An option has no limits, so a change of band alone is no change to it. */
  private Instant nextChange(Session session) {
    TradingDay day = dayThrough(settlements, session, time, Trail.OFF);
    TradingDay.Position present = day.position();
    Instant change;
    do {
      change = day.runToNextChange();
    } while (!(instrument instanceof Future)
        && change.isBefore(Instant.MAX)
        && day.position().halted() == present.halted()
        && day.position().observing() == present.observing());
    return change;
  }

  private Limits limits(Future future, LimitStage band) {
    try {
      if (band == LimitStage.AFTER_CLOSE) {
        PriceLimits fresh =
            noted(LimitCalculator.afterClose(settlements, future, tradeDate, trail));
        if (fresh.regime() == LimitRegime.Kind.DAILY
            && fresh.limits().isEmpty()
            && fresh.gap().orElseThrow().reason() == Refusal.Reason.MISSING_PRICE) {
          provisionalFloor = dayLimits(future).find(Level.LEVEL_3);
        }
        BigDecimal lower = fresh.price(Level.OVERNIGHT_DOWN);
        return Limits.between(
            fresh.regime() == LimitRegime.Kind.DAILY
                ? lower.max(dayLimits(future).price(Level.LEVEL_3))
                : lower,
            fresh.price(Level.OVERNIGHT_UP));
      }
      PriceLimits day = dayLimits(future);
      return switch (band) {
        case LEVEL_1 -> Limits.floor(day.price(Level.LEVEL_1));
        case LEVEL_2 -> Limits.floor(day.price(Level.LEVEL_2));
        case LEVEL_3 -> Limits.floor(day.price(Level.LEVEL_3));
        default -> Limits.between(day.price(Level.OVERNIGHT_DOWN), day.price(Level.OVERNIGHT_UP));
      };
    } catch (Refusal refusal) {
      // The state still stands when the prices do not.
      notices.add(
          NoticeCode.LIMITS_UNKNOWN.notice("The limits are unknown. %s", refusal.sentence()));
      return Limits.UNKNOWN;
    }
  }

  private PriceLimits dayLimits(Future future) {
    return noted(LimitCalculator.known(settlements, future, tradeDate, trail));
  }

  private PriceLimits noted(PriceLimits limits) {
    if (!limits.limits().isEmpty()) {
      notices.addAll(limits.notices());
      priceSuspect |= limits.suspect();
    }
    return limits;
  }

  private void flagUnconfirmed(TradingDay day) {
    notices.addAll(day.notices());
    LocalDate today = Chicago.date(time);
    if (!globex.calendar().tradeDates().contains(today)
        && Chicago.time(time).isBefore(Globex.EVENING_OPEN)) {
      notices.add(
          NoticeCode.UNCONFIRMED.notice(
              "That a holiday session keeps the overnight band throughout is unconfirmed."));
    }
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
    LimitStage band = position.band();
    if (!band.isRegular()) {
      return "The "
          + percent
          + "% "
          + (band == LimitStage.OVERNIGHT
              ? "overnight band"
              : "band around the new reference price")
          + " applies.";
    }
    String limit = "the " + percent + "% limit";
    return position.observing()
        ? "The lead month was limit offered at " + limit + "; the next follows this period."
        : "In regular hours, " + limit + " applies.";
  }

  private Session session(LocalDate date) {
    return DelayedOpenings.session(date, settlements.futures(), settlements.record());
  }

  private TradingStatus closed(String reason, Instant opening) {
    return result(State.CLOSED, Limits.NONE, reason, Optional.of(opening));
  }

  private TradingStatus result(
      State state, Limits limits, String reason, Optional<Instant> change) {
    trail.add("status", "%s: %s", Words.of(state), reason);
    return new TradingStatus(
        instrument,
        time,
        tradeDate,
        state,
        limits.lower(),
        limits.upper(),
        limits.known(),
        provisionalFloor,
        priceSuspect,
        reason,
        change.map(next -> Collections.min(List.of(next, instrument.lastTradeTime()))),
        List.copyOf(notices));
  }
}
