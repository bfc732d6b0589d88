package dev.almanac.checks;

import dev.almanac.answer.Notice;
import dev.almanac.answer.Refusal;
import dev.almanac.answer.Trail;
import dev.almanac.calendar.ClearPort;
import dev.almanac.calendar.Globex;
import dev.almanac.calendar.MarketCalendar;
import dev.almanac.checks.OrderCheck.Reason;
import dev.almanac.checks.OrderCheck.Rejection;
import dev.almanac.contracts.Instrument;
import dev.almanac.contracts.OptionSeries;
import dev.almanac.listings.InstrumentKey;
import dev.almanac.listings.RecordedDefinitions;
import dev.almanac.prices.Settlements;
import dev.almanac.product.Grid;
import dev.almanac.product.Terms;
import dev.almanac.series.Contracts;
import dev.almanac.series.DefinedTicks;
import dev.almanac.symbols.ContractId;
import dev.almanac.symbols.Symbol;
import dev.almanac.trading.TradingStatus;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Checks orders against the listing, the market's state, the limits and the grids. All that holds
 * for the whole trade date is settled when it is made.
 */
public final class OrderChecker implements Checker {
  private final String symbol;
  private final Ticks ticks;
  private final ClearPort clearPort;
  private final BigDecimal dollarsPerPoint;
  private final @Nullable Function<Instant, TradingStatus> statuses;
  private final List<Rejection> standingRejections;
  private final List<Notice> standingNotices;
  private final Set<Doubt> listingDoubts = EnumSet.noneOf(Doubt.class);
  private final Set<Doubt> tickDoubts;
  private final long maxQuantity;
  private final boolean live;

  public OrderChecker(
      Contracts contracts,
      Settlements settlements,
      Symbol written,
      Order order,
      Statuses source,
      Trail trail) {
    this(
        contracts,
        settlements,
        written,
        order.pricing() == Order.Pricing.DIFFERENTIAL
            ? Optional.empty()
            : Optional.of(
                written
                    .leg()
                    .map(leg -> InstrumentKey.ofOption(leg))
                    .orElse(InstrumentKey.OUTRIGHT)),
        order,
        source,
        trail);
  }

  /** The key says which of the contract's definitions gives the order's tick and largest size. */
  OrderChecker(
      Contracts contracts,
      Settlements settlements,
      Symbol written,
      Optional<InstrumentKey> key,
      Order order,
      Statuses source,
      Trail trail) {
    // Only an option has a net premium, so with one a bare quarterly symbol is the option.
    boolean future = written.isFuture() && order.netPremium().isEmpty();
    MarketCalendar calendar = contracts.futures().calendar();
    Terms terms = contracts.futures().terms(new Globex(calendar).tradeDateAt(order.time()), trail);
    List<Rejection> rejections = new ArrayList<>();
    List<Notice> notices = new ArrayList<>();
    Optional<Instrument> instrument = find(contracts, written, future, rejections);
    ContractDay day =
        new ContractDay(
            contracts.futures(),
            terms,
            future ? ContractId.Kind.FUTURE : ContractId.Kind.SERIES,
            instrument);
    Optional<RecordedDefinitions.Defined> defined = key.flatMap(day.definitions()::find);
    DefinedTicks bands =
        future
            ? day.futureTicks(defined, order.pricing() == Order.Pricing.DIFFERENTIAL)
            : day.optionTicks(defined);
    ticks =
        future
            ? Ticks.ofFuture(bands, terms.product().futures().rules().tick(), order, trail)
            : Ticks.ofOption(bands, order, trail);
    bands.unknownTable().ifPresent(notices::add);
    statuses = instrument.map(source::of).orElse(null);
    written
        .leg()
        .ifPresent(
            leg ->
                new StrikeCheck(settlements, terms, day, trail)
                    .check(
                        instrument.map(OptionSeries::of),
                        leg.strike(),
                        rejections::add,
                        notices::add));

    boolean globex = order.venue() == Order.Venue.GLOBEX;
    live = day.isLive();
    listingDoubts.addAll(day.doubts());
    listingDoubts.addAll(
        future ? Set.of() : day.strikeDoubts(written.leg().map(Symbol.Leg::strike)));
    tickDoubts = future || globex ? day.doubtsOf(bands) : Set.of();
    maxQuantity =
        defined
            .filter(unused -> globex)
            .map(one -> one.instrument().terms().maxQuantity())
            .orElse(OptionalLong.empty())
            .orElse(Long.MAX_VALUE);
    dollarsPerPoint = terms.require(terms.product().futures().dollarsPerPoint());
    notices.addAll(terms.notices());
    symbol = instrument.map(Instrument::symbol).orElse(written.code().symbol());
    clearPort = new ClearPort(calendar);
    standingRejections = List.copyOf(rejections);
    standingNotices = List.copyOf(notices);
  }

