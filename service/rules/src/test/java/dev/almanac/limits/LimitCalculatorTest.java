package dev.almanac.limits;

import static dev.almanac.testing.Fixtures.CALENDAR;
import static dev.almanac.testing.Fixtures.CATALOG;
import static dev.almanac.testing.Fixtures.assertRefused;
import static dev.almanac.testing.Fixtures.codes;
import static dev.almanac.testing.Fixtures.date;
import static dev.almanac.testing.Fixtures.range;
import static dev.almanac.testing.Fixtures.split;
import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.answer.Refusal;
import dev.almanac.answer.Trail;
import dev.almanac.prices.PriceInput;
import dev.almanac.product.LimitRegime;
import dev.almanac.product.Reading;
import dev.almanac.testing.Market;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LimitCalculatorTest {
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          # 2014: CME's price limit guide. 2025: Newsquawk. 2024: Globex definitions, which give only the band.
          NQZ2014, 2014-10-23, 2014-10-22, NDX, 3949.59,  3941.00,  4138.25 3743.75 3664.75 3427.75 3151.25
          ESZ2014, 2014-10-23, 2014-10-22, SPX, 1927.11,  1920.50,  2016.50 1824.50 1786.00 1670.00 1535.50
          NQM2025, 2025-04-07, 2025-04-04, NDX, 17397.70, 17539.00, 16321.25 15277.50 14059.50
          ESM2025, 2025-04-07, 2025-04-04, SPX, 5074.08,  5110.25,  4755.25 4450.75 4095.50
          # The next two were published without the index close, so the one here is only known to fit all three floors.
          YMZ2014, 2014-10-23, 2014-10-22, DJI, 16461.32, 16387, 15235.00 14248.00 13095.00
          RTYM2025, 2025-04-07, 2025-04-04, RUT, 1827.03, 1839.30, 1711.50 1601.80 1473.90
          NQM2024, 2024-05-06, 2024-05-03, NDX, 17890.80, 18000.50, 19252.75 16748.25
          ESM2024, 2024-05-06, 2024-05-03, SPX, 5127.79,  5154.50,  5513.25 4795.75
          """)
  void givesPublishedDailyLimits(
      String id,
      String tradeDate,
      String before,
      String index,
      String close,
      String reference,
      String published) {
    Market market =
        Market.exchange()
            .withPrices(
                before + " " + index + " index_close " + close,
                before + " " + id + " reference " + reference);
    assertThat(market.limits(id, tradeDate).limits())
        .map(limit -> limit.price().toPlainString())
        .containsSequence(split(published, " "));
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          # CME notices Q2008-133 and Q2009-216.
          BIO, U2008, 2008-07-01, 2008-06-30, 80,  40 40 80 160 240
          QCN, U2008, 2008-07-01, 2008-06-30, 240, 120 120 240 480 720
          QCN, Z2009, 2009-10-01, 2009-09-30, 210, 105 105 210 420 630
          NQ,  Z2009, 2009-10-01, 2009-09-30, 160, 80 80 160 320 480
          """)
  void scalesAPublishedQuarterlyOffset(
      String product,
      String month,
      String tradeDate,
      String before,
      String tenPercent,
      String offsets) {
    Market market =
        Market.rulebook()
            .withPrices(
                tradeDate + " " + product + " quarterly_limit " + tenPercent,
                before + " " + product + month + " settlement 2000.00");
    assertThat(offsets(market.limits(product + month, tradeDate))).isEqualTo(offsets);
  }

  @ParameterizedTest
  @CsvSource({"1999.75, 95 95 190 380 570", "2000.00, 100 100 200 400 600"})
  void roundsTenPercentOfTheMonthsAverageDownToTen(String lastSettlement, String offsets) {
    Market market = juneOf2008("2000.00").withPrices("2008-06-30 NQ settlement " + lastSettlement);
    assertThat(offsets(market.limits("NQU08", "2008-07-01"))).isEqualTo(offsets);
  }

  @Test
  void thePublishedOffsetWinsOverTheAverage() {
    assertThat(
            offsets(
                juneOf2008("2000.00")
                    .withPrices("2008-07-01 NQ quarterly_limit 190")
                    .limits("NQU08", "2008-07-01")))
        .isEqualTo("95 95 190 380 570");
  }

  @Test
  void oneMissingDayRefusesTheAverage() {
    Market market =
        Market.rulebook()
            .withPrices("2008-06-02 NQ settlement 2011.25", "2008-06-30 NQ settlement 1846.00");
    assertRefused(Refusal.Reason.MISSING_PRICE, () -> market.limits("NQU08", "2008-07-01"))
        .contains("NQ", "2008-06-03", "almanac import", "quarterly_limit");
  }

  @Test
  void aLeadMonthSettlementIsNoOtherContractsPrice() {
    assertRefused(
            Refusal.Reason.MISSING_PRICE, () -> juneOf2008("2000.00").limits("NQZ08", "2008-07-01"))
        .contains("settlement of NQZ2008", "2008-06-30");
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          # 91 and 91 days apart: 808 x 1.01 = 816.08. 92 and 91: 808 x 1.01 ^ (91 / 92) = 815.992.
          BIOZ08, 2008-06-20, 2008-04-01, 2008-06-19, BIOU2008, 808.00, 816.10
          BIOU08, 2008-03-20, 2008-01-01, 2008-03-19, BIOM2008, 808.00, 816.00
          # Backwardation: 792 x 0.99 = 784.08.
          BIOZ08, 2008-06-20, 2008-04-01, 2008-06-19, BIOU2008, 792.00, 784.10
          """)
  void impliesANewContractsPreviousSettlement(
      String symbol,
      String firstDay,
      String quarter,
      String before,
      String second,
      String secondPrice,
      String implied) {
    Market market =
        Market.rulebook()
            .withPrices(
                quarter + " BIO quarterly_limit 80",
                before + " BIO settlement 800.00",
                before + " " + second + " settlement " + secondPrice);
    PriceLimits limits = market.limits(symbol, firstDay);
    assertThat(limits.basePrice()).isEqualTo(implied);
    assertThat(limits.inputs())
        .extracting(PriceInput::kind)
        .containsExactly("quarterly_limit", "settlement", "settlement", "implied_settlement");
  }

  @Test
  void impliesAFarDecemberFromTheTwoListedMonthsBeforeIt() {
    // NQZ2029 and NQZ2030 are 364 days apart, as are NQZ2030 and NQZ2031: 30300 x 1.01 = 30603.
    PriceLimits limits =
        Market.exchange()
            .withPrices(
                "2026-06-17 NDX index_close 25000",
                "2026-06-17 NQZ2029 settlement 30000",
                "2026-06-17 NQZ2030 settlement 30300")
            .limits("NQZ2031", "2026-06-18");
    assertThat(limits.basePrice()).isEqualTo("30603.00");
  }

  @Test
  void theSettlementStandsInForTheReferenceAndSaysSo() {
    PriceLimits limits =
        Market.rulebook()
            .withPrices(
                "2014-10-22 SPX index_close 1927.11", "2014-10-22 ESZ2014 settlement 1920.75")
            .limits("ESZ14", "2014-10-23");
    assertThat(limits.basePrice()).isEqualTo("1920.50");
    assertThat(codes(limits.notices())).contains("SETTLEMENT_AS_REFERENCE");
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          RULEBOOK, NQ,  M2013, 2013-04-05, QUARTERLY, 5, false
          RULEBOOK, NQ,  M2013, 2013-04-08, DAILY,     5, false
          EXCHANGE, NQ,  Z2020, 2020-10-09, DAILY,     5, false
          EXCHANGE, NQ,  Z2020, 2020-10-12, DAILY,     7, false
          RULEBOOK, BIO, M2013, 2013-04-05, QUARTERLY, 5, false
          RULEBOOK, BIO, M2013, 2013-04-08, QUARTERLY, 5, true
          EXCHANGE, BIO, M2013, 2013-04-08, DAILY,     5, true
          """)
  void changesRegimeOnItsDate(
      Reading reading,
      String product,
      String month,
      LocalDate day,
      LimitRegime.Kind kind,
      int overnight,
      boolean differs) {
    LocalDate before = CALENDAR.actual().previous(day);
    PriceLimits limits =
        new Market(reading)
            .withPrices(
                day.withDayOfMonth(1) + " " + product + " quarterly_limit 100",
                before + " " + product + " settlement 1000",
                before + " " + CATALOG.product(product).index() + " index_close 1000")
            .limits(product + month, day.toString());
    assertThat(limits.regime()).isEqualTo(kind);
    assertThat(limits.price(PriceLimits.Level.OVERNIGHT_UP))
        .isEqualByComparingTo(BigDecimal.valueOf(1000 + 10L * overnight));
    assertThat(codes(limits.notices()).contains("READINGS_DIFFER")).isEqualTo(differs);
  }

  @ParameterizedTest
  @CsvSource({
    "NQH27, 2026-12-25, Christmas",
    "NQH27, 2026-12-26, Saturday",
    "NQZ26, 2026-12-21, stopped trading on 2026-12-18"
  })
  void refusesADayWithNoTrading(String symbol, String day, String why) {
    assertRefused(Refusal.Reason.NOT_TRADING, () -> Market.rulebook().limits(symbol, day))
        .contains(why);
  }

  @Test
  void aFutureThatOnlyAwaitsItsSettlementHasNoLimitsAndDoesNotLead() {
    Market market = Market.rulebook().withClosures("2027-03-19 closure");
    assertRefused(Refusal.Reason.NOT_TRADING, () -> market.limits("QCNH27", "2027-03-22"));
    assertThat(market.settlements("QCN").leadMonths().lead(date("2027-03-22"), Trail.OFF).symbol())
        .isEqualTo("QCNM7");
  }

  private static Market juneOf2008(String settlement) {
    return Market.rulebook()
        .withPrices(
            range("2008-06-01", "2008-06-30")
                .days()
                .map(day -> day + " NQ settlement " + settlement)
                .toArray(String[]::new));
  }

  private static String offsets(PriceLimits limits) {
    return limits.limits().stream()
        .map(limit -> limit.offset().stripTrailingZeros().toPlainString())
        .collect(Collectors.joining(" "));
  }
}
