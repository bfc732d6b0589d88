package dev.almanac.calendar;

import static dev.almanac.answer.Refusal.Reason.IMPOSSIBLE_FACT;

import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The stock and futures markets' days under one set of recorded closures. Immutable. */
public final class MarketCalendar {
  public static final LocalTime STOCK_OPEN = LocalTime.of(8, 30);
  private static final LocalTime STOCK_CLOSE = LocalTime.of(15, 0);

  private final NavigableMap<LocalDate, Holiday> holidays =
      new TreeMap<>(StandingCalendar.SCHEDULED);
  private final Map<LocalDate, LocalTime> shortSessions = new HashMap<>();
  private final Set<LocalDate> futuresClosed = new HashSet<>();
  private final BusinessDays scheduled;
  private final BusinessDays actual;
  private final BusinessDays tradeDates;

  public MarketCalendar(Collection<Closure> recorded) {
    StandingCalendar.PAST_CLOSURES.forEach(this::add);
    recorded.forEach(this::add);
    Set<LocalDate> closed = datesOf(Holiday.Kind.HOLIDAY);
    scheduled = new BusinessDays(closed);
    closed.addAll(datesOf(Holiday.Kind.CLOSURE));
    actual = new BusinessDays(closed);
    closed.addAll(futuresClosed);
    tradeDates = futuresClosed.isEmpty() ? actual : new BusinessDays(closed);
  }

  /** Business Days as planned. They decide which series exist, and their underlyings. */
  public BusinessDays scheduled() {
    return scheduled;
  }

  /** Business Days less the unscheduled closures. */
  public BusinessDays actual() {
    return actual;
  }

  /** The actual Business Days on which the futures market opens too. */
  public BusinessDays tradeDates() {
    return tradeDates;
  }

  public Optional<Holiday> holiday(LocalDate date) {
    return Optional.ofNullable(holidays.get(date));
  }

  public Stream<Holiday> holidays(DateRange range) {
    return holidays.subMap(range.first(), true, range.last(), true).values().stream();
  }

  public boolean closesEarlyAsScheduled(LocalDate date) {
    Holiday holiday = StandingCalendar.SCHEDULED.get(date);
    return holiday != null && holiday.kind() == Holiday.Kind.EARLY_CLOSE;
  }

  /** When the stock market is due to close on a Business Day: 15:00, or noon. */
  public Instant scheduledClose(LocalDate date) {
    return Chicago.at(date, closesEarlyAsScheduled(date) ? LocalTime.NOON : STOCK_CLOSE);
  }

  /** When it does close, an unscheduled early close included. */
  public Instant actualClose(LocalDate date) {
    return holiday(date)
        .flatMap(Holiday::closeTime)
        .map(time -> Chicago.at(date, time))
        .orElseGet(() -> scheduledClose(date));
  }

  /** What sort of day it is, to follow "is": "a Saturday", "a holiday (Labor Day)". */
  public String describe(LocalDate date) {
    if (!BusinessDays.isWeekday(date)) {
      return date.getDayOfWeek() == DayOfWeek.SATURDAY ? "a Saturday" : "a Sunday";
    }
    if (actual.contains(date) && futuresClosed.contains(date)) {
      return "a Business Day on which the futures market does not open";
    }
    return holiday(date)
        .map(
            day ->
                switch (day.kind()) {
                  case HOLIDAY -> "a holiday (" + day.name() + ")";
                  case CLOSURE -> "an unscheduled closure (" + day.name() + ")";
                  case EARLY_CLOSE -> "a Business Day that closes early (" + day.name() + ")";
                })
        .orElse("a Business Day");
  }

  /** Refuses a closure that cannot be added to this calendar. */
  public void requirePossible(Closure closure) {
    LocalDate date = closure.date();
    if (closure.kind() == Closure.Kind.SHORT_SESSION) {
      if (!BusinessDays.isWeekday(date) || futuresClosed.contains(date)) {
        throw IMPOSSIBLE_FACT.because(
            "%s is %s, so Globex has no session to shorten.", date, describe(date));
      }
      LocalTime usualClose = GlobexHours.on(date).close();
      if (!closure.closeTime().orElseThrow().isBefore(usualClose)) {
        throw IMPOSSIBLE_FACT.because(
            "A short session must stop before %s Chicago time.", usualClose);
      }
    } else if (!actual.contains(date)) {
      throw IMPOSSIBLE_FACT.because("%s is %s already; name a Business Day.", date, describe(date));
    } else if (closure.kind() == Closure.Kind.EARLY_CLOSE) {
      LocalTime time = closure.closeTime().orElseThrow();
      LocalTime usualClose = Chicago.time(scheduledClose(date));
      if (!time.isAfter(STOCK_OPEN) || !time.isBefore(usualClose)) {
        throw IMPOSSIBLE_FACT.because(
            "An early close on %s must lie between %s and %s Chicago time.",
            date, STOCK_OPEN, usualClose);
      }
    }
  }

  Optional<LocalTime> shortSession(LocalDate date) {
    return Optional.ofNullable(shortSessions.get(date));
  }

  boolean isFuturesMarketClosed(LocalDate date) {
    return futuresClosed.contains(date);
  }

  private void add(Closure closure) {
    LocalDate date = closure.date();
    switch (closure.kind()) {
      case HOLIDAY -> holidays.put(date, Holiday.closed(date, closure.reason(), true));
      case CLOSURE -> holidays.put(date, Holiday.closed(date, closure.reason(), false));
      case EARLY_CLOSE ->
          holidays.merge(
              date,
              Holiday.earlyClose(date, closure.reason(), closure.closeTime().orElseThrow(), false),
              (known, early) -> known.kind() == Holiday.Kind.EARLY_CLOSE ? early : known);
      case FUTURES_CLOSED -> futuresClosed.add(date);
      case SHORT_SESSION -> shortSessions.put(date, closure.closeTime().orElseThrow());
    }
  }

  private Set<LocalDate> datesOf(Holiday.Kind kind) {
    return holidays.values().stream()
        .filter(holiday -> holiday.kind() == kind)
        .map(Holiday::date)
        .collect(Collectors.toCollection(HashSet::new));
  }
}
