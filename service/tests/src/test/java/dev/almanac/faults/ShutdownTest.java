package dev.almanac.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.sdk.Almanac;
import dev.almanac.sdk.AlmanacException;
import dev.almanac.sdk.Watch;
import dev.almanac.testing.Cli;
import dev.almanac.v1.ErrorReason;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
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

  /** Hashes that differ from one process to the next would show only here. */
  @Test
  void theNextProcessAnswersAlikeAndRemovesACheckpointOfAnEarlierRelease(@TempDir Path directory)
      throws Exception {
    Path closes =
        Files.write(
            directory.resolve("closes.csv"),
            Stream.concat(
                    Stream.of("date,symbol,kind,value"),
                    LocalDate.of(2000, 1, 1)
                        .datesUntil(LocalDate.of(2026, 12, 19))
                        .flatMap(
                            day ->
                                Stream.of("NDX", "SPX", "RUT")
                                    .map(index -> day + "," + index + ",index_close,25000")))
                .toList());
    List<String> questions =
        List.of(
            "facts --first 2026-12-18",
            "limits NQH7 --date 2026-12-21",
            "status NQH7 --at 2026-12-21T09:01",
            "strikes Q4AZ26 --date 2026-12-21",
            "resolve id:203 --date 2026-12-21",
            "series NQ --first 2027-01-13 --last 2027-01-15");
    List<Cli> before;
    try (ServerProcess server = new ServerProcess(directory, "")) {
      server.run("import " + closes + " ../../docs/samples/secdef.dat");
      server.run("closure add 2027-01-14 --reason Mourning");
      server.run("event NQ halt_level_1 --at 2026-12-21T09:00");
      server.run("listing add 'Q4AZ26 C25005' --from 2026-12-21");
      before = questions.stream().map(server::run).toList();
      server.terminate();
    }
    Files.createFile(directory.resolve("journal.checkpoint"));
    Files.createFile(directory.resolve("journal.checkpoint17.tmp"));

    try (ServerProcess server = new ServerProcess(directory, "")) {
      assertThat(questions.stream().map(server::run)).containsExactlyElementsOf(before);
      assertThat(directory).isDirectoryNotContaining("glob:**checkpoint*");
    }
  }
}
