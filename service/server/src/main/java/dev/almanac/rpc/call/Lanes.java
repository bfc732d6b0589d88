package dev.almanac.rpc.call;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import dev.almanac.answer.Refusal;
import dev.almanac.tables.Bounds;
import io.grpc.Context;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/**
 * The threads for work that must not hold up the event loop. Each kind has a queue of its own, so
 * no number of reads delays a write, and no file or long read delays a batch of orders or a halt.
 */
public final class Lanes implements AutoCloseable {
  private static final int MAX_QUEUED = 500;
  private static final Duration MAX_READ = Duration.ofSeconds(20);
  private static final Duration MAX_IMPORT = Duration.ofMinutes(2);

  final ExecutorService workers = pool("workers", Runtime.getRuntime().availableProcessors());
  final ExecutorService orderBatches =
      pool("order-batches", Runtime.getRuntime().availableProcessors());
  final ExecutorService fileReader = pool("file-reader", 1);

  // Writes are serialized in the journal anyway. These are its three orders of urgency.
  public final ExecutorService eventWriter = pool("event-writer", 1);
  public final ExecutorService writer = pool("writer", 1);
  public final ExecutorService bulkWriter = pool("bulk-writer", 1);

  public final ScheduledThreadPoolExecutor timer =
      new ScheduledThreadPoolExecutor(1, threads("call-timer"));

  // A small heap has room for one file. It is fair, so an import then waits for at most one other.
  private final Semaphore filesInMemory =
      new Semaphore(Runtime.getRuntime().maxMemory() < 1L << 30 ? 1 : 2, true);

  public Lanes() {
    timer.setRemoveOnCancelPolicy(true);
  }

  /** Runs the work in its caller's context, unless the caller has gone by its turn. */
  <T> CompletableFuture<T> submit(Executor lane, Supplier<T> work) {
    return CompletableFuture.supplyAsync(
        () -> {
          Bounds.requireCaller();
          return work.get();
        },
        Context.currentContextExecutor(lane));
  }

  /** Does work on a file once there is memory for it, and within a limit of time. */
  <T> T withFile(boolean isImport, Supplier<T> work) {
    filesInMemory.acquireUninterruptibly();
    try (Context.CancellableContext limited =
        Context.current()
            .withDeadlineAfter(
                (isImport ? MAX_IMPORT : MAX_READ).toSeconds(), TimeUnit.SECONDS, timer)) {
      Context outer = limited.attach();
      try {
        return work.get();
      } finally {
        limited.detach(outer);
      }
    } finally {
      filesInMemory.release();
    }
  }

  @Override
  public void close() {
    List.of(workers, orderBatches, fileReader, eventWriter, writer, bulkWriter, timer)
        .forEach(ExecutorService::shutdown);
  }

  private static ExecutorService pool(String name, int size) {
    return new ThreadPoolExecutor(
        size,
        size,
        0,
        TimeUnit.SECONDS,
        new ArrayBlockingQueue<>(MAX_QUEUED),
        threads(name),
        (task, pool) -> {
          throw pool.isShutdown()
              ? Errors.shuttingDown()
              : Refusal.Reason.BUSY.because(
                  "The server has too much work queued; try again shortly.");
        });
  }

  private static ThreadFactory threads(String name) {
    return new ThreadFactoryBuilder().setNameFormat(name + "-%d").setDaemon(true).build();
  }
}
