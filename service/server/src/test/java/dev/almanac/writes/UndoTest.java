package dev.almanac.writes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.testing.Cli;
import dev.almanac.testing.TestServer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UndoTest {
  @TempDir Path directory;
  @AutoClose private TestServer server;

  @BeforeEach
  void start() {
    server = new TestServer(directory, "ALMANAC_READ_TOKEN=reader");
    server.write("price 2026-12-17 NDX index_close 25000");
    server.write(
        "import "
            + server.file("date,close", "2026-12-17,25100", "2026-12-18,25200")
            + " --symbol NDX");
  }

  @Test
  void putsBackWhatAWriteReplacedAndCanItselfBeUndone() {
    assertThat(server.write("undo 2")).isEqualTo(3);
    assertThat(facts("")).containsExactly("2026-12-17 25000.00");
    assertThat(facts("--revision 2")).containsExactly("2026-12-17 25100.00", "2026-12-18 25200.00");
    assertThat(server.cli("undo 2").err()).contains("Nothing of revision 2 is left");

    server.write("undo 3");
    assertThat(facts("")).containsExactly("2026-12-17 25100.00", "2026-12-18 25200.00");
  }

  @Test
  void writesUndoneFromTheLastLeaveNothing() {
    server.write("undo 2");
    server.write("undo 1");

    assertThat(facts("")).isEmpty();
  }

  @Test
  void leavesALaterCorrection() {
    server.write("price 2026-12-18 NDX index_close 25201");

    assertThat(server.cli("undo 2").err()).contains("CHANGED_SINCE", "2026-12-18");
    assertThat(facts("")).containsExactlyInAnyOrder("2026-12-17 25000.00", "2026-12-18 25201.00");
  }

  @Test
  void refusesToLeaveAnImpossibleDay() {
    long halt = server.write("event NQ halt_level_1 --at 2026-12-18T09:00");
    server.write("event NQ halt_lifted --at 2026-12-18T09:15");

    assertThat(server.cli("undo " + halt).err()).contains("no halt is in effect");
  }

  @Test
  void needsARevisionTheAdminTokenAndARequestIdOfItsOwn() {
    assertThat(server.cli("undo 3").err()).contains("no revision 3");
    assertThat(
            Cli.run(
                    Map.of("ALMANAC_TARGET", server.target, "ALMANAC_TOKEN", "reader"),
                    server::connect,
                    "undo 2")
                .err())
        .contains("cannot write");

    assertThat(server.write("undo 2 --request-id once"))
        .isEqualTo(server.write("undo 2 --request-id once"));
    assertThat(server.cli("retract 2 --request-id once").err()).contains("used for other facts");
  }

  private List<String> facts(String flags) {
    return server.rows("facts " + flags, "when value");
  }

  @Test
  void anUndoneWriteDoesNotComeBackWhenALaterOneIsUndoneToo() {
    server.write("price 2026-12-18 NDX index_close 25201");
    server.write("undo 2");
    server.write("undo 3");

    assertThat(facts("")).containsExactly("2026-12-17 25000.00");
  }

  @Test
  void aStrikeFactThatIsPutBackKeepsItsPlaceInItsDay() {
    server.write("listing add 'NQU27 C1005' --from 2026-12-21");
    server.write("listing remove 'NQU27 C1005' --from 2026-12-21");
    String added =
        server.rows("facts --type listing", "id kind value").stream()
            .filter(row -> row.endsWith("listed strike 1005"))
            .findAny()
            .orElseThrow()
            .split(" ", 2)[0];

    server.write("undo " + server.write("retract " + added));

    assertThat(server.rows("strikes NQU27 --price 1000", "strike")).doesNotContain("1005");
  }
}
