package dev.almanac.checks;

import dev.almanac.answer.Notice;
import dev.almanac.answer.NoticeCode;
import dev.almanac.answer.Refusal;
import dev.almanac.answer.Trail;
import dev.almanac.calendar.ClearPort;
import dev.almanac.calendar.Globex;
import dev.almanac.calendar.MarketCalendar;
import dev.almanac.checks.OrderCheck.Reason;
import dev.almanac.checks.OrderCheck.Rejection;
import dev.almanac.contracts.Future;
import dev.almanac.contracts.Instrument;
import dev.almanac.contracts.OptionSeries;
import dev.almanac.listings.RecordedDefinitions;
import dev.almanac.prices.Settlements;
import dev.almanac.product.Grid;
import dev.almanac.product.Terms;
import dev.almanac.series.Contracts;
import dev.almanac.series.DefinedTicks;
import dev.almanac.symbols.Symbol;
import dev.almanac.trading.TradingStatus;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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

  public OrderChecker(
      Contracts contracts,
      Settlements settlements,
      Symbol written,
      Order order,
      Statuses source,
      Trail trail) {
    // Only an option has a net premium, so with one a bare quarterly symbol is the option.
    boolean future = written.isFuture() && order.netPremium().isEmpty();
    MarketCalendar calendar = contracts.futures().calendar();
    Terms terms = contracts.futures().terms(new Globex(calendar).tradeDateAt(order.time()), trail);
    List<Rejection> rejections = new ArrayList<>();
    List<Notice> notices = new ArrayList<>();

    RecordedDefinitions definitions =
        contracts
            .futures()
            .listings()
            .definitions((future ? written : written.asOption()).contractId(), terms.date());
    if (future) {
      ticks = Ticks.ofFuture(terms, order, trail);
    } else {
      DefinedTicks defined = DefinedTicks.of(definitions, written.leg(), terms);
      ticks = Ticks.ofOption(defined, order, trail);
      defined.unknownTable().ifPresent(notices::add);
    }
    Optional<Instrument> instrument = find(contracts, written, future, rejections);
    statuses = instrument.map(source::of).orElse(null);
    written
        .leg()
        .ifPresent(
            leg ->
                new StrikeCheck(settlements, terms, trail)
                    .check(
                        instrument.map(OptionSeries::of),
                        leg.strike(),
                        rejections::add,
                        notices::add));
    dollarsPerPoint = terms.get(terms.product().futures().dollarsPerPoint());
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
    Findings findings = new Findings(order);
    if (statuses != null) {
      findings.checkStatus(statuses.apply(order.time()));
    }
    for (Rejection rejection : standingRejections) {
      if (findings.rejections.stream().noneMatch(other -> other.reason() == rejection.reason())) {
        findings.rejections.add(rejection);
      }
    }
    BigDecimal price = order.price();
    BigDecimal tick = ticks.at(price).increment();
    if (ticks.atOrAbove(price).compareTo(price) != 0) {
      findings.reject(
          Reason.OFF_TICK,
          price.toPlainString()
              + " is not a "
              + (price.signum() > 0 || order.calendarSpread() ? "" : "positive ")
              + "multiple of "
              + tick
              + ".");
    }
    if (order.venue() == Order.Venue.CLEARPORT) {
      findings.checkHours(clearPort);
    }
    findings.notices.addAll(standingNotices);
    return new OrderCheck(
        symbol,
        findings.rejections,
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

  /** What is found of one order. */
  private static final class Findings {
    private final Order order;
    private final List<Rejection> rejections = new ArrayList<>();
    private final List<Notice> notices = new ArrayList<>();
    private Optional<BigDecimal> lowerLimit = Optional.empty();
    private Optional<BigDecimal> upperLimit = Optional.empty();

    Findings(Order order) {
      this.order = order;
    }

    void checkStatus(TradingStatus status) {
      notices.addAll(status.notices());
      obstacle(status)
          .ifPresent(
              reason -> {
                if (reason != Reason.CLOSED || order.venue() == Order.Venue.GLOBEX) {
                  reject(reason, status.reason());
                } else if (status.instrument() instanceof Future
                    && ClearPort.isOpen(order.time())) {
                  notices.add(
                      NoticeCode.UNCONFIRMED.notice(
                          "Globex is shut, so no price limit is applied; that ClearPort has none"
                              + " then is unconfirmed."));
                }
              });
      // Limits bound a future's price, not the differential between two.
      if (!order.calendarSpread()) {
        checkLimits(status);
      }
    }

    void checkHours(ClearPort clearPort) {
      clearPort.doubt(order.time()).ifPresent(notices::add);
      if (!ClearPort.isOpen(order.time())) {
        reject(
            Reason.CLOSED,
            "ClearPort is shut: it takes trades from Sunday 17:00 to Friday 17:45 Chicago time, but"
                + " for 17:45 to 18:00 on Monday to Thursday.");
      }
    }

    boolean isWithinLimits(BigDecimal price) {
      return !isUnder(price) && !isOver(price);
    }

    void reject(Reason reason, String message) {
      rejections.add(new Rejection(reason, message));
    }

    private void checkLimits(TradingStatus status) {
      if (!status.limitsKnown()) {
        reject(Reason.LIMITS_UNKNOWN, "The prices that set the limits are not recorded.");
      }
      lowerLimit = status.lowerLimit();
      upperLimit = status.upperLimit();
      BigDecimal price = order.price();
      if (isUnder(price)) {
        reject(
            Reason.BELOW_LIMIT,
            price.toPlainString() + " is under the lower limit, " + lowerLimit.orElseThrow() + ".");
      }
      if (isOver(price)) {
        reject(
            Reason.ABOVE_LIMIT,
            price.toPlainString() + " is over the upper limit, " + upperLimit.orElseThrow() + ".");
      }
    }

    private boolean isUnder(BigDecimal price) {
      return lowerLimit.isPresent() && price.compareTo(lowerLimit.get()) < 0;
    }

    private boolean isOver(BigDecimal price) {
      return upperLimit.isPresent() && price.compareTo(upperLimit.get()) > 0;
    }
  }
}
