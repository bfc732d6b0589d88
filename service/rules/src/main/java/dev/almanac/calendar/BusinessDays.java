package dev.almanac.calendar;

import dev.almanac.answer.Refusal;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * An immutable set of open days, on which every operation takes constant time.
 *
 * <p>Each month is a bit mask of its open days beside a count of all the open days before it. The
 * two give a date's rank, so counting is a subtraction and shifting an index into the list of open
 * days. The tables reach a year past each end of the supported dates, for the neighbours of an
 * answer such as the March 2100 future. Beyond them a date is refused.
 */
public final class BusinessDays {
  static final int FIRST_YEAR = 1999;
  static final int LAST_YEAR = 2100;
  private static final int YEARS = LAST_YEAR - FIRST_YEAR + 1;

  private final int[] masks = new int[YEARS * 12];
  private final int[] openBefore = new int[YEARS * 12 + 1];
  private final LocalDate[] openDays;

  /** Every weekday that is not among the closed days. */
  BusinessDays(Set<LocalDate> closed) {
    List<LocalDate> open = new ArrayList<>();
    for (int month = 0; month < masks.length; month++) {
      YearMonth yearMonth = YearMonth.of(FIRST_YEAR + month / 12, month % 12 + 1);
      for (int day = 1; day <= yearMonth.lengthOfMonth(); day++) {
        LocalDate date = yearMonth.atDay(day);
        if (isWeekday(date) && !closed.contains(date)) {
          masks[month] |= 1 << day;
          open.add(date);
        }
      }
      openBefore[month + 1] = open.size();
    }
    openDays = open.toArray(LocalDate[]::new);
  }

  public static boolean isWeekday(LocalDate date) {
    return date.getDayOfWeek().getValue() <= DayOfWeek.FRIDAY.getValue();
  }

  public boolean contains(LocalDate date) {
    return ((masks[monthIndex(date)] >>> date.getDayOfMonth()) & 1) != 0;
  }

  public LocalDate next(LocalDate date) {
    return openDay(countThrough(date));
  }

  public LocalDate nextOrSame(LocalDate date) {
    return openDay(countBefore(date));
  }

  public LocalDate previous(LocalDate date) {
    return openDay(countBefore(date) - 1);
  }

  public LocalDate previousOrSame(LocalDate date) {
    return openDay(countThrough(date) - 1);
  }

  /** Steps by open days, never counting the start. Zero steps stay put, even on a closed day. */
  public LocalDate shift(LocalDate date, int days) {
    if (days == 0) {
      return date;
    }
    return openDay(days > 0 ? countThrough(date) - 1L + days : (long) countBefore(date) + days);
  }

  /** The open days from the first date to the last, both included. */
  public int count(LocalDate first, LocalDate last) {
    return countThrough(last) - countBefore(first);
  }

  /** The last open day of the month that the date is in. */
  public LocalDate lastOfMonth(LocalDate date) {
    int month = monthIndex(date);
    if (masks[month] == 0) {
      throw Refusal.Reason.NOT_TRADING.because("%s has no Business Day.", YearMonth.from(date));
    }
    return openDays[openBefore[month + 1] - 1];
  }

  private int countBefore(LocalDate date) {
    int month = monthIndex(date);
    return openBefore[month] + Integer.bitCount(masks[month] & ((1 << date.getDayOfMonth()) - 1));
  }

  private int countThrough(LocalDate date) {
    int month = monthIndex(date);
    return openBefore[month] + Integer.bitCount(masks[month] << (31 - date.getDayOfMonth()));
  }

  private LocalDate openDay(long rank) {
    if (rank < 0 || rank >= openDays.length) {
      throw DateRange.unsupported("The resulting date");
    }
    return openDays[(int) rank];
  }

  private int monthIndex(LocalDate date) {
    int month = (date.getYear() - FIRST_YEAR) * 12 + date.getMonthValue() - 1;
    // Against the array's own length, so that the compiler makes this and the bounds check one.
    if (month < 0 || month >= masks.length) {
      throw DateRange.unsupported(date.toString());
    }
    return month;
  }
}
