package dev.almanac.trading;

import dev.almanac.answer.Notice;
import dev.almanac.answer.Trail;
import dev.almanac.answer.Words;
import dev.almanac.calendar.Chicago;
import dev.almanac.calendar.Globex;
import dev.almanac.calendar.MarketCalendar;
import dev.almanac.facts.MarketEvent;
import dev.almanac.facts.Observation;
import dev.almanac.product.Dated;
import dev.almanac.product.LimitRegime;
import dev.almanac.product.Reading;
import dev.almanac.product.Terms;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The state machine of 36002.I and 37702.I for one product on one trade date, which a {@link
 * LimitRegime} sets up for either regime. docs/trading-day.md has the diagram.
 *
 * <p>It runs forward through the day's events and its own timers, and reads no clock. Within one
 * instant, limits change first, then events apply, and last the lock is looked at: an event on a
 * boundary belongs to the new limit, and one at the end of a wait counts towards its outcome.
 */
final class TradingDay {
  /** Why the product is stopped, the weightiest cause first. */
  enum Halt {
    DAY_ENDED,
    STOCK_MARKET,
    PAUSE,
    LIMIT
  }

  /** All that a status shows of the machine. */
  record Position(LimitStage band, boolean halted, boolean observing) {}

  private enum Lock {
    NONE,
    OFFERED,
    BID
  }

  // NYSE Rule 7.12: how long a level 1 or 2 halt lasts.
  private static final Duration STOCK_HALT = Duration.ofMinutes(15);

  private final Terms terms;
  private final LimitRegime regime;
  private final String rule;
  private final int lapseLevel;
  private final Trail trail;
  private final Deque<MarketEvent> events;
  private final Deque<Observation> observations;
  private final Instant firstCheck;
  private final Instant secondCheck;
  private final Instant open;
  private final Instant lapse;
  private final Instant close;
  private final Set<Dated<?>> termsUsed = new LinkedHashSet<>();
  private final boolean earlyClose;

  private Instant now = Instant.MIN;
  private LimitStage band = LimitStage.OVERNIGHT;
  private Lock lock = Lock.NONE;
  private Lock lockAtFirstCheck = Lock.NONE;
  private final Pauses pauses = new Pauses();
  private final ObservedFloors floors = new ObservedFloors();
  private boolean restsOnEarlyEvent;
  private boolean overruled;
  private int stockHaltLevel;
  private boolean stoppedWithStocks;
  private int levelAfterStockHalt;
  private @Nullable Instant stockHaltEnd;
  private @Nullable Instant liftDue;
  private @Nullable Instant observationEnd;
  private @Nullable Instant haltEnd;
  private int levelAfterHalt;

  TradingDay(
      Terms terms,
      MarketCalendar calendar,
      LocalDate date,
      List<MarketEvent> events,
      List<Observation> observations,
      Trail trail) {
    this.observations = new ArrayDeque<>(observations);
    this.terms = terms;
    regime = terms.product().limits().under(terms);
    rule = terms.findSilently(regime.rule()).orElseThrow();
    this.trail = trail;
    this.events = new ArrayDeque<>(events);
    earlyClose = calendar.closesEarlyAsScheduled(date);
    List<LocalTime> checks = terms.findSilently(regime.lockChecks()).orElseThrow();
    firstCheck = Chicago.at(date, checks.get(0));
    secondCheck = Chicago.at(date, checks.get(1));
    open = Chicago.at(date, MarketCalendar.STOCK_OPEN);
    LimitRegime.Lapse usual = terms.findSilently(regime.lapse()).orElseThrow();
    lapse =
        Chicago.at(
            date,
            terms
                .findSilently(regime.earlyCloseLapse())
                .filter(unused -> earlyClose)
                .orElse(usual.at()));
    lapseLevel = usual.level();
    close =
        regime.kind() == LimitRegime.Kind.DAILY
            ? calendar.scheduledClose(date)
            : Chicago.at(date, Globex.REGULAR_CLOSE);
  }

  /** Applies everything up to and including the instant. */
  void runThrough(Instant time) {
    for (Instant next = nextMoment(); !next.isAfter(time); next = nextMoment()) {
      step(next);
    }
  }

  /** Runs on to the next change of position, and gives its time, or {@link Instant#MAX}. */
  Instant runToNextChange() {
    Position before = position();
    while (position().equals(before)) {
      Instant next = nextMoment();
      if (next.equals(Instant.MAX)) {
        return next;
      }
      step(next);
    }
    return now;
  }

  Position position() {
    boolean halted = halt().isPresent();
    return new Position(band, halted, !halted && observationEnd != null);
  }

