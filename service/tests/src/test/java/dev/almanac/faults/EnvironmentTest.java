package dev.almanac.faults;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import dev.almanac.sdk.Almanac;
import dev.almanac.v1.ImportFileRequest;
import dev.almanac.v1.JournalServiceGrpc;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The packaged programs start, and say nothing they need not, wherever they are put. */
@Tag("faults")
class EnvironmentTest {
  @TempDir Path directory;

  @Test
  void aKillLeavesNothingInTheTemporaryDirectory(@TempDir Path temporary) throws Exception {
    try (ServerProcess server =
        new ServerProcess(directory, "export JAVA_OPTS=-Djava.io.tmpdir=" + temporary)) {
      assertThat(server.run("day").err()).isEmpty();
    }

    assertThat(temporary).isEmptyDirectory();
  }

  /** Not even root can write in /proc. */
  @ParameterizedTest
  @ValueSource(strings = {"JAVA_OPTS=-Djava.io.tmpdir=/proc", "JDK_JAVA_OPTIONS=-XX:+UseG1GC"})
  void startsWith(String setting) throws Exception {
    try (ServerProcess server = new ServerProcess(directory, "export " + setting)) {
      server.run("price 2025-04-04 NDX index_close 17397.70");
      // The server unpacks what is sent to it, and zstd's code needs a file as SQLite's does.
      try (Almanac client = ServerProcess.client(server)) {
        var file =
            ImportFileRequest.newBuilder()
                .setContent(
                    ByteString.copyFrom(
                        Files.readAllBytes(Path.of("src/test/resources/corpus/archives/zstd"))));
        assertThat(
                client
                    .calls()
                    .write(JournalServiceGrpc.getImportFileMethod(), file.build())
                    .getResult()
                    .getStored())
            .isEqualTo(2);
      }

      assertThat(server.log().lines().filter(line -> !line.contains("Picked up JDK_JAVA_OPTIONS")))
          .hasSize(1);
    }
  }

  @ParameterizedTest
  @MethodSource("runtimes")
  void anIdleSyncIsSilentOn(Path runtime) throws Exception {
    try (ServerProcess server = new ServerProcess(directory, "export JAVA_HOME=" + runtime)) {
      String sync =
          "sync NQ --target " + server.target() + " --state " + directory.resolve("nq.json");
      server.run(sync);
      ProcessBuilder packaged =
          new ProcessBuilder("sh", "-c", "../../dist/bin/almanac " + sync)
              .redirectErrorStream(true);
      packaged.environment().put("JAVA_HOME", runtime.toString());

      assertThat(packaged.start().getInputStream()).isEmpty();
      server.terminate();
      assertThat(server.log()).hasLineCount(1);
    }
  }

  /** This one, and those installed beside it whose names say Java 21 or later. */
  static List<Path> runtimes() throws IOException {
    Path home = Path.of(System.getProperty("java.home")).toRealPath();
    try (Stream<Path> beside = Files.list(home.getParent())) {
      return Stream.concat(
              Stream.of(home),
              beside.filter(
                  path ->
                      !Files.isSymbolicLink(path)
                          && path.getFileName().toString().matches(".*-(2[1-9]|[3-9]\\d)-.*")))
          .distinct()
          .toList();
    }
  }
}
