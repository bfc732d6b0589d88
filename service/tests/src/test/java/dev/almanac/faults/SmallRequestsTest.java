package dev.almanac.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import com.google.common.base.Strings;
import com.google.common.io.Closer;
import com.google.protobuf.UnknownFieldSet;
import dev.almanac.proto.Wire;
import dev.almanac.sdk.Almanac;
import dev.almanac.v1.BatchCheckOrdersRequest;
import dev.almanac.v1.CheckOrderRequest;
import dev.almanac.v1.ContractServiceGrpc;
import dev.almanac.v1.GetProductRequest;
import dev.almanac.v1.LimitServiceGrpc;
import dev.almanac.v1.Order;
import io.grpc.CallOptions;
import io.grpc.ClientCall;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.health.v1.HealthGrpc;
import io.grpc.netty.NettyChannelBuilder;
import io.grpc.reflection.v1.ServerReflectionGrpc;
import io.grpc.reflection.v1.ServerReflectionRequest;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Scanner;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Requests that are each too small to need room, in numbers that would fill the packaged server's
 * heap of 256 MB if it kept them. It must still be answering after each test.
 */
@Tag("faults")
class SmallRequestsTest {
  private static final Instant MORNING = Instant.parse("2026-12-21T15:00:00Z");

  private final List<ManagedChannel> channels = new ArrayList<>();
  @AutoClose private ServerProcess server;

  @BeforeEach
  void start(@TempDir Path directory) throws IOException {
    server = new ServerProcess(directory, "");
  }

  @AfterEach
  void stop() {
    channels.forEach(ManagedChannel::shutdownNow);
  }

  @Test
  void healthWatchesThatNeverEnd() {
    flood(
        20,
        (channel, number) ->
            send(
                    channel,
                    HealthGrpc.getWatchMethod(),
                    HealthCheckRequest.newBuilder()
                        .setService(Strings.padEnd(number.toString(), 16_000, 'x'))
                        .build())
                .halfClose());

    assertStillAnswers();
  }

  @Test
  void requestsThatAreNeverClosed() {
    var emptyOrders =
        BatchCheckOrdersRequest.newBuilder()
            .addAllOrders(Collections.nCopies(8000, Order.getDefaultInstance()))
            .build();
    var health = HealthCheckRequest.newBuilder().setUnknownFields(unknownFields(4000)).build();

    flood(
        4,
        (channel, number) -> {
          send(channel, LimitServiceGrpc.getBatchCheckOrdersMethod(), emptyOrders);
          send(channel, HealthGrpc.getCheckMethod(), health);
        });

    assertStillAnswers();
  }

  @Test
  void cachedReadsWithUnknownFields() {
    flood(
        2,
        (channel, number) -> {
          var request =
              GetProductRequest.newBuilder()
                  .setProduct("NQ")
                  .setUnknownFields(unknownFields(4000 - number))
                  .build();
          assertThat(ContractServiceGrpc.newBlockingStub(channel).getProduct(request).hasProduct())
              .isTrue();
        });

    assertStillAnswers();
  }

  @Test
  void reflectionStreamsThatAskAndNeverRead() {
    var request =
        ServerReflectionRequest.newBuilder()
            .setHost("x".repeat(16_000))
            .setListServices("")
            .build();

    flood(
        1,
        (channel, number) -> {
          if (number % 2 == 0) {
            var call = send(channel, ServerReflectionGrpc.getServerReflectionInfoMethod(), request);
            IntStream.range(0, 50).forEach(more -> call.sendMessage(request));
            assertServing(channel);
          }
        });

    assertStillAnswers();
  }

  @Test
  void httpBodiesThatStopShortMakeWayForNewerOnes() throws IOException {
    byte[] request =
        ("POST /almanac.v1.ContractService/ListProducts HTTP/1.1\r\nHost: localhost\r\n"
                + "Content-Type: application/json\r\nContent-Length: 16000\r\n\r\n"
                + Strings.padEnd("{", 15_999, ' '))
            .getBytes(UTF_8);
    int port = server.page("").getPort();
    try (Closer closer = Closer.create()) {
      List<Socket> callers = new ArrayList<>();
      for (int i = 0; i < 2000; i++) {
        Socket caller = closer.register(new Socket(InetAddress.getLoopbackAddress(), port));
        // Sooner than the server's own limit of time, so only its limit of room can end the wait.
        caller.setSoTimeout(5000);
        caller.getOutputStream().write(request);
        callers.add(caller);
      }

      assertThat(callers.get(0).getInputStream().readNBytes(12)).asString().endsWith("408");
      callers.get(1999).getOutputStream().write('}');
      assertThat(callers.get(1999).getInputStream().readNBytes(12)).asString().endsWith("200");
    }
    assertStillAnswers();
  }

