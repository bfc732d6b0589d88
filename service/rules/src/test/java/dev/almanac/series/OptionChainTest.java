package dev.almanac.series;

import static dev.almanac.testing.Fixtures.assertRefused;
import static dev.almanac.testing.Fixtures.chicago;
import static dev.almanac.testing.Fixtures.codes;
import static dev.almanac.testing.Fixtures.range;
import static dev.almanac.testing.Fixtures.split;
import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.answer.Refusal;
import dev.almanac.calendar.DateRange;
import dev.almanac.contracts.OptionSeries;
import dev.almanac.product.Reading;
import dev.almanac.testing.Market;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OptionChainTest {
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          QN4Z26, 2026-12-28 15:00, NQH7
          Q4DZ26, 2026-12-24 12:00, NQH7
          NQM26,  2026-06-18 08:30, NQM6
          Q3CM26, 2026-06-17 15:00, NQM6
          Q3DM26, 2026-06-18 15:00, NQU6
          QN3M26, 2026-06-22 15:00, NQU6
          QNEX24, 2024-11-29 12:00, NQZ4
          Q5AK21, 2021-06-01 15:00, NQM1
          QNEG26, 2026-02-27 15:00, NQH6
          Q2DF25, 2025-01-08 15:00, NQH5
          Q2CF25, 2025-01-08 15:00, NQH5
          Q1AF07, 2006-12-29 15:00, NQH7
          QN2U01, 2001-09-10 15:00, NQU1
          QNEZ99, 2099-12-31 15:00, NQH0
          # The examples of 359A01.D.1, D.2 and D.7
          NQH25,  2025-03-21 08:30, NQH5
          QN3H25, 2025-03-21 15:00, NQM5
          QN2M25, 2025-06-13 15:00, NQM5
          QN3M25, 2025-06-20 15:00, NQU5
          QNEF25, 2025-01-31 15:00, NQH5
          QNEH25, 2025-03-31 15:00, NQM5
          """)
  void followsTheChapter(String symbol, String lastTrade, String underlying) {
    assertSeries(Market.rulebook().series(symbol), lastTrade, underlying);
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          # ES from option chains in joaquinbejar/tastytrade; NQ from oisinsmyth/backtest-framework.
          E3DM26, 2026-06-18 15:00, ESU6
          ESM26,  2026-06-18 08:30, ESM6
          EW3H26, 2026-03-20 15:00, ESM6
          EWZ25,  2025-12-31 15:00, ESH6
          Q3AJ21, 2021-04-19 15:00, NQM1
          QN3Q16, 2016-08-19 15:00, NQU6
          Q1BV22, 2022-10-04 15:00, NQZ2
          # Before October 2022 a Monday moved later, and a Friday or Wednesday earlier.
          Q1AU22, 2022-09-06 15:00, NQU2
          QN3J22, 2022-04-14 15:00, NQM2
          QN4Z20, 2020-12-24 12:00, NQH1
          E1CN18, 2018-07-03 12:00, ESU8
          R1EJ21, 2021-04-01 15:00, RTYM1
          # RTY's quarterly has a code of its own, which the future's symbol also finds.
          RTOZ26, 2026-12-18 08:30, RTYZ6
          RTYZ26, 2026-12-18 08:30, RTYZ6
          """)
  void followsTheExchange(String symbol, String lastTrade, String underlying) {
    assertSeries(Market.exchange().series(symbol), lastTrade, underlying);
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          Q2DF27, 2027-01-14 closure,                            2027-01-13 15:00, NQH7
          Q2DF27, 2027-01-14 futures_closed,                     2027-01-15 15:00, NQH7
          Q2DF27, 2027-01-14 holiday,                            2027-01-15 15:00, NQH7
          Q2DF27, 2027-01-14 early_close 11:00,                  2027-01-14 15:00, NQH7
          QN3F27, 2027-01-15 futures_closed,                     2027-01-19 15:00, NQH7
          Q4AZ26, 2026-12-28 closure,                            2026-12-24 12:00, NQH7
          QNEF27, 2027-01-29 closure,                            2027-01-28 15:00, NQH7
          Q4DF27, 2027-01-29 closure,                            2027-01-28 15:00, NQH7
          QNEF27, 2027-01-29 futures_closed,                     2027-02-01 15:00, NQH7
          NQH27,  2027-03-19 closure,                            2027-03-18 15:00, NQH7
          QN3H27, 2027-03-19 closure,                            2027-03-18 15:00, NQM7
          Q3DH27, 2027-03-19 closure,                            2027-03-18 15:00, NQH7
          NQH27,  2027-03-19 futures_closed,                     2027-03-19 08:30, NQH7
          Q3DH27, 2027-03-18 futures_closed,                     2027-03-19 15:00, NQM7
          Q3DH27, 2027-03-19 holiday,                            2027-03-18 15:00, NQM7
          Q2DF27, 2027-01-14 closure; 2027-01-13 closure,        2027-01-12 15:00, NQH7
          """)
  void followsRecordedClosures(
      String symbol, String closures, String lastTrade, String underlying) {
    Market market = Market.rulebook().withClosures(closures);
    OptionSeries series = market.series(symbol);
    assertSeries(series, lastTrade, underlying);
    assertThat(
            market
                .listings("NQ")
                .expiringIn(new DateRange(series.expiryDate(), series.expiryDate())))
        .contains(series);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          RULEBOOK | QN4G26 | last Business Day of that month, which belongs to the end-of-month series (359A01.D.2)
          RULEBOOK | Q4DX24 | 2024-11-29, the last Business Day
          RULEBOOK | Q5AZ26 | no fifth Monday (359A01.I.3)
          RULEBOOK | QN5F27 | no fifth Friday
          RULEBOOK | NQF27  | 359A01.D.1
          EXCHANGE | QN4Z26 | Under the rulebook reading it expires on 2026-12-28
          EXCHANGE | QN1J26 | Good Friday is unconfirmed
          EXCHANGE | Q2AJ21 | begin on 2021-04-19
          EXCHANGE | QN3Z21 | begin on 2022-03-18
          EXCHANGE | EW3Z22 | begin on 2023-03-17
          EXCHANGE | E5AK22 | for which CME lists no weekly
          """)
  void saysWhyASeriesIsNotListed(Reading reading, String symbol, String why) {
    assertRefused(Refusal.Reason.NOT_LISTED, () -> new Market(reading).series(symbol))
        .contains(why);
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          RULEBOOK, Q3AZ26,
          RULEBOOK, QN4Z26, READINGS_DIFFER
          RULEBOOK, Q1BF20, READINGS_DIFFER
          EXCHANGE, QN3J22, READINGS_DIFFER
          EXCHANGE, QN3H22, UNCONFIRMED
          EXCHANGE, EW1F15, UNCONFIRMED
          EXCHANGE, E1CN18, UNCONFIRMED READINGS_DIFFER
          """)
  void carriesNotices(Reading reading, String symbol, String expected) {
    assertThat(codes(new Market(reading).series(symbol).notices())).isEqualTo(split(expected, " "));
  }

  @Test
  void aQuarterlyMayBeExercisedUntil1730AndAEuropeanOnlyAtExpiry() {
    assertThat(Market.rulebook().series("NQM26").exerciseDeadline())
        .isEqualTo(chicago("2026-06-18 17:30"));
    assertThat(Market.rulebook().series("Q4DZ26").exerciseDeadline())
        .isEqualTo(chicago("2026-12-24 12:00"));
  }

  @Test
  void theExchangeDrops93OfTheChapters2644SeriesFrom2023To2032AndMovesNone() {
    Function<Market, List<String>> decade =
        market ->
            market
                .listings("NQ")
                .expiringIn(range("2023-01-01", "2032-12-31"))
                .map(
                    series ->
                        series.code().id() + series.lastTradeTime() + series.underlying().id())
                .toList();
    assertThat(decade.apply(Market.rulebook()))
        .hasSize(2644)
        .containsAll(decade.apply(Market.exchange()));
    assertThat(decade.apply(Market.exchange())).hasSize(2644 - 93);
  }

  @Test
  void refusesWhatHasNoSource() {
    assertRefused(Refusal.Reason.NOT_DEFINED, () -> Market.rulebook().series("BIOH27"))
        .contains("no option series");
  }

  private static void assertSeries(OptionSeries series, String lastTrade, String underlying) {
    assertThat(series.lastTradeTime()).isEqualTo(chicago(lastTrade));
    assertThat(series.expiryDate()).isEqualTo(lastTrade.substring(0, 10));
    assertThat(series.underlying().symbol()).isEqualTo(underlying);
  }
}
