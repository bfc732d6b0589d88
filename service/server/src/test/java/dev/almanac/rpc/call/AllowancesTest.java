package dev.almanac.rpc.call;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.google.common.util.concurrent.Uninterruptibles;
import com.google.protobuf.ByteString;
import dev.almanac.access.Access;
import dev.almanac.proto.Wire;
import dev.almanac.v1.CheckOrderRequest;
import dev.almanac.v1.CheckOrderResponse;
import dev.almanac.v1.ImportFileRequest;
import dev.almanac.v1.ImportFileResponse;
import dev.almanac.v1.JournalServiceGrpc;
import dev.almanac.v1.LimitServiceGrpc;
import dev.almanac.v1.Order;
import dev.almanac.v1.UndoRevisionRequest;
import dev.almanac.v1.UndoRevisionResponse;
import dev.almanac.v1.WriteResult;
import io.grpc.CallOptions;
import io.grpc.ClientCall;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.Server;
import io.grpc.Status;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.health.v1.HealthGrpc;
import io.grpc.netty.NettyChannelBuilder;
import io.grpc.netty.NettyServerBuilder;
import io.grpc.protobuf.services.HealthStatusManager;
import io.grpc.protobuf.services.ProtoReflectionServiceV1;
import io.grpc.reflection.v1.ServerReflectionGrpc;
import io.grpc.reflection.v1.ServerReflectionRequest;
import io.grpc.stub.MetadataUtils;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Real calls over Netty, as only that transport holds bytes. The handlers are the test's own. */
class AllowancesTest {
  private static final int MIB = 1 << 20;

  private final Allowances allowances = new Allowances(Duration.ofSeconds(-5));
  private final HealthStatusManager health = new HealthStatusManager();
  private final CountDownLatch importMayEnd = new CountDownLatch(1);
  @AutoClose private final Lanes lanes = new Lanes();

  @AutoClose("shutdownNow")
  private Server server;

  @AutoClose("shutdownNow")
  private ManagedChannel channel;

