package dev.almanac.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.StreamSupport;

/** Folders of files that a release wrote or shipped. Never regenerate one: add another. */
public final class Samples {
  private Samples() {}

  /** The folders of the test resources that match, such as {@code format-*}. */
  public static List<Path> folders(String glob) throws IOException {
    return list(Path.of("src/test/resources"), glob);
  }

  /** What matches in a folder, which must be something. */
  public static List<Path> list(Path folder, String glob) throws IOException {
    try (DirectoryStream<Path> found = Files.newDirectoryStream(folder, glob)) {
      List<Path> paths = StreamSupport.stream(found.spliterator(), false).sorted().toList();
      assertThat(paths).as("%s in %s", glob, folder).isNotEmpty();
      return paths;
    }
  }

  /**
   * Runs the folder's {@code answers.txt} in order. Each paragraph is {@code > COMMAND | COLUMNS},
   * then the rows that it must print.
   */
  public static void assertAnswers(Path folder, TestServer server) throws IOException {
    String text = Files.readString(folder.resolve("answers.txt")).replaceAll("(?m)^#.*\\R", "");
    for (String paragraph : text.strip().split("\\R{2,}", -1)) {
      List<String> lines = paragraph.lines().toList();
      String[] question = lines.get(0).replaceFirst("^> ", "").split(" \\| ", 2);
      assertThat(server.rows(question[0], question[1]))
          .as(question[0])
          .containsExactlyElementsOf(lines.subList(1, lines.size()));
    }
  }
}
