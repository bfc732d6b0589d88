package dev.almanac.rpc.service;

import static dev.almanac.testing.Fixtures.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.answer.Refusal;
import dev.almanac.contracts.Instrument;
import dev.almanac.contracts.Symbology;
import dev.almanac.testing.Cli;
import dev.almanac.testing.Market;
import dev.almanac.testing.TestServer;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SymbologyTest {
  private static final Market MARKET = Market.exchange();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # The forms are those of real symbols; the rows for RTY, YM and the micros apply them to those products.
          GLOBEX      | EW2F26 C7000 | EW2F6 C7000
          TASTYTRADE  | NQZ25        | /NQZ5
          TASTYTRADE  | EWF26 C1400  | ./ESH6 EWF6  260130C1400
          TASTYTRADE  | RTOZ25 P2000 | ./RTYZ5RTOZ5 251219P2000
          DXFEED      | NQZ25        | /NQZ25:XCME
          DXFEED      | E3DM26 C7500 | ./E3DM26C7500:XCME
          DXFEED      | YMZ25        | /YMZ25:XCBT
          IQFEED      | ESZ15        | @ESZ15
          IQFEED      | E1CJ22 P4200 | @E1CJ22P420000
          BLOOMBERG   | NQZ25        | NQZ5 Index
          CQG         | NQZ25        | F.US.ENQZ25
          CQG         | ESZ25        | F.US.EPZ25
          TRADINGVIEW | NQZ25        | CME_MINI:NQZ2025
          TRADINGVIEW | MYMZ25       | CBOT_MINI:MYMZ2025
          YAHOO       | NQZ25        | NQZ25.CME
          YAHOO       | YMZ24        | YMZ24.CBT
          NINJATRADER | NQZ25        | NQ 12-25
          NINJATRADER | M2KH26       | M2K 03-26
          """)
  void writesAndReadsEachVendorsSpelling(Symbology symbology, String contract, String written) {
    Instrument instrument = MARKET.resolve(contract);

    assertThat(write(symbology, instrument)).isEqualTo(written);
    assertThat(MARKET.resolve(written)).isEqualTo(instrument);
    assertThat(MARKET.resolve(written.toLowerCase(Locale.ROOT))).isEqualTo(instrument);
  }

  @ParameterizedTest
  @CsvSource({
    "BLOOMBERG, YMZ25, YM has no Bloomberg root",
    "CQG, MNQZ25, MNQ has no CQG root",
    "YAHOO, EWF26 C1400, not in hand",
    "DXFEED, EWF26, whole series"
  })
  void refusesToGuessASpelling(Symbology symbology, String contract, String cause) {
    assertRefused(Refusal.Reason.NOT_DEFINED, () -> write(symbology, MARKET.resolve(contract)))
        .contains(cause);
  }

  @Test
  void readsAMonthsNameButNoRootThatAVendorMayHaveRenamed() {
    assertThat(MARKET.resolve("NQ DEC25").symbol()).isEqualTo("NQZ5");
    assertRefused(Refusal.Reason.UNKNOWN_PRODUCT, () -> MARKET.resolve("F.US.NQZ25"))
        .contains("CQG root NQ");
  }

  @Test
  void aBrokersSymbolKeepsTheFutureThatAClosureHasChanged() {
    Market market = Market.rulebook().withClosures("2027-03-18 futures_closed");

    assertThat(market.series("./NQH7 Q3DH7 270318C25000").underlying().symbol()).isEqualTo("NQM7");
  }

  @Test
  void aContinuousSymbolIsTheProductWithANotice(@TempDir Path directory) {
    try (TestServer server = new TestServer(directory)) {
      for (String symbol :
          List.of("/NQ", "NQ1!", "CME_MINI:NQ1!", "NQ=F", "NQc1", "NQ.c.0", "@NQ#")) {
        Cli run = server.cli("resolve " + symbol + " --symbology iqfeed --format csv");
        assertThat(run.rows("written")).containsExactly("@NQH27");
        assertThat(run.err()).contains("CONTINUOUS_SYMBOL");
      }
      assertThat(server.cli("price 2026-12-17 NQ=F settlement 25000").err())
          .contains("CONTINUOUS_SYMBOL");
      assertThat(server.rows("facts", "subject")).containsExactly("NQ");
      assertThat(server.cli("resolve NQ2!").exitCode()).isEqualTo(1);
    }
  }

  private static String write(Symbology symbology, Instrument instrument) {
    return symbology.write(instrument, MARKET.terms(instrument.product().code(), "2026-01-02"));
  }
}
