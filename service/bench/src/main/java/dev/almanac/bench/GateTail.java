package dev.almanac.bench;

import dev.almanac.sdk.Almanac;
import dev.almanac.sdk.OrderGate;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntPredicate;

/** The time of each single check on one thread, while strikes and prices reach the gate. */
final class GateTail {
  private static final int SECONDS = 10;
  private static final int PAUSE_MILLIS = 100;
  private static final int LONGEST_COUNTED_NANOS = 100_000;

  private GateTail() {}

  static void measure(OrderGate gate, Almanac writer, MadeMarket market, IntPredicate accepts)
      throws Exception {
    long before = gate.revision();
    AtomicBoolean measuring = new AtomicBoolean(true);
    FutureTask<Integer> writing =
        new FutureTask<>(
            () -> {
              int writes = 0;
              for (; measuring.get(); writes += 2) {
                Requests.recordPrice(writer, writes);
                market.addStrike();
                Thread.sleep(PAUSE_MILLIS);
              }
              return writes;
            });
    new Thread(writing).start();
    long[] countsByNanos = new long[LONGEST_COUNTED_NANOS + 1];
    long longest = 0;
    int checks = 0;
    long last = System.nanoTime();
    for (long end = last + SECONDS * 1_000_000_000L; last < end; checks++) {
      Bench.require(accepts.test(checks), "every order is accepted");
      long now = System.nanoTime();
      countsByNanos[(int) Math.min(now - last, LONGEST_COUNTED_NANOS)]++;
      longest = Math.max(longest, now - last);
      last = now;
    }
    measuring.set(false);
    Bench.require(gate.revision() > before, "the updates arrive");
    Bench.report(
        "The gate under %d writes: of %,d checks, p50 %d ns, p99 %d, p99.9 %d, p99.99 %d; the"
            + " longest %.1f ms",
        writing.get(),
        checks,
        nanosOf(countsByNanos, 0.5 * checks),
        nanosOf(countsByNanos, 0.99 * checks),
        nanosOf(countsByNanos, 0.999 * checks),
        nanosOf(countsByNanos, 0.9999 * checks),
        longest / 1e6);
  }

  private static int nanosOf(long[] countsByNanos, double rank) {
    int nanos = 0;
    for (long seen = countsByNanos[0]; seen < rank; seen += countsByNanos[nanos]) {
      nanos++;
    }
    return nanos;
  }
}
