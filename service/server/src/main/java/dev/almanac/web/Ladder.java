package dev.almanac.web;

import dev.almanac.answer.Notice;
import dev.almanac.answer.Refusal;
import dev.almanac.answer.Trail;
import dev.almanac.answer.Words;
import dev.almanac.contracts.Future;
import dev.almanac.engine.View;
import dev.almanac.limits.LimitCalculator;
import dev.almanac.limits.PriceLimits;
import dev.almanac.prices.Settlements;
import dev.almanac.product.LimitRegime;
import dev.almanac.trading.StatusCalculator;
import dev.almanac.trading.TradingStatus;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A future's limits for a trade date, laid out for drawing.
 *
 * @param problem why there are no rungs, which for a missing price says what to load
 * @param allowed the part of the picture in which trading is allowed now
 */
public record Ladder(
    String symbol,
    String path,
    LocalDate tradeDate,
    Optional<Status> status,
    List<Rung> rungs,
    Optional<Span> allowed,
    Optional<String> problem,
    List<Notice> notices,
    LimitsTable months) {
  private static final int TOP = 22;
  private static final int HEIGHT = 256;

  /** A line at a price. Limits that share a price share a line. */
  public record Rung(int y, String label, String price, String kind) {}

  /** A vertical stretch of the picture. */
  public record Span(int y, int height) {}

  /** The present state, shown only for the current trade date. */
  public record Status(String state, String reason, String limits, String nextChange) {}

  static Ladder of(PageContext frame, Future future, LocalDate tradeDate, Trail trail) {
    View view = frame.view();
    Settlements settlements = view.settlements(future.product());
    LimitsTable months = LimitsTable.of(frame, tradeDate);
    Optional<TradingStatus> now = Optional.empty();
    try {
      now =
          Optional.of(tradeDate)
              .filter(view.today()::equals)
              .map(today -> StatusCalculator.status(settlements, future, view.now(), Trail.OFF));
      PriceLimits limits = LimitCalculator.limits(settlements, future, tradeDate, trail);
      return new Ladder(
          future.symbol(),
          PageContext.path(future),
          tradeDate,
          now.map(Ladder::status),
          rungs(limits, now),
          now.flatMap(status -> allowed(limits, status)),
          Optional.empty(),
          limits.notices().stream().filter(notice -> !future.notices().contains(notice)).toList(),
          months);
    } catch (Refusal refusal) {
      return new Ladder(
          future.symbol(),
          PageContext.path(future),
          tradeDate,
          now.map(Ladder::status),
          List.of(),
          Optional.empty(),
          Optional.of(refusal.sentence()),
          List.of(),
          months);
    }
  }

  private static List<Rung> rungs(PriceLimits limits, Optional<TradingStatus> now) {
    Map<BigDecimal, String> labels = new TreeMap<>(Comparator.reverseOrder());
    labels.put(
        limits.basePrice(),
        limits.regime() == LimitRegime.Kind.DAILY ? "reference" : "previous settlement");
    for (PriceLimits.Limit limit : limits.limits()) {
      String name =
          limit.level().name().startsWith("OVERNIGHT")
              ? "overnight"
              : Words.of(limit.level()).replace('_', ' ');
      labels.merge(
          limit.price(), percent(limit) + " " + name, (first, unused) -> first + ", " + name);
    }
    List<BigDecimal> inForce =
        now.stream()
            .flatMap(status -> Stream.of(status.lowerLimit(), status.upperLimit()))
            .flatMap(Optional::stream)
            .toList();
    List<Rung> rungs = new ArrayList<>();
    labels.forEach(
        (price, label) ->
            rungs.add(
                new Rung(
                    y(limits, price),
                    label,
                    price.toPlainString(),
                    inForce.contains(price)
                        ? "in-force"
                        : price.compareTo(limits.basePrice()) == 0 ? "base" : "")));
    return rungs;
  }

  static String percent(PriceLimits.Limit limit) {
    return (limit.level() == PriceLimits.Level.OVERNIGHT_UP ? "+" : "\u2212")
        + limit.percent()
        + "%";
  }

  private static Optional<Span> allowed(PriceLimits limits, TradingStatus status) {
    int top = status.upperLimit().map(upper -> y(limits, upper)).orElse(0);
    return status
        .lowerLimit()
        .filter(lower -> status.state() != TradingStatus.State.HALTED)
        .map(lower -> new Span(top, y(limits, lower) - top));
  }

  private static int y(PriceLimits limits, BigDecimal price) {
    BigDecimal highest = limits.price(PriceLimits.Level.OVERNIGHT_UP);
    BigDecimal range =
        highest.subtract(limits.price(PriceLimits.Level.LEVEL_3)).max(BigDecimal.ONE);
    return Math.max(
        0,
        TOP
            + highest
                .subtract(price)
                .multiply(BigDecimal.valueOf(HEIGHT))
                .divide(range, 0, RoundingMode.HALF_UP)
                .intValue());
  }

  private static Status status(TradingStatus status) {
    String limits =
        status
            .lowerLimit()
            .map(
                lower ->
                    status
                        .upperLimit()
                        .map(upper -> lower + " to " + upper)
                        .orElse(lower + " and above"))
            .orElse("");
    return new Status(
        Words.of(status.state()),
        status.reason(),
        limits,
        status.nextChange().map(PageContext::time).orElse(""));
  }
}
