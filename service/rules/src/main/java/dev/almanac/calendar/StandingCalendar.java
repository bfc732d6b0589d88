package dev.almanac.calendar;

import java.time.LocalDate;
import java.time.LocalTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What is known before any closure is recorded: the yearly rules, and the past's exceptions. */
final class StandingCalendar {
  // One-off stock-market dates agree with the XNYS test answers of
  // gerrymanoim/exchange_calendars, which end in January 2023.
  static final List<Closure> PAST_CLOSURES =
      List.of(
          closure("2001-09-11", "September 11 attacks"),
          closure("2001-09-12", "September 11 attacks"),
          closure("2001-09-13", "September 11 attacks"),
          closure("2001-09-14", "September 11 attacks"),
          closure("2004-06-11", "Day of mourning for President Reagan"),
          closure("2007-01-02", "Day of mourning for President Ford"),
          closure("2012-10-29", "Hurricane Sandy"),
          closure("2012-10-30", "Hurricane Sandy"),
          closure("2018-12-05", "Day of mourning for President George H. W. Bush"),
          closure("2025-01-09", "Day of mourning for President Carter"),
          globexUntil("2012-10-29", "08:15"),
          globexUntil("2012-10-30", "08:15"),
          globexUntil("2018-12-05", "08:30"),
          globexUntil("2025-01-09", "08:30"),
          // The Good Fridays on which Globex opened.
          globexUntil("2010-04-02", "08:15"),
          globexUntil("2012-04-06", "08:15"),
          globexUntil("2015-04-03", "08:15"),
          globexUntil("2021-04-02", "08:15"),
          globexUntil("2023-04-07", "08:15"),
          globexUntil("2026-04-03", "08:15"));

  /** Scheduled holidays and noon closes. */
  static final Map<LocalDate, Holiday> SCHEDULED = scheduled();

  private StandingCalendar() {}

  private static Map<LocalDate, Holiday> scheduled() {
    Map<LocalDate, Holiday> days = new HashMap<>();
    for (int year = BusinessDays.FIRST_YEAR; year <= BusinessDays.LAST_YEAR; year++) {
      for (AnnualHoliday holiday : AnnualHoliday.values()) {
        holiday
            .observedIn(year)
            .ifPresent(date -> days.put(date, Holiday.closed(date, holiday.title(), true)));
      }
      LocalDate thanksgiving = AnnualHoliday.THANKSGIVING.observedIn(year).orElseThrow();
      closeAtNoon(days, thanksgiving.plusDays(1), "Day after Thanksgiving");
      closeAtNoon(days, LocalDate.of(year, 12, 24), "Christmas Eve");
      if (year != 2002) {
        closeAtNoon(days, LocalDate.of(year, 7, 3), "Day before Independence Day");
      }
    }
    closeAtNoon(days, LocalDate.of(2002, 7, 5), "Day after Independence Day");
    closeAtNoon(days, LocalDate.of(2003, 12, 26), "Day after Christmas");
    return Map.copyOf(days);
  }

  private static void closeAtNoon(Map<LocalDate, Holiday> days, LocalDate date, String name) {
    if (BusinessDays.isWeekday(date)) {
      days.putIfAbsent(date, Holiday.earlyClose(date, name, LocalTime.NOON, true));
    }
  }

  private static Closure closure(String date, String reason) {
    return new Closure(LocalDate.parse(date), Closure.Kind.CLOSURE, Optional.empty(), reason);
  }

  private static Closure globexUntil(String date, String time) {
    return new Closure(
        LocalDate.parse(date), Closure.Kind.SHORT_SESSION, Optional.of(LocalTime.parse(time)), "");
  }
}
