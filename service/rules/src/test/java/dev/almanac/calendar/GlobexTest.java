package dev.almanac.calendar;

import static dev.almanac.testing.Fixtures.CALENDAR;
import static dev.almanac.testing.Fixtures.chicago;
import static dev.almanac.testing.Fixtures.date;
import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.testing.Market;
import java.time.Instant;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GlobexTest {
  private static final Globex GLOBEX = new Globex(CALENDAR);

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          # Chicago time,      trade date, phase,     next change
          2026-12-20 16:59:59, 2026-12-21, CLOSED,    2026-12-20 17:00
          2026-12-20 17:00,    2026-12-21, OVERNIGHT, 2026-12-21 08:30
          2026-12-21 08:30,    2026-12-21, REGULAR,   2026-12-21 15:15
          2026-12-21 15:59:59, 2026-12-21, OVERNIGHT, 2026-12-21 16:00
          2026-12-21 16:00,    2026-12-22, CLOSED,    2026-12-21 17:00
          # A noon close, Good Friday with and without a session, Juneteenth, Christmas, a closure
          2025-07-03 12:14:59, 2025-07-03, REGULAR,   2025-07-03 12:15
          2025-07-03 12:15,    2025-07-07, CLOSED,    2025-07-03 17:00
          2026-04-03 08:14:59, 2026-04-06, OVERNIGHT, 2026-04-03 08:15
          2026-04-03 08:15,    2026-04-06, CLOSED,    2026-04-05 17:00
          2025-04-17 18:00,    2025-04-21, CLOSED,    2025-04-20 17:00
          2026-06-19 11:59:59, 2026-06-22, OVERNIGHT, 2026-06-19 12:00
          2026-06-19 12:00,    2026-06-22, CLOSED,    2026-06-21 17:00
          2025-12-24 17:30,    2025-12-26, CLOSED,    2025-12-25 17:00
          2025-01-09 08:00,    2025-01-10, OVERNIGHT, 2025-01-09 08:30
          2012-10-30 08:00,    2012-10-31, OVERNIGHT, 2012-10-30 08:15
          2014-02-17 10:00,    2014-02-18, OVERNIGHT, 2014-02-17 10:30
          2014-05-26 10:00,    2014-05-27, OVERNIGHT, 2014-05-26 12:00
          # The history of hours
          2012-11-15 15:20,    2012-11-16, CLOSED,    2012-11-15 15:30
          2012-11-15 15:30,    2012-11-16, OVERNIGHT, 2012-11-15 16:30
          2012-11-16 15:30,    2012-11-19, CLOSED,    2012-11-18 17:00
          2012-11-19 15:15,    2012-11-19, PAUSED,    2012-11-19 15:30
          2015-09-18 16:00,    2015-09-18, OVERNIGHT, 2015-09-18 16:15
          2015-09-21 15:30,    2015-09-21, OVERNIGHT, 2015-09-21 16:00
          2021-06-25 15:20,    2021-06-25, PAUSED,    2021-06-25 15:30
          2021-06-28 15:20,    2021-06-28, OVERNIGHT, 2021-06-28 16:00
          """)
  void placesAnInstant(String time, LocalDate tradeDate, Session.Phase phase, String nextChange) {
    assertThat(GLOBEX.tradeDateAt(chicago(time))).isEqualTo(tradeDate);
    assertThat(GLOBEX.session(tradeDate).phaseAt(chicago(time))).isEqualTo(phase);
    assertThat(GLOBEX.session(tradeDate).nextPhaseChange(chicago(time)))
        .isEqualTo(chicago(nextChange));
  }

  @ParameterizedTest
  @CsvSource({
    "2026-03-06, 2026-03-05T23:00:00Z",
    "2026-03-09, 2026-03-08T22:00:00Z",
    "2026-10-30, 2026-10-29T22:00:00Z",
    "2026-11-02, 2026-11-01T23:00:00Z"
  })
  void theOpenFollowsDaylightSaving(LocalDate tradeDate, Instant open) {
    assertThat(GLOBEX.session(tradeDate).start()).isEqualTo(open);
  }

  @ParameterizedTest
  @CsvSource({
    "2009-09-30, 1",
    "2009-10-01, 0",
    "2026-04-06, 0",
    "2027-03-29, 0",
    "2028-04-17, 0",
    "2029-04-02, 1"
  })
  void flagsUnconfirmedHours(LocalDate tradeDate, int notices) {
    assertThat(GLOBEX.session(tradeDate).notices()).hasSize(notices);
  }

  @Test
  void followsRecordedClosures() {
    Globex globex =
        new Globex(
            Market.rulebook()
                .withClosures(
                    "2027-01-12 futures_closed; 2027-01-14 closure; 2027-01-14 short_session 09:00")
                .calendar());
    assertThat(globex.tradeDateAt(chicago("2027-01-12 10:00"))).isEqualTo("2027-01-13");
    assertThat(globex.session(date("2027-01-13")).start()).isEqualTo(chicago("2027-01-12 17:00"));
    assertThat(globex.session(date("2027-01-15")).periods().get(0).end())
        .isEqualTo(chicago("2027-01-14 09:00"));
  }

  @Test
  void theCenturysPeriodsNeverOverlapAndBelongToTheirTradeDate() {
    Instant previousEnd = Instant.MIN;
    for (LocalDate day :
        DateRange.SUPPORTED.days().filter(CALENDAR.tradeDates()::contains).toList()) {
      for (Session.Period period : GLOBEX.session(day).periods()) {
        assertThat(period.start()).isAfterOrEqualTo(previousEnd).isBefore(period.end());
        assertThat(GLOBEX.tradeDateAt(period.start())).isEqualTo(day);
        previousEnd = period.end();
      }
    }
  }
}
