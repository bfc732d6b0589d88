package dev.almanac.rpc.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.testing.TestServer;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The options on YM, MNQ and MES. The chains are from CME's settlement tables, and the micros'
 * symbols from brokers.
 */
class MicroAndDowOptionsTest {
  @AutoClose private static TestServer server;

  @BeforeAll
  static void start(@TempDir Path directory) {
    server = new TestServer(directory, "ALMANAC_READING=exchange");
  }

  @ParameterizedTest
  @CsvSource({
    "2026-07-30, YM1Q6 YM2Q6 YM3Q6 OYMU6 YM3V6 OYMZ6 OYMH7 OYMM7",
    "2026-09-30, YM1V6 YM2V6 YM3V6 YM3X6 OYMZ6 OYMH7 OYMM7 OYMU7"
  })
  void theDowsChainsAgree(String day, String chain) {
    assertThat(server.rows("series YM --listed-on " + day, "symbol"))
        .containsExactly(chain.split(" "));
  }

  @ParameterizedTest
  @CsvSource({
    "MN5CU6, 2026-09-30 MNQZ6",
    "MN2CV6, 2026-10-14 MNQZ6",
    "MN3EV6, 2026-10-16 MNQZ6",
    "MS4DU6, 2026-09-24 MESZ6",
    "MS4EX6, 2026-11-27 MESZ6",
    "MN5EV6, 2026-10-30 MNQZ6",
    "MS3EZ6, 2026-12-18 MESH7"
  })
  void aMicrosWeeklyStandsEvenAtAMonthEnd(String symbol, String expiryAndFuture) {
    assertThat(server.rows("resolve " + symbol, "expiry_date underlying"))
        .containsExactly(expiryAndFuture);
  }

  @Test
  void aBrokersSymbolComesBackAndIsChecked() {
    String symbol = "./MNQZ6MN2CV6261014C31000";

    assertThat(server.rows("resolve --symbology tastytrade " + symbol, "written"))
        .containsExactly(symbol);
    assertThat(
            server.rows(
                "check " + symbol + " --price 100.50 --at 2026-10-13T09:00",
                "accepted doubts dollar_value"))
        .containsExactly("true strike_unknown 201.00");
  }

  @Test
  void aRecordedFixingDecidesTheDowsExercise() {
    server.write("price 2026-10-02 YM1V6 fixing 45010");

    assertThat(server.rows("exercise YM1V26C45000", "exercised")).containsExactly("true");
  }

  @Test
  void theMicrosListEightFridaysFromTheirLaunch() {
    assertThat(server.rows("series MES --listed-on 2026-10-02 --family friday", "symbol"))
        .hasSize(9);
    assertThat(server.rows("series MES --listed-on 2026-06-26", "symbol")).isEmpty();
    assertThat(server.rows("instruments MNQ", "type")).containsOnly("future");
  }

  @ParameterizedTest
  @CsvSource({
    "exercise MN2CV26C31000 --price 31010, settled in cash",
    "strikes MN2CV26 --date 2026-10-13 --price 31000, no strike table",
    "strikes OYMH27 --price 45000, no strike table",
    "fixing YM1F28, no widest quote",
    "resolve ./MNQH7, no quarterly options",
    "resolve YM3H7, not listed"
  })
  void onlyTheQuestionThatLacksATermIsRefused(String command, String cause) {
    assertThat(server.cli(command).err()).contains(cause);
  }

  @ParameterizedTest
  @CsvSource({
    "QN3F7 C26000, 100.25, 2026-12-21, off_tick",
    "QN3F7 C26000, 500.50, 2026-12-21, off_tick",
    "QN3F7 C26000, 100.50, 2026-12-21, ''",
    "R3EF7 C2900, 24.25, 2026-12-21, ''",
    "R3EF7 C2900, 24.10, 2026-12-21, off_tick",
    "EW3H6 C7000, 12.10, 2026-02-09, ''",
    "EW3H6 C7000, 12.10, 2026-02-06, off_tick",
    "MS4EX6 C7000, 12.10, 2026-11-02, ''",
    "OYMH7 C45000, 3.80, 2026-12-21, ''",
    "OYMH7 C45000, 4.20, 2026-12-21, off_tick"
  })
  void eachProductHasItsTicksOfTheDay(String option, String price, String day, String reasons) {
    assertThat(
            server.rows(
                "check '" + option + "' --price " + price + " --at " + day + "T09:00", "reasons"))
        .containsExactly(reasons);
  }
}
