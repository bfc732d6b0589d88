package dev.almanac.futures;

import static dev.almanac.testing.Fixtures.assertRefused;
import static dev.almanac.testing.Fixtures.chicago;
import static dev.almanac.testing.Fixtures.codes;
import static dev.almanac.testing.Fixtures.range;
import static dev.almanac.testing.Fixtures.split;
import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.answer.Refusal;
import dev.almanac.contracts.Future;
import dev.almanac.testing.Market;
import dev.almanac.trading.TradingStatus;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FuturesTest {
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          # symbol, closures,               final settlement, last trade, unconfirmed
          NQZ26,  ,                          2026-12-18, 2026-12-18 08:30, false
          NQM26,  ,                          2026-06-18, 2026-06-18 08:30, false
          BIOH08, ,                          2008-03-20, 2008-03-20 08:30, false
          NQH27,  2027-03-19 closure,        2027-03-18, 2027-03-18 15:00, false
          NQH22,  2022-03-18 closure,        2022-03-17, 2022-03-17 15:00, true
          BIOH27, 2027-03-19 closure,        2027-03-22, 2027-03-22 08:30, false
          QCNH27, 2027-03-19 closure,        2027-03-22, 2027-03-19 08:30, false
          BIOH27, 2027-03-19 holiday,        2027-03-18, 2027-03-18 08:30, false
          NQH27,  2027-03-19 futures_closed, 2027-03-19, 2027-03-19 08:30, false
          """)
  void settlesAndEnds(
      String symbol, String closures, LocalDate settlement, String lastTrade, boolean unconfirmed) {
    Future future = Market.rulebook().withClosures(closures).future(symbol);
    assertThat(future.finalSettlementDate()).isEqualTo(settlement);
    assertThat(future.lastTradeTime()).isEqualTo(chicago(lastTrade));
    assertThat(codes(future.notices()).contains("UNCONFIRMED")).isEqualTo(unconfirmed);
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          # The rows of 2017-01-06 are from CME's settlement report of that day.
          NQ,  2017-01-06, NQH7 NQM7 NQU7 NQZ7 NQH8
          BIO, 2017-01-06, BIOH7 BIOM7
          QCN, 2017-01-06, QCNH7 QCNM7
          BIO, 2017-03-17, BIOH7 BIOM7 BIOU7
          BIO, 2017-03-18, BIOM7 BIOU7
          BIO, 2017-03-20, BIOM7 BIOU7
          YM,  2017-01-06, YMH7 YMM7 YMU7 YMZ7
          EMD, 2017-01-06, EMDH7 EMDM7 EMDU7 EMDZ7 EMDH8
          MNQ, 2019-05-03,
          MNQ, 2019-05-06, MNQM9 MNQU9 MNQZ9 MNQH0 MNQM0
          ES,  2017-01-06, ESH7 ESM7 ESU7 ESZ7 ESH8
          # SER-9677 added two Junes from 2026-03-09.
          NQ,  2026-03-06, NQH6 NQM6 NQU6 NQZ6 NQH7 NQM7 NQZ7 NQZ8 NQZ9 NQZ0
          NQ,  2026-03-09, NQH6 NQM6 NQU6 NQZ6 NQH7 NQM7 NQZ7 NQM8 NQZ8 NQM9 NQZ9 NQZ0
          BIO, 2000-01-03, BIOH0 BIOM0
          BIO, 2099-12-01, BIOZ9
          """)
  void listsItsCycle(String product, LocalDate day, String symbols) {
    assertThat(Market.rulebook().futures(product).listedOn(day))
        .extracting(Future::symbol)
        .isEqualTo(split(symbols, " "));
  }

  @Test
  void bioStartsInSeptember2005UnderTheExchangeReading() {
    assertThat(Market.exchange().futures("BIO").settlingIn(range("2000-01-01", "2005-12-31")))
        .extracting(Future::symbol)
        .containsExactly("BIOU5", "BIOZ5");
    assertRefused(Refusal.Reason.NOT_LISTED, () -> Market.exchange().future("BIOM05"))
        .contains("2005-09-01");
    assertThat(codes(Market.rulebook().future("BIOM05").notices())).contains("READINGS_DIFFER");
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          # Activation times in Globex's definitions. The last two came with a longer cycle, on a Sunday evening.
          NQM2024, 2023-03-17, 2023-03-17 08:30
          NQU2024, 2023-06-16, 2023-06-16 08:30
          ESH2021, 2019-12-20, 2019-12-20 08:30
          ESM2024, 2022-03-18, 2022-03-18 08:30
          ESZ2024, 2021-06-07, 2021-06-06 17:00
          ESU2026, 2023-08-21, 2023-08-20 17:00
          """)
  void startsAsTheFutureThatMakesRoomEnds(String id, LocalDate firstDay, String start) {
    Market market = Market.exchange();
    TradingStatus before = market.status(id, chicago(start).minusSeconds(1));

    assertThat(market.future(id).firstListingDate()).contains(firstDay);
    assertThat(before.state()).isEqualTo(TradingStatus.State.CLOSED);
    assertThat(before.nextChange()).contains(chicago(start));
    assertThat(market.status(id, chicago(start)).state()).isEqualTo(TradingStatus.State.OPEN);
  }

  @Test
  void refusesASerialMonth() {
    assertRefused(Refusal.Reason.NOT_LISTED, () -> Market.rulebook().future("NQF7"))
        .contains("March, June");
  }
}
