package dev.almanac.calendar;

import static dev.almanac.testing.Fixtures.CALENDAR;
import static dev.almanac.testing.Fixtures.assertRefused;
import static dev.almanac.testing.Fixtures.date;
import static dev.almanac.testing.Fixtures.range;
import static dev.almanac.testing.Fixtures.split;
import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.answer.Refusal;
import dev.almanac.testing.Market;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MarketCalendarTest {
  private static final BusinessDays DAYS = CALENDAR.actual();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2026 | 01-01 01-19 02-16 04-03 05-25 06-19 07-03 09-07 11-26 12-25       | 11-27 12-24
          2025 | 01-01 01-09 01-20 02-17 04-18 05-26 06-19 07-04 09-01 11-27 12-25 | 07-03 11-28 12-24
          2022 | 01-17 02-21 04-15 05-30 06-20 07-04 09-05 11-24 12-26             | 11-25
          2021 | 01-01 01-18 02-15 04-02 05-31 07-05 09-06 11-25 12-24             | 11-26
          2012 | 01-02 01-16 02-20 04-06 05-28 07-04 09-03 10-29 10-30 11-22 12-25 | 07-03 11-23 12-24
          2003 | 01-01 01-20 02-17 04-18 05-26 07-04 09-01 11-27 12-25             | 07-03 11-28 12-24 12-26
          2002 | 01-01 01-21 02-18 03-29 05-27 07-04 09-02 11-28 12-25             | 07-05 11-29 12-24
          """)
  void hasEachYearsClosedDaysAndNoonCloses(int year, String closed, String noonCloses) {
    Map<Boolean, List<String>> byEarlyClose =
        CALENDAR
            .holidays(range(year + "-01-01", year + "-12-31"))
            .collect(
                Collectors.partitioningBy(
                    day -> day.kind() == Holiday.Kind.EARLY_CLOSE,
                    Collectors.mapping(
                        day -> day.date().toString().substring(5), Collectors.toList())));
    assertThat(byEarlyClose.get(false)).isEqualTo(split(closed, " "));
    assertThat(byEarlyClose.get(true)).isEqualTo(split(noonCloses, " "));
  }

  // The earliest and latest Easters of the century, and the two years that the epact corrects.
  @ParameterizedTest
  @ValueSource(strings = {"2008-03-21", "2038-04-23", "2049-04-16", "2076-04-17"})
  void findsGoodFriday(LocalDate day) {
    assertThat(CALENDAR.holiday(day).orElseThrow().name()).isEqualTo("Good Friday");
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          # New Year 2022 fell on a Saturday, and Juneteenth began only in 2022.
          2021-12-31, true,  true
          2021-06-18, true,  true
          2022-06-20, false, false
          2001-09-14, true,  false
          2004-06-11, true,  false
          2007-01-02, true,  false
          2018-12-05, true,  false
          2025-01-09, true,  false
          2026-12-20, false, false
          """)
  void tellsScheduledFromActual(LocalDate day, boolean scheduled, boolean actual) {
    assertThat(CALENDAR.scheduled().contains(day)).isEqualTo(scheduled);
    assertThat(DAYS.contains(day)).isEqualTo(actual);
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          2027-05-31, FOLLOWING,          2027-06-01
          2027-05-31, PRECEDING,          2027-05-28
          2027-05-31, MODIFIED_FOLLOWING, 2027-05-28
          2027-01-01, MODIFIED_FOLLOWING, 2027-01-04
          2027-01-01, PRECEDING,          2026-12-31
          2027-01-01, MODIFIED_PRECEDING, 2027-01-04
          2026-12-25, MODIFIED_PRECEDING, 2026-12-24
          2026-12-24, FOLLOWING,          2026-12-24
          """)
  void adjusts(LocalDate day, Adjustment adjustment, LocalDate expected) {
    assertThat(adjustment.apply(day, DAYS)).isEqualTo(expected);
  }

  @Property(seed = "1")
  void shiftingAndCountingAgreeWithWalkingDayByDay(
      @ForAll @IntRange(min = 400, max = 36_000) int offset,
      @ForAll @IntRange(min = -260, max = 260) int steps) {
    LocalDate start = DateRange.SUPPORTED.first().plusDays(offset);
    LocalDate walked = start;
    for (int left = Math.abs(steps); left > 0; left -= DAYS.contains(walked) ? 1 : 0) {
      walked = walked.plusDays(Integer.signum(steps));
    }
    assertThat(DAYS.shift(start, steps)).isEqualTo(walked);

    DateRange range = new DateRange(start, start.plusDays(Math.abs(steps)));
    assertThat((long) DAYS.count(range.first(), range.last()))
        .isEqualTo(range.days().filter(DAYS::contains).count());
  }

  @Test
  void everyMonthsLastBusinessDayIsFollowedByAnotherMonth() {
    assertThat(DateRange.SUPPORTED.months())
        .hasSize(1200)
        .allSatisfy(
            month -> {
              LocalDate last = DAYS.lastOfMonth(month.atDay(1));
              assertThat(DAYS.contains(last)).isTrue();
              assertThat(YearMonth.from(DAYS.next(last))).isEqualTo(month.plusMonths(1));
            });
  }

  @ParameterizedTest
  @ValueSource(ints = {Integer.MAX_VALUE, Integer.MIN_VALUE, 30_000})
  void refusesToShiftOutOfRange(int days) {
    assertRefused(Refusal.Reason.DATE_OUT_OF_RANGE, () -> DAYS.shift(date("2026-12-21"), days));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2026-12-26 closure             | a Saturday
          2026-12-25 futures_closed      | Christmas
          2025-01-09 holiday             | unscheduled closure
          2026-12-24 early_close 12:00   | between 08:30 and 12:00
          2026-12-23 early_close 08:30   | between 08:30 and 15:00
          2026-12-23 short_session 16:00 | before 16:00
          """)
  void refusesAnImpossibleClosure(String closure, String cause) {
    assertRefused(
            Refusal.Reason.IMPOSSIBLE_FACT, () -> CALENDAR.requirePossible(Market.closure(closure)))
        .contains(cause);
  }
}
