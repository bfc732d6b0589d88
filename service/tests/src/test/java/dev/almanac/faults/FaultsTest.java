package dev.almanac.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import com.google.errorprone.annotations.FormatMethod;
import com.google.protobuf.ByteString;
import dev.almanac.calendar.DateRange;
import dev.almanac.proto.Wire;
import dev.almanac.sdk.Almanac;
import dev.almanac.sdk.AlmanacException;
import dev.almanac.sdk.Watch;
import dev.almanac.testing.Cli;
import dev.almanac.testing.TestPostgres;
import dev.almanac.testing.TestServer;
import dev.almanac.v1.ChangeType;
import dev.almanac.v1.ClosureFact;
import dev.almanac.v1.Fact;
import dev.almanac.v1.ImportFileRequest;
import dev.almanac.v1.JournalServiceGrpc;
import dev.almanac.v1.PriceKind;
import dev.almanac.v1.RecordFactsRequest;
import dev.almanac.v1.RetractFactRequest;
import dev.almanac.v1.WatchOptionSeriesResponse;
import dev.almanac.v1.WriteResult;
import io.grpc.Status;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What `make test-faults` shows on real processes. Each test prints its counts. */
@Tag("faults")
class FaultsTest {
  private static final int KILLS = 50;

  @TempDir Path directory;

  @Test
  void noAcknowledgedWriteIsLostToAKill() throws Throwable {
    Writers writers = new Writers();
    Random random = new Random(1);
    for (int kill = 0; kill < KILLS; kill++) {
      try (ServerProcess server = new ServerProcess(directory, "");
          Almanac client = ServerProcess.client(server)) {
        writers.during(
            List.of(client, client, client),
            () -> {
              writers.awaitMore(1 + random.nextInt(60));
              server.close();
            });
      }
    }
    try (ServerProcess server = new ServerProcess(directory, "");
        Almanac client = ServerProcess.client(server)) {
      report(
          "%s kills: %s writes acknowledged, %s stored, none lost or partial",
          KILLS, writers.acknowledged(), writers.assertAllAreIn(Writers.journal(client)));
    }
  }

  @Test
  void twoReplicasAreIdenticalAfterConcurrentWritesAndADatabaseRestart(@TempDir Path data)
      throws Throwable {
    try (TestPostgres postgres = new TestPostgres(data)) {
      String shared = "export ALMANAC_DB_URL=" + postgres.newDatabase();
      try (ServerProcess one = new ServerProcess(directory, shared);
          ServerProcess other = new ServerProcess(directory, shared);
          Almanac first = ServerProcess.client(one);
          Almanac second = ServerProcess.client(other)) {
        Writers writers = new Writers();
        writers.during(
            List.of(first, second, first, second),
            () -> {
              writers.awaitMore(500);
              postgres.stop();
              await().until(() -> one.log().contains("Reads go on from memory"));
              assertThat(first.getSeries("Q3AZ26").underlying()).isEqualTo("NQH7");
              postgres.start();
              writers.awaitMore(500);
            });
        await()
            .untilAsserted(
                () -> assertThat(Writers.journal(first)).isEqualTo(Writers.journal(second)));
        report(
            "2 replicas, 1 database restart: %s writes acknowledged, %s stored, journals identical",
            writers.acknowledged(), writers.assertAllAreIn(Writers.journal(second)));
        assertThat(one.log()).doesNotContain("secret", TestServer.TOKEN);
      }
    }
  }

  @Test
  void aWatcherThatFailsOverMissesNothing(@TempDir Path data) throws Exception {
    int changes = 200;
    try (TestPostgres postgres = new TestPostgres(data)) {
      String shared = "export ALMANAC_DB_URL=" + postgres.newDatabase();
      try (ServerProcess one = new ServerProcess(directory, shared);
          ServerProcess other = new ServerProcess(directory, shared);
          Almanac watching = ServerProcess.client(one, other);
          Almanac writing = ServerProcess.client(other)) {
        LocalDate expiry =
            writing
                .listedSeries("NQ", dev.almanac.v1.Family.FAMILY_END_OF_MONTH)
                .toList()
                .get(2)
                .expiryDate();
        List<Long> revisionsSeen = new CopyOnWriteArrayList<>();
        Consumer<WatchOptionSeriesResponse> listener =
            message -> {
              if (message.getChangesList().stream()
                  .anyMatch(change -> change.getType() == ChangeType.CHANGE_TYPE_CHANGED)) {
                revisionsSeen.add(message.getBasis().getRevision());
              }
            };
        try (Watch unused = watching.watchSeries("NQ", listener)) {
          for (int revision = 1; revision < changes; revision += 2) {
            var closure =
                Fact.newBuilder()
                    .setClosure(
                        ClosureFact.newBuilder().setDate(Wire.date(expiry)).setReason("Drill"));
            writing
                .calls()
                .write(
                    JournalServiceGrpc.getRecordFactsMethod(),
                    RecordFactsRequest.newBuilder().addFacts(closure).build());
            if (revision == changes / 2 + 1) {
              one.close();
            }
            writing
                .calls()
                .write(
                    JournalServiceGrpc.getRetractFactMethod(),
                    RetractFactRequest.newBuilder().setFactId(revision).build());
          }
          await()
              .untilAsserted(
                  () ->
                      assertThat(revisionsSeen)
                          .isEqualTo(LongStream.rangeClosed(1, changes).boxed().toList()));
        }
        report(
            "1 replica killed under a watcher: %s changes made, %s seen, each once and in order",
            changes, revisionsSeen.size());
      }
    }
  }

