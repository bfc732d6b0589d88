package dev.almanac.trading;

import dev.almanac.answer.Trail;
import dev.almanac.calendar.BusinessDays;
import dev.almanac.calendar.Globex;
import dev.almanac.calendar.MarketCalendar;
import dev.almanac.contracts.Deferral;
import dev.almanac.facts.StockHalt;
import dev.almanac.futures.Futures;
import dev.almanac.prices.Settlements;
import dev.almanac.product.Dated;
import dev.almanac.product.Product;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** 359A02.A.2: finds the days whose European expiries a Regulatory Halt put off. */
public final class Deferrals {
  private Deferrals() {}

  public static List<Deferral> find(Settlements settlements) {
    Futures futures = settlements.futures();
    Product product = futures.product();
    if (product.options().isEmpty()) {
      return List.of();
    }
    Dated<BigDecimal> fixing = product.requireOptions().maxFixingSpread();
    return StockHalt.days(settlements.record()).stream()
        .filter(
            day ->
                futures.calendar().tradeDates().contains(day)
                    && product.limits().regime().on(day, futures.reading()).isPresent())
        // The deferral is part of the fixing rule, so a product with no fixing in hand has none.
        .filter(day -> fixing.on(day, futures.reading()).isPresent())
        .filter(day -> isLockedAtFixing(settlements, day))
        .map(day -> deferralFrom(settlements, day))
        .toList();
  }

  private static boolean isLockedAtFixing(Settlements settlements, LocalDate day) {
    MarketCalendar calendar = settlements.futures().calendar();
    // The last instant of the Reference Interval: at the close itself, the day's limits are gone.
    Instant fixing = calendar.scheduledClose(day).minusNanos(1);
    return new MarketDay(
            settlements, Optional.empty(), day, new Globex(calendar).end(day), Trail.OFF)
        .through(fixing)
        .isOfferedInStockMarketHalt();
  }

  /** A halt that is lifted only moves the next morning's window; one that ends the day skips it. */
  private static Deferral deferralFrom(Settlements settlements, LocalDate day) {
    BusinessDays tradeDates = settlements.futures().calendar().tradeDates();
    return Stream.iterate(tradeDates.next(day), tradeDates::next)
        .map(next -> new Deferral(day, next))
        .filter(
            deferral ->
                StockHalt.on(deferral.to(), settlements.record()).stream()
                    .noneMatch(
                        halt -> halt.endsDay() && halt.start().isBefore(deferral.expiryTime())))
        .findFirst()
        .orElseThrow();
  }
}