  @BeforeEach
  void start() throws IOException {
    var shared =
        new Routes.Shared(
            new Access("admin", Optional.empty(), Optional.empty()), null, null, lanes, allowances);
    var bounds = new GrpcAllowances(allowances);
    server =
        NettyServerBuilder.forAddress(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
            .directExecutor()
            .maxInboundMessageSize(17 * MIB)
            .addStreamTracerFactory(bounds)
            .intercept(bounds)
            .addService(health.getHealthService())
            .addService(ProtoReflectionServiceV1.newInstance())
            .addService(
                new Routes(JournalServiceGrpc.getServiceDescriptor(), shared)
                    .fileWrite(
                        JournalServiceGrpc.getImportFileMethod(),
                        request -> {
                          Uninterruptibles.awaitUninterruptibly(importMayEnd);
                          return ImportFileResponse.getDefaultInstance();
                        })
                    .write(
                        JournalServiceGrpc.getUndoRevisionMethod(),
                        request ->
                            UndoRevisionResponse.newBuilder()
                                .setResult(
                                    WriteResult.newBuilder()
                                        .addNotices(
                                            dev.almanac.v1.Notice.newBuilder()
                                                .setMessage(
                                                    "x".repeat((int) request.getRevision()))))
                                .build(),
                        request -> lanes.writer)
                    .build())
            .addService(
                new Routes(LimitServiceGrpc.getServiceDescriptor(), shared)
                    .direct(
                        LimitServiceGrpc.getCheckOrderMethod(),
                        (read, request) -> CheckOrderResponse.getDefaultInstance())
                    .build())
            .build()
            .start();
    Metadata admin = new Metadata();
    admin.put(Wire.AUTHORIZATION, "Bearer admin");
    channel =
        NettyChannelBuilder.forAddress(server.getListenSockets().get(0))
            .usePlaintext()
            .flowControlWindow(1 << 16)
            .intercept(MetadataUtils.newAttachHeadersInterceptor(admin))
            .build();
  }

  @Test
  void aCancelledRequestIsChargedUntilItHasLeftItsQueue() {
    var imports = JournalServiceGrpc.newFutureStub(channel);
    var file =
        ImportFileRequest.newBuilder().setContent(ByteString.copyFrom(new byte[15 * MIB])).build();
    var slow = imports.importFile(ImportFileRequest.getDefaultInstance());
    for (int queued = 1; queued <= 2; queued++) {
      var call = imports.importFile(file);
      int expected = queued;
      await().until(() -> ((ThreadPoolExecutor) lanes.bulkWriter).getQueue().size() == expected);
      call.cancel(true);
    }

    assertThatThrownBy(() -> imports.importFile(file).get())
        .hasMessageContaining("busy with other large requests");
    assertThat(JournalServiceGrpc.newBlockingStub(channel).undoRevision(undo(1)).hasResult())
        .isTrue();
    assertThat(allowances.requestBytes()).isGreaterThan(29L * MIB);

    importMayEnd.countDown();
    await().until(() -> slow.isDone() && allowances.requestBytes() == 0);
  }

  @Test
  void aReaderThatTakesNothingIsResetAndItsBytesAreFreed() {
    CompletableFuture<Status> ended = new CompletableFuture<>();
    var call = channel.newCall(JournalServiceGrpc.getUndoRevisionMethod(), CallOptions.DEFAULT);
    call.start(
        new ClientCall.Listener<>() {
          @Override
          public void onClose(Status status, Metadata trailers) {
            ended.complete(status);
          }
        },
        new Metadata());
    call.sendMessage(undo(3 * MIB));
    call.halfClose();
    await().until(() -> allowances.unsentBytes() > 3 * MIB);

    allowances.dropStalled();
    call.request(1);

    assertThat(ended)
        .succeedsWithin(Duration.ofSeconds(10))
        .extracting(Status::getCode)
        .isEqualTo(Status.Code.CANCELLED);
    assertThat(allowances.unsentBytes()).isZero();
  }

  @Test
  void anAnswerThatIsTakenLeavesNoCharge() {
    assertThat(
            JournalServiceGrpc.newBlockingStub(channel)
                .undoRevision(undo(3 * MIB))
                .getSerializedSize())
        .isGreaterThan(3 * MIB);

    await().until(() -> allowances.unsentBytes() == 0);
  }

  @Test
  void packedValuesCountAsFields() {
    var request =
        CheckOrderRequest.newBuilder()
            .setOrder(Order.newBuilder().addAllRejectOnValue(Collections.nCopies(1_000_000, 1)))
            .build();

    assertThatThrownBy(() -> LimitServiceGrpc.newBlockingStub(channel).checkOrder(request))
        .hasMessageContaining("limit of 10000 fields");
    await().until(() -> allowances.requestBytes() == 0);
  }

  @Test
  void aHealthCheckMustBeSmall() {
    var request = HealthCheckRequest.newBuilder().setService("x".repeat(20_000)).build();

    assertThatThrownBy(() -> HealthGrpc.newBlockingStub(channel).check(request))
        .hasMessageContaining("limit of 16 KiB");
  }

  @Test
  void aRequestIsChargedForEachOfItsFrames() {
    allowances.declare("import", CallKind.IMPORT);
    Allowance call = allowances.open("import");
    call.expectRequest(() -> {});

    IntStream.range(0, 2 * MIB).forEach(frame -> call.receive(1));

    assertThat(call.requestArrived()).isFalse();
  }

  @Test
  void unreadAnswersNeitherResetAStreamNorKeepANewOneOut() {
    allowances.declare("watch", CallKind.STREAM);
    List<String> reset = new ArrayList<>();
    allowances.open("watch").sending(MIB, () -> reset.add("watch"));

    IntStream.range(0, 200).forEach(n -> allowances.open("").sending(MIB, () -> reset.add("page")));

    assertThat(reset).containsOnly("page");
    assertThat(allowances.makeRoomToSend()).isTrue();
  }

  @Test
  void reflectionIsNotChargedForWhatItHasAnswered() throws Exception {
    var watch =
        HealthGrpc.newBlockingV2Stub(channel).watch(HealthCheckRequest.getDefaultInstance());
    assertThat(watch.read().getStatus()).isEqualTo(ServingStatus.SERVING);
    var request =
        ServerReflectionRequest.newBuilder()
            .setHost("x".repeat(16_000))
            .setListServices("")
            .build();
    var reflection = ServerReflectionGrpc.newBlockingV2Stub(channel).serverReflectionInfo();

    for (int i = 0; i < 1200; i++) {
      reflection.write(request);
      assertThat(reflection.read().hasListServicesResponse()).isTrue();
    }

    health.enterTerminalState();
    assertThat(watch.read().getStatus()).isEqualTo(ServingStatus.NOT_SERVING);
  }

  @Test
  void pastItsBudgetABacklogDropsTheOldestButNeverALoneAnswer() {
    List<Integer> dropped = new ArrayList<>();
    Backlog backlog = new Backlog(100);
    IntStream.rangeClosed(1, 4)
        .forEach(n -> backlog.add(allowances.open(""), 40, () -> dropped.add(n)));
    assertThat(dropped).containsExactly(1, 2);
    assertThat(backlog.makeRoom(Duration.ofHours(1))).isFalse();
    assertThat(backlog.makeRoom(Duration.ZERO)).isTrue();
    assertThat(dropped).containsExactly(1, 2, 3);

    backlog.add(allowances.open(""), 500, () -> dropped.add(5));

    assertThat(dropped).containsExactly(1, 2, 3, 4);
    assertThat(backlog.bytes()).isEqualTo(500);
  }

  /** The handler answers with about so many bytes. */
  private static UndoRevisionRequest undo(int bytes) {
    return UndoRevisionRequest.newBuilder().setRevision(bytes).build();
  }
}