  @Test
  void aWriteThatTheDiskRefusesLeavesTheStoreWhole() throws Exception {
    // No file may pass 2 MiB, or 4 where the shell counts in kilobytes.
    try (ServerProcess server = new ServerProcess(directory, "ulimit -f 4096");
        Almanac client = ServerProcess.client(server)) {
      recordClose(client, 1);
      assertThatThrownBy(() -> importFile(client, prices(5 << 20)))
          .isInstanceOf(AlmanacException.Unavailable.class)
          .hasMessageContaining("cannot be used");
      assertThat(recordClose(client, 2)).isEqualTo(2);
    }
    try (ServerProcess server = new ServerProcess(directory, "");
        Almanac client = ServerProcess.client(server)) {
      assertThat(Writers.journal(client))
          .extracting(entry -> entry.getFact().getPrice().getValue().getValue())
          .containsExactly("1.00", "2.00");
    }
    report("1 import refused by the disk: none of it stored, the %s writes around it kept", 2);
  }

  @Test
  void theLargestImportAndAFloodOfOversizedRequestsFitA256MbHeap() throws Exception {
    try (ServerProcess server = new ServerProcess(directory, "");
        Almanac client = ServerProcess.client(server)) {
      ByteString file = prices(16 << 20);
      int stored = importFile(client, file).getStored();
      assertThat(stored).isEqualTo(file.toStringUtf8().lines().count() - 1);

      // At 180 bytes a price, this heap has room for one such file.
      ByteString another = ByteString.copyFromUtf8(file.toStringUtf8().replace("NQZ", "ESZ"));
      assertThatThrownBy(() -> importFile(client, another)).hasMessageContaining("-Xmx");
      assertThat(importFile(client, file).getUnchanged()).isEqualTo(stored);

      ByteString tooLarge = file.concat(file);
      List<CompletableFuture<Throwable>> flood =
          Stream.generate(
                  () ->
                      CompletableFuture.supplyAsync(
                          () -> Assertions.catchThrowable(() -> importFile(client, tooLarge)),
                          task -> new Thread(task).start()))
              .limit(10)
              .toList();
      assertThat(flood)
          .allSatisfy(
              call ->
                  assertThat(((AlmanacException) call.join()).code())
                      .isEqualTo(Status.Code.RESOURCE_EXHAUSTED));
      assertThat(recordClose(client, 1)).isEqualTo(2);
      report(
          "256 MB heap: a 16 MiB file of %s prices imported twice, then %s requests of 32 MiB"
              + " refused at once",
          stored, flood.size());
    }
  }

  @Test
  void aSecondServerOnTheSameDirectoryOrPortIsRefusedInOneLine(@TempDir Path elsewhere)
      throws Exception {
    try (ServerProcess first = new ServerProcess(directory, "")) {
      int port = first.port();
      assertFailsToStart(new ServerProcess(directory, ""), "Another server is using");
      assertFailsToStart(
          new ServerProcess(elsewhere, "export ALMANAC_GRPC_PORT=" + port), "ALMANAC_GRPC_PORT");
      assertFailsToStart(
          new ServerProcess(elsewhere, "export ALMANAC_HTTP_PORT=" + port), "ALMANAC_HTTP_PORT");
      Files.writeString(elsewhere.resolve("bad.yaml"), "code: X\nname: [\n");
      assertFailsToStart(
          new ServerProcess(elsewhere, "export ALMANAC_PRODUCTS_DIR=" + elsewhere),
          "bad.yaml, line 3");

      Cli atTheWebPort = Cli.run(Map.of("ALMANAC_TARGET", first.page("").getAuthority()), "day");
      assertThat(atTheWebPort.exitCode()).isEqualTo(3);
      assertThat(atTheWebPort.err()).contains("does not speak gRPC");
      assertThat(first.readiness()).isEqualTo(200);
      first.run("day");
      assertThat(first.get("q/metrics").body())
          .contains(
              "cache_gets_total{cache=\"series\",result=\"hit\"",
              "almanac_journal_revision",
              "grpc_server_processing_duration_seconds_bucket");
    }
  }

  private static void assertFailsToStart(ServerProcess started, String cause)
      throws InterruptedException {
    try (started) {
      assertThat(started.awaitExit()).isEqualTo(1);
      assertThat(started.log()).contains(cause).hasLineCount(1);
    }
  }

  /** Distinct settlements, with as many rows as fit. */
  private static ByteString prices(int bytes) {
    StringBuilder text = new StringBuilder("date,symbol,kind,value\n");
    for (int row = 0; text.length() < bytes - 50; row++) {
      text.append(DateRange.SUPPORTED.first().plusDays(row % 20_000))
          .append(",NQZ")
          .append(60 + row / 20_000)
          .append(",settlement,100\n");
    }
    return ByteString.copyFromUtf8(text.toString());
  }

  private static WriteResult importFile(Almanac client, ByteString content) {
    return client
        .calls()
        .write(
            JournalServiceGrpc.getImportFileMethod(),
            ImportFileRequest.newBuilder().setContent(content).build())
        .getResult();
  }

  @CanIgnoreReturnValue
  private static long recordClose(Almanac client, int value) {
    return client
        .recordPrice(
            LocalDate.of(2026, 12, 18),
            "NDX",
            PriceKind.PRICE_KIND_INDEX_CLOSE,
            BigDecimal.valueOf(value))
        .getRevision();
  }

  @FormatMethod
  private static void report(String format, Object... args) {
    System.out.println("faults: " + String.format(Locale.ROOT, format, args));
  }
}
