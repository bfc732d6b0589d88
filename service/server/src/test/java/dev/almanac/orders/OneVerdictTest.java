package dev.almanac.orders;

import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.sdk.OrderGate;
import dev.almanac.testing.Desk;
import dev.almanac.testing.Secdef;
import dev.almanac.testing.TestServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Orders on which CheckOrder and the gate must not differ, on Monday 2026-12-21. */
class OneVerdictTest {
  @TempDir Path directory;
  @AutoClose private TestServer server;

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          # The id of an option, of one that expired on Friday, of two products' futures, and of nothing.
          id:203, ACCEPTED
          id:7,   EXPIRED
          id:9,   NOT_LISTED ?STRIKE_UNKNOWN
          id:5,   NOT_LISTED ?STRIKE_UNKNOWN
          # Friday's option had this one too, and now it names one that trades.
          id:8,   ACCEPTED
          NQM7-NQH7, NOT_LISTED
          """)
  void byIdAndBackwards(String symbol, String verdict) {
    server = new TestServer(directory, "ALMANAC_READING=exchange");
    load(
        new Secdef("2026-12-17")
            .add("QN3Z6 C25000", "2026-12-18 15:00", "48=7")
            .add("QN3Z6 P25000", "2026-12-18 15:00", "48=8"));
    load(
        new Secdef("2026-12-18")
            .add("Q4AZ6 C25000", "2026-12-28 15:00", "48=203,6350=18")
            .add("Q4AZ6 P25000", "2026-12-28 15:00", "48=8,6350=18")
            .add("NQH7", "2027-03-19 08:30", "48=9")
            .add("ESH7", "2027-03-19 08:30", "48=9"));

    new Desk(server).assertVerdict(verdict, symbol + " --price 10");
  }

  @Test
  void anOptionThatIsTwoLegsOfASpreadIsRefused() {
    server = new TestServer(directory);

    assertThat(
            server.cli("check --leg '+1 Q4AZ6 C25000' --leg '-1 Q4AZ26 C25000.0' --price 0").err())
        .contains("two legs");
    try (OrderGate gate = OrderGate.builder(server.client, "NQ").clock(server.clock).start()) {
      assertThat(
              gate.checkSpread(
                  new String[] {"Q4AZ6 C25000", "Q4AZ26 C25000.0"},
                  new int[] {1, -1},
                  0,
                  1,
                  OrderGate.NOW))
          .hasToString("NOT_LISTED");
    }
  }

  @Test
  void aProductThatOnlyTheRulebookCanListIsInDoubt() throws IOException {
    Path products = Files.createDirectory(directory.resolve("products"));
    Files.writeString(
        products.resolve("xq.yaml"),
        """
        code: XQ
        like: BIO
        name: A test
        source: none
        futures:
          months_listed: [{value: 2, reading: rulebook}]
        """);
    server = new TestServer(directory, "ALMANAC_PRODUCTS_DIR=" + products);

    new Desk(server).assertVerdict("ACCEPTED ?READINGS_DIFFER", "XQH7-XQM7 --price 1");
  }

  @Test
  @SuppressWarnings("deprecation")
  void theMethodThatTakesATimeSaysSo() {
    server = new TestServer(directory);
    long time = TimeUnit.SECONDS.toNanos(server.clock.instant().getEpochSecond());
    try (OrderGate gate = OrderGate.start(server.client, "NQ")) {
      assertThat(gate.checkAt("NQH7-NQM7", 0, time))
          .hasToString("ACCEPTED")
          .isSameAs(gate.check("NQH7-NQM7", 0, time));
    }
  }

  private void load(Secdef file) {
    server.write("import " + server.file(file.bytes()));
  }
}
