package dev.almanac.faults;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.TextFormat;
import dev.almanac.v1.JournalEntry;
import dev.almanac.v1.ListFactsResponse;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;

/** A server that keeps its address across restarts, behind a relay, with a clock that can step. */
final class Replica implements AutoCloseable {
  private final Path directory;
  private final String preamble;
  private final int port;
  private final Relay relay;
  private ServerProcess process;

  Replica(Path directory, String settings) throws IOException {
    this.directory = directory;
    stepClock("+0");
    // libfaketime moves the wall clock by the offset in a file, and leaves elapsed time alone.
    preamble =
        "export "
            + settings
            + " LD_PRELOAD=$(faketime -m now printenv LD_PRELOAD) FAKETIME_TIMESTAMP_FILE="
            + directory.resolve("clock")
            + " FAKETIME_CACHE_DURATION=1 FAKETIME_DONT_FAKE_MONOTONIC=1"
            + " FAKETIME_FORCE_MONOTONIC_FIX=0 NO_FAKE_STAT=1 FAKETIME_DISABLE_SHM=1"
            + " JAVA_OPTS=-XX:TieredStopAtLevel=1";
    process = new ServerProcess(directory, preamble);
    port = process.port();
    relay = new Relay(port);
  }

  ServerProcess process() {
    return process;
  }

  Relay relay() {
    return relay;
  }

  /** Once it has ended. */
  void startAgain() throws IOException {
    process = new ServerProcess(directory, preamble + " ALMANAC_GRPC_PORT=" + port);
    assertThat(process.port()).isEqualTo(port);
  }

  /** From the true time, as in "+2d". */
  void stepClock(String offset) throws IOException {
    Files.move(
        Files.writeString(directory.resolve("clock.new"), offset + "\n"),
        directory.resolve("clock"),
        StandardCopyOption.ATOMIC_MOVE);
  }

  boolean reports(String gauge) throws IOException, InterruptedException {
    return process.get("q/metrics").body().contains("\n" + gauge + " 1");
  }

  /** All that it has saved as lost. */
  List<JournalEntry> lostFacts() throws IOException {
    var entries = ListFactsResponse.newBuilder();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(directory, "lost-facts-*")) {
      for (Path file : files) {
        TextFormat.merge(Files.readString(file), entries);
      }
    }
    return entries.getEntriesList();
  }

  @Override
  public void close() throws IOException {
    process.close();
    relay.close();
  }
}
