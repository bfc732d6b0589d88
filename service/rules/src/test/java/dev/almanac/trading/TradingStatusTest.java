package dev.almanac.trading;

import static dev.almanac.testing.Fixtures.CALENDAR;
import static dev.almanac.testing.Fixtures.assertRefused;
import static dev.almanac.testing.Fixtures.chicago;
import static dev.almanac.testing.Fixtures.codes;
import static dev.almanac.testing.Fixtures.date;
import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.answer.Refusal;
import dev.almanac.calendar.Globex;
import dev.almanac.calendar.MarketCalendar;
import dev.almanac.facts.MarketEvent;
import dev.almanac.product.Reading;
import dev.almanac.testing.Market;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Prices here are round illustrative figures, unless a test says otherwise. */
class TradingStatusTest {
  private static final String QUARTERLY_DAY = "2008-07-02";
  private static final String DAILY_DAY = "2026-12-22";

  /** A band of 760 to 840, and floors of 720, 640 and 560. */
  private static Market quarterly() {
    return Market.rulebook()
        .withPrices(
            "2008-07-01 BIO quarterly_limit 80",
            "2008-07-01 BIO settlement 800",
            "2008-07-02 BIO settlement 700");
  }

  /** A band of 9300 to 10700, floors of 9300, 8700 and 8000, and after the close 8370 to 9630. */
  private static Market daily() {
    return Market.rulebook()
        .withPrices(
            "2026-12-21 NDX index_close 10000",
            "2026-12-21 NQH2027 reference 10000",
            "2026-12-22 NDX index_close 9000",
            "2026-12-22 NQH2027 reference 9000");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # events | time | state, limits | next change
          | 08:29:59 | OPEN 760 840 | 08:30
          | 08:30    | OPEN 720     | 13:30
          | 13:29:59 | OPEN 720     | 13:30
          | 13:30    | OPEN 640     | 15:15
          | 15:15    | CLOSED       | 15:30
          # From 15:30 it is the next trade date, around this day's settlement.
          | 15:30    | OPEN 660 740 | 16:30

          # Locked at 08:15 and 08:25
          08:15 limit_offered                         | 08:24:59 | OPEN 760 840   | 08:25
          08:15 limit_offered                         | 08:25    | HALTED 760 840 | 08:30
          03:00 limit_bid                             | 08:29:59 | HALTED 760 840 | 08:30
          03:00 limit_offered                         | 08:30    | OPEN 720       | 13:30
          08:00 limit_offered; 08:20 limit_bid        | 08:25    | OPEN 760 840   | 08:30
          08:15:01 limit_offered                      | 08:25    | OPEN 760 840   | 08:30
          08:00 limit_offered; 08:25 limit_cleared    | 08:25    | OPEN 760 840   | 08:30
          08:00 limit_offered; 08:25:01 limit_cleared | 08:26    | HALTED 760 840 | 08:30

          # Limit offered, ten minutes, and a two-minute halt if it still is
          09:00 limit_offered                      | 08:59:59 | OPEN 720        | 13:30
          09:00 limit_offered                      | 09:00    | OBSERVATION 720 | 09:10
          09:00 limit_offered                      | 09:09:59 | OBSERVATION 720 | 09:10
          09:00 limit_offered                      | 09:10    | HALTED 720      | 09:12
          09:00 limit_offered                      | 09:11:59 | HALTED 720      | 09:12
          09:00 limit_offered                      | 09:12    | OPEN 640        | 15:15
          09:00 limit_offered; 09:05 limit_cleared | 09:09:59 | OBSERVATION 720 | 09:10
          09:00 limit_offered; 09:10 limit_cleared | 09:10    | OPEN 640        | 15:15
          09:00 limit_offered; 09:11 limit_cleared | 09:11:30 | HALTED 720      | 09:12
          09:00 limit_offered; 09:02 limit_cleared; 09:08 limit_offered | 09:10 | HALTED 720 | 09:12
          09:00 limit_offered; 10:00 limit_offered | 10:10    | HALTED 640      | 10:12
          09:00 limit_offered; 10:00 limit_offered | 10:12    | OPEN 560        | 15:15
          09:00 limit_offered; 10:00 limit_offered; 11:00 limit_offered | 11:30 | OPEN 560 | 15:15

          # 13:30 ends an observation of the 10% limit, but neither a halt nor one of the 20% limit
          13:25 limit_offered                      | 13:30    | OPEN 640        | 15:15
          13:19 limit_offered                      | 13:30    | HALTED 640      | 13:31
          13:19 limit_offered                      | 13:31    | OPEN 640        | 15:15
          09:00 limit_offered; 13:25 limit_offered | 13:30    | OBSERVATION 640 | 13:35

          # Stock-market halts
          10:00 halt_level_1                    | 10:00    | HALTED 720 | 13:30
          10:00 halt_level_1; 11:00 halt_lifted | 10:59:59 | HALTED 720 | 13:30
          10:00 halt_level_1; 11:00 halt_lifted | 11:00    | OPEN 640   | 15:15
          10:00 halt_level_2; 12:00 halt_lifted | 12:00    | OPEN 560   | 15:15
          10:00 halt_level_3                    | 15:14:59 | HALTED 560 | 15:15
          10:00 halt_level_3                    | 15:30    | OPEN 660 740 | 16:30

          # The opening delayed to 18:00
          16:45 delayed_open | 17:59:59 | CLOSED       | 18:00
          10:00 delayed_open | 17:00    | CLOSED       | 18:00
          """)
  void followsTheQuarterlyRegime(String events, String time, String expected, String nextChange) {
    assertStatus(
        quarterly().withEvents("BIO", QUARTERLY_DAY, events),
        "BIOU08",
        QUARTERLY_DAY,
        time,
        expected,
        nextChange);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          | 08:29:59 | OPEN 9300 10700 | 08:30
          | 08:30    | OPEN 9300       | 14:25
          | 14:24:59 | OPEN 9300       | 14:25
          | 14:25    | OPEN 8000       | 15:00
          | 15:00    | OPEN 8370 9630  | 16:00
          | 16:00    | CLOSED          | 17:00
          08:23 limit_offered                      | 08:25    | HALTED 9300 10700 | 08:30
          08:23:01 limit_offered                   | 08:25    | OPEN 9300 10700   | 08:30
          08:30 limit_offered                      | 08:31:59 | OBSERVATION 9300  | 08:32
          08:30 limit_offered                      | 08:32    | HALTED 9300       | 08:34
          08:30 limit_offered                      | 08:34    | OPEN 8700         | 14:25
          08:30 limit_offered; 08:31 limit_cleared | 08:32    | OPEN 8700         | 14:25
          08:30 limit_offered; 09:00 limit_offered | 09:04    | OPEN 8000         | 15:00
          14:24 limit_offered                      | 14:25    | OPEN 8000         | 15:00
          14:22 limit_offered                      | 14:25    | HALTED 8000       | 14:26
          14:30 limit_offered                      | 14:33    | OPEN 8000         | 15:00
          # Futures resume ten minutes after a level 1 or 2 halt began, whenever stocks do.
          09:00 halt_level_1                       | 09:09:59 | HALTED 9300       | 09:10
          09:00 halt_level_1                       | 09:10    | OPEN 8700         | 14:25
          09:00 halt_level_1; 09:05 halt_lifted    | 09:05    | HALTED 9300       | 09:10
          09:00 halt_level_1; 09:05 halt_level_2   | 09:14:59 | HALTED 9300       | 09:15
          09:00 halt_level_1; 09:12 halt_level_2   | 09:22    | OPEN 8000         | 15:00
          09:00 halt_level_1; 09:05 halt_level_3   | 09:30    | HALTED 8000       | 16:00
          09:00 halt_level_1; 09:15 halt_lifted    | 09:15    | OPEN 8700         | 14:25
          09:00 halt_level_1; 09:05 halt_level_2; 09:20 halt_lifted | 09:20 | OPEN 8000 | 15:00
          09:00 limit_offered; 09:01 halt_level_1; 09:16 halt_lifted | 09:16 | OPEN 8700 | 14:25
          08:34 limit_offered; 08:35 halt_level_1; 08:40 limit_offered; 08:50 halt_lifted | 08:54 | OPEN 8700 | 14:25
          11:00 halt_level_3                       | 15:30    | HALTED 8000       | 16:00
          02:00 pause                              | 02:01    | HALTED 9300 10700 | 08:30
          02:00 pause; 02:02 resume                | 02:02    | OPEN 9300 10700   | 08:30
          """)
  void followsTheDailyRegime(String events, String time, String expected, String nextChange) {
    assertStatus(
        daily().withEvents("NQ", DAILY_DAY, events),
        "NQH27",
        DAILY_DAY,
        time,
        expected,
        nextChange);
  }