  Optional<Halt> halt() {
    if (stockHaltLevel == 3 || stoppedWithStocks) {
      return Optional.of(stockHaltLevel == 3 ? Halt.DAY_ENDED : Halt.STOCK_MARKET);
    }
    if (pauses.isPaused()) {
      return Optional.of(Halt.PAUSE);
    }
    return haltEnd == null ? Optional.empty() : Optional.of(Halt.LIMIT);
  }

  /**
   * The condition on which 359A02.A.2 defers an expiry. Once the futures have reopened, only a lift
   * still to come shows that stocks are halted.
   */
  boolean isOfferedInStockMarketHalt() {
    return lock == Lock.OFFERED
        && stockHaltLevel > 0
        && (stockHaltLevel == 3
            || stoppedWithStocks
            || events.stream().anyMatch(event -> event.type() == MarketEvent.Type.HALT_LIFTED));
  }

  /**
   * Whether the position rests on an event that was recorded before its time, or whose end nobody
   * may have recorded.
   */
  boolean isUnsure() {
    Halt cause = halt().orElse(null);
    return restsOnEarlyEvent
        || (cause == Halt.PAUSE && pauses.areOverdue(now))
        || (cause == Halt.STOCK_MARKET && liftDue != null && !liftDue.isAfter(now));
  }

  /** Whether observed trading has ended a halt that the rules would still hold. */
  boolean isOverruled() {
    return overruled;
  }

  /** With no feed, nobody may have recorded the events that lower the floor. */
  Floors floors(boolean followed) {
    return floors.around(band, followed);
  }

  /** What to know about the terms that the present position rests on. */
  List<Notice> notices() {
    Terms cited = new Terms(terms.product(), terms.reading(), terms.date(), trail);
    var unused = terms.product().limits().under(cited);
    termsUsed.forEach(cited::findAndCite);
    return cited.notices();
  }

  /** Returns a value that changes whenever anything does that a status shows. */
  Object outlook() {
    return List.of(position(), halt(), termsUsed.size(), isUnsure(), overruled, floors(true));
  }

  /** The size of the limit now in force. */
  BigDecimal percent() {
    return band.isRegular()
        ? terms.require(regime.percents()).get(band.number() - 1)
        : terms.require(regime.overnightPercent());
  }

  /** Returns the next instant at which an event or a timer acts, or {@link Instant#MAX}. */
  Instant nextMoment() {
    Instant next = events.isEmpty() ? Instant.MAX : events.getFirst().time();
    if (!observations.isEmpty() && observations.getFirst().time().isBefore(next)) {
      next = observations.getFirst().time();
    }
    if (stockHaltLevel == 3) {
      return next;
    }
    next =
        pauses
            .timers()
            .filter(now::isBefore)
            .reduce(next, BinaryOperator.minBy(Comparator.naturalOrder()));
    for (Instant timer :
        Arrays.asList(
            firstCheck,
            secondCheck,
            open,
            lapse,
            close,
            observationEnd,
            haltEnd,
            stockHaltEnd,
            liftDue)) {
      if (timer != null && timer.isAfter(now) && timer.isBefore(next)) {
        next = timer;
      }
    }
    return next;
  }

  private void step(Instant time) {
    now = time;
    if (stockHaltLevel < 3) {
      applyClock();
    }
    while (!events.isEmpty() && events.getFirst().time().equals(now)) {
      apply(events.removeFirst());
    }
    while (!observations.isEmpty() && observations.getFirst().time().equals(now)) {
      apply(observations.removeFirst());
    }
    if (stockHaltLevel < 3) {
      examineLock();
    }
  }

  private void applyClock() {
    pauses.endTimed(now);
    if (now.equals(stockHaltEnd)) {
      stockHaltEnd = null;
      note("futures resume, without waiting for the stock market");
      resumeAfterStockHalt();
    }
    if (now.equals(haltEnd)) {
      haltEnd = null;
      note("the halt ends");
      lowerFloorTo(levelAfterHalt);
    }
    if (now.equals(open)) {
      termsUsed.remove(regime.lockChecks());
      note("regular hours begin");
      moveTo(LimitStage.LEVEL_1);
    }
    if (now.equals(lapse) && band.isRegular()) {
      termsUsed.add(regime.lapse());
      if (earlyClose) {
        termsUsed.add(regime.earlyCloseLapse());
      }
      note("the limits above level " + lapseLevel + " lapse");
      lowerFloorTo(lapseLevel);
    }
    if (now.equals(close)) {
      note("the floors of regular hours end");
      moveTo(LimitStage.AFTER_CLOSE);
    }
  }

