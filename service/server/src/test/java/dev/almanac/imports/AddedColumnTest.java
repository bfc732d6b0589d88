package dev.almanac.imports;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dev.almanac.testing.Cli;
import dev.almanac.testing.TestServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.lifecycle.AfterContainer;
import net.jqwik.api.lifecycle.BeforeContainer;

/**
 * A column that changes a row's meaning, under any heading and at any place, is either read rightly
 * or refuses the file.
 */
class AddedColumnTest {
  /**
   * A column's cells for the two rows, and the result if it is read. With none, it can only be
   * refused.
   */
  record Added(String first, String second, String result) {}

  private static Path directory;
  private static TestServer server;

  @BeforeContainer
  static void start() throws IOException {
    directory = Files.createTempDirectory("almanac");
    server = new TestServer(directory);
  }

  @AfterContainer
  static void stop() throws IOException {
    server.close();
    MoreFiles.deleteRecursively(directory, RecursiveDeleteOption.ALLOW_INSECURE);
  }

  @Property(seed = "25", tries = 150)
  void inPositions(
      @ForAll("headings") String heading,
      @ForAll("ofPositions") Added added,
      @ForAll @IntRange(max = 3) int place) {
    assertRightOrRefused(
        "positions",
        "net",
        List.of("account,symbol,quantity", "A,NQH7,5", "A,NQH7,2"),
        heading,
        added,
        place);
  }

  @Property(seed = "25", tries = 150)
  void inSettlements(
      @ForAll("headings") String heading,
      @ForAll("ofSettlements") Added added,
      @ForAll @IntRange(max = 3) int place) {
    assertRightOrRefused(
        "import --dry-run",
        "symbol",
        List.of("date,symbol,settle", "2026-12-17,NQH7,25000", "2026-12-17,ES,7000"),
        heading,
        added,
        place);
  }

  @Provide
  Arbitrary<String> headings() {
    return Arbitraries.oneOf(
        Arbitraries.of(
            "Side",
            "B/S",
            "Type",
            "Put/Call",
            "Status",
            "Expiry",
            "Month",
            "Level of detail",
            "Description",
            "Note",
            "Volume",
            ""),
        Arbitraries.strings().alpha().ofMinLength(4).ofMaxLength(9));
  }

  @Provide
  Arbitrary<Added> ofPositions() {
    return Arbitraries.of(
        new Added("Buy", "Sell", "3"),
        new Added("L", "S", "3"),
        new Added("long", "SHORT", "3"),
        new Added("", "C", "5"),
        new Added("Future", "Put", "5"),
        new Added("Summary", "Lot", "5"),
        new Added("Filled", "Cancelled", "5"),
        new Added("NQH7", "Q4AZ6 C25000", "5"),
        new Added("MAR 27", "JUN 27", ""),
        new Added("2027-03-19", "2027-06-17", ""));
  }

  @Provide
  Arbitrary<Added> ofSettlements() {
    return Arbitraries.of(
        new Added("", "P", "NQH2027"),
        new Added("FUT", "Call", "NQH2027"),
        new Added("NQH7", "ESM7", "NQH2027 ESM2027"),
        new Added("202703", "202706", "NQH2027 ESM2027"),
        new Added("03/19/2027", "06/17/2027", "NQH2027 ESM2027"),
        new Added("Final", "Cancelled", "NQH2027"));
  }

  private static void assertRightOrRefused(
      String command, String column, List<String> lines, String heading, Added added, int place) {
    List<String> cells = List.of(heading, added.first(), added.second());
    String[] file =
        IntStream.range(0, lines.size())
            .mapToObj(
                row -> {
                  List<String> line = new ArrayList<>(List.of(lines.get(row).split(",")));
                  line.add(place, cells.get(row));
                  return String.join(",", line);
                })
            .toArray(String[]::new);

    Cli run = server.cli(command + " --format csv " + server.file(file));

    if (run.exitCode() == 0) {
      assertThat(run.rows(column)).as(String.join("\n", file)).containsExactly(added.result());
    } else {
      assertThat(run.err()).containsAnyOf("--column", "Line ");
    }
  }
}
