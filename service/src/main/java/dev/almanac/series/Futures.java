package dev.almanac.series;

import static dev.almanac.answer.Refusal.Reason.NOT_LISTED;

import dev.almanac.answer.Notice;
import dev.almanac.answer.Trail;
import dev.almanac.calendar.Chicago;
import dev.almanac.calendar.DateRange;
import dev.almanac.calendar.Globex;
import dev.almanac.calendar.MarketCalendar;
import dev.almanac.product.FutureTerms;
import dev.almanac.product.Product;
import dev.almanac.product.Reading;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** One product's futures, under one reading and calendar. */
public record Futures(Product product, Reading reading, MarketCalendar calendar) {
  static final String LISTING_RULE = "listing cycle";

  /** When a contract settles and stops trading. */
  record Ending(LocalDate scheduled, LocalDate settlement, Instant lastTrade) {}

  public Future get(YearMonth month, Trail trail) {
    String symbol = code(month).symbol();
    if (!ContractCode.isQuarterly(month)) {
      throw NOT_LISTED.because(
          "%s is not listed: %s futures are for March, June, September and December (H, M, U, Z).",
          symbol, product.code());
    }
    if (!exists(month)) {
      throw NOT_LISTED.because(
          "%s (%s) is not listed under the exchange reading: CME launched %s in %s.",
          symbol, month, product.code(), launchMonth());
    }
    return build(month, trail);
  }

  /** The future that a series delivers, which stands whatever its own launch. */
  public Future underlying(OptionSeries series, Trail trail) {
    return build(series.underlying().month(), trail);
  }

  /** Whether the reading has the contract of this quarterly month. */
  public boolean exists(YearMonth month) {
    return reading == Reading.RULEBOOK || !precedesLaunch(month);
  }

  /** The futures whose final settlement day is in the range. */
  public Stream<Future> settlingIn(DateRange range) {
    return Stream.iterate(nearestMonth(range.first()), month -> month.plusMonths(3))
        .takeWhile(month -> !ending(month, Trail.OFF).settlement().isAfter(range.last()))
        .filter(this::exists)
        .map(month -> build(month, Trail.OFF));
  }

  /** The futures listed on a day, as far as the supported dates reach. */
  public List<Future> listedOn(LocalDate date) {
    int listed = product.require(product.futures().monthsListed(), "The listing cycle");
    return settlingIn(new DateRange(date, DateRange.SUPPORTED.last()))
        .limit(listed + 1L)
        .filter(
            future ->
                future.isListedBy(date) && !Chicago.date(future.lastTradeTime()).isBefore(date))
        .toList();
  }

  /** Whether any session of the trade date opens before the future ends. */
  public boolean tradesOn(Future future, LocalDate tradeDate) {
    return !Chicago.date(future.lastTradeTime()).isBefore(tradeDate)
        || new Globex(calendar).session(tradeDate).start().isBefore(future.lastTradeTime());
  }

  /** What to know about the list of a day. */
  public List<Notice> listingNotices(LocalDate date) {
    Notice cycle =
        Notice.unconfirmed(
            "The number of %s months listed on %s, and the day on which each is added, are"
                + " unconfirmed.",
            product.code(), date);
    return Stream.concat(
            Stream.of(cycle),
            cutShortNotice(date, 3 * product.futures().monthsListed().orElse(0)).stream())
        .toList();
  }

  static Optional<Notice> cutShortNotice(LocalDate date, int monthsAhead) {
    return DateRange.SUPPORTED.contains(date.plusMonths(monthsAhead))
        ? Optional.empty()
        : Optional.of(Notice.of("CUT_SHORT", "Any contract that ends after 2099 is left out."));
  }

  /** The first contract month that settles on or after the date. */
  public YearMonth nearestMonth(LocalDate date) {
    // A closure can carry a settlement past its month, so the search starts a quarter early.
    YearMonth month = quarterOf(date).minusMonths(3);
    while (ending(month, Trail.OFF).settlement().isBefore(date)) {
      month = month.plusMonths(3);
    }
    return month;
  }

  /** The first contract month that is scheduled to settle after the date. */
  YearMonth firstScheduledAfter(LocalDate date) {
    YearMonth month = quarterOf(date);
    return scheduledSettlement(month).isAfter(date) ? month : month.plusMonths(3);
  }

  ContractCode code(YearMonth month) {
    return new ContractCode(product.code(), month);
  }

