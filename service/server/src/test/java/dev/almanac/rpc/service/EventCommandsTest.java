package dev.almanac.rpc.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.testing.Cli;
import dev.almanac.testing.TestServer;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EventCommandsTest {
  @TempDir Path directory;
  @AutoClose private TestServer server;

  @BeforeEach
  void start() {
    server = new TestServer(directory);
  }

  @ParameterizedTest
  @CsvSource({"limit_offered, halt_level_3", "halt_level_3, limit_offered"})
  void eventsOfOneInstantGiveOneAnswer(String first, String second) {
    server.write("event NQ " + first + " --at 2026-12-17T11:00");
    server.write("event NQ " + second + " --at 2026-12-17T11:00");
    assertThat(server.cli("resolve Q3DZ26").out()).contains("2026-12-18");
    assertThat(server.cli("resolve Q3DZ26").err()).contains("EXPIRY_DEFERRED");
  }

  // On 2026-12-17 a level 2 halt is on record, from 10:00 to 10:15. The 27th of November closes at
  // noon.
  @ParameterizedTest
  @CsvSource({
    "NQ halt_level_1 --at 2026-12-16T14:25, ''",
    "NQ halt_level_1 --at 2026-12-16T14:25:01, UNUSUAL_HALT",
    "NQ halt_level_2 --at 2026-11-27T11:30, UNUSUAL_HALT",
    "NQ halt_level_3 --at 2026-12-17T14:50, ''",
    "NQ halt_level_1 --at 2026-12-17T11:00, UNUSUAL_HALT",
    "NQZ2045 lead_month, NOT_YET_LISTED",
    "NQM27 lead_month, ''"
  })
  void warnsOfAnUnlikelyEvent(String event, String code) {
    server.write("event NQ halt_level_2 --at 2026-12-17T10:00");
    server.write("event NQ halt_lifted --at 2026-12-17T10:15");
    Cli run = server.cli("event " + event);
    assertThat(run.exitCode()).isZero();
    assertThat(run.err().replaceAll("notice (\\w+): .*", "$1").strip()).isEqualTo(code);
  }
}
