package dev.almanac.exchange;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dev.almanac.testing.Cli;
import dev.almanac.testing.Secdef;
import dev.almanac.testing.TestServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/**
 * Two servers take the same random writes, but only the first takes one of the imports, and later
 * undoes it. The two must then answer alike for every day.
 */
class UndoImportTest {
  private static final List<String> SETTLEMENT_DAYS =
      List.of("2026-12-14", "2026-12-15", "2026-12-16", "2026-12-17");
  private static final List<String> TRADE_DATES =
      List.of("2026-12-15", "2026-12-16", "2026-12-17", "2026-12-18");
  private static final int WRITES = 14;

  private Random random;
  private int files;

  @Property(seed = "22", tries = 40, shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  void anUndoneImportLeavesTheAnswersOfAJournalThatNeverHadIt(@ForAll long seed)
      throws IOException {
    random = new Random(seed);
    Path directory = Files.createTempDirectory("undo");
    try (TestServer undoing = server(directory, "undoing");
        TestServer never = server(directory, "never")) {
      int mistake = random.nextInt(WRITES / 2);
      int undoAfter = mistake + random.nextInt(WRITES - mistake);
      long mistaken = 0;
      List<long[]> imports = new ArrayList<>();
      for (int step = 0; step < WRITES; step++) {
        if (step == mistake) {
          mistaken = undoing.write(anImport(undoing));
        }
        switch (random.nextInt(7)) {
          case 0, 1, 2 -> {
            String line = anImport(undoing);
            imports.add(new long[] {undoing.write(line), never.write(line)});
          }
          case 3, 4 -> {
            String line = aHandEdit();
            undoing.write(line);
            never.write(line);
          }
          case 5 -> retractAHandEdit(undoing, never);
          default -> {
            if (!imports.isEmpty()) {
              long[] revisions = imports.remove(random.nextInt(imports.size()));
              undoing.cli("undo " + revisions[0]);
              never.cli("undo " + revisions[1]);
            }
          }
        }
        if (step == undoAfter) {
          undoing.write("undo " + mistaken);
        }
      }
      for (String day : TRADE_DATES) {
        assertThat(answers(undoing, day)).as(day).isEqualTo(answers(never, day));
      }
    } finally {
      MoreFiles.deleteRecursively(directory, RecursiveDeleteOption.ALLOW_INSECURE);
    }
  }

  /**
   * Files overlap in strikes, prices and dates. One strike of its own keeps each from being the
   * same import again.
   */
  private String anImport(TestServer server) {
    int first = 7000 + 5 * random.nextInt(4);
    int settlement = 700_000 + 100 * random.nextInt(2);
    Secdef file =
        new Secdef(pick(SETTLEMENT_DAYS))
            .add(
                "ESH7",
                "2027-03-19 08:30",
                "48=1,1150="
                    + settlement
                    + ",1148="
                    + (settlement - 49_000)
                    + ",1149="
                    + (settlement + 49_000))
            .calls(
                "E4AZ6",
                "2026-12-28 15:00",
                first,
                first + 5 * random.nextInt(5),
                5,
                pick(List.of("", "6350=17", "6350=4,1140=10")))
            .add("E4AZ6 P" + (8000 + 5 * files++), "2026-12-28 15:00", "");
    return "import " + server.file(file.bytes()) + pick(List.of("", "", " --whole", " --partial"));
  }

  private String aHandEdit() {
    String day = pick(TRADE_DATES);
    return switch (random.nextInt(6)) {
      case 0 ->
          "price "
              + pick(SETTLEMENT_DAYS)
              + " ESH7 "
              + pick(List.of("reference", "settlement"))
              + " "
              + (7000 + random.nextInt(2));
      case 1 ->
          "listing "
              + pick(List.of("add", "remove"))
              + " "
              + pick(List.of("E4AZ6", "ESH7"))
              + " --from "
              + day;
      default ->
          "listing "
              + pick(List.of("add", "remove"))
              + " 'E4AZ6 C"
              + (7000 + 5 * random.nextInt(6))
              + "' --from "
              + day;
    };
  }

  private void retractAHandEdit(TestServer undoing, TestServer never) {
    List<String> edits =
        never.rows("facts --type listing", "reason when kind value").stream()
            .filter(row -> row.matches("\\d.* strike \\d+"))
            .sorted()
            .toList();
    if (!edits.isEmpty()) {
      String edit = pick(edits);
      for (TestServer server : List.of(undoing, never)) {
        String row =
            server.rows("facts --type listing", "id reason when kind value").stream()
                .filter(one -> one.endsWith("  " + edit))
                .findAny()
                .orElseThrow();
        server.write("retract " + row.split(" ", 2)[0]);
      }
    }
  }

  private static List<Cli> answers(TestServer server, String day) {
    return Stream.of(
            "strikes E4AZ6 --price 100 --date ",
            "instruments ES --futures --format csv --date ",
            "resolve id:7005 id:7020 id:1 --format csv --date ",
            "missing ES --definitions --date ",
            "status ESH7 --at %sT07:00",
            "check E4AZ6 C7010 --price 5.05 --quantity 11 --at %sT09:00",
            "check E4AZ6 C7025 --price 5.10 --at %sT09:00")
        .map(line -> server.cli(line.contains("%s") ? line.replace("%s", day) : line + day))
        .toList();
  }

  private static TestServer server(Path directory, String name) throws IOException {
    return new TestServer(
        Files.createDirectory(directory.resolve(name)), "ALMANAC_READING=exchange");
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
