package dev.almanac.bench;

import dev.almanac.proto.Wire;
import dev.almanac.sdk.Almanac;
import dev.almanac.sdk.Series;
import dev.almanac.v1.ChangeType;
import dev.almanac.v1.ClosureFact;
import dev.almanac.v1.Fact;
import dev.almanac.v1.Family;
import dev.almanac.v1.JournalServiceGrpc;
import dev.almanac.v1.RecordFactsRequest;
import dev.almanac.v1.WatchOptionSeriesResponse;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** The time from sending a closure until the last of a thousand watchers has it. */
final class FanOut {
  private static final int CONNECTIONS = 50;
  private static final int WATCHERS = 1000;
  private static final int ROUNDS = 10;

  private FanOut() {}

  static void measure() throws Exception {
    Semaphore heard = new Semaphore(0);
    try (Running server = Running.almanac();
        Almanac writer = server.client()) {
      List<Almanac> clients = Stream.generate(server::client).limit(CONNECTIONS).toList();
      for (int watcher = 0; watcher < WATCHERS; watcher++) {
        clients
            .get(watcher % CONNECTIONS)
            .watchSeries("NQ", message -> heard.release(hasChange(message) ? 1 : 0));
      }
      List<Double> millis = new ArrayList<>();
      for (int round = 0; round < ROUNDS; round++) {
        Series monthEnd = writer.listedSeries("NQ", Family.FAMILY_END_OF_MONTH).toList().get(2);
        long start = System.nanoTime();
        close(writer, monthEnd.expiryDate());
        Bench.require(heard.tryAcquire(WATCHERS, 30, TimeUnit.SECONDS), "every watcher hears");
        millis.add(1000 * Bench.secondsSince(start));
        Bench.require(!heard.tryAcquire(300, TimeUnit.MILLISECONDS), "none hears twice");
      }
      Bench.report(
          "A closure reaches all of %s watchers in %.0f ms (the slowest of %s: %.0f ms), none"
              + " missed; %s",
          WATCHERS, Comparison.median(millis), ROUNDS, Collections.max(millis), server.memory());
      clients.forEach(Almanac::close);
    }
  }

  static boolean hasChange(WatchOptionSeriesResponse message) {
    return message.getChangesList().stream()
        .anyMatch(change -> change.getType() == ChangeType.CHANGE_TYPE_CHANGED);
  }

  static void close(Almanac writer, LocalDate date) {
    var closure =
        Fact.newBuilder()
            .setClosure(ClosureFact.newBuilder().setDate(Wire.date(date)).setReason("Drill"));
    writer
        .calls()
        .write(
            JournalServiceGrpc.getRecordFactsMethod(),
            RecordFactsRequest.newBuilder().addFacts(closure).build());
  }
}
