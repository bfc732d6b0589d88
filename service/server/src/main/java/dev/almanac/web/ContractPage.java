package dev.almanac.web;

import dev.almanac.answer.Notice;
import dev.almanac.answer.Trail;
import dev.almanac.answer.Words;
import dev.almanac.calendar.Chicago;
import dev.almanac.contracts.Future;
import dev.almanac.contracts.Instrument;
import dev.almanac.contracts.OptionSeries;
import dev.almanac.engine.View;
import dev.almanac.product.FutureTerms;
import dev.almanac.product.Terms;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One series or future: its dates in order, the steps that gave them, and a future's limits. */
public record ContractPage(
    String title,
    String summary,
    String monthLink,
    List<PageContext.ProductChoice> products,
    List<PageContext.Choice> readings,
    List<Milestone> timeline,
    Optional<PageContext.Choice> underlying,
    List<Trail.Step> steps,
    List<Notice> notices,
    Optional<Ladder> ladder,
    Optional<StatusLine> status,
    Optional<OrderLine> order,
    List<PageContext.Choice> strikes) {

  /** A point on the timeline. */
  public record Milestone(String label, String when, boolean past) {}

  static ContractPage of(
      PageContext frame, OptionSeries series, Optional<OrderLine> order, Trail trail) {
    View view = frame.view();
    Future underlying = view.futures(series.product()).underlying(series, Trail.OFF);
    Timeline timeline = new Timeline(view.now(), series);
    if (!series.nominalDate().equals(series.expiryDate())) {
      timeline.add("Nominal day, moved from", series.nominalDate());
    }
    if (!series.exerciseDeadline().equals(series.lastTradeTime())) {
      timeline.add("Exercise deadline", series.exerciseDeadline());
    }
    timeline.add(underlying.symbol() + " stops trading", underlying.lastTradeTime());
    String summary =
        series.product().name()
            + " "
            + Words.of(series.family()).replace('_', ' ')
            + " option, "
            + (series.family().isEuropean() ? "European" : "American")
            + " style, id "
            + series.code().id();
    return new ContractPage(
        series.symbol(),
        summary,
        monthLink(frame, series.expiryDate()),
        frame.products("/", ""),
        frame.readings(PageContext.path(series) + "?"),
        timeline.milestones(),
        Optional.of(
            new PageContext.Choice(
                (series.isCashSettled() ? "Settled in cash, on " : "Delivers ")
                    + underlying.symbol(),
                frame.link(underlying),
                false)),
        trail.steps(),
        series.notices(),
        Optional.empty(),
        StatusLine.now(view, series).map(StatusLine::of),
        order,
        view.snapshot().strikes(series.code(), view.today()).listed().stream()
            .map(
                strike ->
                    new PageContext.Choice(
                        strike.toPlainString(),
                        frame.link(series)
                            + "&order="
                            + series.code().id()
                            + "+C"
                            + strike.toPlainString(),
                        false))
            .toList());
  }

  static ContractPage of(
      PageContext frame,
      Future future,
      LocalDate tradeDate,
      Optional<OrderLine> order,
      Trail trail) {
    Timeline timeline = new Timeline(frame.view().now(), future);
    timeline.add("Final settlement", future.finalSettlementDate());
    Ladder ladder = Ladder.of(frame, future, tradeDate, trail);
    FutureTerms futures = future.product().futures();
    Terms terms =
        frame
            .view()
            .terms(
                future.product(),
                Collections.min(List.of(tradeDate, future.finalSettlementDate())),
                trail);
    String summary =
        future.product().name()
            + " future, $"
            + terms.require(futures.dollarsPerPoint())
            + " a point, tick "
            + terms.require(futures.tick()).increment()
            + ", id "
            + future.code().id();
    return new ContractPage(
        future.symbol(),
        summary,
        monthLink(frame, future.finalSettlementDate()),
        frame.products("/", ""),
        frame.readings(PageContext.path(future) + "?date=" + tradeDate + "&"),
        timeline.milestones(),
        Optional.empty(),
        trail.steps(),
        future.notices(),
        Optional.of(ladder),
        Optional.empty(),
        order,
        List.of());
  }

  private static String monthLink(PageContext frame, LocalDate date) {
    return frame.home() + "&month=" + YearMonth.from(date);
  }

  private static final class Timeline {
    private final Instant now;
    private final List<Map.Entry<Instant, Milestone>> points = new ArrayList<>();

    Timeline(Instant now, Instrument instrument) {
      this.now = now;
      instrument.firstListingDate().ifPresent(date -> add("First listed", date));
      add("Trading ends", instrument.lastTradeTime());
    }

    void add(String label, Instant time) {
      points.add(Map.entry(time, new Milestone(label, PageContext.time(time), time.isBefore(now))));
    }

    void add(String label, LocalDate date) {
      Instant endOfDay = Chicago.at(date, LocalTime.MAX);
      points.add(
          Map.entry(endOfDay, new Milestone(label, PageContext.day(date), endOfDay.isBefore(now))));
    }

    List<Milestone> milestones() {
      return points.stream().sorted(Map.Entry.comparingByKey()).map(Map.Entry::getValue).toList();
    }
  }
}