  private void apply(MarketEvent event) {
    if (trail.isRecording()) {
      note("recorded " + Words.of(event.type()));
    }
    if (!event.type().isMarketWide() && !event.product().equals(terms.product().code())) {
      termsUsed.add(terms.product().sharing().events());
    }
    if (event.type() != MarketEvent.Type.DELAYED_OPEN) {
      restsOnEarlyEvent = event.early();
      overruled = false;
    }
    switch (event.type()) {
      case LIMIT_OFFERED -> lock = Lock.OFFERED;
      case LIMIT_BID -> lock = Lock.BID;
      case LIMIT_CLEARED -> lock = Lock.NONE;
      case PAUSE, RESUME -> pauses.apply(event);
      case HALT_LEVEL_1, HALT_LEVEL_2 -> stopWithStocks(event.type().haltLevel());
      case HALT_LEVEL_3 -> {
        stockHaltLevel = 3;
        lowerFloorTo(3);
      }
      case HALT_LIFTED -> {
        if (stockHaltLevel == 1 || stockHaltLevel == 2) {
          stockHaltLevel = 0;
          if (stockHaltEnd == null) {
            resumeAfterStockHalt();
          }
        }
      }
      case DELAYED_OPEN -> {}
    }
  }

  private void apply(Observation seen) {
    if (trail.isRecording()) {
      note("observed " + Words.of(seen.kind()));
    }
    if (seen.kind() == Observation.Kind.MATCHING) {
      pauses.end(seen.contract().isPresent());
      restsOnEarlyEvent = false;
      if (terms.reading() == Reading.EXCHANGE && seen.contract().isEmpty() && halt().isPresent()) {
        endHalts();
      }
    }
    if (seen.contract().isEmpty() && band.isRegular()) {
      lowerFloorTo(floors.apply(seen, band.number()));
    }
  }

  /** The exchange is seen to trade, whatever the timers say. */
  private void endHalts() {
    overruled = stockHaltLevel == 3 || stockHaltEnd != null || haltEnd != null;
    stockHaltLevel = stockHaltLevel == 3 ? 0 : stockHaltLevel;
    stockHaltEnd = null;
    resumeAfterStockHalt();
    if (haltEnd != null) {
      haltEnd = null;
      lowerFloorTo(levelAfterHalt);
    }
  }

  private void stopWithStocks(int level) {
    stockHaltLevel = Math.max(stockHaltLevel, level);
    stoppedWithStocks = true;
    // The limit that matches a halt becomes inapplicable with it.
    levelAfterStockHalt = Math.max(levelAfterStockHalt, level + 1);
    // With no trading there is nothing to observe.
    observationEnd = null;
    termsUsed.add(regime.stockHaltLength());
    stockHaltEnd = terms.findSilently(regime.stockHaltLength()).map(now::plus).orElse(null);
    liftDue = stockHaltEnd == null ? now.plus(STOCK_HALT) : null;
  }

  private void resumeAfterStockHalt() {
    stoppedWithStocks = false;
    lowerFloorTo(levelAfterStockHalt);
  }

  private void examineLock() {
    if (now.equals(firstCheck)) {
      lockAtFirstCheck = lock;
    }
    if (now.equals(secondCheck) && lock != Lock.NONE && lock == lockAtFirstCheck) {
      termsUsed.add(regime.lockChecks());
      note("locked at both checks before the open, so halted until it");
      haltEnd = open;
    }
    if (now.equals(observationEnd)) {
      endObservation();
    }
    // The third level is the total daily limit: being offered there starts nothing.
    boolean canStepDown = band == LimitStage.LEVEL_1 || band == LimitStage.LEVEL_2;
    boolean trading = !stoppedWithStocks && haltEnd == null && !pauses.isProductPaused();
    if (canStepDown && lock == Lock.OFFERED && observationEnd == null && trading) {
      termsUsed.add(regime.observation());
      terms
          .findSilently(regime.observation())
          .ifPresent(
              observation -> {
                note("limit offered, so the observation period begins");
                observationEnd = now.plus(observation.period());
              });
    }
  }

  private void endObservation() {
    observationEnd = null;
    if (lock == Lock.OFFERED) {
      note("still limit offered, so trading halts");
      haltEnd = now.plus(terms.require(regime.observation()).halt());
      levelAfterHalt = band.number() + 1;
    } else {
      note("no longer limit offered, so trading goes on");
      lowerFloorTo(band.number() + 1);
    }
  }

  private void lowerFloorTo(int level) {
    if (band.isRegular() && level > band.number()) {
      moveTo(LimitStage.level(level));
    }
  }

  /** A new limit ends the lock on the old one and any observation of it; a halt runs its course. */
  private void moveTo(LimitStage next) {
    band = next;
    lock = Lock.NONE;
    observationEnd = null;
    note("the limit is now " + Words.of(next));
  }

  private void note(String what) {
    if (trail.isRecording()) {
      trail.add(rule, "%s: %s.", Chicago.time(now), what);
    }
  }
}
