package dev.almanac.prices;

import static dev.almanac.testing.Fixtures.assertRefused;
import static dev.almanac.testing.Fixtures.chicago;
import static dev.almanac.testing.Fixtures.codes;
import static dev.almanac.testing.Fixtures.split;
import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.answer.Refusal;
import dev.almanac.limits.PriceLimits;
import dev.almanac.testing.Market;
import dev.almanac.trading.TradingStatus;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Prices here are round illustrative figures: a first floor is 700 under its base. */
class SharingTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          MNQH27 | NQH2027 reference 10000                           | 10000.00 | true
          MNQH27 | NQH2027 reference 10000; MNQH2027 reference 10001 | 10001.00 | false
          MNQH27 | NQH2027 settlement 10002                          | 10002.00 | true
          MNQH27 | NQ settlement 10003                               | 10003.00 | true
          MNQH27 | NQ settlement 10003; MNQ settlement 10004         | 10004.00 | false
          MESH27 | ESH2027 reference 10000                           | 10000.00 | false
          """)
  void aMicroTakesItsEminisPricesUnlessItHasItsOwn(
      String symbol, String prices, String base, boolean unconfirmed) {
    Market market = market();
    split(prices, ";").forEach(price -> market.withPrices("2026-12-21 " + price));

    PriceLimits limits = market.limits(symbol, "2026-12-22");

    assertThat(limits.basePrice()).isEqualTo(base);
    assertThat(codes(limits.notices()).contains("UNCONFIRMED")).isEqualTo(unconfirmed);
  }

  @Test
  void anEminiTakesNothingFromItsMicro() {
    Market market =
        market()
            .withPrices("2026-12-21 MNQH2027 reference 10000")
            .withEvents("MNQ", "2026-12-22", "09:00 pause");

    assertRefused(Refusal.Reason.MISSING_PRICE, () -> market.limits("NQH27", "2026-12-22"));
    assertThat(market.status("NQH27", chicago("2026-12-22 09:01")).state())
        .isEqualTo(TradingStatus.State.OPEN);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # NQ's events       | MNQ's own                                | at    | MNQ
          09:00 limit_offered |                                          | 09:03 | HALTED
          09:00 pause         |                                          | 09:03 | HALTED
          09:00 limit_offered | 08:45 limit_cleared                      | 09:03 | OPEN
          09:00 limit_offered | 08:40 pause; 08:42 resume                | 09:03 | HALTED
          09:00 pause         | 08:40 pause; 08:42 resume                | 09:03 | OPEN
          16:30 delayed_open  |                                          | 17:30 | CLOSED
          """)
  void aMicroTakesItsEminisEventsUnlessItHasItsOwn(
      String shared, String own, String time, TradingStatus.State state) {
    Market market =
        market().withEvents("NQ", "2026-12-22", shared).withEvents("MNQ", "2026-12-22", own);

    assertThat(market.status("MNQH27", chicago("2026-12-22 " + time)).state()).isEqualTo(state);
  }

  @ParameterizedTest
  @CsvSource({"BIOH27, CLOSED", "QCNH27, CLOSED", "MESH27, CLOSED", "NQH27, OPEN"})
  void bioAndQcnOpenWhenEsDoes(String symbol, TradingStatus.State state) {
    Market market = Market.rulebook().withEvents("ES", "2027-01-05", "16:30 delayed_open");

    assertThat(market.status(symbol, chicago("2027-01-05 17:30")).state()).isEqualTo(state);
    assertThat(market.status(symbol, chicago("2027-01-05 18:00")).state())
        .isEqualTo(TradingStatus.State.OPEN);
  }

  private static Market market() {
    return Market.exchange()
        .withPrices("2026-12-21 NDX index_close 10000", "2026-12-21 SPX index_close 10000");
  }
}
