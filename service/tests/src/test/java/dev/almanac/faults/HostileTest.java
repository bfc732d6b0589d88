package dev.almanac.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.google.common.collect.ConcurrentHashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.collect.TreeMultiset;
import com.google.common.util.concurrent.Uninterruptibles;
import com.google.protobuf.ByteString;
import dev.almanac.proto.BytesMarshaller;
import dev.almanac.proto.Wire;
import dev.almanac.sdk.Almanac;
import dev.almanac.sdk.OrderGate;
import dev.almanac.v1.BatchCheckOrdersRequest;
import dev.almanac.v1.Fact;
import dev.almanac.v1.GateServiceGrpc;
import dev.almanac.v1.JournalServiceGrpc;
import dev.almanac.v1.LimitServiceGrpc;
import dev.almanac.v1.ListFactsRequest;
import dev.almanac.v1.ListingFact;
import dev.almanac.v1.Order;
import dev.almanac.v1.ReconcileRequest;
import dev.almanac.v1.RecordFactsRequest;
import dev.almanac.v1.WatchTradableStateRequest;
import io.grpc.CallOptions;
import io.grpc.ClientCall;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.netty.NettyChannelBuilder;
import io.grpc.stub.ClientCalls;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged server, with a heap of 256 MB, under all that a caller with no token can send. */
@Tag("faults")
class HostileTest {
  private static final Duration ATTACK = Duration.ofMinutes(1);
  private static final Instant MORNING = Instant.parse("2026-12-21T15:00:00Z");
  private static final MethodDescriptor<byte[], byte[]> RECONCILE =
      JournalServiceGrpc.getReconcileMethod().toBuilder(
              BytesMarshaller.MARSHALLER, BytesMarshaller.MARSHALLER)
          .build();

  @TempDir Path directory;

