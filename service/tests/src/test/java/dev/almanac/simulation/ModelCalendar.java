package dev.almanac.simulation;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.YearMonth;
import java.time.temporal.TemporalAdjusters;
import java.util.List;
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

  /** Globex does not open for these, and trades until noon on any other holiday. */
  private static final Set<LocalDate> SHUT =
      Stream.of("2027-01-01", "2027-03-26", "2027-12-24")
          .map(LocalDate::parse)
          .collect(Collectors.toUnmodifiableSet());

  private final ModelProduct product;
  private final LocalDate closure;

  ModelCalendar(ModelProduct product, LocalDate closure) {
    this.product = product;
    this.closure = closure;
  }

  /** Returns the scheduled trade dates of the year's first months. */
  static List<LocalDate> days(long months) {
    return FIRST_DAY
        .datesUntil(FIRST_DAY.withDayOfMonth(1).plusMonths(months))
        .filter(ModelCalendar::isScheduled)
        .toList();
  }

  /** Returns the Saturday and any holiday that lie just before a trade date. */
  List<LocalDate> daysOffBefore(LocalDate day) {
    return previous(day)
        .plusDays(1)
        .datesUntil(day)
        .filter(one -> !isScheduled(one) && one.getDayOfWeek() != DayOfWeek.SUNDAY)
        .toList();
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

  /** Returns when the stock market closes. */
  static LocalDateTime close(LocalDate day) {
    return day.atTime(day.equals(EARLY_CLOSE) ? 12 : 15, 0);
  }

  boolean isGlobexOpen(LocalDateTime time) {
    LocalDate day = time.toLocalDate().plusDays(time.getHour() >= 17 ? 1 : 0);
    boolean weekday = day.getDayOfWeek().compareTo(DayOfWeek.SATURDAY) < 0;
    LocalTime end =
        HOLIDAYS.contains(day)
            ? LocalTime.NOON
            : day.equals(EARLY_CLOSE) ? LocalTime.of(12, 15) : LocalTime.of(16, 0);
    return weekday && !SHUT.contains(day) && !day.equals(closure) && time.isBefore(day.atTime(end));
  }

  /** Returns a Wednesday weekly, some weeks ahead, that the exchange lets run until Thursday. */
  Contract oddSeries(LocalDate from) {
    LocalDate wednesday =
        Stream.iterate(
                from.plusWeeks(1).with(TemporalAdjusters.next(DayOfWeek.WEDNESDAY)),
                day -> day.plusWeeks(1))
            .filter(day -> day.getDayOfMonth() < 24 && isScheduled(day.plusDays(1)))
            .findFirst()
            .orElseThrow();
    return new Contract(code(product.wednesdays(), wednesday), close(wednesday.plusDays(1)));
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
                    product.code() + suffix(friday),
                    (isScheduled(friday) ? friday : previous(friday)).atTime(8, 30)))
        .filter(future -> !future.lastTrade().toLocalDate().isBefore(from));
  }

  /** Returns the Tuesday weeklies that expire on the day or later, as known that day. */
  Stream<Contract> tuesdays(LocalDate from) {
    return weeklies(from, DayOfWeek.TUESDAY, product.tuesdays());
  }

  /** Likewise the Friday weeklies, but for those of week 3. */
  Stream<Contract> fridays(LocalDate from) {
    return weeklies(from, DayOfWeek.FRIDAY, product.fridays())
        .filter(series -> !series.symbol().startsWith(product.fridays().replace("%d", "3")));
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
                    code(code, day),
                    (day.equals(closure) && !from.isBefore(announcement()) ? previous(day) : day)
                        .atTime(day.equals(EARLY_CLOSE) ? 12 : 15, 0)))
        .filter(series -> !series.lastTrade().toLocalDate().isBefore(from));
  }

  private static String code(String pattern, LocalDate day) {
    return String.format(Locale.ROOT, pattern, (day.getDayOfMonth() + 6) / 7) + suffix(day);
  }

  private static String suffix(LocalDate day) {
    return "FGHJKMNQUVXZ".charAt(day.getMonthValue() - 1) + Integer.toString(day.getYear() % 10);
  }
}
