package dev.almanac.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.cli.AlmanacCommand;
import dev.almanac.testing.Cli;
import dev.almanac.testing.TestServer;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SyncTest {
  @TempDir Path directory;
  @AutoClose private TestServer server;
  private Path state;

  @BeforeEach
  void start() {
    server = new TestServer(directory);
    state = directory.resolve("state.json");
    // The 29 of NQ's cycles, the Monday that expires, and two holiday weeklies of the rulebook.
    assertThat(sync("2026-12-21")).hasSize(32).allMatch(row -> row.startsWith("added "));
  }

  @Test
  void printsOnlyWhatChanged() {
    server.write("price 2026-12-18 NDX index_close 25000");
    assertThat(server.cli("sync nq --date 2026-12-21 --format csv --state " + state))
        .isEqualTo(new Cli(0, "", ""));
    server.write("closure add 2026-12-23 --reason Storm");
    assertThat(sync("2026-12-22"))
        .containsExactly("removed Q3AZ6", "changed Q4CZ6", "added Q1BF7", "added Q1CF7");
  }

  @Test
  void aSeriesHasNotChangedWhenOnlyItsListingDayHas() {
    server.write("closure add 2026-12-08 --reason Storm");
    assertThat(sync("2026-12-21")).isEmpty();
  }

  @Test
  void outputThatCannotBeWrittenLosesNoChange() {
    PrintWriter broken = new PrintWriter(new StringWriter());
    broken.close();
    int exitCode =
        AlmanacCommand.run(
            Map.of("ALMANAC_TARGET", server.target),
            server::connect,
            broken,
            new PrintWriter(new StringWriter()),
            "sync",
            "NQ",
            "--date",
            "2026-12-22",
            "--state",
            state.toString());
    assertThat(exitCode).isEqualTo(1);
    assertThat(sync("2026-12-22")).containsExactly("removed Q3AZ6", "added Q1BF7");
  }

  @Test
  void refusesAnotherProductsOrReadingsOrADamagedStateAndLeavesIt() throws IOException {
    assertThat(server.cli("sync ES --state " + state).err()).contains("is the state of NQ");
    assertThat(server.cli("sync NQ --reading exchange --state " + state).err())
        .contains("made with --reading rulebook");
    String whole = Files.readString(state);
    for (String damaged : List.of(whole.substring(0, 200), whole.replace(":00Z", ":00"))) {
      Files.writeString(state, damaged);
      assertThat(server.cli("sync NQ --state " + state).err()).contains("not a state file");
      assertThat(state).hasContent(damaged);
    }
  }

  private List<String> sync(String date) {
    return server.rows("sync NQ --date " + date + " --state " + state, "change symbol");
  }
}
