package dev.almanac.engine;

import static dev.almanac.answer.Refusal.Reason.INVALID_SYMBOL;

import com.github.benmanes.caffeine.cache.Cache;
import dev.almanac.answer.Refusal;
import dev.almanac.answer.Trail;
import dev.almanac.checks.CalendarSpread;
import dev.almanac.checks.Checker;
import dev.almanac.checks.Doubt;
import dev.almanac.checks.OptionSpread;
import dev.almanac.checks.Order;
import dev.almanac.checks.OrderCheck;
import dev.almanac.checks.OrderChecker;
import dev.almanac.contracts.Future;
import dev.almanac.contracts.Instrument;
import dev.almanac.contracts.OptionSeries;
import dev.almanac.journal.Snapshot;
import dev.almanac.journal.facts.Fact;
import dev.almanac.journal.store.Journal;
import dev.almanac.prices.Settlements;
import dev.almanac.product.Reading;
import dev.almanac.series.Contracts;
import dev.almanac.symbols.ContractId;
import dev.almanac.symbols.Symbol;
import dev.almanac.trading.StatusCalculator;
import dev.almanac.trading.StatusTimeline;
import dev.almanac.trading.TradingStatus;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;

/** Checks orders, and keeps what all the orders of one symbol and trade date share. Thread-safe. */
public final class OrderCheckerCache {
  private static final int MAX_CHECKERS = 20_000;
  private static final int MAX_TIMELINES = 2_000;

  private record CheckerKey(
      long revision,
      Reading reading,
      LocalDate tradeDate,
      String symbol,
      Order.Venue venue,
      Optional<BigDecimal> netPremium,
      Order.Pricing pricing) {}

  private record TimelineKey(
      long version, Reading reading, LocalDate tradeDate, ContractId contract) {}

  private final Cache<CheckerKey, Checker> checkers =
      Engine.cacheBuilder().maximumSize(MAX_CHECKERS).build();
  private final Cache<TimelineKey, StatusTimeline> timelines =
      Engine.cacheBuilder().maximumSize(MAX_TIMELINES).build();

  OrderCheckerCache(Journal journal) {
    // Old checkers are still correct, but the cache favours often-used entries and would turn the
    // new revision's away.
    journal.onChange(checkers::invalidateAll);
  }

  public OrderCheck check(View view, String symbol, Order order, Trail trail) {
    LocalDate date = view.tradeDateAt(order.time());
    return compared(view, trail, (under, steps) -> checkUnder(under, symbol, date, order, steps));
  }

  public OrderCheck check(View view, OptionSpread spread, Order order, Trail trail) {
    LocalDate date = view.tradeDateAt(order.time());
    List<Symbol> legs =
        spread.legs().stream().map(leg -> view.resolver().parse(leg.symbol(), date)).toList();
    if (legs.stream()
        .anyMatch(
            leg ->
                leg.leg().isEmpty()
                    || !leg.product().code().equals(legs.get(0).product().code()))) {
      throw INVALID_SYMBOL.because(
          "Each leg must be a single option, such as Q3AZ6 C25000, and all must be of one"
              + " product.");
    }
    return compared(
        view,
        trail,
        (under, steps) ->
            spread.check(order, (symbol, leg) -> checkUnder(under, symbol, date, leg, steps)));
  }

  /** A verdict by the rulebook is in doubt where the exchange would give the other. */
  private static OrderCheck compared(
      View view, Trail trail, BiFunction<View, Trail, OrderCheck> checker) {
    OrderCheck check = checker.apply(view, trail);
    if (view.reading() == Reading.EXCHANGE) {
      return check;
    }
    boolean exchangeAccepts;
    try {
      exchangeAccepts = checker.apply(view.underOtherReading(), Trail.OFF).isAccepted();
    } catch (Refusal cannotBeAccepted) {
      exchangeAccepts = false;
    }
    return exchangeAccepts == check.isAccepted() ? check : check.withDoubt(Doubt.READINGS_DIFFER);
  }

  private OrderCheck checkUnder(
      View view, String symbol, LocalDate date, Order order, Trail trail) {
    if (trail.isRecording()) {
      Checker.Statuses explained =
          instrument -> {
            TradingStatus status =
                StatusCalculator.status(
                    view.settlements(instrument.product()), instrument, order.time(), trail);
            return time -> status;
          };
      return checker(view, symbol, date, order, explained, trail).check(order);
    }
    var key =
        new CheckerKey(
            view.snapshot().number(),
            view.reading(),
            date,
            symbol,
            order.venue(),
            order.netPremium(),
            order.pricing());
    return checkers
        .get(
            key,
            unused ->
                checker(
                    view,
                    symbol,
                    date,
                    order,
                    instrument -> timeline(view, instrument, date)::at,
                    Trail.OFF))
        .check(order);
  }

  /** Returns the day's states. An option has the same states as its series. */
  public StatusTimeline timeline(View view, Instrument instrument, LocalDate tradeDate) {
    Snapshot snapshot = view.snapshot();
    Instrument contract = instrument instanceof Future ? instrument : OptionSeries.of(instrument);
    // An option has no limits, so no price changes its status. No strike changes a future's.
    long own =
        contract instanceof Future
            ? snapshot.version(Fact.Aspect.PRICES)
            : snapshot.version(contract.contractId());
    long version =
        Math.max(
            Math.max(own, view.futuresVersion(contract.product())),
            Math.max(snapshot.version(Fact.Aspect.CALENDAR), snapshot.version(Fact.Aspect.EVENTS)));
    TimelineKey key = new TimelineKey(version, view.reading(), tradeDate, contract.contractId());
    return timelines.get(
        key,
        unused -> new StatusTimeline(view.settlements(contract.product()), contract, tradeDate));
  }

  Map<String, Cache<?, ?>> caches() {
    return Map.of("order_checkers", checkers, "timelines", timelines);
  }

  private static Checker checker(
      View view, String text, LocalDate date, Order order, Checker.Statuses statuses, Trail trail) {
    Optional<CalendarSpread> spread =
        CalendarSpread.parse(text, leg -> view.resolver().parse(leg, date));
    Symbol symbol =
        spread.map(CalendarSpread::near).orElseGet(() -> view.resolver().parse(text, date));
    Contracts contracts = view.contracts(symbol.product());
    Settlements settlements = view.settlements(symbol.product());
    return spread.isPresent()
        ? spread.get().checker(contracts, settlements, order, statuses, trail)
        : new OrderChecker(contracts, settlements, symbol, order, statuses, trail);
  }
}
