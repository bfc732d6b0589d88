package dev.almanac.rpc.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.almanac.sdk.SeriesMirror;
import dev.almanac.testing.Cli;
import dev.almanac.testing.TestServer;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Listing facts through a real server on 2026-12-21. All of them are illustrative. */
class RecordedListingsTest {
  @TempDir Path directory;
  @AutoClose private TestServer server;

  @BeforeEach
  void start() {
    server = new TestServer(directory);
  }

  @ParameterizedTest
  @ValueSource(strings = {"rulebook", "exchange"})
  void aFactWinsOverTheCycleFromItsDay(String reading) {
    server.write("listing add QNEJ27 --from 2026-12-22");
    server.write("listing remove QNEG27 --from 2026-12-22");
    server.write("listing add NQH30 --from 2026-12-22");
    server.write("listing remove ./NQM27 --from 2026-12-22");
    Function<String, List<String>> listed =
        what -> server.rows(what + " --reading " + reading, "symbol");

    assertThat(listed.apply("series NQ")).contains("QNEG7", "NQM7").doesNotContain("QNEJ7");
    assertThat(listed.apply("series NQ --listed-on 2026-12-22"))
        .contains("QNEJ7")
        .doesNotContain("QNEG7", "NQM7");
    assertThat(listed.apply("futures NQ --listed-on 2026-12-22")).contains("NQH0", "NQM7");
    assertThat(listed.apply("series NQ --listed-on 2026-12-22 --revision 0")).contains("QNEG7");
    assertThat(server.rows("check QNEG27 --price 10 --at 2026-12-22T09:00", "reasons"))
        .containsExactly("not_listed");
    assertThat(server.rows("check QNEJ27 --price 10 --at 2026-12-22T09:00", "accepted"))
        .containsExactly("true");
  }

  @Test
  void aSeriesBringsItsFutureAndOneAgainstPracticeTakesTheChaptersDates() {
    server.write("listing add QNEF30 --from 2026-12-21");
    server.write("listing add QN4Z26 --from 2026-12-21 --reading exchange");

    assertThat(server.rows("futures NQ", "symbol first_listing_date")).contains("NQH0 2026-12-21");
    assertThat(server.rows("series NQ --reading exchange", "symbol expiry_date notices"))
        .contains("QN4Z6 2026-12-28 UNCONFIRMED");
  }

  @Test
  void aFactReachesWatchersAndSyncAndCanBeRetracted() {
    String sync = "sync NQ --state " + directory.resolve("state.json");
    server.rows(sync, "symbol");
    try (SeriesMirror mirror = SeriesMirror.start(server.client, "NQ")) {
      server.write("listing add QNEJ27 --from 2026-12-21");
      await().until(() -> mirror.find("QNEJ7").isPresent());
      assertThat(server.rows(sync, "change symbol")).containsExactly("added QNEJ7");

      server.write("retract 1");
      await().until(() -> mirror.find("QNEJ7").isEmpty());
      assertThat(server.rows("facts --history --type listing", "when subject kind value state"))
          .containsExactly(
              "2026-12-21 QNEJ2027 listed series superseded",
              "2026-12-21 QNEJ2027 listed series retraction");
    }
  }

  @Test
  void aWholeListReplacesTheTableAndDecidesAnOrder() {
    assertThat(server.cli("check NQU7 C990000 --price 10").err()).contains("STRIKE_UNKNOWN");
    server.write("price 2026-12-18 NQU7 settlement 26000");
    assertThat(server.cli("check NQU7 C990000 --price 10").err()).contains("does not give 990000");
    assertThat(server.cli("check NQU7 C26000 --price 10 --reading exchange").err()).isEmpty();

    server.write("import --whole " + server.file("symbol", "NQU27 C26005"));
    server.write("listing add 'NQU27 P26000' --from 2026-12-21");
    server.write("listing remove 'NQU27 C26005' --from 2026-12-22");

    assertThat(server.rows("strikes NQU27", "strike")).containsExactly("26000", "26005");
    assertThat(server.rows("strikes NQU27 --date 2026-12-22", "strike")).containsExactly("26000");
    assertThat(server.rows("check NQU7 P26005 --price 10", "accepted")).containsExactly("true");
    assertThat(server.rows("check NQU7 C990000 --price 10", "reasons"))
        .containsExactly("not_listed");
  }

