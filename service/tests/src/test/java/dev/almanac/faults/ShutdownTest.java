package dev.almanac.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.sdk.Almanac;
import dev.almanac.sdk.AlmanacException;
import dev.almanac.sdk.Watch;
import dev.almanac.v1.ErrorReason;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("faults")
class ShutdownTest {
  @Test
  void sigtermEndsStreamsByNameAndLeavesEveryWriteInTheMainFile(
      @TempDir Path directory, @TempDir Path copy) throws Throwable {
    Writers writers = new Writers();
    CompletableFuture<AlmanacException> outage = new CompletableFuture<>();
    try (ServerProcess server = new ServerProcess(directory, "");
        Almanac client = ServerProcess.client(server);
        Watch watch = client.watchSeries("NQ", message -> {})) {
      watch.onOutage(outage::complete, () -> {});
      writers.during(
          List.of(client, client),
          () -> {
            writers.awaitMore(50);
            server.terminate();
          });
      assertThat(outage.get(10, TimeUnit.SECONDS).reason())
          .isEqualTo(ErrorReason.ERROR_REASON_SHUTTING_DOWN);
    }
    Files.copy(directory.resolve("journal.db"), copy.resolve("journal.db"));
    try (ServerProcess server = new ServerProcess(copy, "");
        Almanac client = ServerProcess.client(server)) {
      assertThat(writers.assertAllAreIn(Writers.journal(client))).isEqualTo(writers.acknowledged());
    }
  }
}
