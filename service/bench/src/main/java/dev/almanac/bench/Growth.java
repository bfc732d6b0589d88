package dev.almanac.bench;

import dev.almanac.sdk.Almanac;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** How reads, writes, imports and start-up change with the size of the journal. */
final class Growth {
  private static final int FACTS_PER_FILE = 100_000;
  private static final int DAYS = 20_000;
  private static final int WRITES = 1000;

  private Growth() {}

  static void measure() throws Exception {
    for (int facts : List.of(100_000, 1_000_000)) {
      Path data = Bench.OUTPUT.resolve("data");
      try (Running server = Running.almanac();
          Almanac client = server.client()) {
        List<String> files =
            IntStream.range(0, facts / FACTS_PER_FILE).mapToObj(Growth::file).toList();
        long start = System.nanoTime();
        files.forEach(file -> Requests.importFile(client, file));
        double importSeconds = Bench.secondsSince(start);
        // CheckOrder reads prices and is never cached.
        Latency.peak(server, Requests.ORDERS);
        Latency.Percentiles read = Latency.typical(server, Requests.ORDERS, 2000);
        Bench.report(
            "%,d facts: import %.1f s; CheckOrder p50 %.0f and p99 %.0f \u00b5s; one write %.2f ms;"
                + " %s",
            facts, importSeconds, read.p50(), read.p99(), writeMillis(client), server.memory());
      }
      Bench.report(
          "%,d facts: ready in %.1f s", facts, Startup.secondsToReady(Running.launchAlmanac(data)));
    }
  }

  /** The median, after as many again to warm up. */
  private static double writeMillis(Almanac client) {
    List<Double> millis = new ArrayList<>();
    for (int write = 0; write < 2 * WRITES; write++) {
      long start = System.nanoTime();
      Requests.recordPrice(client, write);
      millis.add(1000 * Bench.secondsSince(start));
    }
    return Comparison.median(millis.subList(WRITES, 2 * WRITES));
  }

  /** Settlements of far contracts, all distinct. */
  private static String file(int number) {
    return IntStream.range(number * FACTS_PER_FILE, (number + 1) * FACTS_PER_FILE)
        .mapToObj(
            row ->
                LocalDate.of(2000, 1, 1).plusDays(row % DAYS)
                    + ",NQ"
                    + "HMUZ".charAt(row / DAYS % 4)
                    + (60 + row / DAYS / 4)
                    + ",settlement,1000.25")
        .collect(Collectors.joining("\n", "date,symbol,kind,value\n", "\n"));
  }
}
