package dev.almanac.rpc.stream;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import dev.almanac.engine.Engine;
import dev.almanac.journal.Snapshot;
import dev.almanac.journal.facts.Fact;
import dev.almanac.rpc.call.Errors;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;

/** Drives some streams from one thread, woken by each new revision and ten times a second. */
final class StreamLane implements AutoCloseable {
  private static final long TICK_MILLIS = 100;

  private final Engine engine;

  private final Duration batching;
  private final ScheduledExecutorService thread;
  private final AtomicBoolean turnQueued = new AtomicBoolean();
  private final List<Watcher<?>> watchers = new ArrayList<>();

  private final AtomicInteger openCount = new AtomicInteger();
  private Snapshot goal;
  private long goalReachedAt = System.nanoTime();

  /**
   * The batching is the least time between two rounds of changes, unless the second has a market
   * event or a closure.
   */
  @SuppressWarnings("FutureReturnValueIgnored") // takeTurns handles its own failures
  StreamLane(String name, Engine engine, Duration batching) {

    this.engine = engine;
    this.batching = batching;
    goal = engine.journal().current();
    thread =
        Executors.newSingleThreadScheduledExecutor(
            new ThreadFactoryBuilder().setNameFormat(name + "-%d").setDaemon(true).build());
    engine
        .journal()
        .onChange(
            () -> {
              if (openCount.get() > 0) {
                wake();
              }
            });
    thread.scheduleWithFixedDelay(this::takeTurns, TICK_MILLIS, TICK_MILLIS, TimeUnit.MILLISECONDS);
  }

  /** Takes over a stream that has been greeted. */
  void add(Watcher<?> watcher) {
    openCount.incrementAndGet();
    thread.execute(() -> watchers.add(watcher));
    wake();
  }

  int openCount() {
    return openCount.get();
  }

  /** Ends every stream with a status that tells its reader to resume elsewhere. */
  @Override
  public void close() {
    if (thread.isShutdown()) {
      return;
    }
    CompletableFuture.runAsync(
            () -> {
              watchers.forEach(watcher -> watcher.end(Errors.shuttingDown()));
              watchers.clear();
              thread.shutdown();
            },
            thread)
        .join();
  }

  void wake() {
    if (turnQueued.compareAndSet(false, true)) {
      try {
        thread.execute(this::takeTurns);
      } catch (RejectedExecutionException closed) {
        // Every stream has been ended already.
      }
    }
  }

  private void takeTurns() {
    turnQueued.set(false);
    Snapshot newest = engine.journal().current();
    boolean moves =
        newest.number() > goal.number()
            && (System.nanoTime() - goalReachedAt >= batching.toNanos() || isUrgent(newest));
    goal = moves ? newest : goal;
    Instant now = engine.clock().instant();
    int before = watchers.size();
    watchers.removeIf(watcher -> watcher.isCancelled() || !survivesTurn(watcher, now));
    goalReachedAt = moves ? System.nanoTime() : goalReachedAt;
    openCount.addAndGet(watchers.size() - before);
  }

  private boolean isUrgent(Snapshot newest) {
    return Math.max(newest.version(Fact.Aspect.EVENTS), newest.version(Fact.Aspect.CALENDAR))
        > goal.number();
  }

  private boolean survivesTurn(Watcher<?> watcher, Instant now) {
    try {
      engine.journal().requireNotDiverged();
      if (watcher.takeTurn(now, goal)) {
        wake();
      }
      return true;
    } catch (RuntimeException e) {
      watcher.end(e);
      return false;
    }
  }
}
