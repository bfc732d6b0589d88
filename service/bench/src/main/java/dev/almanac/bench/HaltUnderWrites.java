package dev.almanac.bench;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.almanac.proto.Wire;
import dev.almanac.sdk.Almanac;
import dev.almanac.sdk.GateVerdict;
import dev.almanac.sdk.OrderGate;
import dev.almanac.v1.EventFact;
import dev.almanac.v1.EventType;
import dev.almanac.v1.Fact;
import dev.almanac.v1.JournalServiceGrpc;
import dev.almanac.v1.Reading;
import dev.almanac.v1.RecordFactsRequest;
import dev.almanac.v1.RejectionReason;
import dev.almanac.v1.UndoRevisionRequest;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The time from a halt's acknowledgement until the last of a hundred gates rejects, with no other
 * writes and behind three hundred. Each gate has a connection of its own and every product.
 */
final class HaltUnderWrites {
  private static final int GATES = 100;
  private static final int WRITES = 300;

  private final Almanac writer;
  private final List<OrderGate> gates;
  private final Instant time;
  private final MadeMarket market;
  private final String future;

  private final List<Double> busyMillis = new ArrayList<>();

  private HaltUnderWrites(Almanac writer, MadeMarket market, List<OrderGate> gates) {
    this.writer = writer;
    this.gates = gates;
    time = market.morning();
    this.market = market;
    future = writer.status("NQ", time).symbol();
  }

  @CanIgnoreReturnValue
  static Comparison ratio() throws Exception {
    try (Running server = Running.onAMorning();
        Almanac writer = server.client().withReading(Reading.READING_EXCHANGE)) {
      MadeMarket market = new MadeMarket(writer);
      var unused = market.record(2);
      List<Almanac> clients =
          Stream.generate(() -> server.client().withReading(Reading.READING_EXCHANGE))
              .limit(GATES)
              .toList();
      List<OrderGate> gates =
          clients.stream().map(client -> OrderGate.start(client, market.codes())).toList();
      try {
        return new HaltUnderWrites(writer, market, gates).compare(server);
      } finally {
        gates.forEach(OrderGate::close);
        clients.forEach(Almanac::close);
      }
    }
  }

  private Comparison compare(Running server) throws Exception {
    for (int round = 0; round < 3; round++) {
      var unused = haltMillis(WRITES);
    }
    Comparison result =
        Comparison.of(
            "halt_under_writes",
            "ms",
            () -> haltMillis(0),
            () -> {
              double millis = haltMillis(WRITES);
              busyMillis.add(millis);
              return millis;
            });
    Bench.report(
        "The slowest halt behind writes took %.0f ms; %s",
        Collections.max(busyMillis), server.memory());
    return result;
  }

  private double haltMillis(int writes) throws InterruptedException {
    for (int i = 0; i < writes; i++) {
      market.addStrike();
    }
    long revision =
        record(
            Fact.newBuilder()
                .setEvent(
                    EventFact.newBuilder()
                        .setProduct("NQ")
                        .setType(EventType.EVENT_TYPE_HALT_LEVEL_1)
                        .setTime(Wire.time(time))));
    double millis =
        millisUntil(
            gate -> verdict(gate).reasons().contains(RejectionReason.REJECTION_REASON_HALTED));
    millisUntil(gate -> gate.revision() == revision);
    writer
        .calls()
        .write(
            JournalServiceGrpc.getUndoRevisionMethod(),
            UndoRevisionRequest.newBuilder().setRevision(revision).build());
    millisUntil(gate -> gate.revision() > revision);
    return millis;
  }

  private long record(Fact.Builder fact) {
    return writer
        .calls()
        .write(
            JournalServiceGrpc.getRecordFactsMethod(),
            RecordFactsRequest.newBuilder().addFacts(fact).build())
        .getResult()
        .getRevision();
  }

  private GateVerdict verdict(OrderGate gate) {
    return gate.check(future, BigDecimal.valueOf(MadeMarket.LEVEL), time);
  }

  @CanIgnoreReturnValue
  private double millisUntil(Predicate<OrderGate> condition) throws InterruptedException {
    long start = System.nanoTime();
    while (!gates.stream().allMatch(condition)) {
      Bench.require(
          gates.stream().noneMatch(gate -> verdict(gate).isStale()), "no gate goes stale");
      Bench.require(Bench.secondsSince(start) < 60, "every gate hears");
      Thread.sleep(1);
    }
    return 1000 * Bench.secondsSince(start);
  }
}
