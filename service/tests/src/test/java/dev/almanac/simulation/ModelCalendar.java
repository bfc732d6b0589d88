package dev.almanac.simulation;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.YearMonth;
import java.time.temporal.TemporalAdjusters;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The model exchange's days and expiries in 2027. It uses none of Almanac's rules. */
final class ModelCalendar {
  static final LocalDate FIRST_DAY = LocalDate.of(2027, 1, 4);
  static final LocalDate EARLY_CLOSE = LocalDate.of(2027, 11, 26);

  /** As the New York Stock Exchange has published them. */
  private static final Set<LocalDate> HOLIDAYS =
      Stream.of(
              "2026-12-25",
              "2027-01-01",
              "2027-01-18",
              "2027-02-15",
              "2027-03-26",
              "2027-05-31",
              "2027-06-18",
              "2027-07-05",
              "2027-09-06",
              "2027-11-25",
              "2027-12-24",
              "2028-01-17",
              "2028-02-21",
              "2028-04-14")
          .map(LocalDate::parse)
          .collect(Collectors.toUnmodifiableSet());

  /** A future or an option series, with its last trade in Chicago time. */
  record Contract(String symbol, LocalDateTime lastTrade) {}

  private final LocalDate closure;

  ModelCalendar(LocalDate closure) {
    this.closure = closure;
  }

  LocalDate closure() {
    return closure;
  }

  /** The closure is announced on the Friday before it. */
  LocalDate announcement() {
    return closure.with(TemporalAdjusters.previous(DayOfWeek.FRIDAY));
  }

  static boolean isScheduled(LocalDate day) {
    return day.getDayOfWeek().compareTo(DayOfWeek.SATURDAY) < 0 && !HOLIDAYS.contains(day);
  }

  LocalDate previous(LocalDate day) {
    return Stream.iterate(day.minusDays(1), one -> one.minusDays(1))
        .filter(one -> isScheduled(one) && !one.equals(closure))
        .findFirst()
        .orElseThrow();
  }

  /** Returns the futures that expire on the day or later, without end. */
  Stream<Contract> futures(LocalDate from) {
    return Stream.iterate(YearMonth.of(2026, 12), month -> month.plusMonths(3))
        .map(month -> month.atDay(1).with(TemporalAdjusters.dayOfWeekInMonth(3, DayOfWeek.FRIDAY)))
        .map(
            friday ->
                new Contract(
                    "NQ" + suffix(friday),
                    (isScheduled(friday) ? friday : previous(friday)).atTime(8, 30)))
        .filter(future -> !future.lastTrade().toLocalDate().isBefore(from));
  }

  /** Returns the Tuesday weeklies that expire on the day or later, as known that day. */
  Stream<Contract> tuesdays(LocalDate from) {
    return weeklies(from, DayOfWeek.TUESDAY, "Q%dB");
  }

  /** Likewise the Friday weeklies, but for those of week 3. */
  Stream<Contract> fridays(LocalDate from) {
    return weeklies(from, DayOfWeek.FRIDAY, "QN%d")
        .filter(series -> !series.symbol().startsWith("QN3"));
  }

  /** There is no weekly on a holiday, or on a month's last Business Day. */
  private Stream<Contract> weeklies(LocalDate from, DayOfWeek weekday, String code) {
    return Stream.iterate(from.with(TemporalAdjusters.nextOrSame(weekday)), day -> day.plusWeeks(1))
        .filter(
            day ->
                isScheduled(day)
                    && day.plusDays(1)
                        .datesUntil(day.withDayOfMonth(1).plusMonths(1))
                        .anyMatch(ModelCalendar::isScheduled))
        .map(
            day ->
                new Contract(
                    String.format(Locale.ROOT, code, (day.getDayOfMonth() + 6) / 7) + suffix(day),
                    (day.equals(closure) && !from.isBefore(announcement()) ? previous(day) : day)
                        .atTime(day.equals(EARLY_CLOSE) ? 12 : 15, 0)))
        .filter(series -> !series.lastTrade().toLocalDate().isBefore(from));
  }

  private static String suffix(LocalDate day) {
    return "FGHJKMNQUVXZ".charAt(day.getMonthValue() - 1) + Integer.toString(day.getYear() % 10);
  }
}