  @ParameterizedTest
  @CsvSource({"2016-09-09, 08:15, OBSERVATION, HALTED", "2016-09-12, 08:23, HALTED, OPEN"})
  void theDailyRegimeObservedForTenMinutesUntilSeptember2016(
      String day,
      String firstCheck,
      TradingStatus.State afterThree,
      TradingStatus.State afterEleven) {
    Market market =
        Market.exchange().withEvents("NQ", day, firstCheck + " limit_offered; 09:00 limit_offered");
    Function<String, TradingStatus.State> at =
        time -> market.status("NQZ16", chicago(day + " " + time)).state();
    assertThat(Stream.of("08:25", "09:03", "09:11").map(at))
        .containsExactly(TradingStatus.State.HALTED, afterThree, afterEleven);
  }

  @Test
  void theBandAfterTheCloseIsNeverUnderTheDaysLastFloor() {
    assertStatus(
        daily().withPrices("2026-12-22 NQH2027 reference 8200"),
        "NQH27",
        DAILY_DAY,
        "15:00",
        "OPEN 8000 8830",
        "16:00");
  }

  @ParameterizedTest
  @CsvSource({
    "11:24:59, OPEN 9300, 11:25",
    "11:25, OPEN 8000, 12:00",
    "12:00, OPEN 8370 9630, 12:15"
  })
  void anEarlyCloseMovesTheBoundaries(String time, String expected, String nextChange) {
    Market market =
        Market.rulebook()
            .withPrices(
                "2026-12-23 NDX index_close 10000",
                "2026-12-23 NQH2027 reference 10000",
                "2026-12-24 NDX index_close 9000",
                "2026-12-24 NQH2027 reference 9000");
    assertStatus(market, "NQH27", "2026-12-24", time, expected, nextChange);
  }

