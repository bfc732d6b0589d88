package dev.almanac.exchange;

import static dev.almanac.testing.MadeDay.JUNE;
import static dev.almanac.testing.MadeDay.MARCH;
import static dev.almanac.testing.MadeDay.at;
import static dev.almanac.testing.MadeDay.everything;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.almanac.testing.Cli;
import dev.almanac.testing.ExchangeFiles;
import dev.almanac.testing.FollowerRun;
import dev.almanac.testing.MadeDay;
import dev.almanac.testing.TestGateway;
import dev.almanac.testing.TestServer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A feed's records from a file: imported at once, or played as the clock reaches them. */
class CaptureTest {
  @AutoClose private TestServer server;

  @BeforeEach
  void start(@TempDir Path directory) {
    server = new TestServer(directory, "ALMANAC_READING=exchange");
    server.write(MadeDay.INDEX_CLOSE);
  }

  @Test
  void anImportGivesTheDaysStatesAndPricesAndDeclaresNoFeed() {
    server.clock.set("2026-12-21 15:30");
    Path capture = crash();
    long revision = server.write("import " + capture);
    assertThat(status("--at 2026-12-21T09:11")).containsExactly("open 23450.00");
    assertThat(status("--at 2026-12-21T09:13")).containsExactly("halted 23450.00");
    assertThat(status("--at 2026-12-21T09:16")).containsExactly("open 21950.00");
    assertThat(server.rows("facts --type price", "when subject kind value"))
        .contains("2026-12-21 NQH2027 reference 23100.25");
    assertThat(server.rows("feeds", "feed")).isEmpty();
    assertThat(server.write("import " + capture)).isEqualTo(revision);
  }

  @Test
  void everyStatisticIsUsedOrCountedAsLeftOut() {
    server.clock.set("2026-12-21 16:30");
    ExchangeFiles statistics =
        TestGateway.records()
            .mapping(MARCH, "NQH7")
            .mapping(JUNE, "NQM7")
            .statisticAt(MARCH, 10, at("15:00:05"), "25000.44")
            .statisticAt(MARCH, 17, at("15:30"), "26740.50")
            .statisticAt(MARCH, 18, at("15:30"), "23260.50")
            .statistic(MARCH, 3, "2026-12-21", "25000.50", 3)
            .statisticAt(JUNE, 17, at("15:30"), "26940.50")
            .statisticAt(MARCH, 5, at("15:30"), "25300");
    Cli run = server.cli("import --explain " + server.file(statistics.bytes()));
    assertThat(run.out())
        .contains("4 are used", "2 left out: 1 limits with no other end; 1 other statistics");
    assertThat(server.rows("facts", "subject kind value"))
        .contains(
            "Q3AZ2026 fixing 25000.44",
            "NQH2027 settlement 25000.50",
            "NQH2027 band 23260.50 26740.50");
  }

  @Test
  void aPlayedRecordWaitsForTheClock() throws Exception {
    try (FollowerRun player = new FollowerRun(server, crash(), "NQ")) {
      awaitStatus("open 23450.00 observed");
      assertThat(status("--at 2026-12-21T09:13")).containsExactly("open 23450.00");
      server.clock.set("2026-12-21 09:13");
      awaitStatus("halted 23450.00 observed");
      server.clock.set("2026-12-21 09:16");
      awaitStatus("open 21950.00 observed");
      server.clock.set("2026-12-21 15:00");
      assertThat(player.exitCode()).as(player.output()).isZero();
    }
    assertThat(server.rows("facts --type price", "when subject kind value"))
        .contains("2026-12-21 NQH2027 reference 23100.25");
  }

  @Test
  void onlyASandboxsClockAdvances() {
    Cli run = server.cli("advance 2026-12-21T10:00");
    assertThat(run.exitCode()).isOne();
    assertThat(run.err()).contains("Only a sandbox's clock");
  }

  @Test
  void aCaptureWithNoStatusOrTradeIsPlayedToItsEnd() throws Exception {
    Path capture =
        server.file(
            TestGateway.records()
                .mapping(MARCH, "NQH7")
                .statistic(MARCH, 3, "2026-12-18", "25200", 3)
                .bytes());
    try (FollowerRun player = new FollowerRun(server, capture, "NQ")) {
      assertThat(player.exitCode()).as(player.output()).isZero();
    }
    assertThat(server.rows("facts --type price", "subject kind value"))
        .contains("NQH2027 settlement 25200.00");
  }

  private Path crash() {
    ExchangeFiles feed = MadeDay.opening().trade(MARCH, at("09:10"), "23450", 3);
    everything(feed, "2026-12-21 09:12", "NY");
    everything(feed, "2026-12-21 09:14", "YY");
    return server.file(
        feed.trade(MARCH, at("09:15"), "23000", 1)
            .trade(MARCH, at("14:59:40"), "23100", 1)
            .trade(MARCH, at("14:59:50"), "23100.75", 1)
            .bytes());
  }

  private List<String> status(String flags) {
    return server.rows("status NQ " + flags, "state lower_limit");
  }

  private void awaitStatus(String expected) {
    await()
        .atMost(Duration.ofMinutes(1))
        .untilAsserted(
            () ->
                assertThat(server.rows("status NQ", "state lower_limit source"))
                    .containsExactly(expected));
  }
}
