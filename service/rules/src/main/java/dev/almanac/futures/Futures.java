package dev.almanac.futures;

import static dev.almanac.answer.Refusal.Reason.NOT_DEFINED;
import static dev.almanac.answer.Refusal.Reason.NOT_LISTED;

import dev.almanac.answer.Notice;
import dev.almanac.answer.NoticeCode;
import dev.almanac.answer.Trail;
import dev.almanac.answer.Words;
import dev.almanac.calendar.Chicago;
import dev.almanac.calendar.DateRange;
import dev.almanac.calendar.Globex;
import dev.almanac.calendar.MarketCalendar;
import dev.almanac.contracts.Future;
import dev.almanac.contracts.Instrument;
import dev.almanac.contracts.OptionSeries;
import dev.almanac.listings.ListedPeriod;
import dev.almanac.listings.ListingRecord;
import dev.almanac.listings.RecordedStrikes;
import dev.almanac.product.Dated;
import dev.almanac.product.FutureTerms;
import dev.almanac.product.Product;
import dev.almanac.product.Reading;
import dev.almanac.product.Terms;
import dev.almanac.symbols.ContractCode;
import dev.almanac.symbols.ContractId;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.YearMonth;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** One product's futures, under one reading, calendar and record of listings. */
public record Futures(
    Product product, Reading reading, MarketCalendar calendar, ListingRecord listings) {

  /** When a contract settles and stops trading. */
  public record Ending(
      LocalDate scheduled, LocalDate settlement, Instant lastTrade, List<Notice> notices) {}

  public Terms terms(LocalDate date, Trail trail) {
    return new Terms(product, reading, date, trail);
  }

  public Futures under(Reading other) {
    return new Futures(product, other, calendar, listings);
  }

  public Future get(YearMonth month, Trail trail) {
    String symbol = code(month).symbol();
    if (!ContractCode.isQuarterly(month)) {
      throw NOT_LISTED.because(
          "%s is not listed: %s futures are for March, June, September and December (H, M, U, Z).",
          symbol, product.code());
    }
    if (!exists(month)) {
      throw NOT_LISTED.because(
          "%s (%s) is not listed under the %s reading: %s.",
          symbol, month, Words.of(reading), whyAbsent(month, reading));
    }
    return build(month, trail);
  }

  /** The future that a series delivers, which stands whatever its own launch. */
  public Future underlying(OptionSeries series, Trail trail) {
    return build(series.underlying().month(), trail);
  }

  /** Whether the reading has the contract of this quarterly month. */
  public boolean exists(YearMonth month) {
    return exists(month, reading);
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
    requireCycle(product.futures().monthsListed(), date);
    YearMonth nearest = YearMonth.from(date);
    YearMonth furthest =
        listings
            .contractsRecordedBy(ContractId.Kind.FUTURE, date)
            .filter(code -> code.root().equals(product.code()))
            .map(ContractCode::month)
            .reduce(
                nearest.plusMonths(new FuturesListing(this).reach()),
                BinaryOperator.maxBy(Comparator.naturalOrder()));
    return settlingIn(new DateRange(date, furthest.plusMonths(1).atEndOfMonth()).supportedPart())
        .filter(
            future ->
                future.isListedBy(date) && !Chicago.date(future.lastTradeTime()).isBefore(date))
        .toList();
  }

  /** Whether a cycle on file has listed the month by the date. */
  public boolean isKnownListed(YearMonth month, LocalDate date) {
    return ContractCode.isQuarterly(month)
        && exists(month)
        && new FuturesListing(this)
            .of(month, Trail.OFF)
            .firstDate()
            .filter(first -> !first.isAfter(date))
            .isPresent();
  }

  /** Whether a fact has taken the month's future off the market by the date. */
  public boolean isWithdrawn(YearMonth month, LocalDate date) {
    Map.Entry<LocalDate, Boolean> fact =
        listings.listing(ContractId.future(code(month))).floorEntry(date);
    return fact != null && !fact.getValue();
  }

  /** Whether any session of the trade date opens before the future ends. */
  public boolean tradesOn(Future future, LocalDate tradeDate) {
    return !Chicago.date(future.lastTradeTime()).isBefore(tradeDate)
        || new Globex(calendar).session(tradeDate).start().isBefore(future.lastTradeTime());
  }

  /** What to know about the list of a day. */
  public List<Notice> listingNotices(LocalDate date) {
    return listingNotices(
        product.futures().monthsListed(),
        date,
        new FuturesListing(this).reach(),
        () -> listedOn(date).stream());
  }

  /** The list no longer rests on the cycle once the day's whole file has named all of it. */
  public List<Notice> listingNotices(
      Dated<?> cycle, LocalDate date, int reach, Supplier<Stream<? extends Instrument>> listed) {
    Terms terms = terms(date, Trail.OFF);
    if (terms.isUnconfirmed(cycle)
        && (listings
                .lastCompleteFileDate(product.code(), date)
                .filter(day -> !day.isBefore(date))
                .isEmpty()
            || !listed.get().allMatch(one -> one.listing().isRecordedOn(date)))) {
      terms.findAndCite(cycle);
    }
    List<Notice> notices = new ArrayList<>(terms.notices());
    if (!DateRange.SUPPORTED.contains(date.plusMonths(reach))) {
      notices.add(NoticeCode.CUT_SHORT.notice("Any contract that ends after 2099 is left out."));
    }
    return notices;
  }

  public void requireCycle(Dated<?> cycle, LocalDate date) {
    if (cycle.on(date, reading).isEmpty()) {
      throw NOT_DEFINED.because(
          "%s has no %s on file%s. Ask for a range with --first and --last.",
          product.code(), cycle.name(), cycle.values().findAny().isPresent() ? " for " + date : "");
    }
  }

  public LocalDate lastTradeDate(YearMonth month) {
    return Chicago.date(ending(month, Trail.OFF).lastTrade());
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
  public YearMonth firstScheduledAfter(LocalDate date) {
    YearMonth month = quarterOf(date);
    return scheduledSettlement(month).isAfter(date) ? month : month.plusMonths(3);
  }

  public ContractCode code(YearMonth month) {
    return new ContractCode(product.code(), month);
  }

  public static LocalDate thirdFriday(YearMonth month) {
    return month.atDay(1).with(TemporalAdjusters.dayOfWeekInMonth(3, DayOfWeek.FRIDAY));
  }

  public Ending ending(YearMonth month, Trail trail) {
    FutureTerms futures = product.futures();
    String rule = futures.rules().finalSettlement();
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
    Terms terms = terms(scheduled, trail);
    LocalTime time = terms.require(futures.lastTradeTime());
    LocalDate settlement = scheduled;
    Instant lastTrade = Chicago.at(scheduled, time);
    if (!calendar.actual().contains(scheduled)) {
      FutureTerms.OnClosure onClosure = terms.require(futures.onClosure());
      settlement =
          onClosure == FutureTerms.OnClosure.PREVIOUS_CLOSE
              ? calendar.actual().previous(scheduled)
              : calendar.actual().next(scheduled);
      lastTrade =
          switch (onClosure) {
            case PREVIOUS_CLOSE -> calendar.scheduledClose(settlement);
            case NEXT_OPEN_DAY -> Chicago.at(settlement, time);
            case SETTLE_NEXT_OPEN_DAY -> lastTrade;
          };
      trail.add(
          rule,
          "%s is %s, so it settles on %s.",
          scheduled,
          calendar.describe(scheduled),
          settlement);
    }
    trail.add(
        futures.rules().termination(),
        "The future trades until %s Chicago time on %s.",
        Chicago.time(lastTrade),
        Chicago.date(lastTrade));
    return new Ending(scheduled, settlement, lastTrade, terms.notices());
  }

  private Future build(YearMonth month, Trail trail) {
    Ending ending = ending(month, trail);
    List<Notice> notices = new ArrayList<>(product.notices());
    notices.addAll(ending.notices());
    Terms terms = terms(thirdFriday(month), trail);
    terms.findAndCite(product.futures().launch().traded());
    notices.addAll(terms.notices());
    if (!exists(month, reading.other())) {
      notices.add(
          NoticeCode.READINGS_DIFFER.notice(
              "Not listed under the %s reading: %s.",
              Words.of(reading.other()), whyAbsent(month, reading.other())));
    }

    ListedPeriod listing = new FuturesListing(this).of(month, trail);
    listing.notice().ifPresent(notices::add);
    return new Future(
        product,
        code(month),
        ending.scheduled(),
        ending.settlement(),
        ending.lastTrade(),
        listing,
        List.copyOf(notices));
  }

  private LocalDate scheduledSettlement(YearMonth month) {
    return calendar.scheduled().previousOrSame(thirdFriday(month));
  }

  private boolean exists(YearMonth month, Reading under) {
    return product.futures().launch().holdsOn(thirdFriday(month), under)
        || listings.listing(ContractId.future(code(month))).containsValue(true);
  }

  private String whyAbsent(YearMonth month, Reading under) {
    return product
        .futures()
        .launch()
        .after(thirdFriday(month), under)
        .map(launch -> "CME launched " + product.code() + " on " + launch)
        .orElse("CME no longer lists " + product.code());
  }

  private static YearMonth quarterOf(LocalDate date) {
    return YearMonth.of(date.getYear(), (date.getMonthValue() + 2) / 3 * 3);
  }

  /**
   * Returns what is recorded of a series' strikes. A feed's list of them is complete on every day.
   */
  public RecordedStrikes recordedStrikes(ContractCode series, LocalDate day) {
    RecordedStrikes recorded = listings().strikes(series, day);
    return recorded.isComplete() && listings().isListedByFeed(product().code(), day)
        ? recorded.completeOn(day)
        : recorded;
  }
}
