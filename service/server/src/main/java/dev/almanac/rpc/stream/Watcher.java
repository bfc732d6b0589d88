package dev.almanac.rpc.stream;

import dev.almanac.answer.Refusal;
import dev.almanac.engine.Engine;
import dev.almanac.engine.View;
import dev.almanac.journal.Snapshot;
import dev.almanac.rpc.call.Bookmark;
import dev.almanac.rpc.call.Errors;
import io.grpc.stub.ServerCallStreamObserver;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * One open stream. It has no queue, only a cursor: a revision and an instant. It moves the cursor
 * over each revision and each timed change in the order in which they happened, and only while the
 * reader can take a message. So a live stream, a resumed one and a slow one run the same code and
 * miss nothing, and a stalled one holds no more memory than an idle one. A gate goes straight to
 * the revision that it is given.
 *
 * <p>It is greeted on the thread of the {@link Greeter}, and then used only on that of its {@link
 * StreamLane}.
 */
final class Watcher<S> {
  private static final int STEPS_PER_TURN = 200;

  /** A stream this little ahead of the clock, as from another replica, waits for it. */
  private static final Duration LEAD = Duration.ofSeconds(5);

  private final Engine engine;
  private final Topic<S> topic;
  private final Function<View, Topic.Frame<S>> frames;
  private final ServerCallStreamObserver<byte[]> observer;
  private final StreamLimits limits;
  private final String scope;
  private final Runnable tokenCheck;
  private View cursor;
  private Topic.Frame<S> frame;
  private Snapshot goal;
  private boolean toldCaughtUp;
  private Object toldLiveState = "";
  private long lastSent = System.nanoTime();
  private long lastReady = lastSent;

  Watcher(
      View start,
      Topic<S> topic,
      Function<View, Topic.Frame<S>> frames,
      ServerCallStreamObserver<byte[]> observer,
      StreamLimits limits,
      String scope,
      Runnable tokenCheck) {
    this.tokenCheck = tokenCheck;
    engine = start.engine();
    this.topic = topic;
    this.frames = frames;
    this.observer = observer;
    this.limits = limits;
    this.scope = scope;
    cursor = start;
    goal = engine.journal().current();
    frame = frames.apply(start);
  }

  /** A reader that resumes holds the state already, and needs only to hear that it was taken up. */
  void greet(boolean resumed) {
    send(
        resumed
            ? topic.heartbeat(position(cursor)).toByteArray()
            : topic.change(Optional.empty(), frame.state(), position(cursor)));
  }

  /** Sends what is due up to a revision, and returns whether more may be. */
  boolean takeTurn(Instant now, Snapshot upTo) {
    tokenCheck.run();
    goal = upTo.number() > goal.number() ? upTo : goal;
    if (cursor.now().isAfter(now.plus(LEAD))) {
      throw Refusal.Reason.INVALID_TOKEN.because(
          "The server's clock is behind the stream, which is at %s; start again without a token.",
          cursor.now());
    }
    for (int step = 0; step < STEPS_PER_TURN; step++) {
      if (!observer.isReady()) {
        if (System.nanoTime() - lastReady > limits.stall().toNanos()) {
          throw Refusal.Reason.SLOW_READER.because(
              "The reader took nothing for %s seconds; resume with the last token received.",
              limits.stall().toSeconds());
        }
        return false;
      }
      lastReady = System.nanoTime();
      if (!advance(now)) {
        if ((topic.gateProduct().isPresent() && !toldCaughtUp)
            || !topic.liveState(cursor).equals(toldLiveState)
            || System.nanoTime() - lastSent >= limits.heartbeat().toNanos()) {
          send(
              topic
                  .heartbeat(
                      position(
                          engine.view(
                              cursor.snapshot(), cursor.reading(), later(now, cursor.now()))))
                  .toByteArray());
        }
        return false;
      }
    }
    return true;
  }

  boolean isCancelled() {
    return observer.isCancelled();
  }

  void end(Throwable cause) {
    observer.onError(Errors.exception(cause));
  }

  private boolean advance(Instant now) {
    Snapshot snapshot = cursor.snapshot();
    boolean timerDue = !frame.validUntil().isAfter(now);
    if (snapshot.number() < goal.number()) {
      if (topic.gateProduct().isPresent()) {
        moveTo(goal, later(now, cursor.now()));
        return true;
      }
      Snapshot next = engine.journal().at(snapshot.number() + 1);
      // Another replica's clock may be ahead of this one's.
      Instant recorded =
          later(cursor.now(), Collections.min(List.of(next.revision().recordedAt(), now)));
      if (recorded.isBefore(frame.validUntil())) {
        if (topic.isTouched(snapshot, next)) {
          moveTo(next, recorded);
        } else {
          cursor = new View(engine, next, cursor.calendar(), cursor.reading(), cursor.now());
        }
        return true;
      }
    }
    if (timerDue) {
      moveTo(snapshot, frame.validUntil());
    }
    return timerDue;
  }

  private void moveTo(Snapshot snapshot, Instant time) {
    S held = frame.state();
    cursor = engine.view(snapshot, cursor.reading(), time);
    frame = frames.apply(cursor);
    if (!frame.state().equals(held)) {
      send(topic.change(Optional.of(held), frame.state(), position(cursor)));
    }
  }

  private void send(byte[] message) {
    observer.onNext(message);
    lastSent = System.nanoTime();
    toldCaughtUp = isCaughtUp();
  }

  private Topic.Position position(View view) {
    toldLiveState = topic.liveState(view);
    return new Topic.Position(view, Bookmark.of(cursor, 0).encode(scope), isCaughtUp());
  }

  private boolean isCaughtUp() {
    return cursor.snapshot().number() >= goal.number();
  }

  private static Instant later(Instant one, Instant other) {
    return one.isAfter(other) ? one : other;
  }
}
