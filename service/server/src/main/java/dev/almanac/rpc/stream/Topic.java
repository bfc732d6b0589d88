package dev.almanac.rpc.stream;

import com.google.protobuf.Message;
import dev.almanac.engine.View;
import dev.almanac.journal.Snapshot;
import java.time.Instant;
import java.util.Optional;

/**
 * What a stream follows. Equal topics share their frames, and {@code toString} ties a resume token
 * to its topic.
 *
 * @param <S> the state that a reader holds
 */
interface Topic<S> {
  /** The state at one view, and when the clock alone may next change it. */
  record Frame<S>(S state, Instant validUntil) {}

  /**
   * Where a stream stands.
   *
   * @param caughtUp whether it has nothing left to send of what it has been given
   */
  record Position(View view, String token, boolean caughtUp) {}

  Frame<S> frame(View view);

  /** Whether the step from one revision to the next can change the state. */
  default boolean isTouched(Snapshot before, Snapshot after) {
    return true;
  }

  /**
   * Returns the product, if this is a gate's topic. A gate needs only the newest state, and not
   * each change on the way to it.
   */
  default Optional<String> gateProduct() {
    return Optional.empty();
  }

  /**
   * Returns the serialized message that takes a reader from what it holds, if anything, to the new
   * state.
   */
  byte[] change(Optional<S> held, S state, Position position);

  Message heartbeat(Position position);

  /**
   * Returns what a heartbeat says that can change with no revision, and must then be sent at once.
   */
  default Object liveState(View view) {
    return "";
  }
}
