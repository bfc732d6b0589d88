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
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Every open stream. Each product's gates have a thread of their own, so that a halt waits behind
 * no greeting, no other product and no other kind of stream.
 */
public final class Watches implements AutoCloseable {
  private static final Duration GATE_BATCHING = Duration.ofMillis(200);
  private static final int MAX_FRAMES = 500;
  private static final String OTHER_STREAMS = "watches";

  private record FrameKey(Topic<?> topic, Reading reading, long revision, Instant time) {}

  private final Engine engine;
  private final Reads reads;
  private final StreamLimits limits;
  private final Greeter greeter;
  private final Map<String, StreamLane> lanes = new ConcurrentHashMap<>();
  // Streams on one topic reach the same cursors, so each frame is worked out once for all of them.
  private final Cache<FrameKey, Topic.Frame<?>> frames;

  public Watches(Engine engine, Reads reads, StreamLimits limits, Allowances allowances) {
    this.engine = engine;
    this.reads = reads;
    this.limits = limits;
    greeter = new Greeter(allowances);
    frames = engine.newCaches().ofSize(MAX_FRAMES, Duration.ofSeconds(5));
  }

  public <S> void open(
      Topic<S> topic,
      ReadOptions options,
      String resumeToken,
      ServerCallStreamObserver<byte[]> observer) {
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
    String lane = topic.gateProduct().map(product -> "gates-" + product).orElse(OTHER_STREAMS);
    Runnable wake = () -> Optional.ofNullable(lanes.get(lane)).ifPresent(StreamLane::wake);
    // With a handler set, a send that races a cancellation is dropped rather than thrown.
    observer.setOnCancelHandler(wake);
    observer.setOnReadyHandler(wake);
    Runnable tokenCheck = TokenCheck.ofStream();
    var reading = options.getReading();
    Runnable start =
        () -> {
          View view = resume.map(reads::view).orElseGet(() -> engine.view(reads.reading(reading)));
          Watcher<S> watcher =
              new Watcher<>(
                  view, topic, at -> frame(topic, at), observer, limits, scope, tokenCheck);
          watcher.greet(resume.isPresent());
          lanes
              .computeIfAbsent(
                  lane,
                  name ->
                      new StreamLane(
                          name, engine, name.equals(OTHER_STREAMS) ? Duration.ZERO : GATE_BATCHING))
              .add(watcher);
        };
    Errors.report(
        observer,
        () ->
            reads
                .reach(options, resume.map(Bookmark::revision).orElse(0L))
                .thenRun(() -> admit(new Greeter.Newcomer(lane, observer, start))),
        queued -> {});
  }

  public int openCount() {
    return greeter.waitingCount() + lanes.values().stream().mapToInt(StreamLane::openCount).sum();
  }

  /** Ends every stream with a status that tells its reader to resume elsewhere. */
  @Override
  public void close() {
    greeter.close();
    lanes.values().forEach(StreamLane::close);
  }

  private synchronized void admit(Greeter.Newcomer newcomer) {
    if (openCount() >= limits.maxOpen()) {
      throw Refusal.Reason.BUSY.because(
          "The server has its limit of %s open streams; close one, or use another replica.",
          limits.maxOpen());
    }
    greeter.add(newcomer);
  }

  /** The cache is not asked to work a frame out, as a halt could then wait for a greeting. */
  @SuppressWarnings("unchecked") // the key holds the topic, which fixes the type of its frame
  private <S> Topic.Frame<S> frame(Topic<S> topic, View view) {
    FrameKey key = new FrameKey(topic, view.reading(), view.snapshot().number(), view.now());
    Topic.Frame<?> frame = frames.getIfPresent(key);
    if (frame == null) {
      frame = topic.frame(view);
      frames.put(key, frame);
    }
    return (Topic.Frame<S>) frame;
  }
}
