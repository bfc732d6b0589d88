package dev.almanac.product;

import dev.almanac.calendar.AnnualHoliday;
import dev.almanac.calendar.DateRange;
import java.time.LocalDate;
import java.util.Optional;
import java.util.Set;

/** What CME did, over some dates, with a weekly whose day is a scheduled holiday. */
public record HolidayPractice(
    DateRange dates,
    Set<Family> families,
    Optional<AnnualHoliday> holiday,
    Move move,
    Caveats caveats) {

  /** Where the series goes. */
  public enum Move {
    NEXT,
    PREVIOUS,
    NOT_LISTED
  }

  public boolean covers(Family family, LocalDate date) {
    return dates.contains(date)
        && families.contains(family)
        && holiday.map(only -> only.fallsOn(date)).orElse(true);
  }
}