  @Test
  void spreadsThatAllDiffer() {
    flood(
        5,
        (channel, number) -> {
          var order =
              Order.newBuilder().setPrice(Wire.decimal(BigDecimal.TEN)).setTime(Wire.time(MORNING));
          for (int leg = 0; leg < 40; leg++) {
            order
                .addLegsBuilder()
                .setSymbol("Q4AZ26 C" + (10_000 + 10 * (number + leg)))
                .setRatio(1);
          }
          var request = CheckOrderRequest.newBuilder().setOrder(order).build();
          assertThat(
                  LimitServiceGrpc.newBlockingStub(channel)
                      .withDeadlineAfter(20, TimeUnit.SECONDS)
                      .checkOrder(request)
                      .hasCheck())
              .isTrue();
        });

    assertStillAnswers();
  }

  @Test
  void httpRequestsMayBeSentAheadOfTheirAnswersButNotWithoutEnd() throws IOException {
    String request = "GET /q/health/ready HTTP/1.1\r\nHost: localhost\r\n\r\n";
    try (Socket caller = new Socket(InetAddress.getLoopbackAddress(), server.page("").getPort())) {
      caller.setSoTimeout(30_000);
      Scanner answers = new Scanner(caller.getInputStream(), UTF_8);
      for (int round = 0; round < 5; round++) {
        caller.getOutputStream().write(request.repeat(30).getBytes(UTF_8));
        for (int answer = 0; answer < 30; answer++) {
          assertThat(answers.findWithinHorizon("HTTP/1.1 \\d{3}", 0)).endsWith("200");
        }
      }

      byte[] many = request.repeat(1000).getBytes(UTF_8);
      assertThatIOException()
          .isThrownBy(
              () -> {
                for (int round = 0; round < 10_000; round++) {
                  caller.getOutputStream().write(many);
                }
              });
    }
    assertStillAnswers();
  }

  private void flood(int connections, BiConsumer<ManagedChannel, Integer> caller) {
    for (int connection = 0; connection < connections; connection++) {
      ManagedChannel channel =
          NettyChannelBuilder.forTarget(server.target())
              .usePlaintext()
              .flowControlWindow(1024)
              .build();
      channels.add(channel);
      for (int call = 0; call < 1000; call++) {
        caller.accept(channel, connection * 1000 + call);
      }
      assertServing(channel);
    }
  }

  private void assertStillAnswers() {
    try (Almanac client = ServerProcess.client(server)) {
      assertThat(client.checkOrder("Q4AZ26 C25000", BigDecimal.TEN, MORNING).accepted()).isTrue();
    }
    assertThat(server.log()).hasLineCount(1);
  }

  private static void assertServing(ManagedChannel channel) {
    assertThat(
            HealthGrpc.newBlockingStub(channel)
                .check(HealthCheckRequest.getDefaultInstance())
                .getStatus())
        .isEqualTo(ServingStatus.SERVING);
  }

  private static <Q, R> ClientCall<Q, R> send(
      ManagedChannel channel, MethodDescriptor<Q, R> method, Q request) {
    ClientCall<Q, R> call = channel.newCall(method, CallOptions.DEFAULT);
    call.start(new ClientCall.Listener<>() {}, new Metadata());
    call.sendMessage(request);
    return call;
  }

  /** Each takes at most four bytes. */
  private static UnknownFieldSet unknownFields(int count) {
    var zero = UnknownFieldSet.Field.newBuilder().addVarint(0).build();
    var fields = UnknownFieldSet.newBuilder();
    IntStream.range(100, 100 + count).forEach(number -> fields.addField(number, zero));
    return fields.build();
  }
}
