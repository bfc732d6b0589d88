package dev.almanac.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.almanac.testing.Cli;
import dev.almanac.testing.TestServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A desk's own layouts, as docs/layouts.md shows them. */
class OwnLayoutsTest {
  private static final Path PAGE = Path.of("../../docs/layouts.md");

  @TempDir Path data;
  @TempDir Path layouts;

  @Test
  void theServerAndTheCommandBothReadTheExamples() throws IOException {
    try (TestServer server = serverWith(blocks("yaml").get(0))) {
      Cli positions =
          server.cli("positions --explain --format csv " + server.file(blocks("csv").get(0)));
      assertThat(positions.rows("product net")).containsExactly("NQ -12");
      assertThat(positions.err()).contains("The layout is acme_positions", "desk.yaml, line 1");

      Cli prices = server.cli("import --explain " + server.file(blocks("csv").get(1)));
      assertThat(prices.out()).contains("The layout is acme_marks");
      assertThat(server.rows("facts", "when subject value"))
          .containsExactly("2026-12-01 NQH2027 25100.25");
    }
  }

  @Test
  void thePageListsEveryShippedLayout() throws IOException {
    try (TestServer server = new TestServer(data)) {
      List<String> listed =
          Pattern.compile("(?m)^\\| `(\\w+)` \\| (prices|listings|positions|ticks) \\| (.*) \\|$")
              .matcher(Files.readString(PAGE))
              .results()
              .map(row -> row.group(1) + " " + row.group(2) + " " + row.group(3))
              .toList();
      assertThat(listed).isEqualTo(server.rows("layouts", "name holds description"));
    }
  }

  @Test
  void aDesksLayoutReplacesTheShippedOneOfItsName() throws IOException {
    try (TestServer server =
        serverWith("- {name: polygon_days, description: ours, holds: prices, headings: [a]}")) {
      assertThat(server.rows("layouts", "name description"))
          .startsWith("polygon_days ours")
          .filteredOn(row -> row.startsWith("polygon_days"))
          .hasSize(1);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          holds: prices                                             | this needs headings
          holds: trades, headings: [a]                              | 'trades' is not one of prices
          holds: prices, headings: [a], colums: {}                  | unknown key 'colums'
          holds: prices, headings: [a], columns: {quantity: a}      | unknown key 'quantity'
          holds: prices, headings: [a], marker: '('                 | not a regular expression
          holds: prices, headings: [a], zones: {a: Mars}            | 'Mars' is not a time zone
          holds: prices, headings: [a], columns: {symbol: a}, cells: {symbol: {match: x, read_as: $1}} | names none of the groups
          holds: prices, headings: [a                               | not YAML
          """)
  void aFaultStopsTheStartAndNamesItsLine(String keys, String cause) {
    assertThatThrownBy(() -> serverWith("# ours\n- {name: x, description: y, " + keys + "}"))
        .hasMessageContainingAll("desk.yaml, line 2", cause);
  }

  private TestServer serverWith(String yaml) throws IOException {
    Files.writeString(layouts.resolve("desk.yaml"), yaml);
    return new TestServer(data, "ALMANAC_LAYOUTS_DIR=" + layouts);
  }

  private static List<String> blocks(String language) throws IOException {
    return Pattern.compile("(?s)```" + language + "\n(.*?)```")
        .matcher(Files.readString(PAGE))
        .results()
        .map(block -> block.group(1))
        .toList();
  }
}
