package dev.almanac.series;

import dev.almanac.answer.Notice;
import dev.almanac.answer.NoticeCode;
import dev.almanac.answer.Trail;
import dev.almanac.calendar.BusinessDays;
import dev.almanac.calendar.Chicago;
import dev.almanac.calendar.MarketCalendar;
import dev.almanac.futures.Futures;
import dev.almanac.product.Cycle;
import dev.almanac.product.Family;
import dev.almanac.product.HolidayPractice;
import dev.almanac.product.Launch;
import dev.almanac.product.Reading;
import dev.almanac.product.Terms;
import dev.almanac.series.Placement.Listed;
import dev.almanac.series.Placement.Unlisted;
import dev.almanac.symbols.ContractCode;
import dev.almanac.symbols.ContractId;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * 359A01.D and I: whether a series exists, what it delivers and when it ends. The first two come
 * from the scheduled calendar; closures act only on the last.
 */
final class ExpiryRules {

  /** How far from the day that names it a person may put a series' expiry. */
  static final int MAX_DAYS_MOVED = 7;

  private static final String PRACTICE = "CME practice";

  private final Futures futures;
  private final MarketCalendar calendar;
  private final HolidayPractice holidayPractice;

  ExpiryRules(Futures futures) {
    this.futures = futures;
    calendar = futures.calendar();
    holidayPractice =
        futures.reading() == Reading.EXCHANGE
            ? futures.product().requireOptions().holidayPractice()
            : HolidayPractice.NONE;
  }

  /**
   * A recorded listing wins over the exchange's practice, and then the chapter gives the dates. A
   * recorded expiry wins under the exchange reading, and wherever the chapter has no such series.
   */
  Placement placeAsRecorded(Slot slot, Trail trail) {
    Placement placement = place(slot, Trail.OFF);
    Optional<LocalDate> expiry = futures.listings().expiry(slot.code());
    if (expiry.isPresent()
        && (futures.reading() == Reading.EXCHANGE || placement instanceof Unlisted)) {
      trail.add("recorded", "The exchange's own expiry is recorded as %s.", expiry.get());
      return european(
          slot,
          slot.family().isWeekly() ? slot.weekday() : expiry.get(),
          expiry.get(),
          List.of(),
          trail);
    }
    if (placement instanceof Listed
        || !futures.listings().listing(ContractId.series(slot.code())).containsValue(true)) {
      return trail.isRecording() ? place(slot, trail) : placement;
    }
    if (!(new ExpiryRules(futures.under(futures.reading().other())).place(slot, trail)
        instanceof Listed other)) {
      return placement;
    }
    Notice doubt =
        NoticeCode.UNCONFIRMED.notice(
            "%s is recorded as listed though this reading has no such series, so its dates are the"
                + " other reading's.",
            slot.code().symbol());
    return new Listed(
        other.nominal(), other.scheduled(), other.lastTrade(), other.underlying(), List.of(doubt));
  }

  Placement place(Slot slot, Trail trail) {
    Placement placement =
        switch (slot.family()) {
          case QUARTERLY -> quarterly(slot, trail);
          case END_OF_MONTH -> endOfMonth(slot, trail);
          default -> weekly(slot, trail);
        };
    Placement launched =
        placement instanceof Listed listed ? afterLaunch(slot, listed, trail) : placement;
    return lacksPractice(slot) ? new Placement.Unknown(launched) : launched;
  }

  private boolean lacksPractice(Slot slot) {
    if (futures.reading() != Reading.EXCHANGE || !slot.family().isWeekly()) {
      return false;
    }
    LocalDate nominal = slot.weekday();
    return !calendar.scheduled().contains(nominal)
        && nominal.getMonth() == slot.month().getMonth()
        && slot.cycle().launch().holdsOn(nominal, Reading.EXCHANGE)
        && futures.exists(futures.firstScheduledAfter(nominal))
        && holidayPractice
            .move(slot.family(), nominal, futures.terms(nominal, Trail.OFF))
            .isEmpty();
  }

  /** The underlying of a European series that a closure or halt has pushed to this time. */
  YearMonth underlyingAt(Instant lastTrade, YearMonth scheduledUnderlying, Trail trail) {
    if (!lastTrade.isAfter(futures.ending(scheduledUnderlying, Trail.OFF).lastTrade())) {
      return scheduledUnderlying;
    }
    YearMonth next = scheduledUnderlying.plusMonths(3);
    trail.add(
        "359A01.D",
        "That future has ended by then, so the series delivers the next, %s.",
        futures.code(next).symbol());
    return next;
  }

  private Placement quarterly(Slot slot, Trail trail) {
    YearMonth month = slot.month();
    if (!ContractCode.isQuarterly(month)) {
      return Unlisted.because(
          List.of(),
          "quarterly options expire in March, June, September and December (359A01.D.1)");
    }
    trail.add(
        slot.family().underlyingRule(),
        "A quarterly option delivers its own month's future, %s.",
        futures.code(month).symbol());
    Futures.Ending ending = futures.ending(month, trail);
    trail.add(slot.family().terminationRule(), "The option ends when its future does.");
    return new Listed(
        Futures.thirdFriday(month),
        ending.scheduled(),
        ending.lastTrade(),
        month,
        ending.notices());
  }