  @Test
  void aRemovedStrikeLeavesTheRestOfTheTable() {
    server.write("listing remove 'NQU27 C500' --from 2026-12-21");

    assertThat(server.rows("strikes NQU27 --price 1000", "strike")).containsExactly("1000");
  }

  @ParameterizedTest
  @CsvSource({
    "QN4G27, 359A01.D.2",
    "NQF27, March",
    "Q3DZ26, stopped trading on 2026-12-17",
    "M2KH27 C25000, no option series"
  })
  void refusesWhatNoRuleCanDate(String symbol, String cause) {
    assertThat(server.cli("listing add " + symbol + " --from 2026-12-21").err()).contains(cause);
    assertThat(server.rows("facts", "id")).isEmpty();
  }

  /** CME's chain has EW3M7 on the Thursday, as Friday 2027-06-18 is Juneteenth's holiday. */
  @Test
  void aPersonCanRecordTheExchangesOwnExpiryAndAFileAloneCannot() {
    String file = "import " + server.file("symbol,expiry", "EW3M7 C7000,2027-06-17");
    assertThat(server.cli(file).err()).contains("NOT_RECORDED");

    server.write("listing add EW3M7 --from 2026-12-21 --expiry 2027-06-17");
    server.write("listing add 'EW3M7 C7005'");

    assertThat(server.cli(file).err()).doesNotContain("NOT_RECORDED");
    assertThat(server.rows("series ES --reading exchange", "symbol last_trade_time underlying"))
        .contains("EW3M7 2027-06-17T20:00:00Z ESU7");
    assertThat(server.rows("series ES --reading exchange --listed-on 2026-12-18", "symbol"))
        .doesNotContain("EW3M7");
    Cli chapter = server.cli("resolve EW3M7 --reading rulebook --format csv");
    assertThat(chapter.rows("expiry_date")).containsExactly("2027-06-21");
    assertThat(chapter.err()).contains("READINGS_DIFFER", "2027-06-17");
  }

  @ParameterizedTest
  @CsvSource({
    "EW3M7, 2027-07-17, over a week away",
    "EW3M7, 2027-06-18, Juneteenth",
    "./ESM7, 2027-06-16, ends with its future",
    "EW3M7 C7000, 2027-06-17, series alone"
  })
  void refusesAnExpiryThatCanOnlyBeMistyped(String symbol, String expiry, String cause) {
    assertThat(server.cli("listing add " + symbol + " --expiry " + expiry).err()).contains(cause);
    assertThat(server.rows("facts", "id")).isEmpty();
  }

  @Test
  void aWithdrawnFutureTakesItsOptionsWithItAndNoLongerLeads() {
    server.write("listing remove NQH27 --from 2026-12-22");
    server.write("listing add NQH27 --from 2026-12-29");
    Function<String, List<String>> underlyings =
        day -> server.rows("series NQ --listed-on " + day, "underlying");

    assertThat(underlyings.apply("2026-12-21")).contains("NQH7");
    assertThat(underlyings.apply("2026-12-22")).contains("NQM7").doesNotContain("NQH7");
    assertThat(underlyings.apply("2026-12-29")).contains("NQH7");
    assertThat(server.rows("check QNEF7 C25000 --price 10 --at 2026-12-22T09:00", "reasons"))
        .containsExactly("not_listed");
    assertThat(server.rows("resolve NQ --date 2026-12-22", "symbol")).containsExactly("NQM7");
    assertThat(server.rows("rolls NQ --first 2026-12-21 --last 2026-12-31", "roll_date to basis"))
        .containsExactly("2026-12-22 NQM7 recorded", "2026-12-29 NQH7 recorded");
  }
}
