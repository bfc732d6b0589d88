package dev.almanac.journal.store;

import static dev.almanac.testing.Fixtures.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.google.protobuf.ByteString;
import dev.almanac.answer.Refusal;
import dev.almanac.journal.Revision;
import dev.almanac.sdk.Almanac;
import dev.almanac.sdk.OrderGate;
import dev.almanac.testing.Cli;
import dev.almanac.testing.Desk;
import dev.almanac.testing.FollowerRun;
import dev.almanac.testing.MadeDay;
import dev.almanac.testing.TestClock;
import dev.almanac.testing.TestGateway;
import dev.almanac.testing.TestPostgres;
import dev.almanac.testing.TestServer;
import dev.almanac.v1.ImportFileRequest;
import dev.almanac.v1.JournalServiceGrpc;
import io.grpc.Context;
import io.grpc.ManagedChannel;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthGrpc;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PostgresJournalTest extends JournalContract {
  @AutoClose private static TestPostgres postgres;

  @BeforeAll
  static void start(@TempDir Path directory) throws IOException {
    postgres = new TestPostgres(directory);
  }

  @Override
  Database newDatabase() throws SQLException {
    return Database.postgres(postgres.newDatabase());
  }

  @Test
  void concurrentWritersOnTwoReplicasShareOneGaplessOrder() throws SQLException {
    Database database = newDatabase();
    try (Journal one = Journal.open(database, clock.keeper());
        Journal other = Journal.open(database, clock.keeper())) {
      List<CompletableFuture<List<Long>>> writers =
          Stream.of(one, other, one, other)
              .map(
                  journal ->
                      CompletableFuture.supplyAsync(
                          () ->
                              Stream.generate(() -> write(journal, price("1.00")).after().number())
                                  .limit(25)
                                  .toList(),
                          task -> new Thread(task).start()))
              .toList();
      assertThat(writers.stream().flatMap(writer -> writer.join().stream()).sorted())
          .isEqualTo(LongStream.rangeClosed(1, 100).boxed().toList());
      await()
          .untilAsserted(() -> assertThat(contents(one)).hasSize(100).isEqualTo(contents(other)));
    }
  }

  @Test
  void aSecondReplicaLearnsThatAFeedIsLiveAndThatItsReplicaHasDied(@TempDir Path directory)
      throws Exception {
    String url = "ALMANAC_DB_URL=" + postgres.newDatabase();
    try (TestGateway gateway = new TestGateway();
        TestServer other = new TestServer(directory, url)) {
      Desk desk = new Desk(other);
      other.write(MadeDay.INDEX_CLOSE);
      gateway.publish(MadeDay.opening());
      try (TestServer called = new TestServer(directory, url);
          FollowerRun follower = new FollowerRun(called, gateway, TestGateway.KEY, "NQ")) {
        await()
            .atMost(Duration.ofMinutes(1))
            .untilAsserted(
                () ->
                    assertThat(other.rows("feeds NQ", "feed state"))
                        .as(follower.output())
                        .containsExactly("databento live"));
        desk.assertVerdict("ACCEPTED", "NQH7 --price 25000");
      }
      // Reports age by the database's clock, which is a real one, and by the replica's own.
      await()
          .atMost(Duration.ofMinutes(1))
          .until(
              () ->
                  postgres.number(
                          url.substring(url.lastIndexOf('/') + 1),
                          "SELECT EXTRACT(EPOCH FROM clock_timestamp()) * 1000 - MAX(heard_at) FROM"
                              + " feed_reports")
                      > FeedReports.SILENCE.toMillis());
      other.clock.set("2026-12-21 09:00:06");
      await()
          .atMost(Duration.ofMinutes(1))
          .untilAsserted(() -> desk.assertVerdict("ACCEPTED ?FEED_SILENT", "NQH7 --price 25000"));
      assertThat(other.cli("feeds --format csv").rows(4, "state")).containsExactly("silent");
    }
  }

  @Test
  void withTheDatabaseDownReadsGoOnAndSaySoAndWritesRecover(@TempDir Path directory)
      throws Exception {
    String url = "ALMANAC_DB_URL=" + postgres.newDatabase();
    try (TestServer one = new TestServer(directory, url);
        TestServer other = new TestServer(directory, url)) {
      long revision = one.write("closure add 2027-01-14 --reason Storm");
      assertThat(other.rows("resolve Q2DF7 --min-revision " + revision, "expiry_date"))
          .containsExactly("2027-01-13");

      postgres.stop();
      try {
        await()
            .untilAsserted(
                () ->
                    assertThat(other.cli("series NQ --first 2027-01-13 --last 2027-01-13"))
                        .satisfies(
                            read -> {
                              assertThat(read.out()).contains("Q2DF7");
                              assertThat(read.err()).contains("JOURNAL_STALE");
                            }));
        Cli write = one.cliDuringOutage("closure remove 2027-01-14");
        assertThat(write.exitCode()).isEqualTo(3);
        assertThat(write.err()).contains("cannot be used").doesNotContain("secret");
      } finally {
        postgres.start();
      }
      revision = one.write("closure remove 2027-01-14");
      assertThat(other.rows("resolve Q2DF7 --min-revision " + revision, "expiry_date"))
          .containsExactly("2027-01-14");
      await().until(() -> !other.cli("day 2027-01-14").err().contains("JOURNAL_STALE"));
    }
  }

  @Test
  void aReplicaThatMeetsARowItCannotReadIsNotReadyUntilTheRowIsMended(@TempDir Path directory)
      throws Exception {
    String url = postgres.newDatabase();
    String name = url.substring(url.lastIndexOf('/') + 1);
    try (TestServer server = new TestServer(directory, "ALMANAC_DB_URL=" + url)) {
      ManagedChannel channel = server.newChannel();
      Callable<String> health =
          () ->
              HealthGrpc.newBlockingStub(channel)
                  .check(HealthCheckRequest.getDefaultInstance())
                  .getStatus()
                  .name();
      postgres.execute(
          name,
          "INSERT INTO revisions VALUES (1, '2026-12-21T15:00:00Z', '', '', NULL, '', NULL, '');"
              + " INSERT INTO facts VALUES (1, 1, 0, 'of_a_later_release', '2026-12-21T15:00:00Z',"
              + " 'NQ', 'pause', '')");

      await().until(health, "NOT_SERVING"::equals);
      assertThat(server.node.grpc().isReady()).isFalse();
      assertThat(server.cli("day").err()).contains("JOURNAL_STALE", "cannot read");

      postgres.execute(name, "UPDATE facts SET type = 'event'");
      await().atMost(Duration.ofSeconds(30)).until(health, "SERVING"::equals);
      assertThat(server.rows("facts", "kind")).containsExactly("pause");
      channel.shutdownNow();
    }
  }

  @Test
  void aMalformedUrlIsRefusedWithoutBeingShown() {
    assertRefused(
            Refusal.Reason.INVALID_FIELD,
            () -> Database.postgres("mysql://root:hunter2@localhost/db"))
        .doesNotContain("hunter2");
  }

  @Test
  void aWriteWhoseCallerHasGoneIsNotStored(@TempDir Path directory) throws Exception {
    String url = postgres.newDatabase();
    Database database = Database.postgres(url);
    try (TestServer server = new TestServer(directory, "ALMANAC_DB_URL=" + url);
        Connection rival = database.connect()) {
      database.lockJournal(rival);
      var request =
          ImportFileRequest.newBuilder()
              .setSymbol("NDX")
              .setContent(ByteString.copyFromUtf8("date,close\n2025-04-04,17000"))
              .build();
      ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
      try (Context.CancellableContext brief =
          Context.current().withDeadlineAfter(1, TimeUnit.SECONDS, timer)) {
        assertThatThrownBy(
                () ->
                    brief.run(
                        () ->
                            server
                                .client
                                .calls()
                                .write(JournalServiceGrpc.getImportFileMethod(), request)))
            .hasMessageContaining("in time");
      } finally {
        timer.shutdown();
      }
      // The server's deadline is later than the caller's by the time in transit.
      await()
          .until(
              () ->
                  server
                      .metrics
                      .find("grpc.server.processing.duration")
                      .tag("method", "ImportFile")
                      .timers()
                      .stream()
                      .anyMatch(ended -> ended.count() > 0));
      rival.rollback();
      assertThat(server.write("price 2025-04-03 NDX index_close 18000")).isEqualTo(1);
    }
  }

  @Test
  void aServerWhoseClockIsAheadOfTheDatabasesStampsByTheDatabases() throws SQLException {
    try (Journal journal =
        Journal.open(newDatabase(), new TestClock("2099-01-05 09:00").keeper())) {
      Revision written = write(journal, price("1.00")).after().revision();

      assertThat(journal.notices())
          .extracting(dev.almanac.answer.Notice::code)
          .containsExactly("CLOCK_SKEW");
      assertThat(written.recordedAt()).isBefore(Instant.now().plusSeconds(60));
    }
  }

  @Test
  void namesThePrivilegeThatARoleLacks() throws SQLException {
    String url = postgres.newDatabase();
    String name = url.substring(url.lastIndexOf('/') + 1);
    Database.postgres(url).migrate();
    postgres.execute(
        name,
        "CREATE ROLE clerk LOGIN; GRANT SELECT, INSERT ON ALL TABLES IN SCHEMA public TO clerk");
    Database asClerk = Database.postgres(url.replace("//postgres:", "//clerk:"));

    try (Journal journal = Journal.open(asClerk, clock.keeper());
        Connection connection = asClerk.connect()) {
      assertThat(asClerk.obstacleToWrites(connection).orElseThrow())
          .contains("UPDATE on revisions");
      postgres.execute(name, "GRANT UPDATE ON revisions TO clerk");
      connection.rollback();

      assertThat(asClerk.obstacleToWrites(connection)).isEmpty();
      assertThat(write(journal, price("1.00")).after().number()).isEqualTo(1);
    }
  }

  @Test
  void aGateLeavesAReplicaThatIsCutOffFromTheDatabase(@TempDir Path directory) throws Exception {
    String url = postgres.newDatabase();
    String name = url.substring(url.lastIndexOf('/') + 1);
    postgres.execute(name, "CREATE ROLE outcast LOGIN SUPERUSER");
    try (TestServer cutOff =
            new TestServer(
                directory,
                TestServer.ON_A_PORT,
                "ALMANAC_DB_URL=" + url.replace("//postgres:", "//outcast:"));
        TestServer healthy =
            new TestServer(directory, TestServer.ON_A_PORT, "ALMANAC_DB_URL=" + url);
        Almanac client = Almanac.connect(cutOff.target, healthy.target);
        OrderGate gate = OrderGate.start(client, "BIO")) {
      postgres.execute(name, "ALTER ROLE outcast NOLOGIN");
      postgres.execute(
          name, "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE usename = 'outcast'");

      healthy.write("price 2026-12-18 NBI index_close 5000");

      await().atMost(Duration.ofSeconds(30)).until(() -> gate.revision() == 1);
    }
  }
}
