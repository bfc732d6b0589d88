package dev.almanac;

import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.testing.Samples;
import dev.almanac.testing.TestServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A user's product files begin as copies of a release's, so those must keep their meaning. */
class ReleasedProductFilesTest {
  @TempDir Path data;
  @TempDir Path own;

  static List<Path> releases() throws IOException {
    return Samples.folders("release-*");
  }

  @ParameterizedTest
  @MethodSource("releases")
  void loadAsAUsersOwnAndGiveTheSameAnswers(Path release) throws IOException {
    List<Path> files = Samples.list(release.resolve("products"), "*.yaml");
    for (Path file : files) {
      // The name shows that the answers come from this copy, and not from the shipped file.
      Files.writeString(
          own.resolve(file.getFileName()),
          Files.readString(file).replaceFirst("(?m)^name: .*", "name: Own"));
    }
    try (TestServer server = new TestServer(data, "ALMANAC_PRODUCTS_DIR=" + own)) {
      assertThat(server.rows("products", "name")).filteredOn("Own"::equals).hasSameSizeAs(files);
      Samples.assertAnswers(release, server);
    }
  }
}
