package dev.almanac.exchange;

import static dev.almanac.testing.ExchangeFiles.dbn;
import static dev.almanac.testing.ExchangeFiles.secdef;
import static dev.almanac.testing.RealDefinitions.ESM9;
import static dev.almanac.testing.RealDefinitions.EW2F6;
import static dev.almanac.testing.RealDefinitions.NQM4;
import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.testing.Cli;
import dev.almanac.testing.ExchangeFiles;
import dev.almanac.testing.TestServer;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ImportDefinitionsTest {
  @TempDir Path directory;
  @AutoClose private TestServer server;

  @BeforeEach
  void start() {
    server = new TestServer(directory);
  }

  @Test
  void aDefinitionAndOneIndexCloseGiveTheRealLimits() {
    load(dbn(1).definition("NQM4", NQM4));
    server.write("price 2024-05-03 NDX index_close 17890.80");

    assertThat(server.rows("limits NQM4 --date 2024-05-06", "price"))
        .startsWith("19252.75", "16748.25");
    assertThat(facts())
        .contains("2024-05-09 NQM2024 listed future", "2024-05-03 NQM2024 reference 18000.50");
  }

  @Test
  void secdefGivesTheSettlementAndTheReferenceOfOneDay() {
    server.write("import " + server.file(secdef(ESM9)));

    assertThat(facts())
        .containsExactly(
            "2018-04-06 ESM2019 settlement 2631.75",
            "2018-04-06 ESM2019 reference 2629.50",
            "2018-04-09 ESM2019 band 2499.50 2759.50",
            "2018-04-09 ESM2019 listed future");
  }

  @Test
  void theSameFileAgainStoresNothingAndALaterOneDatesItsNewStrikes() {
    ExchangeFiles file = dbn(3);
    for (int strike = 6000; strike <= 7000; strike += 5) {
      file.definition("EW2F6 C" + strike, EW2F6 + " strike=" + strike)
          .definition("EW2F6 P" + strike, EW2F6 + " strike=" + strike);
    }
    assertThat(load(file)).isEqualTo("1 1 0");
    assertThat(load(file)).isEqualTo("1 0 1");

    file.definition("EW2F6 C7005", EW2F6 + " strike=7005 activation=2026-01-08T21:25:00Z");
    assertThat(load(file)).isEqualTo("2 1 0");
    assertThat(facts())
        .containsExactly(
            "2026-01-09 EW2F2026 listed 201 strikes, 6000 to 7000, whole",
            "2026-01-09 EW2F2026 listed 202 strikes, 6000 to 7005, whole");
    assertThat(server.rows("strikes EW2F26 --date 2026-01-08", "strike")).endsWith("7000");
    assertThat(server.rows("strikes EW2F26 --date 2026-01-09", "strike")).endsWith("7005");

    server.write("undo 2");
    assertThat(server.rows("strikes EW2F26 --date 2026-01-09", "strike")).endsWith("7000");
  }

  @Test
  void aDeletionRemovesAStrikeAndALaterFileBringsItBack() {
    String on = EW2F6 + " received=2026-01-0";
    server.write(
        "import --whole "
            + server.file(
                dbn(2)
                    .definition("EW2F6 C7000", on + "5T00:00:00Z")
                    .definition("EW2F6 C7005", on + "5T00:00:00Z strike=7005")
                    .bytes()));
    load(dbn(2).definition("EW2F6 C7000", on + "6T00:00:00Z action=D"));
    load(dbn(2).definition("EW2F6 C7000", on + "8T00:00:00Z"));

    assertThat(server.rows("strikes EW2F26 --date 2026-01-07", "strike")).containsExactly("7005");
    assertThat(server.rows("strikes EW2F26 --date 2026-01-08", "strike"))
        .containsExactly("7000", "7005");
  }

  @Test
  void anInstrumentWhoseExpiryOrUnderlyingDisagreesIsReportedAndNotRecorded() {
    ExchangeFiles file =
        dbn(3)
            .definition("NQM4", NQM4 + " expiration=2024-06-20T13:30:00Z")
            .definition("EW2F6 C7000", EW2F6 + " underlying=ESM6");

    assertThat(server.cli("import " + server.file(file.bytes())).err())
        .contains(
            "NQM4 is not recorded, as it differs in expiry",
            "EW2F6 C7000 is not recorded, as it differs in underlying");
    assertThat(server.rows("facts", "subject kind"))
        .containsExactly("NQM2024 disagreement", "./EW2F2026 disagreement");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void takesTheFinalSettlementAndFindsItsSymbolThreeWays(int version) {
    load(
        dbn(version, "NQH7", "CLG7")
            .statistic(1, 3, "2026-12-17", "25001", 2)
            .statistic(1, 3, "2026-12-17", "25002", 3)
            .statistic(1, 3, "2026-12-17", "25003", 2)
            .statistic(1, 3, "2026-12-18", "25004", 8)
            .statistic(1, 7, "2026-12-18", "25005", 3)
            .statistic(2, 3, "2026-12-17", "60", 3));
    load(dbn(version).statistic(7, 3, "2026-12-17", "7000.25", 3).mapping(7, "ESH7"));
    load(dbn(version).definition("NQM4", NQM4 + " id=8").statistic(8, 3, "2024-05-09", "18200", 3));

    assertThat(server.rows("facts --type price", "when subject kind value"))
        .containsExactly(
            "2026-12-17 NQH2027 settlement 25002.00",
            "2026-12-17 ESH2027 settlement 7000.25",
            "2024-05-03 NQM2024 reference 18000.50",
            "2024-05-09 NQM2024 settlement 18200.00");
  }

  @Test
  void aPreliminarySettlementReplacesNoRecordedOne() {
    server.write("price 2026-12-17 NQH7 settlement 25002");

    Cli run =
        server.cli(
            "import "
                + server.file(
                    "ts_event,publisher_id,ts_ref,price,stat_type,update_action,stat_flags,symbol",
                    "2026-12-17T21:30:00Z,1,2026-12-17T00:00:00Z,25001.000000000,3,1,2,NQH7",
                    "2026-12-17T21:30:00Z,1,2026-12-17T00:00:00Z,25200.000000000,3,1,2,NQM7"));

    assertThat(run.err()).contains("PRELIMINARY", "NQM2027");
    assertThat(server.rows("facts --type price", "value")).containsExactly("25002.00", "25200.00");
  }

  @Test
  void aBrokersChainComesBackLetterForLetter() {
    List<String> tastytrade =
        List.of(
            "./ESU5 E1BU5 250902C6500",
            "./ESU5 E1BU5 250902P6500",
            "./ESZ5 ESZ5  251219C800",
            "./ESZ5 ESZ5  251219P800");
    server.write(
        "import "
            + server.file(
                Stream.concat(Stream.of("symbol"), tastytrade.stream()).toArray(String[]::new))
            + " --date 2025-09-01 --whole");

    // The chain was taken on Labor Day.
    assertThat(server.rows("strikes E1BU25 --date 2025-09-01", "strike")).containsExactly("6500");
    assertThat(server.rows("instruments ES --date 2025-09-01 --symbology tastytrade", "symbol"))
        .filteredOn(symbol -> symbol.startsWith("./"))
        .isEqualTo(tastytrade);
  }

  @Test
  void pricesUnderAMistypedHeadingAreNotTakenForListings() {
    assertThat(
            server
                .cli(
                    "import "
                        + server.file("date,symbol,kind,vaue", "2026-12-18,NQH7,reference,25000"))
                .err())
        .contains("Line 2", "as in a file of prices");
    assertThat(facts()).isEmpty();
  }

  @Test
  void aBadRecordStoresNothing() {
    byte[] file =
        dbn(3)
            .definition("NQM4", NQM4)
            .definition("EW2F6 C7000", EW2F6 + " strike=7000.001")
            .bytes();

    assertThat(server.cli("import " + server.file(file)).err())
        .contains("Record 2: the strike must have at most two decimals");
    assertThat(facts()).isEmpty();
  }

  /** The revision, and how many were stored and unchanged. */
  private String load(ExchangeFiles file) {
    return server.rows("import " + server.file(file.bytes()), "revision stored unchanged").get(0);
  }

  private List<String> facts() {
    return server.rows("facts", "when subject kind value");
  }

  @Test
  void settlementsRequestedByAContinuousSymbolAreJoinedOrRefusedWithTheCause() {
    ExchangeFiles file = dbn(3, "NQ.c.0").statistic(1, 3, "2026-12-17", "25002", 3);

    assertThat(server.cli("import " + server.file(file.bytes())).err())
        .contains("continuous symbol NQ.c.0");
    assertThat(facts()).isEmpty();

    load(file.mapping(1, "NQH7"));
    assertThat(facts())
        .containsExactly(
            "2026-12-17 NQH2027 settlement 25002.00", "2026-12-17 NQH2027 listed future");
  }
}
