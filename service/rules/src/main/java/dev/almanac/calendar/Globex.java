package dev.almanac.calendar;

import dev.almanac.answer.Notice;
import dev.almanac.answer.NoticeCode;
import dev.almanac.calendar.Session.Period;
import dev.almanac.calendar.Session.Phase;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The schedule of CME's equity index market under one calendar. */
public record Globex(MarketCalendar calendar) {
  public static final LocalTime EVENING_OPEN = LocalTime.of(17, 0);
  public static final LocalTime REGULAR_CLOSE = LocalTime.of(15, 15);
  private static final LocalTime AFTER_PAUSE = LocalTime.of(15, 30);
  private static final LocalTime MAINTENANCE = LocalTime.of(16, 30);
  private static final LocalTime EARLY_CLOSE = LocalTime.of(12, 15);
  private static final LocalDate HOURS_CONFIRMED_FROM = LocalDate.of(2009, 10, 1);
  private static final LocalDate HOLIDAYS_TO_NOON_FROM = LocalDate.of(2014, 3, 1);
  private static final int GOOD_FRIDAYS_KNOWN_THROUGH = 2028;

  /** The trade date in progress, or the next one when the market is shut. */
  public LocalDate tradeDateAt(Instant time) {
    LocalDate date = calendar.tradeDates().nextOrSame(Chicago.date(time));
    return time.isBefore(end(date)) ? date : calendar.tradeDates().next(date);
  }

  /**
   * Returns the trade date being prepared: the current one until the stock market closes, and then
   * the next.
   */
  public LocalDate tradeDateAhead(Instant time) {
    LocalDate date = tradeDateAt(time);
    return time.isBefore(calendar.scheduledClose(date)) ? date : calendar.tradeDates().next(date);
  }

  /** From when {@link #tradeDateAt} gives the date, which is before its first session opens. */
  public Instant start(LocalDate tradeDate) {
    return end(calendar.tradeDates().previous(tradeDate));
  }

  public Instant end(LocalDate tradeDate) {
    return Chicago.at(tradeDate, close(tradeDate));
  }

  public Session session(LocalDate tradeDate) {
    List<Period> periods = new ArrayList<>();
    Set<Notice> notices = new LinkedHashSet<>();
    if (tradeDate.isBefore(HOURS_CONFIRMED_FROM)) {
      notices.add(
          NoticeCode.UNCONFIRMED.notice("Globex hours before October 2009 are unconfirmed."));
    }
    LocalDate previous = calendar.tradeDates().previous(tradeDate);
    if (reopensForNextTradeDate(previous)) {
      periods.add(period(Phase.OVERNIGHT, previous, AFTER_PAUSE, MAINTENANCE));
    }
    for (LocalDate day = previous.plusDays(1); day.isBefore(tradeDate); day = day.plusDays(1)) {
      Optional<LocalTime> stop = stopOnClosedDay(day, notices);
      if (stop.isPresent()) {
        periods.add(overnightInto(day, stop.get()));
      }
    }
    LocalTime close = close(tradeDate);
    LocalTime open = MarketCalendar.STOCK_OPEN;
    LocalTime resume = GlobexHours.on(tradeDate).pauses() ? AFTER_PAUSE : REGULAR_CLOSE;
    periods.add(overnightInto(tradeDate, earlier(open, close)));
    periods.add(period(Phase.REGULAR, tradeDate, open, earlier(REGULAR_CLOSE, close)));
    periods.add(period(Phase.PAUSED, tradeDate, REGULAR_CLOSE, earlier(resume, close)));
    periods.add(period(Phase.OVERNIGHT, tradeDate, resume, close));
    periods.removeIf(period -> !period.start().isBefore(period.end()));
    return new Session(tradeDate, List.copyOf(periods), List.copyOf(notices));
  }

  /** Whether the instant is in the night or the day of a closed day whose hours are unconfirmed. */
  public boolean isUnconfirmedAt(Instant time) {
    LocalDate day = Chicago.date(time).plusDays(Chicago.time(time).isBefore(EVENING_OPEN) ? 0 : 1);
    Set<Notice> doubts = new HashSet<>();
    return !calendar.tradeDates().contains(day)
        && stopOnClosedDay(day, doubts).isEmpty()
        && !doubts.isEmpty();
  }

  private LocalTime close(LocalDate tradeDate) {
    LocalTime usual =
        calendar.closesEarlyAsScheduled(tradeDate)
            ? EARLY_CLOSE
            : GlobexHours.on(tradeDate).close();
    return earlier(usual, calendar.shortSession(tradeDate).orElse(usual));
  }

  private boolean reopensForNextTradeDate(LocalDate tradeDate) {
    return GlobexHours.on(tradeDate) == GlobexHours.CLOSE_AT_1515
        && tradeDate.getDayOfWeek() != DayOfWeek.FRIDAY
        && close(tradeDate).equals(REGULAR_CLOSE);
  }

  /** When Globex stops on a day that is no trade date; empty if it does not open for that day. */
  private Optional<LocalTime> stopOnClosedDay(LocalDate day, Set<Notice> notices) {
    if (!BusinessDays.isWeekday(day) || calendar.isFuturesMarketClosed(day)) {
      return Optional.empty();
    }
    if (calendar.shortSession(day).isPresent()) {
      return calendar.shortSession(day);
    }
    if (calendar.scheduled().contains(day)) {
      notices.add(
          NoticeCode.UNCONFIRMED.notice(
              "No Globex session is on record for the closure of %s, so it is taken as shut.",
              day));
      return Optional.empty();
    }
    if (AnnualHoliday.GOOD_FRIDAY.fallsOn(day)) {
      if (day.getYear() > GOOD_FRIDAYS_KNOWN_THROUGH) {
        notices.add(
            NoticeCode.UNCONFIRMED.notice(
                "Globex is taken as shut on Good Friday, %s; in some years it opens until 08:15.",
                day));
      }
      return Optional.empty();
    }
    if (AnnualHoliday.NEW_YEAR.fallsOn(day) || AnnualHoliday.CHRISTMAS.fallsOn(day)) {
      return Optional.empty();
    }
    return Optional.of(day.isBefore(HOLIDAYS_TO_NOON_FROM) ? LocalTime.of(10, 30) : LocalTime.NOON);
  }

  private static Period overnightInto(LocalDate day, LocalTime end) {
    return new Period(
        Phase.OVERNIGHT, Chicago.at(day.minusDays(1), EVENING_OPEN), Chicago.at(day, end));
  }

  private static Period period(Phase phase, LocalDate day, LocalTime start, LocalTime end) {
    return new Period(phase, Chicago.at(day, start), Chicago.at(day, end));
  }

  private static LocalTime earlier(LocalTime one, LocalTime other) {
    return one.isBefore(other) ? one : other;
  }
}