  /** Why no order can be made on Globex in this status, whatever its price. */
  public static Optional<Reason> obstacle(TradingStatus status) {
    return switch (status.state()) {
      case EXPIRED -> Optional.of(Reason.EXPIRED);
      case HALTED -> Optional.of(Reason.HALTED);
      case CLOSED ->
          Optional.of(
              status.instrument().listing().holdsAt(status.time(), status.tradeDate())
                  ? Reason.CLOSED
                  : Reason.NOT_LISTED);
      case OPEN, OBSERVATION -> Optional.empty();
    };
  }

  @Override
  public OrderCheck check(Order order) {
    Findings findings = findTrading(order);
    findings.doubts.addAll(tickDoubts);
    BigDecimal price = order.price();
    BigDecimal tick = ticks.at(price).increment();
    if (ticks.atOrAbove(price).compareTo(price) != 0) {
      findings.reject(
          Reason.OFF_TICK,
          price.toPlainString()
              + " is not a "
              + (price.signum() > 0 || order.pricing() != Order.Pricing.OUTRIGHT ? "" : "positive ")
              + "multiple of "
              + tick
              + ".");
    }
    if (order.quantity() > maxQuantity) {
      findings.reject(
          Reason.OVER_MAX_QUANTITY,
          order.quantity() + " contracts are over the largest order, " + maxQuantity + ".");
    }
    if (order.venue() == Order.Venue.CLEARPORT) {
      findings.checkHours(clearPort);
    }
    findings.notices.addAll(standingNotices);
    return new OrderCheck(
        symbol,
        findings.rejections,
        findings.doubts,
        tick,
        ticks
            .atOrBelow(findings.upperLimit.map(price::min).orElse(price))
            .filter(findings::isWithinLimits),
        Optional.of(ticks.atOrAbove(findings.lowerLimit.map(price::max).orElse(price)))
            .filter(findings::isWithinLimits),
        Grid.CENTS.nearest(
            price.multiply(BigDecimal.valueOf(order.quantity())).multiply(dollarsPerPoint)),
        findings.notices);
  }

  boolean isLive() {
    return live;
  }

  /** Checks only that the contract trades, and takes the price's part from another leg's check. */
  OrderCheck checkTrading(Order order, OrderCheck priced) {
    Findings findings = findTrading(order);
    return new OrderCheck(
        symbol,
        findings.rejections,
        findings.doubts,
        priced.tick(),
        priced.validBelow(),
        priced.validAbove(),
        priced.dollarValue(),
        findings.notices);
  }

  private Findings findTrading(Order order) {
    Findings findings = new Findings(order);
    findings.doubts.addAll(listingDoubts);
    if (statuses != null) {
      findings.checkStatus(statuses.apply(order.time()));
    }
    for (Rejection rejection : standingRejections) {
      if (findings.rejections.stream().noneMatch(other -> other.reason() == rejection.reason())) {
        findings.rejections.add(rejection);
      }
    }
    return findings;
  }

  private static Optional<Instrument> find(
      Contracts contracts, Symbol symbol, boolean future, List<Rejection> rejections) {
    try {
      return Optional.of(
          future
              ? contracts.future(symbol, Trail.OFF)
              : contracts.resolveAsOption(symbol, Trail.OFF));
    } catch (Refusal refusal) {
      if (refusal.reason() != Refusal.Reason.NOT_LISTED) {
        throw refusal;
      }
      rejections.add(new Rejection(Reason.NOT_LISTED, refusal.sentence()));
      return Optional.empty();
    }
  }
}
