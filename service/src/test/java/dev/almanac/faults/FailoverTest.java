package dev.almanac.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.almanac.sdk.Almanac;
import dev.almanac.sdk.Series;
import dev.almanac.sdk.SeriesMirror;
import dev.almanac.testing.Cli;
import dev.almanac.testing.TestPostgres;
import dev.almanac.testing.TestServer;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("faults")
class FailoverTest {
  @TempDir Path directory;

  /** A copy of the files from before the last write is what a promoted standby that lagged has. */
  @Test
  void replicasThatOutliveAWriteSaySoAndTheWriteComesBack(
      @TempDir Path primary, @TempDir Path standby) throws Exception {
    try (TestPostgres postgres = new TestPostgres(primary)) {
      String shared = "export ALMANAC_DB_URL=" + postgres.newDatabase();
      try (ServerProcess one = new ServerProcess(directory, shared);
          ServerProcess other = new ServerProcess(directory, shared)) {
        run(one, "price 2025-04-04 NDX index_close 17397.70");
        run(other, "day --min-revision 1");
        postgres.stop();
        FileUtils.copyDirectory(primary.toFile(), standby.toFile());
        postgres.start();
        try (Almanac client = ServerProcess.client(one);
            SeriesMirror mirror = SeriesMirror.start(client, "NQ")) {
          Series series =
              client.listedSeries("NQ", dev.almanac.v1.Family.FAMILY_END_OF_MONTH).toList().get(2);
          run(one, "closure add " + series.expiryDate() + " --reason Drill");
          run(other, "day --min-revision 2");
          await().until(() -> mirror.revision() == 2);

          postgres.stop();
          FileUtils.cleanDirectory(primary.toFile());
          FileUtils.copyDirectory(standby.toFile(), primary.toFile());
          postgres.start();
          for (ServerProcess witness : List.of(one, other)) {
            await().until(() -> witness.log().contains("lost revisions 2 to 2"));
            await().until(() -> readiness(witness) == 503);
            assertThat(run(witness, "day").err()).contains("JOURNAL_DIVERGED");
          }

          one.terminate();
          try (ServerProcess restarted =
              new ServerProcess(
                  directory,
                  shared + " ALMANAC_GRPC_PORT=" + one.target().replaceFirst(".*:", ""))) {
            // Revision 2 is now a price, so the watcher must not go on from its own revision 2.
            run(restarted, "price 2025-04-03 NDX index_close 18000");
            await()
                .atMost(Duration.ofSeconds(30))
                .until(
                    () ->
                        mirror
                            .find(series.id())
                            .orElseThrow()
                            .expiryDate()
                            .equals(series.expiryDate()));
            run(
                restarted,
                "import " + other.log().replaceFirst("(?s).*again are in (\\S+).*", "$1"));
            await()
                .until(
                    () ->
                        mirror
                            .find(series.id())
                            .orElseThrow()
                            .expiryDate()
                            .isBefore(series.expiryDate()));
            assertThat(readiness(restarted)).isEqualTo(200);
          }
        }
      }
    }
  }

  @CanIgnoreReturnValue
  private static Cli run(ServerProcess server, String line) {
    Cli run =
        Cli.run(Map.of("ALMANAC_TARGET", server.target(), "ALMANAC_TOKEN", TestServer.TOKEN), line);
    assertThat(run.exitCode()).as(run.err()).isZero();
    return run;
  }

  private static int readiness(ServerProcess server) throws IOException, InterruptedException {
    return HttpClient.newHttpClient()
        .send(
            HttpRequest.newBuilder(server.page("q/health/ready")).build(),
            HttpResponse.BodyHandlers.discarding())
        .statusCode();
  }
}
