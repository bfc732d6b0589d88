package dev.almanac.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.testing.Cli;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the command line does before it calls any server. */
class AlmanacCommandTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          series NQ --first 2026-02-30 --last 2026-03-01  | not a day of the calendar
          series NQ --family weekly                       | not one of quarterly
          limits NQ --format ics                          | Only a list of series
          status NQ --at 2026-11-01T01:30                 | add its UTC offset
          closure add 2027-01-14                          | needs a --reason
          closure add 2027-01-14 --kind early_close --reason Snow | needs the --time
          series NQ --first 2027-01-04                    | both --first and --last
          futures NQ --last 2027-01-04                    | both --first and --last
          session NQ --first 2027-01-04                   | both --first and --last
          seires NQ                                       | did you mean series?
          frobnicate                                      | frobnicate
          """)
  void refusesBadUsageInOneLine(String line, String cause) {
    Cli run = run(line);

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).startsWith("almanac: ").contains(cause).hasLineCount(1);
  }

  @Test
  void everyCommandHasExamplesAndCompletes() {
    assertThat(run("help series")).isEqualTo(run("series --help"));
    String script = run("completion").out();
    List<String> commands =
        Pattern.compile("(?m)^  ([a-z][a-z-]+)  ")
            .matcher(run("--help").out())
            .results()
            .map(match -> match.group(1))
            .toList();
    assertThat(commands)
        .hasSizeGreaterThan(25)
        .allSatisfy(
            command -> {
              assertThat(run(command + " --help").out())
                  .contains(
                      "almanac " + command + (command.equals("completion") ? ")" : ""), "Example");
              assertThat(script).contains("_picocli_almanac_" + command.replace("-", ""));
            });
  }

  @Test
  void aTimeoutNamesItsSetting() throws IOException {
    try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Cli run =
          Cli.run(
              Map.of("ALMANAC_TIMEOUT", "1"),
              "series NQ --date 2026-12-21 --target localhost:" + silent.getLocalPort());

      assertThat(run.exitCode()).isEqualTo(3);
      assertThat(run.err()).contains("did not answer in time", "ALMANAC_TIMEOUT");
    }
  }

  private static Cli run(String line) {
    return Cli.run(Map.of("ALMANAC_TOKEN", "unused"), line);
  }
}
