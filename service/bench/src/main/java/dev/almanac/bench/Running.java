package dev.almanac.bench;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.almanac.sdk.Almanac;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** A server process on free loopback ports. */
final class Running implements AutoCloseable {
  static final String JAVA = Path.of(System.getProperty("java.home"), "bin", "java").toString();
  static final String TOKEN = "bench";

  final int port = freePort();
  private final int httpPort = freePort();
  private final long launched = System.nanoTime();
  private final Process process;

  Running(Path data, String... command) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(
                ProcessBuilder.Redirect.appendTo(Bench.OUTPUT.resolve("servers.log").toFile()));
    builder.environment().keySet().removeIf(name -> name.startsWith("ALMANAC_"));
    builder
        .environment()
        .putAll(
            Map.of(
                "ALMANAC_DATA_DIR",
                data.toString(),
                "ALMANAC_ADMIN_TOKEN",
                TOKEN,
                "ALMANAC_GRPC_PORT",
                Integer.toString(port),
                "ALMANAC_HTTP_PORT",
                Integer.toString(httpPort)));
    // As the launcher does.
    builder.environment().putIfAbsent("MALLOC_ARENA_MAX", "2");
    process = builder.start();
  }

  /** The packaged server with its shipped settings; it may not be ready yet. */
  static Running launchAlmanac(Path data) throws IOException {
    return new Running(data, "dist/bin/almanac-server");
  }

  /** The same, ready, on a new journal that holds the sample prices. */
  static Running almanac() throws IOException, InterruptedException {
    Running server = launchAlmanac(emptyDirectory());
    server.awaitReady();
    try (Almanac client = server.client()) {
      Requests.importFile(client, Files.readString(Path.of("docs/samples/prices.csv")));
    }
    return server;
  }

  /**
   * The same, as a sandbox on an ordinary morning, so that no result depends on the hour of the
   * run.
   */
  static Running onAMorning() throws IOException, InterruptedException {
    Running server =
        new Running(
            Files.createTempDirectory(Bench.OUTPUT, "sandbox"),
            "dist/bin/almanac-server",
            "sandbox",
            "--now",
            "2026-10-20T10:00");
    server.awaitReady();
    return server;
  }

  /** The same directory each time, emptied. */
  static Path emptyDirectory() throws IOException {
    Path data = Bench.OUTPUT.resolve("data");
    MoreFiles.deleteDirectoryContents(
        Files.createDirectories(data), RecursiveDeleteOption.ALLOW_INSECURE);
    return data;
  }

  Almanac client() {
    return Almanac.builder("127.0.0.1:" + port).token(TOKEN).build();
  }

  /** Seconds from the launch until the readiness check passes. */
  @CanIgnoreReturnValue
  double awaitReady() throws InterruptedException {
    // A refused connection costs a starting server nothing, unlike a health check.
    awaitListening();
    return poll(
        () -> {
          var connection =
              (HttpURLConnection)
                  URI.create("http://127.0.0.1:" + httpPort + "/q/health/ready")
                      .toURL()
                      .openConnection();
          return connection.getResponseCode() == 200;
        });
  }

  void awaitListening() throws InterruptedException {
    poll(
        () -> {
          try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            return socket.isConnected();
          }
        });
  }

  /**
   * Returns what the launcher gave the JVM, but for the class archive, which fits one program
   * alone.
   */
  List<String> jvmOptions() {
    return Stream.of(process.info().arguments().orElseThrow())
        .takeWhile(option -> !option.equals("-jar"))
        .filter(option -> !option.startsWith("-XX:SharedArchiveFile"))
        .toList();
  }

  /** Resident memory now, and at its highest. */
  String memory() throws IOException {
    return memory(process);
  }

  static String memory(Process process) throws IOException {
    String status = Files.readString(Path.of("/proc/" + process.pid() + "/status"));
    Function<String, Long> megabytes =
        field ->
            Long.parseLong(status.replaceFirst("(?s).*" + field + ":\\s*(\\d+) kB.*", "$1"))
                * 1024
                / 1_000_000;
    return megabytes.apply("VmRSS") + " MB resident, " + megabytes.apply("VmHWM") + " MB at most";
  }

  @Override
  public void close() {
    process.destroy();
    process.onExit().join();
  }

  private interface Probe {
    boolean passes() throws IOException;
  }

  @CanIgnoreReturnValue
  private double poll(Probe probe) throws InterruptedException {
    while (true) {
      try {
        if (probe.passes()) {
          return Bench.secondsSince(launched);
        }
      } catch (IOException notYet) {
        // Tried again below.
      }
      Bench.require(
          process.isAlive() && Bench.secondsSince(launched) < 120,
          "the server starts; see target/bench/servers.log");
      Thread.sleep(10);
    }
  }

  private static int freePort() {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
