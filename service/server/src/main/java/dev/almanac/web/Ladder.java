package dev.almanac.web;

import dev.almanac.answer.Notice;
import dev.almanac.answer.NoticeCode;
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
    Optional<StatusLine> status,
    Optional<DayChart> chart,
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
      // From the stock market's close, the band is around the day's own prices.
      boolean afterClose =
          now.isPresent() && !view.now().isBefore(view.calendar().scheduledClose(tradeDate));
      PriceLimits limits =
          (afterClose
                  ? LimitCalculator.afterClose(settlements, future, tradeDate, trail)
                  : LimitCalculator.known(settlements, future, tradeDate, trail))
              .provisional();
      return new Ladder(
          future.symbol(),
          PageContext.path(future),
          tradeDate,
          now.map(StatusLine::of),
          DayChart.of(view, future, tradeDate),
          rungs(limits, now),
          now.flatMap(status -> allowed(limits, status)),
          Optional.empty(),
          notices(future, now, limits.notices()),
          months);
    } catch (Refusal refusal) {
      return new Ladder(
          future.symbol(),
          PageContext.path(future),
          tradeDate,
          now.map(StatusLine::of),
          DayChart.of(view, future, tradeDate),
          List.of(),
          Optional.empty(),
          Optional.of(refusal.sentence()),
          notices(future, now, List.of()),
          months);
    }
  }

  /** Returns every warning on the limits and on the state. What is missing is said apart. */
  private static List<Notice> notices(
      Future future, Optional<TradingStatus> now, List<Notice> ofLimits) {
    return Stream.concat(
            ofLimits.stream(), now.stream().flatMap(status -> status.notices().stream()))
        .filter(
            notice -> !future.notices().contains(notice) && !notice.is(NoticeCode.LIMITS_UNKNOWN))
        .distinct()
        .toList();
  }

  private static List<Rung> rungs(PriceLimits limits, Optional<TradingStatus> now) {
    Map<BigDecimal, String> labels = new TreeMap<>(Comparator.reverseOrder());
    labels.put(
        limits.basePrice(),
        limits.regime() == LimitRegime.Kind.DAILY ? "reference" : "previous settlement");
    for (PriceLimits.Limit limit : limits.bestKnown()) {
      String name =
          limit.level().name().startsWith("OVERNIGHT")
              ? "overnight"
              : Words.of(limit.level()).replace('_', ' ');
      labels.merge(
          limit.price(),
          percent(limit) + " " + name + (limit.range().isPresent() ? " (outer end)" : ""),
          (first, unused) -> first + ", " + name);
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
    BigDecimal highest = limits.range(PriceLimits.Level.OVERNIGHT_UP).orElseThrow().high();
    BigDecimal range =
        highest
            .subtract(limits.range(PriceLimits.Level.LEVEL_3).orElseThrow().low())
            .max(BigDecimal.ONE);
    return Math.max(
        0,
        TOP
            + highest
                .subtract(price)
                .multiply(BigDecimal.valueOf(HEIGHT))
                .divide(range, 0, RoundingMode.HALF_UP)
                .intValue());
  }
}
