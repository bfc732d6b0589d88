package dev.almanac.bench;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;

/** Time to ready beside an empty Quarkus gRPC service's, and the CLI's time to a first answer. */
final class Startup {
  private static final String EMPTY = "service/bench/empty/target/quarkus-app/quarkus-run.jar";

  private static final Path JDK_ARCHIVE =
      Path.of(System.getProperty("java.home"), "lib/server/classes.jsa");

  private Startup() {}

  static void measure() throws Exception {
    Path data = Running.emptyDirectory();
    Callable<Double> almanac = () -> secondsToReady(Running.launchAlmanac(data));
    Callable<Double> empty = () -> secondsToReady(new Running(data, Running.JAVA, "-jar", EMPTY));
    empty.call();
    Bench.report("The first start, which makes the database, takes %.2f s.", almanac.call());
    awaitArchive("server");
    Comparison.of("time_to_ready", "s", almanac, empty);

    try (Running server = Running.almanac()) {
      Callable<Double> shipped = () -> secondsToAnswer(server, "");
      shipped.call();
      awaitArchive("cli");
      // The baseline shares only the JDK's own classes.
      Comparison.of(
          "cli_first_answer",
          "s",
          shipped,
          () -> secondsToAnswer(server, "-XX:SharedArchiveFile=" + JDK_ARCHIVE));
    }
  }

  /** A program's first run makes its class archive in the background. */
  private static void awaitArchive(String program) throws InterruptedException {
    long start = System.nanoTime();
    while (new File("dist/lib", program).list((folder, name) -> name.endsWith(".jsa")).length
        == 0) {
      Bench.require(Bench.secondsSince(start) < 120, "the class archive is made");
      Thread.sleep(100);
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
