package dev.almanac.rpc.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.common.collect.Streams;
import dev.almanac.engine.View;
import dev.almanac.journal.Caches;
import dev.almanac.orders.DaySheet;
import dev.almanac.orders.SheetParts;
import dev.almanac.product.Reading;
import dev.almanac.sdk.OrderGate;
import dev.almanac.testing.Allocation;
import dev.almanac.testing.Responses;
import dev.almanac.testing.TestServer;
import dev.almanac.v1.GateServiceGrpc;
import dev.almanac.v1.TradableDay;
import dev.almanac.v1.WatchTradableStateRequest;
import dev.almanac.v1.WatchTradableStateResponse;
import io.grpc.ManagedChannel;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Iterator;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Nothing may stand between a halt and an open gate. */
class HaltDeliveryTest {
  @TempDir Path directory;
  @AutoClose private TestServer server;

  @AutoClose("shutdownNow")
  private ManagedChannel channel;

  @BeforeEach
  void start() {
    server = new TestServer(directory, "ALMANAC_READING=exchange");
    channel = server.newChannel();
  }

  /** In process, a reader that does not return holds the thread that sent to it. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aHaltPassesAGreetingAndAnotherProductsChangeThatAreStuck(int stuckAtMessage)
      throws InterruptedException {
    CountDownLatch messages = new CountDownLatch(stuckAtMessage);
    Semaphore release = new Semaphore(0);
    try (OrderGate gate = OrderGate.builder(server.client, "ES").clock(server.clock).start()) {
      Responses<WatchTradableStateResponse> stuck =
          new Responses<>() {
            @Override
            public void onNext(WatchTradableStateResponse response) {
              messages.countDown();
              if (messages.getCount() == 0
                  && Thread.currentThread().getName().matches("(greeter|gates-NQ).*")) {
                release.acquireUninterruptibly();
              }
            }
          };
      GateServiceGrpc.newStub(channel)
          .withExecutor(Runnable::run)
          .watchTradableState(request("NQ"), stuck);
      messages.await();

      server.write("event NQ halt_level_1");

      await().until(() -> gate.check("ESH7-ESM7", 0).toString().equals("HALTED"));
    } finally {
      release.release(1000);
    }
  }

  @Test
  void aHaltIsOneSmallMessage() {
    Iterator<WatchTradableStateResponse> stream =
        GateServiceGrpc.newBlockingStub(channel).watchTradableState(request("ES"));
    stream.next();

    server.write("event NQ halt_level_1");

    WatchTradableStateResponse halt =
        Streams.stream(stream)
            .filter(message -> message.getDaysCount() > 0)
            .findFirst()
            .orElseThrow();
    assertThat(halt.getDaysList()).noneMatch(TradableDay::hasListing);
    assertThat(halt.getSerializedSize()).isLessThan(2_000);
  }

  /** The bytes allocated stand for the work, as they do not depend on the machine. */
  @Test
  void theWorkOfASheetGrowsNoFasterThanItsEvents() {
    long[] work = new long[2];
    for (int round = 0; round < 2; round++) {
      int count = round == 0 ? 400 : 1600;
      server.write(
          "import "
              + server.file(
                  Stream.concat(
                          Stream.of("time,product,event"),
                          IntStream.range(0, count)
                              .mapToObj(
                                  i ->
                                      LocalDateTime.parse("2026-12-20T17:00").plusSeconds(20L * i)
                                          + (i % 2 == 0 ? ",NQ,pause" : ",NQ,resume")))
                      .toArray(String[]::new)));
      View view = server.node.engine().view(Reading.EXCHANGE);
      work[round] =
          Allocation.of(
              () ->
                  assertThat(
                          new DaySheet(
                                  view,
                                  view.catalog().product("NQ"),
                                  view.today(),
                                  new SheetParts(Caches.ON))
                              .message()
                              .getSchedules(0)
                              .getStretchesCount())
                      .isGreaterThan(count));
    }

    assertThat(work[1]).isLessThan(5 * work[0]);
  }

  private static WatchTradableStateRequest request(String product) {
    return WatchTradableStateRequest.newBuilder()
        .setProduct(product)
        .setChangedSeriesOnly(true)
        .setCompactSchedules(true)
        .build();
  }
}
