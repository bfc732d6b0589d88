package dev.almanac.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

import dev.almanac.answer.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Replays the fuzzers' starting inputs, among which is one for each fault that they have found. */
class CorpusTest {
  @ParameterizedTest
  @EnumSource
  void everyInputGivesAResultOrARefusal(Parser parser) throws IOException {
    try (Stream<Path> inputs = Files.list(Path.of("src/test/resources/corpus", Words.of(parser)))) {
      assertThat(inputs.toList())
          .isNotEmpty()
          .allSatisfy(
              input ->
                  assertThatNoException().isThrownBy(() -> parser.read(Files.readAllBytes(input))));
    }
  }
}
