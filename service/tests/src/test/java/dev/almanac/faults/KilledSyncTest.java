package dev.almanac.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.testing.Secdef;
import dev.almanac.testing.TestServer;
import java.io.BufferedReader;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Kills real runs of `almanac sync` while they print, and changes the listings between the runs.
 */
@Tag("faults")
class KilledSyncTest {
  @TempDir Path directory;
  private final Set<String> held = new HashSet<>();

  @Test
  void applyingWhatWasPrintedGivesThePresentList() throws Exception {
    Random random = new Random(Long.getLong("faults.seed", 1));
    try (TestServer server =
        new TestServer(directory, TestServer.ON_A_PORT, "ALMANAC_READING=exchange")) {
      for (int round = 0; round < 4; round++) {
        // Far more rows change than a pipe holds, so a run that is not read cannot finish.
        list(server, 100_000 + 20_000 * round);
        consume(server, 1 + random.nextInt(1000));
        list(server, round % 2 == 0 ? 20_000 : 110_000);
        consume(server, Long.MAX_VALUE);

        assertThat(held).isEqualTo(Set.copyOf(server.rows("instruments NQ", "id")));
      }
    }
  }

  private static void list(TestServer server, int from) {
    server.write(
        "import --whole "
            + server.file(
                new Secdef("2026-12-18")
                    .calls("Q4AZ6", "2026-12-28 15:00", from, from + 10_000, 5, "")
                    .bytes()));
  }

  /** Applies so many rows, and then kills the process if it has more. */
  private void consume(TestServer server, long rows) throws Exception {
    Process sync =
        new ProcessBuilder(
                "../../dist/bin/almanac",
                "sync",
                "NQ",
                "--instruments",
                "--format",
                "csv",
                "--target",
                server.target,
                "--state",
                directory.resolve("state.json").toString())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try (BufferedReader out = sync.inputReader(UTF_8)) {
      List<String> headings = List.of(out.readLine().split(","));
      out.lines()
          .limit(rows)
          .map(line -> line.split(",", -1))
          .forEach(
              row -> {
                if (row[0].equals("removed")) {
                  held.remove(row[headings.indexOf("id")]);
                } else {
                  held.add(row[headings.indexOf("id")]);
                }
              });
      if (rows < Long.MAX_VALUE) {
        sync.destroyForcibly();
      }
      assertThat(sync.waitFor()).isEqualTo(rows < Long.MAX_VALUE ? 137 : 0);
    }
  }
}
