package dev.almanac.trading;

import dev.almanac.answer.Evidence;
import dev.almanac.answer.Notice;
import dev.almanac.answer.NoticeCode;
import dev.almanac.answer.Trail;
import dev.almanac.calendar.Chicago;
import dev.almanac.calendar.Globex;
import dev.almanac.calendar.Session;
import dev.almanac.facts.MarketEvent;
import dev.almanac.facts.MarketRecord;
import dev.almanac.facts.Observation;
import dev.almanac.futures.Futures;
import dev.almanac.limits.LimitCalculator;
import dev.almanac.prices.Settlements;
import dev.almanac.product.Reading;
import dev.almanac.product.Terms;
import dev.almanac.symbols.ContractId;
import dev.almanac.trading.TradingStatus.State;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
  private final Terms terms;
  private final List<MarketEvent> events;
  private final ObservedStates observed;
  private final boolean followed;
  private @Nullable TradingDay day;

  /**
   * Sets up the day.
   *
   * @param contract the one whose own pauses and observations count too
   * @param until only the events before this count
   */
  MarketDay(
      Settlements settlements,
      Optional<ContractId> contract,
      LocalDate tradeDate,
      Instant until,
      Trail trail) {
    this.settlements = settlements;
    this.tradeDate = tradeDate;
    this.until = until;
    this.trail = trail;
    MarketRecord record = settlements.record();
    globex = new Globex(settlements.futures().calendar());
    session = DelayedOpenings.session(tradeDate, settlements.futures(), record);
    terms = settlements.futures().terms(tradeDate, trail);
    Optional<YearMonth> month = contract.filter(ContractId::isFuture).map(id -> id.code().month());
    events =
        ProductEvents.of(record, terms, session, until).stream()
            .filter(event -> event.month().isEmpty() || event.month().equals(month))
            .toList();
    observed =
        new ObservedStates(
            session,
            ObservedStates.ofDay(record, terms, globex.start(tradeDate), until).stream()
                .filter(one -> one.contract().isEmpty() || one.contract().equals(contract))
                .toList(),
            events.stream().filter(event -> event.type() == MarketEvent.Type.RESUME).toList());
    followed =
        record.feeds(terms.product().code()).stream()
            .anyMatch(feed -> !feed.from().isAfter(tradeDate));
  }

  /**
   * Returns the state from each instant at which it changes, in one pass over the day's events. It
   * is absent while the market is open under no limit regime.
   *
   * @param contract absent for every contract that is not {@link #singledOut}
   */
  public static NavigableMap<Instant, Optional<MarketState>> timeline(
      Settlements settlements, Optional<ContractId> contract, LocalDate tradeDate) {
    Instant end = new Globex(settlements.futures().calendar()).end(tradeDate);
    return new MarketDay(settlements, contract, tradeDate, end, Trail.OFF).timeline();
  }

  /** Returns the contracts that have a pause or an observation of their own on the trade date. */
  public static Set<ContractId> singledOut(Settlements settlements, LocalDate tradeDate) {
    Futures futures = settlements.futures();
    Globex globex = new Globex(futures.calendar());
    Terms terms = futures.terms(tradeDate, Trail.OFF);
    Instant end = globex.end(tradeDate);
    return Stream.concat(
            ProductEvents.of(settlements.record(), terms, globex.session(tradeDate), end).stream()
                .flatMap(event -> event.month().stream())
                .map(month -> ContractId.future(futures.code(month))),
            ObservedStates.ofDay(settlements.record(), terms, globex.start(tradeDate), end).stream()
                .flatMap(one -> one.contract().stream()))
        .collect(Collectors.toSet());
  }

  private NavigableMap<Instant, Optional<MarketState>> timeline() {
    boolean hasRegime = hasRegime();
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
    LocalDate date = Chicago.date(time);
    return Stream.of(
            Stream.of(
                Chicago.at(date.plusDays(1), LocalTime.MIDNIGHT),
                session.nextPhaseChange(time),
                globex.session(tradeDate).nextPhaseChange(time)),
            PreOpen.CHANGES.stream().map(change -> Chicago.at(date, change)),
            observed.nextChange(time).stream())
        .flatMap(Function.identity())
        .filter(time::isBefore)
        .min(Comparator.naturalOrder())
        .orElseThrow();
  }

  private boolean hasRegime() {
    return terms.findSilently(terms.product().limits().regime()).isPresent();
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
      day = new TradingDay(terms, globex.calendar(), tradeDate, events, observed.seen(), trail);
    }
    day.runThrough(time);
    return day;
  }

  /**
   * An observed stop holds under both readings, and observed trading wins over the schedule under
   * the exchange's.
   */
  MarketState stateAt(Instant time) {
    Optional<Observation> seen = observed.at(time);
    boolean seenTrading = seen.filter(one -> !one.kind().isStop()).isPresent();
    if (session.phaseAt(time).isOpen()) {
      return seen.isEmpty() || seenTrading
          ? open(time, seenTrading, List.of())
          : stopped(time, seen.get());
    }
    return seenTrading && terms.reading() == Reading.EXCHANGE && hasRegime()
        ? open(
            time,
            true,
            List.of(
                NoticeCode.FEED_CONTRADICTS_RULES.notice(
                    "By the schedule Globex is shut, but the exchange is seen to trade.")))
        : shut(time, seen);
  }

  private MarketState shut(Instant time, Optional<Observation> seen) {
    String reason =
        session.phaseAt(time) == Session.Phase.PAUSED
            ? "Globex is in its scheduled break."
            : "Globex is shut.";
    boolean delayed = globex.session(tradeDate).phaseAt(time).isOpen();
    PreOpen scheduled = PreOpen.scheduled(session, globex.calendar(), time);
    Optional<Observation> stop = seen.filter(one -> one.kind().isStop());
    // That the market shut says nothing against a pre-open that the schedule has later.
    PreOpen preOpen =
        stop.filter(
                one ->
                    one.kind() == Observation.Kind.ORDERS_ONLY
                        || !scheduled.takesOrders()
                        || PreOpen.scheduled(session, globex.calendar(), one.time()).takesOrders())
            .map(one -> scheduled.observed(one.kind() == Observation.Kind.ORDERS_ONLY))
            .orElse(scheduled);
    return new MarketState(
        State.CLOSED,
        Optional.empty(),
        stop.isPresent()
            ? Evidence.STATED
            : globex.isUnconfirmedAt(time) ? Evidence.UNCONFIRMED : Evidence.RULE,
        hasRegime() ? preOpen : PreOpen.NONE,
        delayed ? "The opening is delayed to 18:00." : reason,
        session.notices());
  }

  /** With no feed, nobody may have observed the end of a stop. */
  private MarketState stopped(Instant time, Observation stop) {
    MarketState byRules = open(time, false, List.of());
    boolean ordersOnly = stop.kind() == Observation.Kind.ORDERS_ONLY;
    boolean overdue = !time.isBefore(stop.time().plus(Pauses.USUAL_LENGTH));
    boolean unended =
        !followed
            && overdue
            && settlements
                .record()
                .observations(stop.product(), time.plusNanos(1), session.end())
                .isEmpty();
    List<Notice> notices = new ArrayList<>(byRules.notices());
    if (!ordersOnly && byRules.state() != State.HALTED) {
      notices.add(
          NoticeCode.FEED_CONTRADICTS_RULES.notice(
              "By the schedule Globex is open, but the exchange is seen to be shut."));
    }
    return new MarketState(
        State.HALTED,
        byRules.floors(),
        unended ? Evidence.ESTIMATED : Evidence.STATED,
        PreOpen.NONE.observed(ordersOnly),
        ordersOnly
            ? "The exchange takes orders, and matches none."
            : "The exchange has stopped trading.",
        notices);
  }

  private MarketState open(Instant time, boolean seenTrading, List<Notice> contradictions) {
    TradingDay running = through(time);
    List<Notice> notices = new ArrayList<>(session.notices());
    LimitCalculator.otherRegime(settlements.futures(), tradeDate).ifPresent(notices::add);
    notices.addAll(running.notices());
    notices.addAll(contradictions);
    if (!globex.calendar().tradeDates().contains(Chicago.date(time))
        && Chicago.time(time).isBefore(Globex.EVENING_OPEN)) {
      notices.add(
          NoticeCode.UNCONFIRMED.notice(
              "That a holiday session keeps the overnight band throughout is unconfirmed."));
    }
    if (running.isOverruled()) {
      notices.add(
          NoticeCode.FEED_CONTRADICTS_RULES.notice(
              "The exchange was seen to trade before the rules would have ended the halt."));
    }
    TradingDay.Position position = running.position();
    return new MarketState(
        position.halted() ? State.HALTED : position.observing() ? State.OBSERVATION : State.OPEN,
        Optional.of(running.floors(followed)),
        running.isUnsure()
            ? Evidence.ESTIMATED
            : seenTrading && !position.halted() ? Evidence.STATED : Evidence.RULE,
        running.halt().map(halt -> preOpenIn(halt, position.band())).orElse(PreOpen.NONE),
        running
            .halt()
            .map(halt -> describe(halt, position.band()))
            .orElseGet(() -> describe(position, running.percent())),
        notices);
  }

  /** Globex is known to take orders in a pause and in the halt before the stock market opens. */
  private static PreOpen preOpenIn(TradingDay.Halt halt, LimitStage stage) {
    boolean known =
        halt == TradingDay.Halt.PAUSE
            || (halt == TradingDay.Halt.LIMIT && stage == LimitStage.OVERNIGHT);
    return PreOpen.of(known, known);
  }

  private static String describe(TradingDay.Halt halt, LimitStage stage) {
    return switch (halt) {
      case DAY_ENDED -> "A level 3 stock-market halt has ended the day.";
      case STOCK_MARKET -> "The stock market is halted.";
      case PAUSE -> "The Exchange has paused trading.";
      case LIMIT ->
          stage == LimitStage.OVERNIGHT
              ? "The lead month was locked at its limit at both checks before the open."
              : "The lead month was limit offered at the start and the end of the observation"
                  + " period.";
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
