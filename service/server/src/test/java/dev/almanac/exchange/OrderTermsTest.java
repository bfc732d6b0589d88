package dev.almanac.exchange;

import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.testing.ExchangeFiles;
import dev.almanac.testing.RealDefinitions;
import dev.almanac.testing.Secdef;
import dev.almanac.testing.TestServer;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What an order system takes from the definitions. The ids and terms of NQM4, ESU6 and ESM4-ESU4
 * are Globex's own.
 */
class OrderTermsTest {
  private static final String TERMS = "symbol security_id max_quantity price_band as_of tick_bands";

  @TempDir Path directory;
  @AutoClose private TestServer server;

  @BeforeEach
  void start() {
    server = new TestServer(directory, "ALMANAC_READING=exchange");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void dbnGivesIdsLargestOrdersBandsAndSpreads(int version) {
    String es = "received=2024-05-09T00:00:00Z expiration=2024-06-21T13:30:00Z";
    load(
        ExchangeFiles.dbn(version)
            .definition("NQM4", RealDefinitions.NQM4 + " id=13743 max=1500 band=24")
            .definition("ESM4-ESU4", es + " id=4155 max=15000 band=1.5")
            .definition("ESM4 P5230", es + " id=9 max=3000 table=15")
            .bytes());

    assertThat(server.rows("instruments NQ --futures --date 2024-05-10", TERMS))
        .startsWith("NQM4 13743 1500 24 2024-05-09", "NQU4");
    assertThat(server.rows("instruments ES --spreads --date 2024-05-09", "type tick " + TERMS))
        .contains(
            "future 0.25 ESM4",
            "spread 0.05 ESM4-ESU4 4155 15000 1.5 2024-05-09",
            "put 0.05 ESM4 P5230 9 3000  2024-05-09 0.05 to 10.00; 0.25",
            "call 0.05 ESM4 C5230     0.05 to 10.00; 0.25");
    assertThat(server.rows("instruments ES --date 2024-05-09", "type")).doesNotContain("spread");
    assertThat(server.rows("resolve id:13743 id:4155 ID:9 --date 2024-05-09", "symbol type as_of"))
        .containsExactly(
            "NQM4 future 2024-05-09",
            "ESM4-ESU4 spread 2024-05-09",
            "ESM4 P5230 option 2024-05-09");
  }

  @Test
  void aFutureStartsWhenTheOneThatMakesRoomForItEnds() {
    // NQH7 ends at 08:30 in Chicago, which is on summer time by then.
    assertThat(server.rows("instruments NQ --futures --date 2027-03-19", "symbol activation_time"))
        .contains("NQU8 2027-03-19T13:30:00Z");
  }

  @Test
  void aSeriesStartsAtTheOpeningOfItsFirstTradeDate() {
    load(new Secdef("2026-12-18").add("QNEN7 C25000", "2027-07-30 15:00", "48=7").bytes());

    // No cycle lists it so early, so the file's trade date, Monday, is its first.
    assertThat(server.rows("instruments NQ --date 2026-12-21", "symbol activation_time"))
        .contains("QNEN7 C25000 2026-12-20T23:00:00Z");
  }

  @Test
  void secdefScalesItsPriceBandAndASpreadMayReachOverFiveYears() {
    load(
        new Secdef("2026-09-30")
            .add("ESZ6", "2026-12-18 08:30", "48=736,1140=3000,1143=600")
            .add("ESZ6-ESZ1", "2026-12-18 08:30", "48=1691,461=FMIXSX,1140=7500,1143=150")
            .bytes());

    assertThat(server.rows("instruments ES --futures --spreads --date 2026-10-01", "id " + TERMS))
        .contains(
            "ESZ2026 ESZ6 736 3000 6 2026-10-01",
            "ESZ2026-ESZ2031 ESZ6-ESZ1 1691 7500 1.5 2026-10-01");
  }

  @Test
  void aSettlementAfterTheDefinitionLeavesItsId() {
    load(
        ExchangeFiles.dbn(3)
            .definition("NQM4", RealDefinitions.NQM4 + " id=13743 max=1500")
            .statistic(13743, 3, "2024-05-09", "18214.50", 3)
            .bytes());

    assertThat(
            server.rows(
                "instruments NQ --futures --date 2024-05-09", "symbol security_id max_quantity"))
        .startsWith("NQM4 13743 1500");
  }

  @Test
  void anIdIsLookedUpByDateAsItIsUsedAgain() {
    load(new Secdef("2026-09-30").add("NQZ6", "2026-12-18 08:30", "48=77").bytes());
    load(new Secdef("2026-12-18").add("NQH7", "2027-03-19 08:30", "48=77").bytes());

    assertThat(server.rows("resolve id:77 --date 2026-12-18", "symbol")).containsExactly("NQZ6");
    assertThat(server.rows("resolve id:77", "symbol")).containsExactly("NQH7");
    assertThat(server.cli("resolve id:77 --date 2026-09-30").err())
        .contains("No imported definition");
    assertThat(server.cli("resolve id:7x").err()).contains("no security id");
  }

  @Test
  void anIdThatAFileGivesToTwoInstrumentsOnOneDayDrawsAWarning() {
    Secdef file =
        new Secdef("2026-12-18")
            .add("NQH7", "2027-03-19 08:30", "48=77")
            .add("NQM7", "2027-06-17 08:30", "48=78");
    assertThat(server.cli("import " + server.file(file.bytes())).err())
        .doesNotContain("ID_REPEATED");

    file.add("ESH7", "2027-03-19 08:30", "48=77");

    assertThat(server.cli("import " + server.file(file.bytes())).err())
        .containsOnlyOnce("ID_REPEATED")
        .contains("Line 3: ESH7 has the security id 77, and so has NQH7");
    assertThat(server.cli("resolve id:77").err()).contains("to both");
  }

  @Test
  void aFileOfSeveralDaysMayUseAnIdAgain() {
    byte[] file =
        ExchangeFiles.dbn(3)
            .definition("NQM4", RealDefinitions.NQM4 + " id=77")
            .definition(
                "NQU4", "received=2024-07-01T00:00:00Z expiration=2024-09-20T13:30:00Z id=77")
            .bytes();

    assertThat(server.cli("import " + server.file(file)).err()).doesNotContain("ID_REPEATED");
    assertThat(server.rows("resolve id:77 --date 2024-07-01", "symbol")).containsExactly("NQU4");
  }

  @Test
  void aBrokersChainLeavesTheIdsOfAnEarlierFile() {
    load(new Secdef("2026-12-17").calls("E4AZ6", "2026-12-28 15:00", 7000, 7000, 5, "").bytes());
    server.write("import --whole " + server.file("symbol", "E4AZ6 C7000", "E4AZ6 C7005"));

    assertThat(server.rows("instruments ES", "symbol security_id as_of"))
        .contains("E4AZ6 C7000 7000 2026-12-21", "E4AZ6 C7005  2026-12-21");
  }

  @Test
  void anotherTickTableIsADifferenceAndThenWinsUnderExchange() {
    Path file =
        server.file(
            new Secdef("2026-12-18")
                .calls("Q4AZ6", "2026-12-28 15:00", 25000, 25000, 5, "6350=11")
                .bytes());
    String check = "check Q4AZ6 P25000 --price 3.05 --reading ";

    assertThat(server.cli("reconcile --format csv " + file).rows(4, "difference exchange"))
        .containsExactly("tick table 11: 0.05 up to 3.00, then 0.10");
    assertThat(server.cli("import " + file).err()).contains("TICKS_DIFFER");

    assertThat(server.rows(check + "exchange", "reasons tick")).containsExactly("off_tick 0.10");
    assertThat(server.rows(check + "rulebook", "reasons tick")).containsExactly("0.05");
    assertThat(server.cli("reconcile " + file).exitCode()).isZero();
  }

  @Test
  void eachTickTableThatASeriesNamesIsReported() {
    Path file =
        server.file(
            new Secdef("2026-12-18")
                .calls("Q4AZ6", "2026-12-28 15:00", 25000, 25010, 5, "6350=11")
                .calls("Q4AZ6", "2026-12-28 15:00", 25015, 25020, 5, "6350=99")
                .bytes());

    assertThat(server.cli("import " + file).err())
        .containsOnlyOnce("table 11")
        .containsOnlyOnce("table 99");
  }

  @Test
  void aTableThatIsNotInHandIsSaidSoAndNotGuessed() {
    load(
        new Secdef("2026-12-18")
            .calls("Q4AZ6", "2026-12-28 15:00", 25000, 25000, 5, "6350=99")
            .bytes());

    assertThat(server.cli("check Q4AZ6 C25000 --price 3.05").err())
        .contains("tick table 99, which is not in hand");
  }

  @Test
  void theAgeOfTheDefinitionsShowsInMissingAndInAMetric() {
    server.write(
        "import --whole "
            + server.file(new Secdef("2026-12-16").add("MNQH7", "2027-03-19 08:30", "").bytes()));
    server.write("import " + server.file("symbol", "MNQH7"));
    Supplier<Double> age =
        () -> server.metrics.get("almanac.definitions.age").tag("product", "MNQ").gauge().value();

    assertThat(server.cli("missing --definitions --format csv").rows(4, "date symbol kind as_of"))
        .containsExactly("2026-12-21 MNQ definitions 2026-12-17");
    assertThat(server.cli("missing NQ --definitions --format csv").rows(4, "symbol kind"))
        .contains("NQ definitions");
    assertThat(age.get()).isEqualTo(2);

    server.write(
        "import --whole "
            + server.file(new Secdef("2026-12-18").add("MNQH7", "2027-03-19 08:30", "").bytes()));
    assertThat(server.rows("missing --definitions", "symbol")).isEmpty();
    assertThat(age.get()).isZero();
  }

  private void load(byte[] file) {
    server.write("import " + server.file(file));
  }
}
