package dev.almanac.bench;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.almanac.proto.Wire;
import dev.almanac.sdk.Almanac;
import dev.almanac.sdk.OrderGate;
import dev.almanac.v1.EventFact;
import dev.almanac.v1.EventType;
import dev.almanac.v1.Fact;
import dev.almanac.v1.JournalServiceGrpc;
import dev.almanac.v1.Reading;
import dev.almanac.v1.RecordFactsRequest;
import dev.almanac.v1.RejectionReason;
import dev.almanac.v1.UndoRevisionRequest;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Every product with a year of daily definitions, and then ten, under a hundred gates. */
final class FullCatalog {
  private static final int DAYS_A_YEAR = 252;
  private static final int GATES = 100;
  private static final int ROUNDS = 10;

  private FullCatalog() {}

  static void measure() throws Exception {
    for (int years : List.of(1, 10)) {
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
        haltGates(server, client, market);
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

  /** Each gate has a connection of its own and all the products, and a halt changes every one. */
  private static void haltGates(Running server, Almanac writer, MadeMarket market)
      throws IOException, InterruptedException {
    List<Almanac> clients =
        Stream.generate(() -> server.client().withReading(Reading.READING_EXCHANGE))
            .limit(GATES)
            .toList();
    List<OrderGate> gates =
        clients.stream().map(client -> OrderGate.start(client, market.codes())).toList();
    Instant time = market.morning();
    String symbol = writer.status("NQ", time).symbol();
    Predicate<OrderGate> halted =
        gate ->
            gate.check(symbol, BigDecimal.valueOf(MadeMarket.LEVEL), time)
                .reasons()
                .contains(RejectionReason.REJECTION_REASON_HALTED);
    var halt =
        Fact.newBuilder()
            .setEvent(
                EventFact.newBuilder()
                    .setProduct("NQ")
                    .setType(EventType.EVENT_TYPE_HALT_LEVEL_1)
                    .setTime(Wire.time(time)));
    List<Double> first = new ArrayList<>();
    List<Double> last = new ArrayList<>();
    for (int round = 0; round < ROUNDS; round++) {
      long start = System.nanoTime();
      long revision =
          writer
              .calls()
              .write(
                  JournalServiceGrpc.getRecordFactsMethod(),
                  RecordFactsRequest.newBuilder().addFacts(halt).build())
              .getResult()
              .getRevision();
      first.add(millisUntil(() -> gates.stream().anyMatch(halted), start));
      last.add(millisUntil(() -> gates.stream().allMatch(halted), start));
      millisUntil(() -> gates.stream().allMatch(gate -> gate.revision() == revision), start);
      writer
          .calls()
          .write(
              JournalServiceGrpc.getUndoRevisionMethod(),
              UndoRevisionRequest.newBuilder().setRevision(revision).build());
      millisUntil(() -> gates.stream().allMatch(gate -> gate.revision() > revision), start);
    }
    Bench.report(
        "A halt stops the first of %s gates in %.0f ms and the last in %.0f ms (the slowest of %s:"
            + " %.0f ms); %s",
        GATES,
        Comparison.median(first),
        Comparison.median(last),
        ROUNDS,
        Collections.max(last),
        server.memory());
    gates.forEach(OrderGate::close);
    clients.forEach(Almanac::close);
  }

  @CanIgnoreReturnValue
  private static double millisUntil(BooleanSupplier condition, long start)
      throws InterruptedException {
    while (!condition.getAsBoolean()) {
      Bench.require(Bench.secondsSince(start) < 60, "every gate hears");
      Thread.sleep(1);
    }
    return 1000 * Bench.secondsSince(start);
  }
}
