package dev.almanac.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.almanac.sdk.Almanac;
import dev.almanac.testing.Cli;
import dev.almanac.testing.TestServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The packaged server, as a process of its own on free ports. */
final class ServerProcess implements AutoCloseable {
  private static final Path LAUNCHER = Path.of("../../dist/bin/almanac-server").toAbsolutePath();
  private static final Pattern LISTENING = Pattern.compile("gRPC on (\\S+), web page on (\\S+),");

  private static final HttpClient HTTP = HttpClient.newHttpClient();

  private final Process process;
  private final Path log;

  /**
   * The preamble is shell, for settings and limits: "export A=b; ulimit -f 9". "set -- WORDS" gives
   * arguments.
   */
  ServerProcess(Path directory, String preamble) throws IOException {
    log = Files.createTempFile(directory, "server", ".log");
    ProcessBuilder builder =
        new ProcessBuilder("sh", "-c", preamble + "\nexec \"$0\" \"$@\"", LAUNCHER.toString())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().keySet().removeIf(name -> name.startsWith("ALMANAC_"));
    builder
        .environment()
        .putAll(
            Map.of(
                "ALMANAC_DATA_DIR",
                directory.toString(),
                "ALMANAC_GRPC_PORT",
                "0",
                "ALMANAC_HTTP_PORT",
                "0",
                "ALMANAC_ADMIN_TOKEN",
                TestServer.TOKEN,
                "ALMANAC_JAVA_OPTS",
                "-Xmx256m"));
    process = builder.start();
  }

  static Almanac client(ServerProcess... servers) {
    return Almanac.builder(Stream.of(servers).map(ServerProcess::target).toArray(String[]::new))
        .token(TestServer.TOKEN)
        // Writers would otherwise wait ten seconds for each server that is killed for good.
        .retryFor(Duration.ofMillis(300))
        .build();
  }

  /** Waits until it listens. */
  String target() {
    return listening().group(1);
  }

  URI page(String path) {
    return URI.create(listening().group(2) + path);
  }

  /** Runs a command that must succeed. */
  @CanIgnoreReturnValue
  Cli run(String line) {
    Cli run = Cli.run(Map.of("ALMANAC_TARGET", target(), "ALMANAC_TOKEN", TestServer.TOKEN), line);
    assertThat(run.exitCode()).as(run.err()).isZero();
    return run;
  }

  HttpResponse<String> get(String path) throws IOException, InterruptedException {
    return HTTP.send(
        HttpRequest.newBuilder(page(path)).build(), HttpResponse.BodyHandlers.ofString());
  }

  int readiness() throws IOException, InterruptedException {
    return get("q/health/ready").statusCode();
  }

  int port() {
    return Integer.parseInt(target().replaceFirst(".*:", ""));
  }

  String log() {
    try {
      return Files.readString(log);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  int awaitExit() throws InterruptedException {
    assertThat(process.waitFor(60, TimeUnit.SECONDS)).as("the server exits").isTrue();
    return process.exitValue();
  }

  /** Such as STOP or CONT. */
  void signal(String name) throws IOException, InterruptedException {
    assertThat(
            new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid()).start().waitFor())
        .isZero();
  }

  /** SIGTERM. */
  void terminate() throws InterruptedException {
    process.destroy();
    var unused = awaitExit();
  }

  /** SIGKILL. */
  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }

  private Matcher listening() {
    await()
        .pollInterval(Duration.ofMillis(20))
        .atMost(Duration.ofSeconds(60))
        .until(() -> LISTENING.matcher(log()).find() || !process.isAlive());
    Matcher line = LISTENING.matcher(log());
    assertThat(line.find()).as(log()).isTrue();
    return line;
  }
}
