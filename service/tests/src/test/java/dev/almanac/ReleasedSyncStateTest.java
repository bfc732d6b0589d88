package dev.almanac;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Sets;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.almanac.testing.Samples;
import dev.almanac.testing.TestServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A listing job outlives an upgrade. Each sample is named PRODUCT_READING_DATE.json, and one of
 * instruments has its definitions beside it, as a .dat file.
 */
class ReleasedSyncStateTest {
  @TempDir Path directory;

  static List<Path> states() throws IOException {
    List<Path> states = new ArrayList<>();
    for (Path release : Samples.folders("release-*")) {
      states.addAll(Samples.list(release.resolve("sync"), "*.json"));
    }
    return states;
  }

  /** What is listed may have been corrected since, so the changes need not be none. */
  @ParameterizedTest
  @MethodSource("states")
  void reportsOnlyWhatDiffersFromTheState(Path sample) throws IOException {
    String[] name = sample.getFileName().toString().split("[_.]", -1);
    String which = name[0] + " --reading " + name[1];
    String date = name[2];
    JsonObject saved = JsonParser.parseString(Files.readString(sample)).getAsJsonObject();
    boolean instruments = saved.has("instruments");
    Set<String> held = saved.getAsJsonObject(instruments ? "instruments" : "series").keySet();
    String list = instruments ? "instruments %s --date %s" : "series %s --listed-on %s";
    String sync = instruments ? "sync --instruments " : "sync ";
    Path state = Files.copy(sample, directory.resolve("state.json"));

    try (TestServer server = new TestServer(directory)) {
      if (instruments) {
        server.write("import " + sample.toString().replace(".json", ".dat"));
      }
      Set<String> listed = Set.copyOf(server.rows(list.formatted(which, date), "id"));
      List<String> changes =
          server.rows(sync + which + " --date " + date + " --state " + state, "change id");

      assertThat(ids(changes, "added")).as("added").isEqualTo(Sets.difference(listed, held));
      assertThat(ids(changes, "removed")).as("removed").isEqualTo(Sets.difference(held, listed));
      assertThat(Sets.difference(Sets.intersection(held, listed), ids(changes, "changed")))
          .as("rows found as the release left them")
          .isNotEmpty();
    }
  }

  private static Set<String> ids(List<String> changes, String change) {
    return changes.stream()
        .filter(row -> row.startsWith(change + " "))
        .map(row -> row.substring(change.length() + 1))
        .collect(Collectors.toSet());
  }
}
