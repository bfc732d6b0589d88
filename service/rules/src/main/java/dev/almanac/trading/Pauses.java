package dev.almanac.trading;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.almanac.facts.MarketEvent;
import java.time.Duration;
import java.time.Instant;
import java.time.YearMonth;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The pauses that are in effect, of a whole product or of one month. Not thread-safe. */
final class Pauses {
  /** The dynamic breaker's pause. Nobody may have recorded the end of one that lasts longer. */
  static final Duration USUAL_LENGTH = Duration.ofMinutes(2);

  private final Map<Optional<YearMonth>, MarketEvent> begun = new HashMap<>();

  /** Takes a pause or a resumption, and returns false if it begins a second pause or ends none. */
  @CanIgnoreReturnValue
  boolean apply(MarketEvent event) {
    endTimed(event.time());
    return event.type() == MarketEvent.Type.PAUSE
        ? begun.put(event.month(), event) == null
        : begun.remove(event.month()) != null;
  }

  /** Ends those whose length has run out. */
  void endTimed(Instant now) {
    begun.values().removeIf(pause -> pause.length().isPresent() && !due(pause).isAfter(now));
  }

  /** Ends the product's pause, and a month's if that month is seen to trade. */
  void end(boolean ofMonth) {
    begun.keySet().removeIf(month -> month.isEmpty() || ofMonth);
  }

  boolean isPaused() {
    return !begun.isEmpty();
  }

  boolean isProductPaused() {
    return begun.containsKey(Optional.empty());
  }

  /** Whether the market is paused only by pauses that should have ended. */
  boolean areOverdue(Instant now) {
    return isPaused() && begun.values().stream().noneMatch(pause -> due(pause).isAfter(now));
  }

  /** Returns when each one ends, or should. */
  Stream<Instant> timers() {
    return begun.values().stream().map(Pauses::due);
  }

  private static Instant due(MarketEvent pause) {
    return pause.time().plus(pause.length().orElse(USUAL_LENGTH));
  }
}
