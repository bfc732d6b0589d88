package dev.almanac.bench;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;

/** Response times at half of Almanac's peak rate, beside the bare server's at the same rate. */
final class Latency {
  private static final int ROUNDS = 5;
  private static final int ROUND_SECONDS = 2;
  // Under Almanac's limit for one connection. A call held back is still timed from when it was due.
  private static final int MOST_IN_FLIGHT = 2000;

  /** In microseconds. */
  record Percentiles(double p50, double p99) {
    static Percentiles medianOf(List<Percentiles> rounds) {
      return new Percentiles(
          Comparison.median(rounds.stream().map(Percentiles::p50).toList()),
          Comparison.median(rounds.stream().map(Percentiles::p99).toList()));
    }
  }

  private Latency() {}

  static void measure() throws Exception {
    try (Running almanac = Running.almanac();
        Running bare = BareServer.mirroring(almanac, BareServer.Prebuilt.MESSAGE)) {
      for (Requests call : List.of(Requests.UNDERLYING, Requests.LIMITS, Requests.ORDERS)) {
        peak(bare, call);
        int rate = (int) peak(almanac, call) / 2;
        for (int round = 0; round < ROUNDS; round++) {
          atRate(almanac, call, rate);
          atRate(bare, call, rate);
        }
        Steal steal = Steal.start();
        List<Percentiles> ours = new ArrayList<>();
        List<Percentiles> theirs = new ArrayList<>();
        for (int round = 0; round < ROUNDS; round++) {
          ours.add(atRate(almanac, call, rate));
          theirs.add(atRate(bare, call, rate));
        }
        Percentiles own = Percentiles.medianOf(ours);
        Percentiles other = Percentiles.medianOf(theirs);
        Bench.report(
            "%s at %,d a second: p50 %.0f and p99 %.0f \u00b5s; the bare server's %.0f and %.0f"
                + " (%s)",
            call.method().getFullMethodName(),
            rate,
            own.p50(),
            own.p99(),
            other.p50(),
            other.p99(),
            steal.describe());
      }
    }
  }

  static Percentiles typical(Running server, Requests call, int perSecond) throws IOException {
    List<Percentiles> rounds = new ArrayList<>();
    for (int round = 0; round < ROUNDS; round++) {
      rounds.add(atRate(server, call, perSecond));
    }
    return Percentiles.medianOf(rounds);
  }

  /** After a warm-up. */
  @CanIgnoreReturnValue
  static double peak(Running server, Requests call) throws IOException {
    try (LeanClient client = new LeanClient(server.port, call)) {
      client.callsPerSecond(20);
      return client.callsPerSecond(3);
    }
  }

  /**
   * Each call is timed from when it was due, so a stall counts against every call that it delays.
   * One spinning thread both sends and receives: a second would compete with the server for a core.
   */
  @CanIgnoreReturnValue
  private static Percentiles atRate(Running server, Requests call, int perSecond)
      throws IOException {
    long[] nanos = new long[perSecond * ROUND_SECONDS];
    long interval = 1_000_000_000L / perSecond;
    try (LeanClient client = new LeanClient(server.port, call)) {
      client.send();
      client.receive();
      long start = System.nanoTime();
      int sent = 0;
      for (int answered = 0; answered < nanos.length; ) {
        long due = Math.min(nanos.length, 1 + (System.nanoTime() - start) / interval);
        for (; sent < Math.min(due, answered + MOST_IN_FLIGHT); sent++) {
          client.send();
        }
        client.flush();
        for (OptionalInt number = client.poll(); number.isPresent(); number = client.poll()) {
          nanos[answered++] = System.nanoTime() - (start + (number.getAsInt() - 1) * interval);
        }
      }
    }
    Arrays.sort(nanos);
    return new Percentiles(nanos[nanos.length / 2] / 1e3, nanos[nanos.length * 99 / 100] / 1e3);
  }
}
