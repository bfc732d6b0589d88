package dev.almanac.rpc.stream;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import dev.almanac.rpc.call.Allowances;
import dev.almanac.rpc.call.Errors;
import io.grpc.stub.ServerCallStreamObserver;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Sends new streams their first message, on a thread of its own. A greeting may be large and slow
 * to make, and so no open stream waits for one.
 */
final class Greeter implements AutoCloseable {
  private static final long RETRY_MILLIS = 20;

  /** A stream that has yet to be greeted. The start sends the greeting, or throws. */
  record Newcomer(String lane, ServerCallStreamObserver<?> observer, Runnable start) {}

  private final Allowances allowances;
  private final Deque<Newcomer> waiting = new ArrayDeque<>();
  private final AtomicInteger count = new AtomicInteger();
  private final ScheduledThreadPoolExecutor thread =
      new ScheduledThreadPoolExecutor(
          1, new ThreadFactoryBuilder().setNameFormat("greeter-%d").setDaemon(true).build());
  private String lastLane = "";

  Greeter(Allowances allowances) {
    this.allowances = allowances;
    thread.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
  }

  void add(Newcomer newcomer) {
    thread.execute(
        () -> {
          waiting.push(newcomer);
          if (waiting.size() == 1) {
            next(0);
          }
        });
    count.incrementAndGet();
  }

  int waitingCount() {
    return count.get();
  }

  /** Turns away those that are waiting, with a status that tells them to go elsewhere. */
  @Override
  public void close() {
    if (!thread.isShutdown()) {
      CompletableFuture.runAsync(
              () -> {
                waiting.forEach(
                    one -> one.observer().onError(Errors.exception(Errors.shuttingDown())));
                waiting.clear();
                thread.shutdown();
              },
              thread)
          .join();
    }
  }

  /**
   * The newest goes first, so that a crowd of readers that stall keeps out none that come later.
   * One of another lane goes before it, so that a crowd on one product keeps out no other's.
   */
  private void greetOne() {
    int before = waiting.size();
    waiting.removeIf(newcomer -> newcomer.observer().isCancelled());
    boolean room = !waiting.isEmpty() && allowances.makeRoomToSend();
    if (room) {
      Newcomer newest =
          waiting.stream()
              .filter(newcomer -> !newcomer.lane().equals(lastLane))
              .findFirst()
              .orElseGet(waiting::getFirst);
      waiting.remove(newest);
      lastLane = newest.lane();
      try {
        newest.start().run();
      } catch (RuntimeException e) {
        newest.observer().onError(Errors.exception(e));
      }
    }
    count.addAndGet(waiting.size() - before);
    if (!waiting.isEmpty()) {
      next(room ? 0 : RETRY_MILLIS);
    }
  }

  private void next(long delayMillis) {
    var unused = thread.schedule(this::greetOne, delayMillis, TimeUnit.MILLISECONDS);
  }
}
