package dev.almanac.web;

import dev.almanac.answer.Words;
import dev.almanac.calendar.Chicago;
import dev.almanac.calendar.Globex;
import dev.almanac.contracts.Future;
import dev.almanac.engine.View;
import dev.almanac.limits.PriceRange;
import dev.almanac.prices.Settlements;
import dev.almanac.trading.LimitsInForce;
import dev.almanac.trading.MarketDay;
import dev.almanac.trading.StatusTimeline;
import dev.almanac.trading.TradingStatus;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/**
 * A future's trade date, laid out for drawing: time across, and the limits in force as steps.
 *
 * @param now where the present lies, if it is within the date
 */
public record DayChart(List<Box> boxes, List<Label> labels, Optional<Integer> now) {
  private static final int WIDTH = 350;
  private static final int TOP = 14;
  private static final int HEIGHT = 100;
  private static final int HOURS_BETWEEN_LABELS = 4;

  /**
   * A limit, which is a band where it is only a range, or a halt or a closed time at full height.
   */
  public record Box(String kind, int x, int y, int width, int height, String title) {}

  /** An hour on the axis, or the price at the end of a step. */
  public record Label(String kind, int x, int y, String text) {}

  /** Empty if no limit of the date is known at all. */
  static Optional<DayChart> of(View view, Future future, LocalDate date) {
    if (!view.calendar().tradeDates().contains(date)) {
      return Optional.empty();
    }
    Settlements settlements = view.settlements(future.product());
    List<TradingStatus> day =
        StatusTimeline.of(
                settlements,
                future,
                date,
                MarketDay.timeline(settlements, Optional.of(future.contractId()), date))
            .values()
            .stream()
            .flatMap(Optional::stream)
            .toList();
    DoubleSummaryStatistics prices =
        day.stream()
            .flatMap(DayChart::limits)
            .flatMap(range -> Stream.of(range.low(), range.high()))
            .mapToDouble(BigDecimal::doubleValue)
            .summaryStatistics();
    if (prices.getCount() == 0) {
      return Optional.empty();
    }
    Instant start = Chicago.at(date.minusDays(1), Globex.EVENING_OPEN);
    Instant end = view.globex().end(date);
    ToIntFunction<Instant> x =
        time ->
            (int)
                Math.max(
                    0,
                    WIDTH
                        * ChronoUnit.SECONDS.between(start, time)
                        / ChronoUnit.SECONDS.between(start, end));
    ToIntFunction<BigDecimal> y =
        price ->
            TOP
                + (int)
                    (HEIGHT
                        * (prices.getMax() - price.doubleValue())
                        / Math.max(1, prices.getMax() - prices.getMin()));
    List<Box> boxes = new ArrayList<>();
    Map<BigDecimal, Label> priceLabels = new LinkedHashMap<>();
    for (int i = 0; i < day.size(); i++) {
      TradingStatus status = day.get(i);
      Instant until = i + 1 < day.size() ? day.get(i + 1).time() : end;
      int left = x.applyAsInt(status.time());
      int width = Math.max(1, x.applyAsInt(until) - left);
      String from = " from " + Chicago.time(status.time()).truncatedTo(ChronoUnit.MINUTES);
      if (until.isAfter(start)) {
        if (status.state() != TradingStatus.State.OPEN) {
          boxes.add(
              new Box(
                  Words.of(status.state()),
                  left,
                  0,
                  width,
                  HEIGHT + 2 * TOP,
                  Words.of(status.state()) + from));
        }
        for (PriceRange range : limits(status).toList()) {
          int top = y.applyAsInt(range.high());
          String price = range.low() + (range.isExact() ? "" : " to " + range.high());
          boxes.add(
              new Box(
                  range.isExact() ? "limit" : "range",
                  left,
                  top - 1,
                  width,
                  2 + y.applyAsInt(range.low()) - top,
                  price + from));
          priceLabels.put(range.low(), new Label("price", left + width - 2, top - 4, price));
        }
      }
    }
    List<Label> labels = new ArrayList<>(priceLabels.values());
    for (Instant time = start;
        time.isBefore(end);
        time = time.plus(HOURS_BETWEEN_LABELS, ChronoUnit.HOURS)) {
      labels.add(
          new Label(
              "hour", x.applyAsInt(time), HEIGHT + 3 * TOP - 1, Chicago.time(time).toString()));
    }
    return Optional.of(
        new DayChart(
            boxes,
            labels,
            Optional.of(view.now())
                .filter(time -> time.isAfter(start) && time.isBefore(end))
                .map(x::applyAsInt)));
  }

  private static Stream<PriceRange> limits(TradingStatus status) {
    LimitsInForce limits = status.limits();
    return Stream.of(
            limits.lowerRange().or(() -> limits.lower().map(PriceRange::exactly)),
            limits.upperRange().or(() -> limits.upper().map(PriceRange::exactly)))
        .flatMap(Optional::stream);
  }
}