  @Test
  void aLockThatClearedBetweenTheChecksIsNotSaidToHaveStayed() {
    TradingStatus status =
        daily()
            .withEvents(
                "NQ", DAILY_DAY, "08:10 limit_offered; 08:16 limit_cleared; 08:22 limit_offered")
            .status("NQH27", chicago(DAILY_DAY + " 08:26"));

    assertThat(status.reason())
        .contains("locked at its limit at both checks")
        .doesNotContain("stayed");
  }

  @Test
  void aHolidaySessionKeepsTheOvernightBand() {
    Market market =
        Market.rulebook()
            .withPrices("2027-01-15 NDX index_close 10000", "2027-01-15 NQH2027 reference 10000");
    assertStatus(market, "NQH27", "2027-01-18", "10:00", "OPEN 9300 10700", "12:00");
    assertThat(codes(market.status("NQH27", chicago("2027-01-18 10:00")).notices()))
        .containsExactly("UNCONFIRMED");
  }

  @Test
  void withoutPricesTheStateStandsAndTheLimitsAreUnknown() {
    TradingStatus status = Market.rulebook().status("NQH27", chicago("2026-12-22 15:01"));
    assertThat(describe(status)).isEqualTo("OPEN");
    assertThat(codes(status.notices())).containsExactly("LIMITS_UNKNOWN");
  }

  @Test
  void onlyAStockMarketHaltReachesOtherProducts() {
    assertStatus(
        daily().withEvents("ES", DAILY_DAY, "09:00 pause; 09:01 limit_offered"),
        "NQH27",
        DAILY_DAY,
        "09:02",
        "OPEN 9300",
        "14:25");
    assertStatus(
        daily().withEvents("ES", DAILY_DAY, "09:00 halt_level_1"),
        "NQH27",
        DAILY_DAY,
        "09:02",
        "HALTED 9300",
        "09:10");
  }

  @Test
  void anEventThatALaterClosureLeftOutsideItsSessionDoesNotReachTheNextDay() {
    Market market =
        daily()
            .withEvents("NQ", "2026-12-21", "13:00 halt_level_3; 13:05 pause")
            .withClosures("2026-12-21 short_session 13:00");
    assertStatus(market, "NQH27", DAILY_DAY, "10:00", "OPEN 9300", "14:25");
  }

  @ParameterizedTest
  @EnumSource(Reading.class)
  void aHolidayWeeklyOfTheRulebookKeepsNoRealOneWaiting(Reading reading) {
    // CME has no weekly for 18 January, so the Monday after is its second from the 4th.
    assertThat(new Market(reading).status("Q4AF27", chicago("2027-01-06 09:00")).state())
        .isEqualTo(TradingStatus.State.OPEN);
  }