  @Test
  void ordersAreCheckedAndWritesStoredThroughout() throws Exception {
    Map<String, byte[]> inputs = HostileInputs.all();
    Multiset<String> outcomes = ConcurrentHashMultiset.create();
    ExecutorService attackers = Executors.newCachedThreadPool();
    try (ServerProcess server = new ServerProcess(directory, "");
        Almanac client = ServerProcess.client(server)) {
      ManagedChannel channel =
          Grpc.newChannelBuilder(server.target(), InsecureChannelCredentials.create())
              // As the SDKs allow: a file of wrong strikes has a difference for each.
              .maxInboundMessageSize(64 << 20)
              .build();
      List<Order> orders =
          Collections.nCopies(
              1000,
              Order.newBuilder()
                  .setSymbol("Q4AZ26 C25000")
                  .setPrice(Wire.decimal(BigDecimal.TEN))
                  .setTime(Wire.time(MORNING))
                  .build());
      // Long reasons make each page of facts large.
      server.run(
          "import --reason "
              + "x".repeat(500)
              + " "
              + Files.write(
                  directory.resolve("history.csv"),
                  Stream.concat(
                          Stream.of("date,symbol,kind,value"),
                          LocalDate.of(2020, 1, 1)
                              .datesUntil(LocalDate.of(2024, 1, 1))
                              .map(day -> day + ",SPX,index_close,4000"))
                      .toList()));
      long end = System.nanoTime() + ATTACK.toNanos();
      List<Future<?>> running = new ArrayList<>();
      inputs.forEach(
          (name, body) ->
              running.add(
                  attackers.submit(
                      () -> {
                        while (System.nanoTime() < end) {
                          outcomes.add(name + ": " + send(channel, body));
                          Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(300));
                        }
                      })));
      for (int i = 0; i < 3; i++) {
        running.add(attackers.submit(() -> stall(server, end)));
      }

      running.add(attackers.submit(() -> cancel(channel, end)));
      running.add(attackers.submit(() -> readNothing(server, end)));
      for (int round = 0; System.nanoTime() < end; round++) {
        try (OrderGate gate = OrderGate.start(client, "BIO")) {
          assertThat(gate.revision()).isEqualTo(3 * round + 1);
        }
        server.run("event NQ halt_level_1 --at 2026-12-21T09:00");
        assertThat(client.checkOrder("Q4AZ26 C25000", BigDecimal.TEN, MORNING).accepted())
            .isFalse();
        server.run("undo " + (3 * round + 2));
        assertThat(
                client
                    .calls()
                    .read(
                        LimitServiceGrpc.getBatchCheckOrdersMethod(),
                        BatchCheckOrdersRequest.newBuilder().addAllOrders(orders).build())
                    .getResultsList())
            .allMatch(result -> result.getCheck().getAccepted());
        server.run(
            "import "
                + Files.writeString(
                    directory.resolve("prices.csv"),
                    "#".repeat(100_000)
                        + "\ndate,symbol,kind,value\n2026-12-18,NDX,index_close,"
                        + (25000 + round)));
        outcomes.add("rounds of orders and writes");
      }
      for (Future<?> one : running) {
        one.get();
      }

      // Alone, each one passes the queue and meets its own limit.
      inputs.forEach(
          (name, body) ->
              assertThat(send(channel, body))
                  .as(name)
                  .isEqualTo(
                      name.equals("the most instruments")
                          ? Status.Code.OK
                          : Status.Code.INVALID_ARGUMENT));
      channel.shutdownNow();
      System.out.println(TreeMultiset.create(outcomes));
      assertThat(outcomes.elementSet())
          .noneMatch(outcome -> outcome.matches(".*(UNKNOWN|INTERNAL|UNAVAILABLE)"));
      assertThat(server.log()).hasLineCount(1);
      await()
          .untilAsserted(
              () ->
                  assertThat(server.get("q/metrics").body())
                      .contains("almanac_requests_bytes 0.0", "almanac_unsent_bytes 0.0"));
    } finally {
      attackers.shutdownNow();
    }
  }

  @Test
  void aWriteThatTheNextStartCouldNotLoadIsRefusedAndAHaltIsNot() throws Exception {
    String small = "export ALMANAC_JAVA_OPTS=-Xmx128m";
    try (ServerProcess server = new ServerProcess(directory, small);
        Almanac client = ServerProcess.client(server)) {
      assertThatThrownBy(
              () -> {
                for (int fact = 0; fact < 1000; fact++) {
                  var listing =
                      ListingFact.newBuilder()
                          .setSymbol("Q4AZ2026")
                          .setSeries(true)
                          .setDate(Wire.date(LocalDate.of(2026, 12, 21)));
                  LongStream.rangeClosed(1, 50_000)
                      .mapToObj(BigDecimal::valueOf)
                      .map(BigDecimal.valueOf(fact)::add)
                      .map(Wire::decimal)
                      .forEach(listing::addStrikes);
                  client
                      .calls()
                      .write(
                          JournalServiceGrpc.getRecordFactsMethod(),
                          RecordFactsRequest.newBuilder()
                              .addFacts(Fact.newBuilder().setListing(listing))
                              .build());
                }
              })
          .hasMessageContaining("-Xmx");
      String halt =
          server
              .run("event NQ halt_level_1 --at 2026-12-21T09:00 --format csv")
              .rows("revision")
              .get(0);
      server.run("undo " + halt);
      assertThat(server.log()).contains("A write was refused");
      assertThat(server.get("q/metrics").body())
          .containsPattern("almanac_journal_fullness (0\\.9|1\\.0)");
    }
    try (ServerProcess server = new ServerProcess(directory, small)) {
      assertThat(server.run("facts --type listing --format csv").rows("id")).hasSizeGreaterThan(50);
    }
  }

  private static Status.Code send(ManagedChannel channel, byte[] body) {
    try {
      ClientCalls.blockingUnaryCall(
          channel, RECONCILE, CallOptions.DEFAULT.withDeadlineAfter(25, TimeUnit.SECONDS), body);
      return Status.Code.OK;
    } catch (StatusRuntimeException refusal) {
      return refusal.getStatus().getCode();
    }
  }

  /** Sends large requests, and cancels each once it is likely to be queued. */
  private static void cancel(ManagedChannel channel, long end) {
    var request =
        ReconcileRequest.newBuilder()
            .setContent(ByteString.copyFromUtf8("symbol\n" + "NQH7\n".repeat(3_000_000)))
            .build();
    while (System.nanoTime() < end) {
      var call = JournalServiceGrpc.newFutureStub(channel).reconcile(request);
      Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(200));
      call.cancel(true);
    }
  }

  /** Opens gates' streams and asks for large pages, which together are several times the heap. */
  private static void readNothing(ServerProcess server, long end) {
    ManagedChannel channel =
        NettyChannelBuilder.forTarget(server.target())
            .usePlaintext()
            .flowControlWindow(1024)
            .build();
    for (int i = 0; i < 1000 && System.nanoTime() < end; i++) {
      open(
          channel,
          GateServiceGrpc.getWatchTradableStateMethod(),
          WatchTradableStateRequest.newBuilder().setProduct("ES").build());
      open(
          channel,
          JournalServiceGrpc.getListFactsMethod(),
          ListFactsRequest.newBuilder().setPageSize(1000).build());
      Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(30));
    }
    Uninterruptibles.sleepUninterruptibly(Duration.ofNanos(end - System.nanoTime()));
    channel.shutdownNow();
  }

  private static <Q, R> void open(
      ManagedChannel channel, MethodDescriptor<Q, R> method, Q request) {
    ClientCall<Q, R> call = channel.newCall(method, CallOptions.DEFAULT);
    call.start(new ClientCall.Listener<>() {}, new Metadata());
    call.sendMessage(request);
    call.halfClose();
  }

  /** Sends most of a large body over HTTP, and then waits to be dropped. */
  private static void stall(ServerProcess server, long end) {
    while (System.nanoTime() < end) {
      try (Socket socket =
          new Socket(InetAddress.getLoopbackAddress(), server.page("").getPort())) {
        socket.setSoTimeout(30_000);
        socket
            .getOutputStream()
            .write(
                "POST /almanac.v1.JournalService/Reconcile HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\nContent-Length: 16000000\r\n\r\n"
                    .getBytes(UTF_8));
        socket.getOutputStream().write(new byte[6_000_000]);
        assertThat(new String(socket.getInputStream().readNBytes(12), UTF_8))
            .matches("HTTP/1.1 (408|429)");
        Uninterruptibles.sleepUninterruptibly(Duration.ofSeconds(3));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
