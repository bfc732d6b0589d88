package dev.almanac.rpc.stream;

import com.github.benmanes.caffeine.cache.Cache;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import dev.almanac.answer.Refusal;
import dev.almanac.engine.Engine;
import dev.almanac.engine.View;
import dev.almanac.product.Reading;
import dev.almanac.rpc.call.Bookmark;
import dev.almanac.rpc.call.Errors;
import dev.almanac.rpc.call.Reads;
import dev.almanac.v1.ReadOptions;
import io.grpc.stub.ServerCallStreamObserver;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/** Drives every open stream from one thread, woken by each new revision and ten times a second. */
public final class Watches implements AutoCloseable {
  private static final long TICK_MILLIS = 100;
  private static final int MAX_FRAMES = 500;

  private record FrameKey(Topic<?, ?> topic, Reading reading, long revision, Instant time) {}

  private final Engine engine;
  private final Reads reads;
  private final StreamLimits limits;
  private final ScheduledExecutorService thread =
      Executors.newSingleThreadScheduledExecutor(
          new ThreadFactoryBuilder().setNameFormat("watches-%d").setDaemon(true).build());
  private final AtomicBoolean turnQueued = new AtomicBoolean();
  // Streams on one topic reach the same cursors, so each frame is worked out once for all of them.
  private final Cache<FrameKey, Topic.Frame<?>> frames =
      Engine.cacheBuilder().maximumSize(MAX_FRAMES).expireAfterWrite(Duration.ofSeconds(5)).build();
  private final List<Watcher<?, ?>> watchers = new ArrayList<>();
  private volatile int openCount;

  @SuppressWarnings("FutureReturnValueIgnored") // takeTurns handles its own failures
  public Watches(Engine engine, Reads reads, StreamLimits limits) {
    this.engine = engine;
    this.reads = reads;
    this.limits = limits;
    engine
        .journal()
        .onChange(
            () -> {
              if (openCount > 0) {
                wake();
              }
            });
    thread.scheduleWithFixedDelay(this::takeTurns, TICK_MILLIS, TICK_MILLIS, TimeUnit.MILLISECONDS);
  }

  public <S, R> void open(
      Topic<S, R> topic,
      ReadOptions options,
      String resumeToken,
      ServerCallStreamObserver<R> observer) {
    if (options.getAsOfCase() != ReadOptions.AsOfCase.ASOF_NOT_SET) {
      throw Refusal.Reason.INVALID_FIELD.because(
          "A stream follows the newest revision, so it takes no revision or record_time.");
    }
    engine.journal().requireNotDiverged();
    String scope = engine.catalog().version() + topic + options.getReading();
    Optional<Bookmark> resume =
        resumeToken.isEmpty()
            ? Optional.empty()
            : Optional.of(Bookmark.decode(resumeToken, scope, "resume_token"));
    // With a handler set, a send that races a cancellation is dropped rather than thrown.
    observer.setOnCancelHandler(this::wake);
    observer.setOnReadyHandler(this::wake);
    Errors.report(
        observer,
        () ->
            reads
                .reach(options, resume.map(Bookmark::revision).orElse(0L))
                .thenApplyAsync(
                    reached -> {
                      if (watchers.size() >= limits.maxOpen()) {
                        throw Refusal.Reason.BUSY.because(
                            "The server has its limit of %s open streams; close one, or use another"
                                + " replica.",
                            limits.maxOpen());
                      }
                      View start =
                          resume
                              .map(reads::view)
                              .orElseGet(() -> engine.view(reads.reading(options.getReading())));
                      Watcher<S, R> watcher =
                          new Watcher<>(
                              start, topic, view -> frame(topic, view), observer, limits, scope);
                      openCount = watchers.size() + 1;
                      watcher.greet(resume.isPresent());
                      watchers.add(watcher);
                      return watcher;
                    },
                    thread),
        watcher -> wake());
  }

  public int openCount() {
    return openCount;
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

  @SuppressWarnings("unchecked") // the key holds the topic, which fixes the type of its frame
  private <S> Topic.Frame<S> frame(Topic<S, ?> topic, View view) {
    return (Topic.Frame<S>)
        frames.get(
            new FrameKey(topic, view.reading(), view.snapshot().number(), view.now()),
            key -> topic.frame(view));
  }

  private void wake() {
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
    Instant now = engine.clock().instant();
    watchers.removeIf(watcher -> watcher.isCancelled() || !survivesTurn(watcher, now));
    openCount = watchers.size();
  }

  private boolean survivesTurn(Watcher<?, ?> watcher, Instant now) {
    try {
      engine.journal().requireNotDiverged();
      if (watcher.takeTurn(now)) {
        wake();
      }
      return true;
    } catch (RuntimeException e) {
      watcher.end(e);
      return false;
    }
  }
}
