package dev.almanac.testing;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.almanac.cli.AlmanacCommand;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;

/** The {@code follow} command, on a thread of its own. */
public final class FollowerRun implements AutoCloseable {
  private final StringWriter output = new StringWriter();
  private final FutureTask<Integer> run;
  private final Thread thread;

  /** Follows a test's gateway. */
  public FollowerRun(TestServer server, TestGateway gateway, String key, String arguments) {
    this(server, key, arguments + " --gateway " + gateway.address());
  }

  /** Plays a capture. */
  public FollowerRun(TestServer server, Path capture, String arguments) {
    this(server, "", arguments + " --from " + capture);
  }

  private FollowerRun(TestServer server, String key, String arguments) {
    Map<String, String> environment =
        Map.of(
            "ALMANAC_TARGET",
            server.target,
            "ALMANAC_TOKEN",
            TestServer.TOKEN,
            "DATABENTO_API_KEY",
            key);
    PrintWriter both = new PrintWriter(output);
    run =
        new FutureTask<>(
            () ->
                AlmanacCommand.run(
                    environment,
                    server::connect,
                    both,
                    both,
                    ("follow " + arguments).split(" ", -1)));
    thread = new Thread(run, "follower");
    thread.setDaemon(true);
    thread.start();
  }

  /** Returns all that it has printed so far. */
  public String output() {
    return output.toString();
  }

  /** Waits for it to end by itself. */
  public int exitCode() throws Exception {
    return run.get(1, TimeUnit.MINUTES);
  }

  @Override
  public void close() {
    thread.interrupt();
    Uninterruptibles.joinUninterruptibly(thread, Duration.ofMinutes(1));
  }
}
