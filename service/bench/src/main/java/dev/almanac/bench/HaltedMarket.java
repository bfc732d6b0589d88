package dev.almanac.bench;

import dev.almanac.proto.Wire;
import dev.almanac.sdk.Almanac;
import dev.almanac.sdk.OrderGate;
import dev.almanac.v1.EventFact;
import dev.almanac.v1.EventType;
import dev.almanac.v1.Fact;
import dev.almanac.v1.JournalServiceGrpc;
import dev.almanac.v1.Reading;
import dev.almanac.v1.RecordFactsRequest;
import dev.almanac.v1.UndoRevisionRequest;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** A sandbox with two days of every product's files, in which NQ is halted again and again. */
final class HaltedMarket implements AutoCloseable {
  final Running server = Running.onAMorning();
  final Almanac writer = client();
  final MadeMarket made = new MadeMarket(writer);
  final RecordFactsRequest halt =
      RecordFactsRequest.newBuilder()
          .addFacts(event(EventType.EVENT_TYPE_HALT_LEVEL_1, made.morning()))
          .build();
  private final long nanos = TimeUnit.SECONDS.toNanos(made.morning().getEpochSecond());
  private final String future = writer.status("NQ").symbol();

  HaltedMarket() throws IOException, InterruptedException {
    var unused = made.record(2);
  }

  Almanac client() {
    return server.client().withReading(Reading.READING_EXCHANGE);
  }

  /** Records a halt, times it, and takes it back. */
  double haltMillis(List<OrderGate> gates) {
    long start = System.nanoTime();
    CompletableFuture<Long> written =
        CompletableFuture.supplyAsync(
            () ->
                writer
                    .calls()
                    .write(JournalServiceGrpc.getRecordFactsMethod(), halt)
                    .getResult()
                    .getRevision());
    Bench.await(() -> gates.stream().noneMatch(this::accepts));
    double millis = 1000 * Bench.secondsSince(start);
    undo(written.join());
    Bench.await(() -> gates.stream().allMatch(this::accepts));
    return millis;
  }

  void undo(long revision) {
    writer
        .calls()
        .write(
            JournalServiceGrpc.getUndoRevisionMethod(),
            UndoRevisionRequest.newBuilder().setRevision(revision).build());
  }

  static Fact event(EventType type, Instant time) {
    return Fact.newBuilder()
        .setEvent(EventFact.newBuilder().setProduct("NQ").setType(type).setTime(Wire.time(time)))
        .build();
  }

  private boolean accepts(OrderGate gate) {
    return gate.checkAt(future, MadeMarket.LEVEL * 1_000_000_000L, nanos).accepted();
  }

  @Override
  public void close() {
    writer.close();
    server.close();
  }
}
