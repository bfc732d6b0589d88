package dev.almanac.web;

import dev.almanac.answer.Notice;
import dev.almanac.answer.SharedNotices;
import dev.almanac.answer.Trail;
import dev.almanac.answer.Words;
import dev.almanac.calendar.Chicago;
import dev.almanac.calendar.DateRange;
import dev.almanac.calendar.Globex;
import dev.almanac.calendar.Holiday;
import dev.almanac.calendar.MarketCalendar;
import dev.almanac.calendar.Session;
import dev.almanac.contracts.Future;
import dev.almanac.contracts.Instrument;
import dev.almanac.contracts.OptionSeries;
import dev.almanac.engine.View;
import dev.almanac.futures.Futures;
import dev.almanac.prices.LeadMonths;
import dev.almanac.product.Product;
import dev.almanac.series.OtherExpiry;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.time.format.TextStyle;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** A month of one product's expiries, Monday to Friday, beside the lead month's limits. */
public record MonthPage(
    String title,
    YearMonth month,
    Optional<String> previous,
    Optional<String> next,
    List<PageContext.ProductChoice> products,
    List<PageContext.Choice> readings,
    List<List<Day>> weeks,
    List<String> families,
    List<Notice> notices,
    Optional<Ladder> ladder,
    DuePanel due) {
  private static final DateTimeFormatter TITLE =
      DateTimeFormatter.ofPattern("MMMM uuuu", Locale.US);
  private static final DateTimeFormatter SHORT = DateTimeFormatter.ofPattern("d MMM", Locale.US);

  /**
   * One cell.
   *
   * @param kind its style: a kind of holiday, "outside" the month, or empty
   * @param departed the series that are named for this day but expire on another
   */
  public record Day(
      LocalDate date,
      String weekday,
      String kind,
      boolean today,
      String label,
      List<Expiry> expiries,
      List<String> departed) {}

  /** A series or future that ends on the day, or a future that takes the lead. */
  public record Expiry(
      String symbol,
      String link,
      String family,
      String detail,
      String movedFrom,
      boolean flagged) {}

  static MonthPage of(PageContext frame, YearMonth month) {
    View view = frame.view();
    Product product = frame.product();
    DateRange around =
        new DateRange(month.minusMonths(1).atDay(1), month.plusMonths(1).atEndOfMonth())
            .supportedPart();
    List<OptionSeries> series =
        product.options().isEmpty()
            ? List.of()
            : view.listings(product).expiringIn(around).toList();
    List<Future> futures = view.futures(product).settlingIn(around).toList();

    LeadMonths leads = view.settlements(product).leadMonths();
    List<LeadMonths.Roll> rolls = leads.rolls(new DateRange(month.atDay(1), month.atEndOfMonth()));
    List<List<Day>> weeks = new ArrayList<>();
    for (LocalDate monday = month.atDay(1).with(TemporalAdjusters.previousOrSame(DayOfWeek.MONDAY));
        !monday.isAfter(month.atEndOfMonth());
        monday = monday.plusWeeks(1)) {
      if (!monday.plusDays(4).isBefore(month.atDay(1))) {
        weeks.add(
            monday
                .datesUntil(monday.plusDays(5))
                .map(date -> day(frame, month, date, series, futures, rolls))
                .toList());
      }
    }
    Set<Notice> notices = new LinkedHashSet<>(product.notices());
    rolls.forEach(roll -> notices.addAll(roll.notices()));
    if (product.options().isPresent()) {
      view.otherExpiries(product, month).stream()
          .filter(OtherExpiry::unknown)
          .forEach(weekly -> notices.add(OtherExpiry.leftOut(weekly.code())));
    }
    List<OptionSeries> inMonth =
        series.stream().filter(one -> YearMonth.from(one.expiryDate()).equals(month)).toList();
    SharedNotices shared =
        SharedNotices.of(product.notices(), inMonth.stream().map(OptionSeries::notices));
    notices.addAll(shared.notices());
    for (OptionSeries one : inMonth) {
      shared
          .leftOn(one.notices())
          .forEach(
              notice ->
                  notices.add(new Notice(notice.code(), one.symbol() + ": " + notice.message())));
    }

    Optional<Ladder> ladder =
        Optional.of(view.today())
            .filter(today -> leads.futures().exists(leads.leadMonth(today)))
            .map(today -> Ladder.of(frame, leads.lead(today, Trail.OFF), today, Trail.OFF));
    return new MonthPage(
        TITLE.format(month),
        month,
        link(frame, month.minusMonths(1)),
        link(frame, month.plusMonths(1)),
        frame.products("/", "&month=" + month),
        frame.readings("/?product=" + product.code() + "&month=" + month + "&"),
        weeks,
        product.options().stream()
            .flatMap(options -> options.families().stream())
            .map(Words::of)
            .toList(),
        List.copyOf(notices),
        ladder,
        DuePanel.of(frame));
  }

  private static Day day(
      PageContext frame,
      YearMonth month,
      LocalDate date,
      List<OptionSeries> series,
      List<Future> futures,
      List<LeadMonths.Roll> rolls) {
    String weekday = date.getDayOfWeek().getDisplayName(TextStyle.SHORT, Locale.US);
    if (!YearMonth.from(date).equals(month)) {
      return new Day(date, weekday, "outside", false, "", List.of(), List.of());
    }
    MarketCalendar calendar = frame.view().calendar();
    Optional<Holiday> holiday = calendar.holiday(date);
    String kind = holiday.map(day -> Words.of(day.kind())).orElse("");
    String label =
        holiday
            .map(
                day ->
                    day.name()
                        + day.closeTime()
                            .map(time -> " \u00b7 stocks close " + time)
                            .orElse(" \u00b7 stocks shut")
                        + globexStop(frame.view().globex(), date))
            .orElse("");
    if (calendar.actual().contains(date) && !calendar.tradeDates().contains(date)) {
      kind = "closure";
      label = "Futures market closed";
    }
    List<Expiry> expiries = new ArrayList<>();
    rolls.stream()
        .filter(roll -> roll.date().equals(date))
        .forEach(
            roll ->
                expiries.add(
                    new Expiry(
                        roll.to().symbol(),
                        frame.link(roll.to()),
                        "roll",
                        "takes the lead from " + roll.from().symbol(),
                        "",
                        !roll.notices().isEmpty())));
    futures.stream()
        .filter(future -> future.finalSettlementDate().equals(date))
        .forEach(
            future ->
                expiries.add(
                    expiry(
                        frame,
                        future,
                        "future",
                        "future settles",
                        Futures.thirdFriday(future.code().month()),
                        date)));
    series.stream()
        .filter(one -> one.expiryDate().equals(date))
        .forEach(
            one ->
                expiries.add(
                    expiry(
                        frame,
                        one,
                        Words.of(one.family()),
                        Chicago.time(one.lastTradeTime()) + " \u2192 " + one.underlying().symbol(),
                        one.nominalDate(),
                        date)));
    List<String> departed =
        series.stream()
            .filter(one -> one.nominalDate().equals(date) && !one.expiryDate().equals(date))
            .map(one -> one.symbol() + " moves to " + SHORT.format(one.expiryDate()))
            .toList();
    return new Day(
        date, weekday, kind, date.equals(frame.view().today()), label, expiries, departed);
  }

  /** Globex keeps its own hours on a day that stocks are shut or close early. */
  private static String globexStop(Globex globex, LocalDate date) {
    return globex.session(globex.calendar().tradeDates().nextOrSame(date)).periods().stream()
        .map(Session.Period::end)
        .filter(end -> Chicago.date(end).equals(date))
        .max(Comparator.naturalOrder())
        .map(end -> ", Globex stops " + Chicago.time(end))
        .orElse(", Globex shut");
  }

  private static Expiry expiry(
      PageContext frame,
      Instrument instrument,
      String family,
      String detail,
      LocalDate nominal,
      LocalDate actual) {
    return new Expiry(
        instrument.symbol(),
        frame.link(instrument),
        family,
        detail,
        nominal.equals(actual) ? "" : SHORT.format(nominal),
        instrument.notices().size() > frame.product().notices().size());
  }

  private static Optional<String> link(PageContext frame, YearMonth month) {
    return DateRange.SUPPORTED.contains(month.atDay(1))
        ? Optional.of(frame.home() + "&month=" + month + "#calendar")
        : Optional.empty();
  }
}
