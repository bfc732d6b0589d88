package dev.almanac.orders;

import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.testing.Cli;
import dev.almanac.testing.TestServer;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The checks' commands, against a real server. All prices are illustrative. */
class CheckCommandsTest {
  private static final String OWNED = "account,symbol,quantity,person";

  @TempDir Path directory;
  @AutoClose private TestServer server;

  @BeforeEach
  void start() {
    server = new TestServer(directory);
  }

  @Test
  void aFutureThatHasSettledHidesNoBreach() {
    Cli run =
        server.cli(
            "positions --format csv --date 2026-12-22 "
                + server.file("account,symbol,quantity", "A,BIOH7,12000", "A,BIOZ6,-3000"));
    assertThat(run.rows("net within_limit")).containsExactly("12000 false");
    assertThat(run.err()).contains("EXPIRED_CONTRACT", "BIOZ2026");
  }

  @Test
  void aJointAccountCountsOnceForEachOwner() {
    Path book =
        server.file(
            OWNED,
            "J,BIOH7,6000,first",
            "J,BIOH27,2000,second",
            "J,BIOH27,4000,second",
            "K,BIOH7,1,first");
    assertThat(server.rows("positions " + book, "person net"))
        .containsExactly("first 6001", "second 6000");
    assertThat(
            server
                .cli("positions " + server.file(OWNED, "J,BIOH7,6000,first", "J,BIOH7,3000,second"))
                .err())
        .contains("'J' has different positions in BIOH7");
  }

  @ParameterizedTest
  @CsvSource({
    "NQH7-NQM7, 230.15, NQH7-NQM7 true",
    "nqh27 - nqm27, -0.05, NQH7-NQM7 true",
    "NQH7-NQM7, 230.16, NQH7-NQM7 false off_tick",
    "NQZ6-NQH7, 230.15, NQZ6-NQH7 false expired",
    "NQH7-NQZ2045, 230.15, NQH7-NQZ5 false not_listed",
    "NQM7-NQH7, 1, NQM7-NQH7 false not_listed",
    "NQH7-NQH7, 1, NQH7-NQH7 false not_listed"
  })
  void aSpreadsSymbolChecksBothLegs(String symbol, String price, String verdict) {
    assertThat(server.rows("check '" + symbol + "' --price=" + price, "symbol accepted reasons"))
        .containsExactly(verdict);
  }

  @ParameterizedTest
  @ValueSource(strings = {"NQH7-ESM7", "Q1AF7-NQH7"})
  void refusesWhatIsNoCalendarSpread(String symbol) {
    assertThat(server.cli("check " + symbol + " --price 1").err())
        .contains("two futures of one product");
  }

  @Test
  void aFarFutureIsNotOpenBeforeItIsListed() {
    assertThat(server.rows("status ESZ2045", "state reason"))
        .singleElement()
        .asString()
        .startsWith("closed It is not listed yet");
  }

  @Test
  void theQuarterlyBandAfterTheCloseIsAroundThatDaysSettlement() {
    server.write("price 2027-01-01 BIO quarterly_limit 450");
    server.write("price 2027-01-04 BIOH7 settlement 4500");
    String check = "check BIOH7 --price 4140 --at 2027-01-05T15:16";
    assertThat(server.rows(check, "reasons")).containsExactly("limits_unknown");
    server.write("price 2027-01-05 BIOH7 settlement 4140");
    assertThat(server.rows(check, "accepted")).containsExactly("true");
    assertThat(server.rows("status BIOH7 --at 2027-01-05T15:16", "lower_limit upper_limit"))
        .isEqualTo(server.rows("status BIOH7 --at 2027-01-05T17:00", "lower_limit upper_limit"));
  }
}