  public static LocalDate thirdFriday(YearMonth month) {
    return month.atDay(1).with(TemporalAdjusters.dayOfWeekInMonth(3, DayOfWeek.FRIDAY));
  }

  Ending ending(YearMonth month, Trail trail) {
    FutureTerms terms = product.futures();
    String rule = terms.rules().finalSettlement();
    LocalDate friday = thirdFriday(month);
    LocalDate scheduled = scheduledSettlement(month);
    trail.add(rule, "The %s future settles on the month's third Friday, %s.", month, friday);
    if (!scheduled.equals(friday)) {
      trail.add(
          rule,
          "That is %s, so it settles on the Business Day before, %s.",
          calendar.describe(friday),
          scheduled);
    }
    Instant scheduledEnd = Chicago.at(scheduled, terms.lastTradeTime());
    Ending ending = new Ending(scheduled, scheduled, scheduledEnd);
    if (!calendar.actual().contains(scheduled)) {
      LocalDate before = calendar.actual().previous(scheduled);
      LocalDate after = calendar.actual().next(scheduled);
      ending =
          switch (terms.onClosure()) {
            case PREVIOUS_CLOSE -> new Ending(scheduled, before, calendar.scheduledClose(before));
            case NEXT_OPEN_DAY ->
                new Ending(scheduled, after, Chicago.at(after, terms.lastTradeTime()));
            case SETTLE_NEXT_OPEN_DAY -> new Ending(scheduled, after, scheduledEnd);
          };
      trail.add(
          rule,
          "%s is %s, so it settles on %s.",
          scheduled,
          calendar.describe(scheduled),
          ending.settlement());
    }
    trail.add(
        terms.rules().termination(),
        "The future trades until %s Chicago time on %s.",
        Chicago.time(ending.lastTrade()),
        Chicago.date(ending.lastTrade()));
    return ending;
  }

  /** What to know about the day on which a future, or the quarterly option on it, ends. */
  Optional<Notice> closureNotice(Ending ending) {
    if (ending.settlement().equals(ending.scheduled()) || product.futures().onClosureConfirmed()) {
      return Optional.empty();
    }
    return Optional.of(
        Notice.unconfirmed(
            "That the closure of %s moves %s's final settlement to %s is unconfirmed.",
            ending.scheduled(), product.code(), ending.settlement()));
  }

  private Future build(YearMonth month, Trail trail) {
    Ending ending = ending(month, trail);
    List<Notice> notices = new ArrayList<>(product.notices());
    closureNotice(ending).ifPresent(notices::add);
    if (reading == Reading.RULEBOOK && precedesLaunch(month)) {
      notices.add(
          Notice.readingsDiffer(
              "Not listed under the exchange reading: CME launched %s in %s.",
              product.code(), launchMonth()));
    }
    Optional<LocalDate> firstListing =
        product.futures().monthsListed().flatMap(listed -> firstListing(month, listed));
    firstListing.ifPresent(
        day ->
            trail.add(
                LISTING_RULE,
                "The future is first listed on %s, once an expiry makes room for it (unconfirmed).",
                day));
    return new Future(
        product,
        code(month),
        ending.scheduled(),
        ending.settlement(),
        ending.lastTrade(),
        firstListing,
        List.copyOf(notices));
  }

  private Optional<LocalDate> firstListing(YearMonth month, int listed) {
    YearMonth makesRoom = month.minusMonths(3L * listed);
    if (!exists(makesRoom)) {
      return product
          .futures()
          .launch()
          .filter(DateRange.SUPPORTED::contains)
          .map(calendar.tradeDates()::nextOrSame);
    }
    if (makesRoom.getYear() < DateRange.SUPPORTED.first().getYear()) {
      return Optional.empty();
    }
    return Optional.of(calendar.tradeDates().next(ending(makesRoom, Trail.OFF).settlement()));
  }

  private LocalDate scheduledSettlement(YearMonth month) {
    return calendar.scheduled().previousOrSame(thirdFriday(month));
  }

  private boolean precedesLaunch(YearMonth month) {
    return product.futures().launch().filter(thirdFriday(month)::isBefore).isPresent();
  }

  private YearMonth launchMonth() {
    return YearMonth.from(product.futures().launch().orElseThrow());
  }

  private static YearMonth quarterOf(LocalDate date) {
    return YearMonth.of(date.getYear(), (date.getMonthValue() + 2) / 3 * 3);
  }
}
