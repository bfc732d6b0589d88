package dev.almanac.journal.store;

import com.google.common.base.Throwables;
import dev.almanac.journal.Change;
import dev.almanac.journal.Revision;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * Passes revisions to a sink on another thread, so that a start reads some while it indexes those
 * before them. It holds two batches at most, and throws whatever the sink has thrown.
 */
final class BackgroundSink implements RevisionSink<RuntimeException>, AutoCloseable {
  // Waking the thread for each small revision would cost more than the work.
  private static final int FACTS_A_BATCH = 2_000;

  private final RevisionSink<RuntimeException> sink;
  private final ExecutorService thread = Executors.newSingleThreadExecutor();
  private final List<Runnable> batch = new ArrayList<>();
  private int facts;
  private CompletableFuture<?> underWay = CompletableFuture.completedFuture(null);

  BackgroundSink(RevisionSink<RuntimeException> sink) {
    this.sink = sink;
  }

  @Override
  public void accept(Revision revision, List<Change> changes) {
    batch.add(() -> sink.accept(revision, changes));
    facts += changes.size();
    if (facts >= FACTS_A_BATCH) {
      handOver();
    }
  }

  /** Returns once the sink has taken every revision. */
  void finish() {
    handOver();
    await();
  }

  @Override
  public void close() {
    thread.shutdown();
  }

  private void handOver() {
    await();
    List<Runnable> ready = List.copyOf(batch);
    batch.clear();
    facts = 0;
    underWay = CompletableFuture.runAsync(() -> ready.forEach(Runnable::run), thread);
  }

  private void await() {
    try {
      underWay.join();
    } catch (CompletionException e) {
      Throwables.throwIfUnchecked(Objects.requireNonNullElse(e.getCause(), e));
      throw e;
    }
  }
}
