package dev.almanac.checks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.testing.Cli;
import dev.almanac.testing.TestServer;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The checks' commands, against a real server. All prices are illustrative. */
class CheckCommandsTest {
  private static final String OWNED = "account,symbol,quantity,person";

  @TempDir Path directory;
  @AutoClose private TestServer server;

  @BeforeEach
  void start() {
    server = new TestServer(directory);
  }

  @Test
  void aFutureThatHasSettledHidesNoBreach() {
    Cli run =
        server.cli(
            "positions --format csv --date 2026-12-22 "
                + server.file("account,symbol,quantity", "A,BIOH7,12000", "A,BIOZ6,-3000"));
    assertThat(run.rows("net within_limit")).containsExactly("12000 false");
    assertThat(run.err()).contains("EXPIRED_CONTRACT", "BIOZ2026");
  }

  @Test
  void aJointAccountCountsOnceForEachOwner() {
    Path book =
        server.file(
            OWNED,
            "J,BIOH7,6000,first",
            "J,BIOH27,2000,second",
            "J,BIOH27,4000,second",
            "K,BIOH7,1,first");
    assertThat(server.rows("positions " + book, "person net"))
        .containsExactly("first 6001", "second 6000");
    assertThat(
            server
                .cli("positions " + server.file(OWNED, "J,BIOH7,6000,first", "J,BIOH7,3000,second"))
                .err())
        .contains("'J' has different positions in BIOH7");
  }
}
