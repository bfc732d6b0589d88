package dev.almanac.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.almanac.sdk.Almanac;
import dev.almanac.sdk.Series;
import dev.almanac.sdk.SeriesMirror;
import dev.almanac.testing.TestPostgres;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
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
        one.run("price 2025-04-04 NDX index_close 17397.70");
        other.run("day --min-revision 1");
        postgres.stop();
        FileUtils.copyDirectory(primary.toFile(), standby.toFile());
        postgres.start();
        try (Almanac client = ServerProcess.client(one);
            SeriesMirror mirror = SeriesMirror.start(client, "NQ")) {
          Series series =
              client.listedSeries("NQ", dev.almanac.v1.Family.FAMILY_END_OF_MONTH).toList().get(2);
          one.run("closure add " + series.expiryDate() + " --reason Drill");
          other.run("day --min-revision 2");
          await().until(() -> mirror.revision() == 2);

          postgres.stop();
          FileUtils.cleanDirectory(primary.toFile());
          FileUtils.copyDirectory(standby.toFile(), primary.toFile());
          postgres.start();
          for (ServerProcess witness : List.of(one, other)) {
            await().until(() -> witness.log().contains("lost revisions 2 to 2"));
            await().until(() -> witness.readiness() == 503);
            assertThat(witness.run("day").err()).contains("JOURNAL_DIVERGED");
          }

          one.terminate();
          try (ServerProcess restarted =
              new ServerProcess(directory, shared + " ALMANAC_GRPC_PORT=" + one.port())) {
            // Revision 2 is now a price, so the watcher must not go on from its own revision 2.
            restarted.run("price 2025-04-03 NDX index_close 18000");
            await()
                .atMost(Duration.ofSeconds(30))
                .until(
                    () ->
                        mirror
                            .find(series.id())
                            .orElseThrow()
                            .expiryDate()
                            .equals(series.expiryDate()));
            restarted.run(
                "import " + other.log().replaceFirst("(?s).*again are in (\\S+).*", "$1"));
            await()
                .until(
                    () ->
                        mirror
                            .find(series.id())
                            .orElseThrow()
                            .expiryDate()
                            .isBefore(series.expiryDate()));
            assertThat(restarted.readiness()).isEqualTo(200);
          }
        }
      }
    }
  }
}
