package dev.almanac.bench;

import dev.almanac.sdk.Almanac;
import dev.almanac.sdk.Watch;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Five minutes of mixed load, then sweeps of every date and revision, watching memory throughout.
 */
final class Soak {
  private static final int SECONDS = 300;
  private static final int WATCHERS = 100;
  private static final LocalDate FIRST = LocalDate.of(2000, 1, 1);

  private Soak() {}

  static void measure() throws Exception {
    try (Running server = Running.almanac();
        Almanac client = server.client()) {
      List<Watch> watches =
          IntStream.range(0, WATCHERS)
              .mapToObj(
                  i ->
                      i % 2 == 0
                          ? client.watchSeries("NQ", message -> {})
                          : client.watchStatus("NQ", status -> {}))
              .toList();
      ExecutorService threads = Executors.newCachedThreadPool();
      var loads =
          Stream.of(
                  Requests.LIST,
                  Requests.randomRanges(),
                  Requests.UNDERLYING,
                  Requests.LIMITS,
                  Requests.ORDERS)
              .map(
                  call ->
                      threads.submit(
                          () -> {
                            try (LeanClient load = new LeanClient(server.port, call)) {
                              return load.callsPerSecond(SECONDS) * SECONDS;
                            }
                          }))
              .toList();
      int writes = write(client);
      double reads = 0;
      for (var load : loads) {
        reads += load.get();
      }
      threads.shutdown();
      watches.forEach(
          watch -> {
            watch.close();
            watch.await();
          });
      Bench.report(
          "%s s of mixed load: %,.0f reads, %,d writes and %s watchers, with no errors; %s",
          SECONDS, reads, writes, WATCHERS, server.memory());
      for (int sweep = 1; sweep <= 2; sweep++) {
        sweep(client, writes);
        Bench.report(
            "After sweep %s of every date and all %,d revisions: %s",
            sweep, writes, server.memory());
      }
    }
  }

  /** Ten prices a second, and a closure every ten seconds. */
  private static int write(Almanac client) throws InterruptedException {
    int writes = 0;
    for (long start = System.nanoTime(); Bench.secondsSince(start) < SECONDS; Thread.sleep(100)) {
      if (++writes % 100 == 0) {
        FanOut.close(
            client, client.addBusinessDays(LocalDate.now(ZoneOffset.UTC), 7 + writes / 20));
      } else {
        Requests.recordPrice(client, writes);
      }
    }
    return writes;
  }

  private static void sweep(Almanac client, int revisions) {
    List<LocalDate> days = FIRST.datesUntil(LocalDate.of(2100, 1, 1)).toList();
    for (int day = 0; day < days.size(); day++) {
      Almanac then = client.withRevision(1 + (long) day * revisions / days.size());
      Bench.require(
          then.series("NQ", days.get(day), days.get(day)).findAny().isPresent()
              == then.isBusinessDay(days.get(day)),
          "Business Days alone have expiries");
    }
  }
}
