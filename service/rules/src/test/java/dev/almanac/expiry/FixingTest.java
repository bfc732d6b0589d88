package dev.almanac.expiry;

import static dev.almanac.testing.Fixtures.assertRefused;
import static dev.almanac.testing.Fixtures.chicago;
import static dev.almanac.testing.Fixtures.codes;
import static dev.almanac.testing.Fixtures.range;
import static dev.almanac.testing.Fixtures.split;
import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.answer.Refusal;
import dev.almanac.answer.Trail;
import dev.almanac.contracts.OptionSeries;
import dev.almanac.testing.Market;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** 359A02.A.2. All prices are illustrative. */
class FixingTest {
  private static final String DAY = "2026-12-21";
  private static final String LOCKED_IN_A_HALT = "14:40 limit_offered; 14:45 halt_level_3";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # trades (time, price, size) | quotes (time, bid, ask) | price | tier | start
          # (100 x 1 + 101 x 3) / 4; the start counts and the end does not, in any order.
          14:59:59.999 101 3; 15:00 500 9; 14:59:30 100 1; 14:59:29.999 500 9 | 14:59:40 90 90.25 | 100.75 | 1 | 14:59:30
          # 200.25 / 2 = 100.125: a half cent rounds up. 300.25 / 3 = 100.083.
          14:59:40 100 1; 14:59:41 100.25 1 | | 100.13 | 1 | 14:59:30
          14:59:40 100 2; 14:59:41 100.25 1 | | 100.08 | 1 | 14:59:30
          # (100.25 + 101) / 2 = 100.625: 0.50 wide counts and so does a locked quote; 0.75 wide or crossed does not.
          14:59:00 500 1 | 14:59:30 100 100.50; 14:59:31 101 101; 14:59:32 200 200.75; 14:59:33 300.25 300 | 100.63 | 2 | 14:59:30
          # One widening reaches 14:59:00 exactly; a second more needs two.
          14:59:00 100 1; 14:58:59 500 1 | 14:59:40 200 201 | 100.00 | 3 | 14:59:00
          14:58:59 100 1; 14:58:30 102 1; 14:58:29 500 1 | | 101.00 | 3 | 14:58:30
          # A quote stands until the next, so it is quoted in the interval unless replaced by its start.
          14:59:10 24999 1 | 14:59:20 25000.25 25000.50 | 25000.38 | 2 | 14:59:30
          | 14:59:40 102 102; 09:00 500 500; 10:00 100 100 | 101.00 | 2 | 14:59:30
          | 14:59:20 500 500; 14:59:30 100 100 | 100.00 | 2 | 14:59:30
          # A quote with one side has no midpoint, and ends the one before.
          | 14:59:20 500 500; 14:59:25 - 500; 14:59:50 100 100; 14:59:55 100 - | 100.00 | 2 | 14:59:30
          | 09:00 100 100; 14:58:45 - 100 | 100.00 | 3 | 14:58:30
          # In a widened interval trades still come first, but a nearer quote stops the widening.
          14:59:01 100 1 | 14:59:28 200 200.25; 14:59:29 - 200 | 100.00 | 3 | 14:59:00
          14:58:59 100 1 | 14:59:28 200 200.50; 14:59:29 200 201 | 200.25 | 3 | 14:59:00
          """)
  void goesThroughTheTiers(String trades, String quotes, String price, int tier, String start) {
    Fixing fixing = fix(trades, quotes);
    assertThat(fixing.price()).isEqualTo(price);
    assertThat(fixing.tier()).isEqualTo(tier);
    assertThat(fixing.interval().start()).isEqualTo(chicago(DAY + " " + start));
    assertThat(codes(fixing.notices()).contains("INDICATIVE")).isEqualTo(tier == 3);
  }

  @ParameterizedTest
  @CsvSource({"14:59:30, false", "14:59:29, true", "14:54:29, true"})
  void saysWhenAQuoteFromBeforeTheIntervalCounts(String time, boolean stale) {
    assertThat(codes(fix(null, time + " 100 100").notices()).contains("STALE_QUOTE"))
        .isEqualTo(stale);
  }

  @Test
  void countsWhatItUsedAndLeftOut() {
    assertThat(
            fix(
                    "14:00 1 1",
                    "14:59:30 100 100.50; 14:59:31 100 101; 14:59:32 100 101; 14:59:33 101 100;"
                        + " 15:00 1 1")
                .tally())
        .isEqualTo(new Fixing.Tally(0, 1, 1, 1, 2, 1));
  }

  @ParameterizedTest
  @CsvSource({",", "15:00 100 1,", ", 14:59:40 100 101"})
  void refusesWithNothingUsable(String trades, String quotes) {
    assertRefused(Refusal.Reason.INSUFFICIENT_DATA, () -> fix(trades, quotes));
  }

  @Test
  void refusesASeriesWithNoFixing() {
    assertRefused(Refusal.Reason.NOT_PERMITTED, () -> maxSpread("NQZ26"));
  }

  @Property(seed = "7")
  void aTier1FixingLiesBetweenTheLowestAndHighestTrade(
      @ForAll @Size(min = 1, max = 50)
          Map<@IntRange(min = 1, max = 200_000) Integer, @IntRange(min = 1) Integer> sizeByTicks) {
    List<Fixing.Trade> trades =
        sizeByTicks.entrySet().stream()
            .map(
                trade ->
                    new Fixing.Trade(
                        chicago(DAY + " 14:59:45"),
                        BigDecimal.valueOf(25L * trade.getKey(), 2),
                        trade.getValue()))
            .toList();
    List<BigDecimal> prices = trades.stream().map(Fixing.Trade::price).toList();
    assertThat(
            Fixing.compute(
                    interval(Market.rulebook(), "Q3AZ26"),
                    BigDecimal.ONE,
                    trades,
                    List.of(),
                    Trail.OFF)
                .price())
        .isBetween(Collections.min(prices), Collections.max(prices));
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          Q3AZ26, ,                             ,                                        2026-12-21 15:00, 2026-12-21 15:00
          Q4DZ26, ,                             ,                                        2026-12-24 12:00, 2026-12-24 12:00
          Q3AZ26, 2026-12-21 early_close 13:10, ,                                        2026-12-21 13:10, 2026-12-21 15:00
          Q3AZ26, ,                             13:20:15 halt_level_3,                   2026-12-21 13:20:15, 2026-12-21 15:00
          Q3AZ26, ,                             13:00 halt_level_2; 13:05 halt_level_3,  2026-12-21 13:00, 2026-12-21 15:00
          Q3AZ26, ,                             13:00 halt_level_1; 13:15 halt_lifted,   2026-12-21 15:00, 2026-12-21 15:00
          """)
  void anUnscheduledEarlyCloseMovesOnlyTheInterval(
      String symbol, String closures, String events, String end, String lastTrade) {
    Market market = Market.rulebook().withClosures(closures).withEvents("NQ", DAY, events);
    assertThat(interval(market, symbol))
        .extracting(ReferenceInterval::start, ReferenceInterval::end)
        .containsExactly(chicago(end).minusSeconds(30), chicago(end));
    assertThat(market.series(symbol).lastTradeTime()).isEqualTo(chicago(lastTrade));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          14:40 limit_offered; 14:45 halt_level_3                      | true
          14:45 halt_level_3; 14:46 limit_offered                      | true
          14:50 halt_level_2; 14:59:59 limit_offered                   | true
          10:00 halt_level_2; 10:15 halt_lifted; 11:00 limit_offered; 11:01 halt_level_3 | true
          # No halt, no lock, a lock that was cleared, and locks at a limit that had lapsed by 15:00
          14:40 limit_offered                                          | false
          14:45 halt_level_3                                           | false
          14:40 limit_offered; 14:45 halt_level_3; 14:50 limit_cleared | false
          14:40 limit_offered; 14:41 halt_level_2; 14:56 halt_lifted   | false
          14:20 halt_level_1; 14:24:59 limit_offered                   | false
          11:00 limit_offered; 11:01 halt_level_3                      | false
          """)
  void aHaltWithTheLeadMonthOfferedAtTheLowestLimitDefersTheExpiry(
      String events, boolean deferred) {
    OptionSeries series = Market.rulebook().withEvents("NQ", DAY, events).series("Q3AZ26");
    assertThat(series.lastTradeTime())
        .isEqualTo(chicago(deferred ? "2026-12-22 08:31" : "2026-12-21 15:00"));
    assertThat(codes(series.notices()).contains("EXPIRY_DEFERRED")).isEqualTo(deferred);
  }

  @Test
  void aHaltKeepsTheLockThatAnObservationWouldHaveEnded() {
    Market market =
        Market.rulebook().withEvents("NQ", "2011-08-05", "14:40 limit_offered; 14:41 halt_level_2");
    assertThat(market.series("QN1Q11").lastTradeTime()).isEqualTo(chicago("2011-08-08 08:31"));
  }

  @Test
  void anotherProductsLockDefersNothing() {
    assertThat(
            Market.rulebook().withEvents("ES", DAY, LOCKED_IN_A_HALT).series("Q3AZ26").expiryDate())
        .isEqualTo(DAY);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # the next morning's events | interval
          | 2026-12-22 08:30:30 | 2026-12-22 08:31
          08:30 halt_level_1; 08:30:30 halt_lifted    | 2026-12-22 08:30:30 | 2026-12-22 08:31
          08:31 halt_level_1                          | 2026-12-22 08:30:30 | 2026-12-22 08:31
          08:30:59 halt_level_1; 08:45:59 halt_lifted | 2026-12-22 08:45:59 | 2026-12-22 08:46:29
          08:30 halt_level_1; 08:45 halt_lifted; 08:45:10 halt_level_2 | 2026-12-22 08:45 | 2026-12-22 08:45:10
          # No trade from before 08:31 counts once a halt has touched the window.
          08:30 halt_level_1; 08:30:45 halt_lifted    | 2026-12-22 08:31    | 2026-12-22 08:31:15
          08:30:10 halt_level_3                       | 2026-12-23 08:30:30 | 2026-12-23 08:31
          """)
  void aDeferredFixingUsesTheNextMorningThatIsNotHalted(
      String nextMorning, String start, String end) {
    Market market =
        Market.rulebook()
            .withEvents("NQ", DAY, LOCKED_IN_A_HALT)
            .withEvents("NQ", "2026-12-22", nextMorning);
    assertThat(interval(market, "Q3AZ26"))
        .extracting(ReferenceInterval::start, ReferenceInterval::end)
        .containsExactly(chicago(start), chicago(end));
    assertThat(market.series("Q3AZ26").lastTradeTime())
        .isEqualTo(chicago(start.substring(0, 10) + " 08:31"));
  }

  @Test
  void aDeferredFixingWaitsForTheHaltToBeLifted() {
    Market market =
        Market.rulebook()
            .withEvents("NQ", DAY, LOCKED_IN_A_HALT)
            .withEvents("NQ", "2026-12-22", "08:30:40 halt_level_1");
    assertRefused(Refusal.Reason.INSUFFICIENT_DATA, () -> interval(market, "Q3AZ26"))
        .contains("to be lifted");
  }

  @Test
  void aDeferralCanCrossAMonthOrAFuturesSettlement() {
    Market market =
        Market.rulebook()
            .withEvents("NQ", "2026-12-31", LOCKED_IN_A_HALT)
            .withEvents("NQ", "2026-12-17", LOCKED_IN_A_HALT);
    assertThat(
            market
                .listings("NQ")
                .expiringIn(range("2026-12-31", "2027-01-04"))
                .map(OptionSeries::symbol))
        .containsExactly("QNEZ6", "QN1F7", "Q1AF7");
    assertThat(market.series("Q3DZ26").underlying().symbol()).isEqualTo("NQH7");
  }

  private static Fixing fix(String trades, String quotes) {
    return Fixing.compute(
        interval(Market.rulebook(), "Q3AZ26"),
        maxSpread("Q3AZ26"),
        rows(trades)
            .map(
                row ->
                    new Fixing.Trade(
                        chicago(DAY + " " + row.get(0)),
                        new BigDecimal(row.get(1)),
                        Long.parseLong(row.get(2))))
            .toList(),
        rows(quotes)
            .map(
                row ->
                    new Fixing.Quote(
                        chicago(DAY + " " + row.get(0)), side(row.get(1)), side(row.get(2))))
            .toList(),
        Trail.OFF);
  }

  private static Stream<List<String>> rows(String text) {
    return split(text, ";").stream().map(row -> split(row, " "));
  }

  private static ReferenceInterval interval(Market market, String symbol) {
    return ReferenceInterval.of(market.series(symbol), market.calendar(), market, Trail.OFF);
  }

  private static BigDecimal maxSpread(String symbol) {
    OptionSeries series = Market.rulebook().series(symbol);
    return Fixing.maxSpread(
        series, Market.rulebook().terms(series.product().code(), series.expiryDate().toString()));
  }

  private static Optional<BigDecimal> side(String cell) {
    return cell.equals("-") ? Optional.empty() : Optional.of(new BigDecimal(cell));
  }
}
