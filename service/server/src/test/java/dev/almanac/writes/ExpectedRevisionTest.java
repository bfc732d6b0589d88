package dev.almanac.writes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.testing.Cli;
import dev.almanac.testing.TestServer;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpectedRevisionTest {
  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          price 2026-12-17 NDX index_close 25001       | price 2026-12-17 NDX index_close 25002          | 1
          price 2026-12-17 NDX index_close 25001       | price 2026-12-17 NDX index_close 25001          | 0
          price 2026-12-17 NDX index_close 25001       | price 2026-12-18 NDX index_close 25002          | 0
          retract 1                                    | price 2026-12-17 NDX index_close 25002          | 1
          closure add 2027-01-14 --reason Storm        | closure add 2027-01-14 --reason Flood           | 1
          closure add 2027-01-14 --reason Storm        | undo 1                                          | 0
          listing add 'QNEF27 C25005' --from 2026-12-21 | listing remove 'QNEF27 C25005' --from 2026-12-22 | 1
          listing add 'QNEF27 C25005' --from 2026-12-21 | listing add 'QNEF27 C25010' --from 2026-12-21    | 0
          """)
  void onlyAChangeToTheSameFactIsAConflict(String meanwhile, String late, int exitCode) {
    try (TestServer server = new TestServer(directory)) {
      server.write("price 2026-12-17 NDX index_close 25000");
      server.write(meanwhile);

      Cli run = server.cli(late + " --expect-revision 1");

      assertThat(run.exitCode()).as(run.err()).isEqualTo(exitCode);
      if (exitCode != 0) {
        assertThat(run.err()).contains("Revision 2 changed", "nothing was stored");
        assertThat(server.write(late + " --expect-revision 2")).isEqualTo(3);
      }
    }
  }

  @Test
  void aRepeatedRequestDoesNotConflictWithItself() {
    try (TestServer server = new TestServer(directory)) {
      String write = "price 2026-12-17 NDX index_close 25000 --expect-revision 0 --request-id once";

      assertThat(server.write(write)).isEqualTo(1);
      assertThat(server.write(write)).isEqualTo(1);
      assertThat(server.cli("undo 1 --expect-revision 9").err()).contains("no revision 9");
    }
  }
}
