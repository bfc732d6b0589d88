package dev.almanac.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.almanac.sdk.SeriesMirror;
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
    assertThat(server.cli("check NQU7 C26000 --price 10").err()).isEmpty();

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
    "MNQH27 C25000, no option series"
  })
  void refusesWhatNoRuleCanDate(String symbol, String cause) {
    assertThat(server.cli("listing add " + symbol + " --from 2026-12-21").err()).contains(cause);
    assertThat(server.rows("facts", "id")).isEmpty();
  }
}
