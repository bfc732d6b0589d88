package dev.almanac.bench;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.almanac.sdk.Almanac;
import dev.almanac.sdk.OrderGate;
import dev.almanac.v1.EventType;
import dev.almanac.v1.JournalServiceGrpc;
import dev.almanac.v1.RecordFactsRequest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;

/**
 * The time from a halt's sending until gates reject: to a hundred of them, and to one in a storm.
 */
final class HaltDelays {
  private static final int GATES = 100;
  private static final int NEWCOMERS = 150;
  private static final int EVENTS = 2_000;
  private static final int WARM_UP = 300;
  private static final int HALTS_A_ROUND = 15;

  private HaltDelays() {}

  @CanIgnoreReturnValue
  static List<Comparison> ratios() throws Exception {
    try (HaltedMarket calm = new HaltedMarket();
        HaltedMarket stormy = new HaltedMarket()) {
      return List.of(fanOut(calm), storm(calm, stormy));
    }
  }

  private static Comparison fanOut(HaltedMarket market) throws Exception {
    List<Almanac> clients = new ArrayList<>();
    try (Running bare = BareServer.launch(market.server, BareHaltServer.class);
        Almanac bareWriter = bare.client()) {
      List<OrderGate> gates = new ArrayList<>();
      AtomicInteger heard = new AtomicInteger();
      for (int i = 0; i < GATES; i++) {
        clients.addAll(List.of(market.client(), bare.client()));
        gates.add(OrderGate.start(clients.get(2 * i), "NQ"));
        clients.get(2 * i + 1).watchTradableState("NQ", message -> heard.incrementAndGet());
      }
      DoubleSupplier baseline =
          () -> {
            heard.set(0);
            long start = System.nanoTime();
            var written =
                CompletableFuture.runAsync(
                    () ->
                        bareWriter
                            .calls()
                            .write(JournalServiceGrpc.getRecordFactsMethod(), market.halt));
            Bench.await(() -> heard.get() >= GATES);
            double millis = 1000 * Bench.secondsSince(start);
            written.join();
            return millis;
          };
      DoubleSupplier almanac = () -> market.haltMillis(gates);
      for (int round = 0; round < WARM_UP / HALTS_A_ROUND; round++) {
        var unused = median(baseline) + median(almanac);
      }
      Comparison result =
          Comparison.of("halt_fanout", "ms", () -> median(baseline), () -> median(almanac));
      gates.forEach(OrderGate::close);
      return result;
    } finally {
      clients.forEach(Almanac::close);
    }
  }

  /** The gates connect to the stormy server in either case, so the machine is as busy. */
  private static Comparison storm(HaltedMarket calm, HaltedMarket stormy) throws Exception {
    try (OrderGate calmGate = OrderGate.start(calm.writer, "NQ");
        OrderGate stormyGate = OrderGate.start(stormy.writer, "NQ")) {
      DoubleSupplier inCalm = () -> calm.haltMillis(List.of(calmGate));
      DoubleSupplier inStorm = () -> stormy.haltMillis(List.of(stormyGate));
      for (int i = 0; i < WARM_UP; i++) {
        var unused = inCalm.getAsDouble() + inStorm.getAsDouble();
      }
      Comparison connecting =
          Comparison.of(
              "halt_while_connecting",
              "ms",
              () -> whileConnecting(stormy, inCalm),
              () -> whileConnecting(stormy, inStorm));

      var night = RecordFactsRequest.newBuilder();
      for (int i = 0; i < EVENTS; i++) {
        night.addFacts(
            HaltedMarket.event(
                i % 2 == 0
                    ? EventType.EVENT_TYPE_LIMIT_OFFERED
                    : EventType.EVENT_TYPE_LIMIT_CLEARED,
                stormy.made.morning().minus(Duration.ofHours(16)).plusSeconds(20L * i)));
      }
      stormy.writer.calls().write(JournalServiceGrpc.getRecordFactsMethod(), night.build());
      for (int round = 0; round < WARM_UP / HALTS_A_ROUND; round++) {
        var unused = median(inStorm);
      }
      Comparison afterEvents =
          Comparison.of("halt_after_events", "ms", () -> median(inCalm), () -> median(inStorm));
      return new Comparison("halt_in_a_storm", Math.min(connecting.ratio(), afterEvents.ratio()));
    }
  }

  /** Times halts for as long as new gates of every product are connecting, ten at a time. */
  private static double whileConnecting(HaltedMarket market, DoubleSupplier halt) {
    String[] products = market.made.codes();
    ExecutorService connecting = Executors.newFixedThreadPool(10);
    for (int i = 0; i < NEWCOMERS; i++) {
      connecting.execute(
          () -> {
            try (Almanac client = market.client()) {
              OrderGate.start(client, products).close();
            }
          });
    }
    connecting.shutdown();
    List<Double> millis = new ArrayList<>();
    while (!connecting.isTerminated()) {
      millis.add(halt.getAsDouble());
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100));
    }
    return Comparison.median(millis);
  }

  /** Returns the median of a round of halts. */
  static double median(DoubleSupplier halt) {
    return Comparison.median(DoubleStream.generate(halt).limit(HALTS_A_ROUND).boxed().toList());
  }
}
