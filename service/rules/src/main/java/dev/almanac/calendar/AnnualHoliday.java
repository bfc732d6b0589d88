package dev.almanac.calendar;

import static java.time.DayOfWeek.MONDAY;
import static java.time.DayOfWeek.THURSDAY;
import static java.time.temporal.TemporalAdjusters.dayOfWeekInMonth;
import static java.time.temporal.TemporalAdjusters.lastInMonth;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;
import java.util.Optional;

/** The US stock market's yearly holidays. */
public enum AnnualHoliday {
  NEW_YEAR("New Year's Day"),
  MARTIN_LUTHER_KING("Martin Luther King Jr. Day"),
  PRESIDENTS("Presidents' Day"),
  GOOD_FRIDAY("Good Friday"),
  MEMORIAL("Memorial Day"),
  JUNETEENTH("Juneteenth"),
  INDEPENDENCE("Independence Day"),
  LABOR("Labor Day"),
  THANKSGIVING("Thanksgiving Day"),
  CHRISTMAS("Christmas Day");

  private final String title;

  AnnualHoliday(String title) {
    this.title = title;
  }

  public String title() {
    return title;
  }

  public boolean fallsOn(LocalDate date) {
    return observedIn(date.getYear()).filter(date::equals).isPresent();
  }

  /** The weekday on which the market closes for it, if it does that year. */
  Optional<LocalDate> observedIn(int year) {
    LocalDate date =
        switch (this) {
          case NEW_YEAR -> nearestWeekday(year, 1, 1);
          case MARTIN_LUTHER_KING -> LocalDate.of(year, 1, 1).with(dayOfWeekInMonth(3, MONDAY));
          case PRESIDENTS -> LocalDate.of(year, 2, 1).with(dayOfWeekInMonth(3, MONDAY));
          case GOOD_FRIDAY -> easter(year).minusDays(2);
          case MEMORIAL -> LocalDate.of(year, 5, 1).with(lastInMonth(MONDAY));
          case JUNETEENTH -> nearestWeekday(year, 6, 19);
          case INDEPENDENCE -> nearestWeekday(year, 7, 4);
          case LABOR -> LocalDate.of(year, 9, 1).with(dayOfWeekInMonth(1, MONDAY));
          case THANKSGIVING -> LocalDate.of(year, 11, 1).with(dayOfWeekInMonth(4, THURSDAY));
          case CHRISTMAS -> nearestWeekday(year, 12, 25);
        };
    // A New Year on a Saturday does not close the last day of the old year.
    boolean observed = date.getYear() == year && (this != JUNETEENTH || year >= 2022);
    return observed ? Optional.of(date) : Optional.empty();
  }

  private static LocalDate nearestWeekday(int year, int month, int day) {
    LocalDate date = LocalDate.of(year, month, day);
    return switch (date.getDayOfWeek()) {
      case SATURDAY -> date.minusDays(1);
      case SUNDAY -> date.plusDays(1);
      default -> date;
    };
  }

  /** The Sunday after the Paschal full moon, which the Gregorian epact places. */
  private static LocalDate easter(int year) {
    int golden = year % 19 + 1;
    int century = year / 100 + 1;
    int solarCorrection = 3 * century / 4 - 12;
    int lunarCorrection = (8 * century + 5) / 25 - 5;
    int epact = Math.floorMod(11 * golden + 20 + lunarCorrection - solarCorrection, 30);
    if (epact == 24 || (epact == 25 && golden > 11)) {
      epact++;
    }
    int dayOfMarch = epact <= 23 ? 44 - epact : 74 - epact;
    LocalDate fullMoon = LocalDate.of(year, 3, 1).plusDays(dayOfMarch - 1L);
    return fullMoon.with(TemporalAdjusters.next(DayOfWeek.SUNDAY));
  }
}
