package dev.almanac.bench;

import dev.almanac.sdk.Almanac;
import dev.almanac.sdk.OrderGate;
import dev.almanac.v1.Reading;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Every product with a year of daily definitions, and then ten. */
final class FullCatalog {
  private static final int DAYS_A_YEAR = 252;
  private static final int DAYS_A_MONTH = 21;
  private static final int DAYS_A_WEEK = 5;

  private FullCatalog() {}

  static void measure() throws Exception {
    Path data = Bench.OUTPUT.resolve("data");
    MadeDefinitions definitions = new MadeDefinitions();
    try (Running server = Running.almanac();
        Almanac client = server.client().withReading(Reading.READING_EXCHANGE)) {
      MadeMarket market = new MadeMarket(client, definitions);
      Bench.report("One year has %,d facts.", market.record(DAYS_A_YEAR));
      exercise(server, client, market);
    }
    reportStart(data);
    RepeatedYears.make(data, 10);
    reportStart(data);
    try (Running server = Running.launchAlmanac(data);
        Almanac client = server.client().withReading(Reading.READING_EXCHANGE)) {
      server.awaitReady();
      MadeMarket market = new MadeMarket(client, definitions);
      Bench.report(
          "Ten years, after a month's files again: %,d more facts.", market.record(DAYS_A_MONTH));
      exercise(server, client, market);
    }
  }

  private static void exercise(Running server, Almanac client, MadeMarket market) throws Exception {
    Bench.report(
        "There are %,d live instruments; %s", market.instruments().size(), server.memory());
    Bench.report(
        "`almanac instruments ES` takes %.2f s; %s", instrumentsSeconds(server), server.memory());
    try (LeanClient load = new LeanClient(server.port, Requests.ORDERS)) {
      Bench.report(
          "CheckOrder runs at %,.0f a second; %s", load.callsPerSecond(20), server.memory());
    }
    // A real import comes when the caches are full, and must reach the gates.
    try (OrderGate unused = OrderGate.start(client, market.codes())) {
      Bench.report(
          "With a gate on every product, a week's files again add %,d facts; %s",
          market.record(DAYS_A_WEEK), server.memory());
    }
  }

  private static void reportStart(Path data) throws Exception {
    List<Double> seconds = new ArrayList<>();
    for (int round = 0; round < 3; round++) {
      seconds.add(Startup.secondsToReady(Running.launchAlmanac(data)));
    }
    Bench.report("Ready in %.1f s", Comparison.median(seconds));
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
