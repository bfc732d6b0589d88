package dev.almanac.bench;

import dev.almanac.sdk.Almanac;
import dev.almanac.v1.Reading;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Every product with a year of daily definitions, and then ten. */
final class FullCatalog {
  private static final int DAYS_A_YEAR = 252;

  private FullCatalog() {}

  static void measure(int... spans) throws Exception {
    for (int years : spans) {
      try (Running server = Running.almanac();
          Almanac client = server.client().withReading(Reading.READING_EXCHANGE)) {
        MadeMarket market = new MadeMarket(client);
        int facts = market.record(years * DAYS_A_YEAR);
        Bench.report(
            "%s years: %,d facts and %,d live instruments; %s",
            years, facts, market.instruments().size(), server.memory());
        Bench.report(
            "`almanac instruments ES` takes %.2f s; %s",
            instrumentsSeconds(server), server.memory());
        try (LeanClient load = new LeanClient(server.port, Requests.ORDERS)) {
          Bench.report(
              "CheckOrder runs at %,.0f a second; %s", load.callsPerSecond(20), server.memory());
        }
      }
      Bench.report(
          "%s years: ready in %.1f s",
          years, Startup.secondsToReady(Running.launchAlmanac(Bench.OUTPUT.resolve("data"))));
    }
  }

  private static double instrumentsSeconds(Running server)
      throws IOException, InterruptedException {
    List<Double> seconds = new ArrayList<>();
    for (int round = 0; round < 5; round++) {
      long start = System.nanoTime();
      Process command =
          new ProcessBuilder(
                  "dist/bin/almanac",
                  "instruments",
                  "ES",
                  "--reading",
                  "exchange",
                  "--format",
                  "csv",
                  "--target",
                  "127.0.0.1:" + server.port)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      Bench.require(command.waitFor() == 0, "the CLI answers");
      seconds.add(Bench.secondsSince(start));
    }
    return Comparison.median(seconds);
  }
}
