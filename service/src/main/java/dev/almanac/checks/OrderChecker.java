package dev.almanac.checks;

import com.google.errorprone.annotations.FormatMethod;
import dev.almanac.answer.Notice;
import dev.almanac.answer.Refusal;
import dev.almanac.answer.Trail;
import dev.almanac.calendar.ClearPort;
import dev.almanac.calendar.Globex;
import dev.almanac.checks.OrderCheck.Reason;
import dev.almanac.checks.OrderCheck.Rejection;
import dev.almanac.prices.Settlements;
import dev.almanac.product.Terms;
import dev.almanac.series.ContractCode;
import dev.almanac.series.Contracts;
import dev.almanac.series.Future;
import dev.almanac.series.Instrument;
import dev.almanac.series.OptionSeries;
import dev.almanac.series.Symbol;
import dev.almanac.trading.StatusCalculator;
import dev.almanac.trading.TradingStatus;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Checks one order against the listing, the market's state, the limits and the grids. */
public final class OrderChecker {
  private final Order order;
  private final Trail trail;
  private final List<Rejection> rejections = new ArrayList<>();
  private final List<Notice> notices = new ArrayList<>();
  private Optional<BigDecimal> lowerLimit = Optional.empty();
  private Optional<BigDecimal> upperLimit = Optional.empty();

  private OrderChecker(Order order, Trail trail) {
    this.order = order;
    this.trail = trail;
  }

  public static OrderCheck check(
      Contracts contracts, Settlements settlements, Symbol symbol, Order order, Trail trail) {
    return new OrderChecker(order, trail).check(contracts, settlements, symbol);
  }

  private OrderCheck check(Contracts contracts, Settlements settlements, Symbol symbol) {

    // Only an option has a net premium, so with one a bare quarterly symbol is the option.
    boolean future = symbol.isFuture() && order.netPremium().isEmpty();
    Terms terms =
        contracts
            .futures()
            .terms(new Globex(contracts.futures().calendar()).tradeDateAt(order.time()), trail);
    Ticks ticks = Ticks.of(terms, future, order, trail);
    Optional<Instrument> instrument = find(contracts, symbol, future);
    instrument.ifPresent(
        found -> checkStatus(StatusCalculator.status(settlements, found, order.time(), trail)));
    symbol
        .leg()
        .ifPresent(
            leg ->
                checkStrike(
                    new StrikeCheck(settlements, terms, trail),
                    instrument.map(OptionSeries::of),
                    symbol.code(),
                    leg.strike()));

    BigDecimal price = order.price();
    BigDecimal tick = ticks.at(price).increment();
    if (ticks.atOrAbove(price).compareTo(price) != 0) {
      reject(
          Reason.OFF_TICK,
          "%s is not a %smultiple of %s.",
          price.toPlainString(),
          price.signum() > 0 || order.calendarSpread() ? "" : "positive ",
          tick);
    }
    if (order.venue() == Order.Venue.CLEARPORT) {
      checkClearPortHours(new ClearPort(contracts.futures().calendar()));
    }
    Optional<BigDecimal> below =
        ticks.atOrBelow(upperLimit.map(price::min).orElse(price)).filter(this::isWithinLimits);
    Optional<BigDecimal> above =
        Optional.of(ticks.atOrAbove(lowerLimit.map(price::max).orElse(price)))
            .filter(this::isWithinLimits);
    BigDecimal dollars = terms.dollars(price.multiply(BigDecimal.valueOf(order.quantity())));
    notices.addAll(terms.notices());
    return new OrderCheck(
        instrument.map(Instrument::symbol).orElse(symbol.code().symbol()),
        List.copyOf(rejections),
        tick,
        below,
        above,
        dollars,
        List.copyOf(notices));
  }

  private Optional<Instrument> find(Contracts contracts, Symbol symbol, boolean future) {
    try {
      return Optional.of(
          future
              ? contracts.future(symbol, Trail.OFF)
              : contracts.resolveAsOption(symbol, Trail.OFF));
    } catch (Refusal refusal) {
      if (refusal.reason() != Refusal.Reason.NOT_LISTED) {
        throw refusal;
      }
      reject(Reason.NOT_LISTED, "%s", refusal.sentence());
      return Optional.empty();
    }
  }

  private void checkStatus(TradingStatus status) {
    notices.addAll(status.notices());
    switch (status.state()) {
      case EXPIRED -> reject(Reason.EXPIRED, "%s", status.reason());
      case HALTED -> reject(Reason.HALTED, "%s", status.reason());
      case CLOSED -> checkClosed(status);
      case OPEN, OBSERVATION -> {}
    }
    // Limits bound a future's price, not the differential between two.
    if (order.calendarSpread()) {
      return;
    }
    if (!status.limitsKnown()) {
      reject(Reason.LIMITS_UNKNOWN, "The prices that set the limits are not recorded.");
    }
    lowerLimit = status.lowerLimit();
    upperLimit = status.upperLimit();
    BigDecimal price = order.price();
    lowerLimit
        .filter(limit -> price.compareTo(limit) < 0)
        .ifPresent(
            limit ->
                reject(
                    Reason.BELOW_LIMIT,
                    "%s is under the lower limit, %s.",
                    price.toPlainString(),
                    limit));
    upperLimit
        .filter(limit -> price.compareTo(limit) > 0)
        .ifPresent(
            limit ->
                reject(
                    Reason.ABOVE_LIMIT,
                    "%s is over the upper limit, %s.",
                    price.toPlainString(),
                    limit));
  }

  private void checkClosed(TradingStatus status) {
    if (!status.instrument().listing().holdsAt(status.time(), status.tradeDate())) {
      reject(Reason.NOT_LISTED, "%s", status.reason());
    } else if (order.venue() == Order.Venue.GLOBEX) {
      reject(Reason.CLOSED, "%s", status.reason());
    } else if (status.instrument() instanceof Future && ClearPort.isOpen(order.time())) {
      notices.add(
          Notice.unconfirmed(
              "Globex is shut, so no price limit is applied; that ClearPort has none then is"
                  + " unconfirmed."));
    }
  }

  private void checkClearPortHours(ClearPort clearPort) {
    clearPort.doubt(order.time()).ifPresent(notices::add);
    if (!ClearPort.isOpen(order.time())) {
      reject(
          Reason.CLOSED,
          "ClearPort is shut: it takes trades from Sunday 17:00 to Friday 17:45 Chicago time, but"
              + " for 17:45 to 18:00 on Monday to Thursday.");
    }
  }

  private void checkStrike(
      StrikeCheck check, Optional<OptionSeries> series, ContractCode written, BigDecimal strike) {
    check
        .rejection(series.map(OptionSeries::code).orElse(written), strike)
        .ifPresentOrElse(
            rejection -> {
              if (rejections.stream().noneMatch(other -> other.reason() == rejection.reason())) {
                rejections.add(rejection);
              }
            },
            () -> series.flatMap(found -> check.notice(found, strike)).ifPresent(notices::add));
  }

  private boolean isWithinLimits(BigDecimal price) {
    return lowerLimit.map(limit -> price.compareTo(limit) >= 0).orElse(true)
        && upperLimit.map(limit -> price.compareTo(limit) <= 0).orElse(true);
  }

  @FormatMethod
  private void reject(Reason reason, String format, Object... args) {
    rejections.add(new Rejection(reason, String.format(Locale.ROOT, format, args)));
  }
}
