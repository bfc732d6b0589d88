package dev.almanac.sdk;

import com.google.protobuf.Message;
import dev.almanac.v1.ErrorReason;
import io.grpc.CallOptions;
import io.grpc.Deadline;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import io.grpc.StatusException;
import io.grpc.stub.BlockingClientCall;
import io.grpc.stub.ClientCalls;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * A stream that resumes by itself, on any of the client's servers, from the last message that it
 * handed over. Its listener runs on the watch's own thread, one message at a time.
 */
public final class Watch implements AutoCloseable {
  // Three missed heartbeats.
  private static final Duration SILENCE = Duration.ofSeconds(15);

  // Longer than the three seconds for which a replica waits for the revision of a token.
  private static final Duration GREETING = Duration.ofSeconds(5);

  // Even a stream that greets and then fails, on every server, is not opened in a tight loop.
  private static final long LEAST_PAUSE_MILLIS = 50;

  /** How to open one kind of stream, and find the token in its messages. */
  record Subscription<Q, R extends Message>(
      MethodDescriptor<Q, R> method,
      Function<String, Q> request,
      Function<R, String> token,
      Consumer<R> listener) {}

  private record OutageListener(Consumer<AlmanacException> begins, Runnable ends) {}

  private final Servers servers;
  private final Thread thread;
  private final CompletableFuture<Void> started = new CompletableFuture<>();
  private final CompletableFuture<Void> ended = new CompletableFuture<>();
  private final Deadline startBy;
  private String token = "";
  private int failures;
  private volatile Optional<OutageListener> outageListener = Optional.empty();
  private boolean outageTold;

  private Watch(Servers servers, Subscription<?, ?> subscription) {
    this.servers = servers;
    startBy = servers.retriesEnd();
    thread = new Thread(() -> run(subscription), "almanac-watch");
    thread.setDaemon(true);
  }

  /** Returns once the listener has had the first message, and throws if none can be had. */
  static Watch start(Servers servers, Subscription<?, ?> subscription) {
    Watch watch = new Watch(servers, subscription);
    watch.thread.start();
    join(CompletableFuture.anyOf(watch.started, watch.ended));
    return watch;
  }

  /**
   * Says, on the watch's thread, when the stream is lost, even for good, and when it has resumed.
   */
  public void onOutage(Consumer<AlmanacException> begins, Runnable ends) {
    outageListener = Optional.of(new OutageListener(begins, ends));
  }

  /** Tells the listener if the watch stops for good other than by being closed, or has already. */
  public void onFailure(Consumer<RuntimeException> listener) {
    var unused = ended.whenComplete((closed, failure) -> failure().ifPresent(listener));
  }

  /** Returns what has stopped the watch for good: a refusal, or its listener's fault. */
  public Optional<RuntimeException> failure() {
    return ended
        .handle(
            (closed, failure) ->
                Optional.ofNullable(failure)
                    .map(
                        cause ->
                            cause instanceof RuntimeException known
                                ? known
                                : new CompletionException(cause)))
        .getNow(Optional.empty());
  }

  /**
   * Blocks until the watch is closed, or throws what ended it: a refusal, or the listener's fault.
   */
  public void await() {
    join(ended);
  }

  @Override
  public void close() {
    ended.complete(null);
    thread.interrupt();
  }

  private void run(Subscription<?, ?> subscription) {
    try {
      while (!ended.isDone() && !servers.isClosed()) {
        Servers.Server server = servers.current();
        try {
          follow(server, subscription);
        } catch (StatusException e) {
          AlmanacException failure = Servers.failure(e, server);
          if (!outageTold && outageListener.isPresent() && !servers.isClosed()) {
            outageTold = true;
            outageListener.get().begins().accept(failure);
          }
          requireResumable(failure);
        }
        servers.giveUpOn(server);
        Thread.sleep(LEAST_PAUSE_MILLIS + Servers.backOff(++failures / servers.count()).toMillis());
      }
      ended.complete(null);
    } catch (InterruptedException closed) {
      ended.complete(null);
    } catch (RuntimeException | Error e) {
      ended.completeExceptionally(e);
    }
  }

  private <Q, R extends Message> void follow(Servers.Server server, Subscription<Q, R> subscription)
      throws StatusException, InterruptedException {
    BlockingClientCall<Q, R> call =
        ClientCalls.blockingV2ServerStreamingCall(
            server.channel(),
            subscription.method(),
            CallOptions.DEFAULT,
            subscription.request().apply(token));
    try {
      Duration wait = servers.count() > 1 ? GREETING : SILENCE;
      Deadline mayLeave = Deadline.after(GREETING.toSeconds(), TimeUnit.SECONDS);
      for (R message; (message = call.read(wait.toNanos(), TimeUnit.NANOSECONDS)) != null; ) {
        wait = SILENCE;
        if (outageTold) {
          outageTold = false;
          outageListener.orElseThrow().ends().run();
        }
        subscription.listener().accept(message);
        token = subscription.token().apply(message);
        failures = 0;
        started.complete(null);
        if (servers.count() > 1 && mayLeave.isExpired() && isCutOff(message)) {
          return;
        }
      }
    } catch (TimeoutException e) {
      throw Status.UNAVAILABLE.withDescription("no heartbeat").asException();
    } finally {
      call.cancel("The watch has moved on.", null);
    }
  }

  /** Another replica may still have its database. */
  private static boolean isCutOff(Message message) {
    return Calls.basisOf(message).getNoticesList().stream()
        .anyMatch(notice -> notice.getCode().equals("JOURNAL_STALE"));
  }

  private void requireResumable(AlmanacException failure) {
    boolean tokenUseless =
        failure.reason() == ErrorReason.ERROR_REASON_INVALID_TOKEN
            || failure.reason() == ErrorReason.ERROR_REASON_UNKNOWN_REVISION;
    if (tokenUseless && !token.isEmpty()) {
      // The catalog or the store was replaced: start again from the whole set.
      token = "";
      return;
    }
    boolean passing =
        Set.of(
                    Status.Code.UNAVAILABLE,
                    Status.Code.RESOURCE_EXHAUSTED,
                    Status.Code.CANCELLED,
                    Status.Code.INTERNAL,
                    Status.Code.UNKNOWN)
                .contains(failure.code())
            // A token that has worked may work again once its file is mended.
            || (failure.code() == Status.Code.UNAUTHENTICATED && started.isDone());
    boolean mayStillStart =
        failures + 1 < servers.count()
            || (failure.code() == Status.Code.UNAVAILABLE && !startBy.isExpired());
    if (!passing || !(started.isDone() || mayStillStart)) {
      throw failure;
    }
  }

  private static void join(CompletableFuture<?> future) {
    try {
      future.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }
}
