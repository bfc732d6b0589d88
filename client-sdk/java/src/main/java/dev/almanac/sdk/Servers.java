package dev.almanac.sdk;

import dev.almanac.proto.Wire;
import io.grpc.Channel;
import io.grpc.ClientInterceptors;
import io.grpc.Deadline;
import io.grpc.ManagedChannel;
import io.grpc.ManagedChannelBuilder;
import io.grpc.Metadata;
import io.grpc.Status;
import io.grpc.protobuf.StatusProto;
import io.grpc.stub.MetadataUtils;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

/** The channels to a client's servers, and which of them is in use. Thread-safe. */
final class Servers implements AutoCloseable {
  private static final int MAX_RESPONSE_BYTES = 64 << 20;

  /** One address, with the token already on its calls. */
  record Server(String target, ManagedChannel connection, Channel channel) {}

  private final List<Server> all;
  private final Duration deadline;
  private final Duration retryFor;
  private final AtomicInteger inUse = new AtomicInteger();

  Servers(
      List<String> targets,
      Function<String, ManagedChannelBuilder<?>> channels,
      Optional<String> token,
      Duration deadline,
      Duration retryFor) {
    this.deadline = deadline;
    this.retryFor = retryFor;
    Metadata headers = new Metadata();
    token.ifPresent(secret -> headers.put(Wire.AUTHORIZATION, "Bearer " + secret));
    all =
        targets.stream()
            .map(
                target -> {
                  ManagedChannel connection =
                      channels
                          .apply(target)
                          .maxInboundMessageSize(MAX_RESPONSE_BYTES)
                          // Only a ping finds a connection that has gone silent. The server allows
                          // one in 10 s.
                          .keepAliveTime(12, TimeUnit.SECONDS)
                          .keepAliveTimeout(5, TimeUnit.SECONDS)
                          .disableServiceConfigLookUp()
                          .build();
                  return new Server(
                      target,
                      connection,
                      ClientInterceptors.intercept(
                          connection, MetadataUtils.newAttachHeadersInterceptor(headers)));
                })
            .toList();
  }

  Server current() {
    return all.get(inUse.get());
  }

  int count() {
    return all.size();
  }

  /** Moves on from a server that failed, unless another thread has already. */
  void giveUpOn(Server failed) {
    int index = all.indexOf(failed);
    inUse.compareAndSet(index, (index + 1) % all.size());
    // Otherwise gRPC fails the next call at once, without trying to connect.
    failed.connection().resetConnectBackoff();
  }

  void prefer(Server answered) {
    inUse.set(all.indexOf(answered));
  }

  /** How long one server may stay silent before the next is tried too. */
  Duration patience() {
    return deadline.dividedBy(count() + 1L);
  }

  /** When to give up, if the servers became unavailable now. */
  Deadline retriesEnd() {
    return Deadline.after(retryFor.toNanos(), TimeUnit.NANOSECONDS);
  }

  Duration deadline() {
    return deadline;
  }

  /** Longer after each round of failures, up to a second. */
  static Duration backOff(int rounds) {
    long ceiling = rounds == 0 ? 0 : Math.min(50L << Math.min(rounds, 5), 1_000);
    return Duration.ofMillis(ceiling / 2 + ThreadLocalRandom.current().nextLong(ceiling / 2 + 1));
  }

  static AlmanacException failure(Throwable cause, Server server) {
    Status status = Status.fromThrowable(cause);
    com.google.rpc.Status.Builder details =
        StatusProto.fromStatusAndTrailers(status, Status.trailersFromThrowable(cause)).toBuilder();
    if (details.getDetailsCount() == 0 && details.getMessage().contains("invalid content-type")) {
      details
          .setCode(Status.Code.UNAVAILABLE.value())
          .setMessage(
              "What answers at "
                  + server.target()
                  + " does not speak gRPC; use Almanac's gRPC port, by default 9000.");
    } else if (details.getDetailsCount() == 0 && status.getCode() == Status.Code.UNAVAILABLE) {
      Throwable root = status.getCause();
      String why =
          root == null || root.getMessage() == null ? details.getMessage() : root.getMessage();
      details.setMessage(
          "No Almanac server answers at "
              + server.target()
              + (server.target().contains(":") ? "" : " on gRPC's default port, 443")
              + " ("
              + why.lines().findFirst().orElse("")
              + "); start almanac-server, or check the address and TLS settings.");
    } else if (status.getCode() == Status.Code.DEADLINE_EXCEEDED) {
      details.setMessage("The server at " + server.target() + " did not answer in time.");
    }
    AlmanacException failure = AlmanacException.of(details.build());
    failure.initCause(cause);
    return failure;
  }

  @Override
  public void close() {
    all.forEach(server -> server.connection().shutdownNow());
  }

  boolean isClosed() {
    return current().connection().isShutdown();
  }
}