  private Placement endOfMonth(Slot slot, Trail trail) {
    LocalDate last = calendar.scheduled().previousOrSame(slot.month().atEndOfMonth());
    trail.add(
        slot.family().terminationRule(),
        "The last scheduled Business Day of %s is %s.",
        slot.month(),
        last);
    return european(slot, last, last, List.of(), trail);
  }

  private Placement weekly(Slot slot, Trail trail) {
    Family family = slot.family();
    String weekday = family.weekday().getDisplayName(TextStyle.FULL, Locale.US);
    LocalDate nominal = slot.weekday();
    if (nominal.getMonth() != slot.month().getMonth()) {
      return Unlisted.because(
          List.of(), "%s has no fifth %s (%s)", slot.month(), weekday, family.terminationRule());
    }
    trail.add(
        family.terminationRule(),
        "%s number %s of %s is %s.",
        weekday,
        slot.week(),
        slot.month(),
        nominal);

    BusinessDays days = calendar.scheduled();
    LocalDate scheduled = nominal;
    List<Notice> notices = List.of();
    if (!days.contains(nominal)) {
      Terms terms = futures.terms(nominal, trail);
      Optional<HolidayPractice.Move> practice = holidayPractice.move(family, nominal, terms);
      HolidayPractice.Move move = practice.orElse(HolidayPractice.Move.NEXT);
      notices = terms.notices();
      if (move == HolidayPractice.Move.NOT_LISTED) {
        return Unlisted.because(
            notices,
            "%s is %s, for which CME lists no weekly",
            nominal,
            calendar.describe(nominal));
      }
      scheduled = move == HolidayPractice.Move.NEXT ? days.next(nominal) : days.previous(nominal);
      trail.add(
          practice.isPresent() ? PRACTICE : family.terminationRule(),
          "That is %s, so the expiry moves to %s.",
          calendar.describe(nominal),
          scheduled);
    }
    if (days.next(scheduled).getMonth() != scheduled.getMonth()) {
      Terms terms = futures.terms(scheduled, trail);
      if (terms
          .findAndCite(futures.product().requireOptions().weekliesAtMonthEnd())
          .orElse(false)) {
        return european(
            slot,
            nominal,
            scheduled,
            Stream.concat(notices.stream(), terms.notices().stream()).toList(),
            trail);
      }
      return Unlisted.because(
          notices,
          "it would expire on %s, the last Business Day of that month, which belongs to the"
              + " end-of-month series (%s)",
          scheduled,
          family.underlyingRule());
    }
    trail.add(
        family.underlyingRule(),
        "%s is not a month's last Business Day, so the series is listable.",
        scheduled);
    return european(slot, nominal, scheduled, notices, trail);
  }

  private Listed european(
      Slot slot, LocalDate nominal, LocalDate scheduled, List<Notice> notices, Trail trail) {
    Family family = slot.family();
    // Futures settle in the morning, so an afternoon option on that day takes the next quarter.
    YearMonth underlying = futures.firstScheduledAfter(scheduled);
    trail.add(
        family.underlyingRule(),
        "It delivers the first quarterly future to settle after that, %s.",
        futures.code(underlying).symbol());

    LocalDate stockDay = calendar.actual().previousOrSame(scheduled);
    if (!stockDay.equals(scheduled)) {
      trail.add(
          "359A01.I.8",
          "%s is %s, so it expires on the Business Day before, %s.",
          scheduled,
          calendar.describe(scheduled),
          stockDay);
    }
    LocalDate expiry = calendar.tradeDates().nextOrSame(stockDay);
    if (!expiry.equals(stockDay)) {
      trail.add(
          family.terminationRule(),
          "The futures market does not open on %s, so it expires on its next open day, %s.",
          stockDay,
          expiry);
    }
    Instant lastTrade = calendar.scheduledClose(expiry);
    trail.add(
        family.terminationRule(),
        "Trading ends at %s Chicago time on %s%s.",
        Chicago.time(lastTrade),
        expiry,
        calendar.closesEarlyAsScheduled(expiry) ? ", a scheduled early close" : "");
    if (expiry.isAfter(scheduled)) {
      underlying = underlyingAt(lastTrade, underlying, trail);
    }
    return new Listed(nominal, scheduled, lastTrade, underlying, notices);
  }

  private Placement afterLaunch(Slot slot, Listed listed, Trail trail) {
    if (!futures.exists(listed.underlying())) {
      return Unlisted.because(
          List.of(), "nor is its future, %s", futures.code(listed.underlying()).symbol());
    }
    Terms terms = futures.terms(listed.scheduled(), trail);
    Cycle cycle = slot.cycle();
    for (Launch launch :
        ContractCode.isQuarterly(slot.month())
            ? List.of(cycle.launch(), cycle.quarterlyMonths())
            : List.of(cycle.launch())) {
      terms.findAndCite(launch.traded());
      if (!launch.holdsOn(listed.scheduled(), futures.reading())) {
        return Unlisted.because(
            terms.notices(),
            "CME's expiries of this kind %s",
            launch
                .after(listed.scheduled(), futures.reading())
                .map(day -> "begin on " + day)
                .orElse("have ended"));
      }
    }
    List<Notice> notices = new ArrayList<>(listed.notices());
    notices.addAll(terms.notices());
    return new Listed(
        listed.nominal(), listed.scheduled(), listed.lastTrade(), listed.underlying(), notices);
  }
}
