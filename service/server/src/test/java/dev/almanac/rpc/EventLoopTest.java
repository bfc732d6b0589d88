package dev.almanac.rpc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.proto.Wire;
import dev.almanac.testing.Cli;
import dev.almanac.testing.TestServer;
import dev.almanac.v1.BatchCheckOrdersRequest;
import dev.almanac.v1.ContractServiceGrpc;
import dev.almanac.v1.LimitServiceGrpc;
import dev.almanac.v1.ListOptionSeriesRequest;
import dev.almanac.v1.Order;
import dev.almanac.v1.ReadOptions;
import io.grpc.ManagedChannel;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Long reads must leave the event loop to the order checks. */
class EventLoopTest {
  @ParameterizedTest
  @ValueSource(
      strings = {"series ES --first 2090-01-01 --last %d-12-31", "fixing Q3AZ26 --trades %2$s"})
  void aLongReadRunsOnAWorker(String command, @TempDir Path directory) {
    try (TestServer server = new TestServer(directory, TestServer.ON_A_PORT)) {
      Path trades =
          server.file(
              Stream.concat(
                      Stream.of("time,price,size"),
                      Stream.generate(() -> "2026-12-21T14:59:45,25000,1").limit(40_000))
                  .toArray(String[]::new));
      Set<String> threads = new HashSet<>();
      for (int year = 2099; threads.isEmpty() && year > 2092; year--) {
        String line = String.format(Locale.ROOT, command, year, trades);
        CompletableFuture<Cli> run = CompletableFuture.supplyAsync(() -> server.cli(line));
        while (!run.isDone()) {
          Thread.getAllStackTraces()
              .forEach(
                  (thread, frames) -> {
                    if (Stream.of(frames)
                        .anyMatch(
                            frame ->
                                frame.getClassName().matches(".*\\.(Contract|Fixing)Rpc")
                                    && !frame
                                        .getMethodName()
                                        .matches(".*(?i:product|interval).*"))) {
                      threads.add(thread.getName());
                    }
                  });
        }
        assertThat(run.join().exitCode()).as(run.join().err()).isZero();
      }
      assertThat(threads).isNotEmpty().allMatch(name -> name.startsWith("workers-"));
    }
  }

  @Test
  void aBatchOfOrdersPassesAQueueOfLongReads(@TempDir Path directory) throws InterruptedException {
    try (TestServer server = new TestServer(directory, TestServer.ON_A_PORT)) {
      ManagedChannel channel = server.newChannel();
      var batch =
          BatchCheckOrdersRequest.newBuilder()
              .addOrders(
                  Order.newBuilder().setSymbol("NQH7").setPrice(Wire.decimal(BigDecimal.TEN)))
              .build();
      var reads =
          IntStream.range(0, 450)
              .mapToObj(
                  day ->
                      ContractServiceGrpc.newFutureStub(channel)
                          .listOptionSeries(
                              ListOptionSeriesRequest.newBuilder()
                                  .setProduct("ES")
                                  .setFirstDate(Wire.date(LocalDate.of(2030, 1, 1).plusDays(day)))
                                  .setLastDate(Wire.date(LocalDate.of(2099, 1, 1)))
                                  .setPageSize(1000)
                                  .setOptions(ReadOptions.newBuilder().setExplain(true))
                                  .build()))
              .toList();

      // One connection, so the server has queued every read before it sees the batch.
      var answer = LimitServiceGrpc.newBlockingStub(channel).batchCheckOrders(batch);

      assertThat(answer.getResults(0).hasCheck()).isTrue();
      assertThat(reads.subList(0, 400)).anyMatch(read -> !read.isDone());
      channel.shutdownNow().awaitTermination(10, TimeUnit.SECONDS);
    }
  }
}
