package dev.almanac.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;

/** Time to ready beside an empty Quarkus gRPC service's, and the CLI's time to a first answer. */
final class Startup {
  private static final String EMPTY = "service/bench/empty/target/quarkus-app/quarkus-run.jar";

  private Startup() {}

  static void measure() throws Exception {
    Path data = Running.emptyDirectory();
    Callable<Double> almanac = () -> secondsToReady(Running.launchAlmanac(data));
    Callable<Double> empty = () -> secondsToReady(new Running(data, Running.JAVA, "-jar", EMPTY));
    empty.call();
    Bench.report("The first start, which makes the database, takes %.2f s.", almanac.call());
    Comparison.of("time_to_ready", "s", almanac, empty);

    try (Running server = Running.almanac()) {
      Callable<Double> shipped = () -> secondsToAnswer(server, "");
      shipped.call();
      Comparison.of(
          "cli, against no CDS",
          "s",
          shipped,
          () -> secondsToAnswer(server, "-XX:SharedArchiveFile="));
    }
  }

  static double secondsToReady(Running launched) throws InterruptedException {
    try (launched) {
      return launched.awaitReady();
    }
  }

  private static double secondsToAnswer(Running server, String javaOptions)
      throws IOException, InterruptedException {
    ProcessBuilder command =
        new ProcessBuilder(
                "dist/bin/almanac", "series", "NQ", "--target", "127.0.0.1:" + server.port)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(ProcessBuilder.Redirect.DISCARD);
    command.environment().put("ALMANAC_JAVA_OPTS", javaOptions);
    long start = System.nanoTime();
    Bench.require(command.start().waitFor() == 0, "the CLI answers");
    return Bench.secondsSince(start);
  }
}
