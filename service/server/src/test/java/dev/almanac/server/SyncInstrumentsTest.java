package dev.almanac.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.testing.Cli;
import dev.almanac.testing.Secdef;
import dev.almanac.testing.TestServer;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SyncInstrumentsTest {
  @TempDir Path directory;
  @AutoClose private TestServer server;

  @BeforeEach
  void start() {
    server = new TestServer(directory, "ALMANAC_READING=exchange");
  }

  @Test
  void aProductWithNoOptionsReportsItsFutures() {
    assertThat(sync("M2K")).hasSize(5).startsWith("added M2KH7");
    assertThat(sync("M2K")).isEmpty();

    server.write("listing add M2KM28");
    assertThat(sync("M2K")).containsExactly("added M2KM8");
  }

  @Test
  void aNewMorningsFileReportsOnlyWhatItChanges() {
    load("2026-12-17", 25000, "");
    assertThat(sync("NQ")).contains("added NQH7", "added Q4AZ6 C25000 25000", "added Q4AZ6 P25000");

    load("2026-12-18", 25100, "");
    assertThat(sync("NQ")).containsExactly("added Q4AZ6 C25100 25100", "added Q4AZ6 P25100");

    load("2026-12-18", 25000, "1140=5");
    assertThat(sync("NQ")).containsExactly("changed Q4AZ6 C25000 25000");

    server.write("listing remove Q4AZ6 C25100");
    assertThat(sync("NQ")).containsExactly("removed Q4AZ6 C25100 25100", "removed Q4AZ6 P25100");
  }

  @Test
  void aMissingPriceIsNotTakenForADelisting() {
    long price = server.write("price 2026-12-18 RTYZ7 settlement 1000");
    assertThat(sync("RTY")).contains("added RTOZ7 C1000");
    server.write("undo " + price);

    Cli run = server.cli(line("RTY"));
    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("for want of a price");
  }

  @Test
  void aStateIsKeptToTheFlagsThatMadeIt() {
    sync("NQ");

    assertThat(server.cli(line("NQ").replace("--instruments", "")).err())
        .contains("made with --reading exchange --instruments");
    assertThat(server.cli(line("NQ") + " --futures").err()).contains("made with");
  }

  private void load(String settled, int last, String tags) {
    server.write(
        "import "
            + server.file(
                new Secdef(settled)
                    .calls("Q4AZ6", "2026-12-28 15:00", 25000, last, 100, tags)
                    .bytes()));
  }

  private String line(String product) {
    return "sync " + product + " --instruments --state " + directory.resolve("state.json");
  }

  private List<String> sync(String product) {
    return server.rows(line(product), "change symbol security_id");
  }
}
