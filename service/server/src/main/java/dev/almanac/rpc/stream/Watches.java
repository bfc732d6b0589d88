package dev.almanac.rpc.stream;

import com.github.benmanes.caffeine.cache.Cache;
import dev.almanac.answer.Refusal;
import dev.almanac.engine.Engine;
import dev.almanac.engine.View;
import dev.almanac.product.Reading;
import dev.almanac.rpc.call.Allowances;
import dev.almanac.rpc.call.Bookmark;
import dev.almanac.rpc.call.Errors;
import dev.almanac.rpc.call.Reads;
import dev.almanac.rpc.call.TokenCheck;
import dev.almanac.v1.ReadOptions;
import io.grpc.stub.ServerCallStreamObserver;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Every open stream. Gates have a thread of their own, so that a halt waits behind no other stream.
 */
public final class Watches implements AutoCloseable {
  private static final Duration GATE_BATCHING = Duration.ofMillis(200);
  private static final int MAX_FRAMES = 500;

  private record FrameKey(Topic<?, ?> topic, Reading reading, long revision, Instant time) {}

  private final Engine engine;
  private final Reads reads;
  private final StreamLimits limits;
  private final StreamLane gates;
  private final StreamLane others;
  // Streams on one topic reach the same cursors, so each frame is worked out once for all of them.
  private final Cache<FrameKey, Topic.Frame<?>> frames =
      Engine.cacheBuilder().maximumSize(MAX_FRAMES).expireAfterWrite(Duration.ofSeconds(5)).build();

  public Watches(Engine engine, Reads reads, StreamLimits limits, Allowances allowances) {
    this.engine = engine;
    this.reads = reads;
    this.limits = limits;
    gates = new StreamLane("gates", engine, allowances, GATE_BATCHING);
    others = new StreamLane("watches", engine, allowances, Duration.ZERO);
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
    StreamLane lane = topic.skipsAhead() ? gates : others;
    // With a handler set, a send that races a cancellation is dropped rather than thrown.
    observer.setOnCancelHandler(lane::wake);
    observer.setOnReadyHandler(lane::wake);
    Runnable tokenCheck = TokenCheck.ofStream();
    Supplier<Watcher<?, ?>> start =
        () -> {
          View view =
              resume
                  .map(reads::view)
                  .orElseGet(() -> engine.view(reads.reading(options.getReading())));
          Watcher<S, R> watcher =
              new Watcher<>(
                  view, topic, at -> frame(topic, at), observer, limits, scope, tokenCheck);
          watcher.greet(resume.isPresent());
          return watcher;
        };
    Errors.report(
        observer,
        () ->
            reads
                .reach(options, resume.map(Bookmark::revision).orElse(0L))
                .thenRunAsync(
                    () -> {
                      if (openCount() >= limits.maxOpen()) {
                        throw Refusal.Reason.BUSY.because(
                            "The server has its limit of %s open streams; close one, or use another"
                                + " replica.",
                            limits.maxOpen());
                      }
                      lane.add(new StreamLane.Newcomer(observer, start));
                    },
                    lane.thread()),
        queued -> {});
  }

  public int openCount() {
    return gates.openCount() + others.openCount();
  }

  /** Ends every stream with a status that tells its reader to resume elsewhere. */
  @Override
  public void close() {
    gates.close();
    others.close();
  }

  @SuppressWarnings("unchecked") // the key holds the topic, which fixes the type of its frame
  private <S> Topic.Frame<S> frame(Topic<S, ?> topic, View view) {
    return (Topic.Frame<S>)
        frames.get(
            new FrameKey(topic, view.reading(), view.snapshot().number(), view.now()),
            key -> topic.frame(view));
  }
}