  @Test
  void esHasNoObservationPeriod() {
    TradingStatus status =
        Market.exchange()
            .withEvents("ES", DAILY_DAY, "09:00 limit_offered")
            .status("ESH27", chicago(DAILY_DAY + " 09:03"));
    assertThat(status.state()).isEqualTo(TradingStatus.State.OPEN);
    assertThat(codes(status.notices())).contains("UNCONFIRMED");
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          Q4BZ6 C25000, ,                    14:59:59, OPEN,    15:00
          Q4BZ6 C25000, ,                    15:00,    EXPIRED,
          Q4CZ6,        ,                    09:00,    OPEN,    16:00
          Q4CZ6,        09:00 limit_offered, 09:02,    HALTED,  09:04
          Q4CZ6,        09:00 halt_level_1,  09:02,    HALTED,  09:10
          Q1CF7,        ,                    09:00,    CLOSED,  17:00
          """)
  void anOptionHasNoLimitsAndHaltsWithTheFuture(
      String symbol, String events, String time, String expected, String nextChange) {
    assertStatus(
        daily().withEvents("NQ", DAILY_DAY, events), symbol, DAILY_DAY, time, expected, nextChange);
  }

  /**
   * The prices and floors are real. Minute bars show the overnight lock, no trade from 08:24 to
   * 08:30, the 7% limit in the first minute and the halt; the exact event times are illustrative.
   */
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          03:00,    OPEN 8093.25 8946.25,   08:25
          08:27,    HALTED 8093.25 8946.25, 08:30
          08:30,    OPEN 7922.75,           14:25
          08:31,    OBSERVATION 7922.75,    08:32:40
          08:40,    HALTED 7411,            14:25
          08:49,    OPEN 7411,              14:25
          """)
  void theMorningOf9March2020(String time, String expected, String nextChange) {
    // 13% of 8530.34 is 1108.94, or 1108.75 on the increment; 8519.75 less that is 7411.00.
    Market market =
        Market.exchange()
            .withPrices(
                "2020-03-06 NDX index_close 8530.34", "2020-03-06 NQH2020 reference 8519.75")
            .withEvents(
                "NQ",
                "2020-03-09",
                "00:30 limit_offered; 08:30:40 limit_offered; 08:35 halt_level_1; 08:49"
                    + " halt_lifted");
    assertStatus(market, "NQH20", "2020-03-09", time, expected, nextChange);
  }

  @Property(seed = "6", tries = 300)
  void inRegularHoursTheFloorNeverRisesAndNothingChangesBeforeItIsDueTo(
      @ForAll boolean isDaily,
      @ForAll @Size(max = 12) Map<@IntRange(max = 389) Integer, MarketEvent.Type> events) {
    String day = isDaily ? DAILY_DAY : QUARTERLY_DAY;
    Market market =
        (isDaily ? daily() : quarterly())
            .withEvents(
                isDaily ? "NQ" : "BIO",
                day,
                events.entrySet().stream()
                    .map(
                        event ->
                            MarketCalendar.STOCK_OPEN.plusMinutes(event.getKey())
                                + " "
                                + event.getValue())
                    .collect(Collectors.joining(";")));
    TradingStatus previous = market.status(isDaily ? "NQH27" : "BIOU08", chicago(day + " 08:30"));
    for (int minute = 1; minute < 390; minute++) {
      TradingStatus status =
          market.status(isDaily ? "NQH27" : "BIOU08", previous.time().plusSeconds(60));
      assertThat(status.lowerLimit().orElseThrow())
          .isLessThanOrEqualTo(previous.lowerLimit().orElseThrow());
      if (!events.containsKey(minute)) {
        assertThat(describe(status).equals(describe(previous)))
            .isEqualTo(status.time().isBefore(previous.nextChange().orElseThrow()));
      }
      previous = status;
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          09:00 halt_lifted                      | no halt is in effect
          09:00 halt_level_3; 10:00 halt_lifted  | lasts the day
          09:00 halt_level_2; 09:05 halt_level_1 | level 2 halt is in effect
          08:29:59 halt_level_1                  | the stock market is not open
          09:00 resume                           | no pause is in effect
          02:00 pause; 02:01 pause               | in effect already
          09:00 limit_bid                        | no upper limit
          16:30 limit_offered                    | Globex is shut
          """)
  void refusesImpossibleEvents(String events, String why) {
    List<MarketEvent> day = daily().withEvents("NQ", DAILY_DAY, events).events();
    Globex globex = new Globex(CALENDAR);
    assertRefused(
            Refusal.Reason.IMPOSSIBLE_FACT,
            () -> {
              if (day.get(0).type().isMarketWide()) {
                EventSequence.requirePossibleHalts(CALENDAR, date(DAILY_DAY), day);
              } else {
                EventSequence.requirePossibleInSession(
                    CALENDAR,
                    globex.session(globex.tradeDateAt(day.get(0).time())),
                    day,
                    List.of());
              }
            })
        .contains(why);
  }

  private static void assertStatus(
      Market market, String symbol, String day, String time, String expected, String nextChange) {
    TradingStatus status = market.status(symbol, chicago(day + " " + time));
    assertThat(describe(status)).isEqualTo(expected);
    assertThat(status.nextChange())
        .isEqualTo(Optional.ofNullable(nextChange).map(next -> chicago(day + " " + next)));
  }

  private static String describe(TradingStatus status) {
    return status.state()
        + Stream.of(status.lowerLimit(), status.upperLimit())
            .flatMap(Optional::stream)
            .map(limit -> " " + limit.stripTrailingZeros().toPlainString())
            .collect(Collectors.joining());
  }
}
