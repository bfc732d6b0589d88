package dev.almanac.journal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.almanac.sdk.Series;
import dev.almanac.sdk.SeriesMirror;
import dev.almanac.testing.TestClock;
import dev.almanac.testing.TestServer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClockStepTest {
  @TempDir Path directory;
  @AutoClose private TestServer server;

  @BeforeEach
  void start() {
    server = new TestServer(directory);
  }

  @Test
  void aJumpAheadIsFlaggedAndStampsNothingInTheFuture() {
    server.clock.step(Duration.ofDays(30));

    assertThat(server.cli("price 2026-12-18 NDX index_close 25000").err()).contains("CLOCK_SKEW");
    assertThat(server.cli("day 2026-12-18").err()).contains("CLOCK_SKEW");
    assertThat(server.cli("facts --as-of 2026-12-22T09:00").err()).contains("still to come");
    server.clock.step(Duration.ofDays(-30));

    assertThat(server.rows("facts", "recorded")).containsExactly("2026-12-21T15:00:00Z");
    assertThat(server.cli("day 2026-12-18").err()).isEmpty();
  }

  @Test
  void aStepThatLastsFiveMinutesWasACorrection() {
    server.clock.step(Duration.ofHours(1));
    assertThat(server.cli("day").err()).contains("CLOCK_SKEW");

    server.clock.set("2026-12-21 10:05");

    assertThat(server.cli("price 2026-12-18 NDX index_close 25000").err()).isEmpty();
    assertThat(server.rows("facts", "recorded")).containsExactly("2026-12-21T16:05:00Z");
  }

  @Test
  void aStepBackLeavesAnAnswerAsItWasGiven() {
    String asOf = "facts --as-of 2026-12-21T08:59:50";
    assertThat(server.rows(asOf, "value")).isEmpty();

    server.clock.step(Duration.ofSeconds(-30));
    server.write("price 2026-12-18 NDX index_close 25000");

    assertThat(server.rows(asOf, "value")).isEmpty();
  }

  @Test
  void aServerWhoseClockIsBehindTheJournalSaysSo() {
    server.write("price 2026-12-18 NDX index_close 25000");
    server.close();

    server = new TestServer(directory, new TestClock("2026-12-21 08:00"));

    assertThat(server.cli("day").err()).contains("CLOCK_SKEW");
  }

  @Test
  void aStreamThatRanAheadStartsAgain() {
    try (SeriesMirror mirror = SeriesMirror.start(server.client, "NQ")) {
      List<Series> before = mirror.all();
      server.clock.step(Duration.ofDays(30));
      await().until(() -> mirror.find("Q3AZ2026").isEmpty());

      server.clock.step(Duration.ofDays(-30));

      await().untilAsserted(() -> assertThat(mirror.all()).isEqualTo(before));
    }
  }
}
