package dev.almanac.sdk;

import static java.util.Objects.requireNonNull;

import com.google.common.util.concurrent.ListenableFuture;
import io.grpc.Channel;
import io.grpc.Deadline;
import io.grpc.Status;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/**
 * One call that is safe to repeat, made on one server after another. An attempt that is slow stays
 * open while the next server is tried, so a frozen server is passed over and a long call still
 * ends.
 */
final class Attempts<R> {
  private static final Duration SHORTEST_ATTEMPT = Duration.ofMillis(200);

  private final Servers servers;
  private final Deadline deadline;
  private final Function<Channel, ListenableFuture<R>> start;
  private final Map<Servers.Server, ListenableFuture<R>> open = new HashMap<>(4);
  private final BlockingQueue<Servers.Server> ended = new LinkedBlockingQueue<>();

  private Attempts(
      Servers servers, Deadline deadline, Function<Channel, ListenableFuture<R>> start) {
    this.servers = servers;
    this.deadline = deadline;
    this.start = start;
  }

  /** Each attempt must end by the deadline. */
  static <R> R make(
      Servers servers, Deadline deadline, Function<Channel, ListenableFuture<R>> start) {
    Attempts<R> attempts = new Attempts<>(servers, deadline, start);
    try {
      return attempts.run();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw Servers.failure(
          Status.CANCELLED.withDescription("The thread was interrupted.").asException(),
          servers.current());
    } finally {
      attempts.open.values().forEach(attempt -> attempt.cancel(true));
    }
  }

  private R run() throws InterruptedException {
    Deadline retryUntil = deadline;
    for (int failures = 0; ; ) {
      Servers.Server newest = servers.current();
      if (!open.containsKey(newest)) {
        ListenableFuture<R> attempt = start.apply(newest.channel());
        open.put(newest, attempt);
        attempt.addListener(() -> ended.add(newest), Runnable::run);
      }
      Servers.Server server = ended.poll(servers.patience().toNanos(), TimeUnit.NANOSECONDS);
      if (server == null) {
        servers.giveUpOn(newest);
        continue;
      }
      try {
        R response = requireNonNull(open.remove(server)).get();
        servers.prefer(server);
        return response;
      } catch (ExecutionException e) {
        AlmanacException failure = Servers.failure(requireNonNull(e.getCause()), server);
        if (failure instanceof AlmanacException.Unavailable) {
          servers.giveUpOn(server);
        }
        retryUntil = retryUntil.minimum(servers.retriesEnd());
        Duration pause = Servers.backOff(++failures / servers.count());
        boolean timeLeft =
            failures < servers.count()
                || retryUntil.timeRemaining(TimeUnit.NANOSECONDS)
                    > pause.plus(SHORTEST_ATTEMPT).toNanos();
        if (failure.code() != Status.Code.UNAVAILABLE || (!timeLeft && open.isEmpty())) {
          throw failure;
        }
        Thread.sleep(pause.toMillis());
      }
    }
  }
}
