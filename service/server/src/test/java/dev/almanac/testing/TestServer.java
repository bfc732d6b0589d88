package dev.almanac.testing;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.almanac.journal.Caches;
import dev.almanac.rpc.host.GrpcServer;
import dev.almanac.rpc.stream.StreamLimits;
import dev.almanac.sdk.Almanac;
import dev.almanac.sdk.AlmanacBuilder;
import dev.almanac.server.GrpcOptions;
import dev.almanac.server.Node;
import dev.almanac.server.Settings;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.inprocess.InProcessChannelBuilder;
import io.grpc.inprocess.InProcessServerBuilder;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.smallrye.config.EnvConfigSource;
import io.smallrye.config.SmallRyeConfigBuilder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A real server, with a clock that the test moves. It is on gRPC's in-process transport, unless a
 * setting gives it a port, as {@link #ON_A_PORT} does.
 */
public final class TestServer implements AutoCloseable {
  public static final String TOKEN = "the-admin-token";
  public static final String ON_A_PORT = "ALMANAC_GRPC_PORT=0";
  private static final StreamLimits BRISK =
      new StreamLimits(5, Duration.ofMillis(200), Duration.ofMillis(500));

  public final MeterRegistry metrics = new SimpleMeterRegistry();
  public final TestClock clock;
  public final Node node;
  public final String target;
  public final Almanac client;
  private final Path directory;
  private final boolean inProcess;
  private boolean closed;

  public TestServer(Path directory, String... settings) {
    this(directory, new TestClock("2026-12-21 09:00"), settings);
  }

  /** Each setting is NAME=VALUE. */
  public TestServer(Path directory, TestClock clock, String... settings) {
    this(directory, clock, Caches.ON, settings);
  }

  public TestServer(Path directory, TestClock clock, Caches caches, String... extraSettings) {
    this.directory = directory;
    this.clock = clock;
    Map<String, String> environment =
        new HashMap<>(
            Map.of("ALMANAC_DATA_DIR", directory.toString(), "ALMANAC_ADMIN_TOKEN", TOKEN));

    Stream.of(extraSettings)
        .map(setting -> setting.split("=", 2))
        .forEach(setting -> environment.put(setting[0], setting[1]));
    Settings settings = settings(environment);
    GrpcServer.Options usual = GrpcOptions.of(settings);
    inProcess = !environment.containsKey("ALMANAC_GRPC_PORT");
    String name = InProcessServerBuilder.generateName();
    node =
        Node.start(
            settings,
            new GrpcServer.Options(
                inProcess ? () -> InProcessServerBuilder.forName(name) : usual.transport(),
                usual.access(),
                BRISK),
            clock.keeper(),
            caches,
            metrics);
    target = inProcess ? name : "localhost:" + node.grpc().port();
    client = connect(Almanac.builder(target)).token(TOKEN).build();
  }

  /** Points a client at this server's transport. */
  public AlmanacBuilder connect(AlmanacBuilder client) {
    return inProcess ? client.channels(InProcessChannelBuilder::forName) : client;
  }

  public ManagedChannel newChannel() {
    return (inProcess
            ? InProcessChannelBuilder.forName(target)
            : Grpc.newChannelBuilder(target, InsecureChannelCredentials.create()))
        .build();
  }

  public static Settings settings(Map<String, String> environment) {
    return Settings.read(
        new SmallRyeConfigBuilder()
            .addDefaultInterceptors()
            .withSources(new EnvConfigSource(environment, EnvConfigSource.ORDINAL)));
  }

  @CanIgnoreReturnValue
  public Cli cli(String line) {
    return Cli.run(Map.of("ALMANAC_TARGET", target, "ALMANAC_TOKEN", TOKEN), this::connect, line);
  }

  /** Runs a command that will find the server unavailable, which is retried until the timeout. */
  public Cli cliDuringOutage(String line) {
    return Cli.run(
        Map.of("ALMANAC_TARGET", target, "ALMANAC_TOKEN", TOKEN, "ALMANAC_TIMEOUT", "3"),
        this::connect,
        line);
  }

  /** Runs a command that must succeed, and gives these columns of its rows. */
  @CanIgnoreReturnValue
  public List<String> rows(String line, String columns) {
    return cli(line + " --format csv").rows(columns);
  }

  /** Runs a write that must succeed, and gives its revision. */
  @CanIgnoreReturnValue
  public long write(String line) {
    return Long.parseLong(rows(line, "revision").get(0));
  }

  public Path file(byte[] content) {
    try {
      return Files.write(Files.createTempFile(directory, "input", null), content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A new file with these lines. */
  public Path file(String... lines) {
    try {
      return Files.write(Files.createTempFile(directory, "input", ".csv"), List.of(lines));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      client.close();
      node.close();
    }
  }
}
