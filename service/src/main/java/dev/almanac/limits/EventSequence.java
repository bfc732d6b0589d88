package dev.almanac.limits;

import static dev.almanac.answer.Refusal.Reason.IMPOSSIBLE_FACT;

import dev.almanac.answer.Words;
import dev.almanac.calendar.Chicago;
import dev.almanac.calendar.Globex;
import dev.almanac.calendar.MarketCalendar;
import dev.almanac.calendar.Session;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Refuses a trade date's events if they cannot have happened. */
public final class EventSequence {
  private final MarketCalendar calendar;
  private final Session session;
  private final Set<String> paused = new HashSet<>();
  private int haltLevel;

  private EventSequence(Globex globex, LocalDate tradeDate) {
    calendar = globex.calendar();
    session = globex.session(tradeDate);
  }

  /** The events are all those of the trade date, for every product, in order. */
  public static void requirePossible(Globex globex, LocalDate tradeDate, List<MarketEvent> events) {
    EventSequence sequence = new EventSequence(globex, tradeDate);
    for (MarketEvent event : events) {
      sequence
          .objection(event)
          .ifPresent(
              objection -> {
                throw IMPOSSIBLE_FACT.because(
                    "%s for %s at %s Chicago time is impossible: %s.",
                    Words.of(event.type()),
                    event.product(),
                    Chicago.format(event.time()),
                    objection);
              });
    }
  }

  private Optional<String> objection(MarketEvent event) {
    Instant time = event.time();
    LocalDate date = session.tradeDate();
    boolean stockHours =
        !time.isBefore(Chicago.at(date, MarketCalendar.STOCK_OPEN))
            && time.isBefore(calendar.scheduledClose(date));
    boolean shut = session.phaseAt(time) == Session.Phase.CLOSED;
    return switch (event.type()) {
      case LIMIT_CLEARED, DELAYED_OPEN -> Optional.empty();
      case LIMIT_OFFERED -> when(shut, "Globex is shut");
      case LIMIT_BID ->
          when(shut, "Globex is shut")
              .or(() -> when(stockHours, "regular hours have no upper limit"));
      case PAUSE ->
          when(shut, "Globex is shut")
              .or(() -> when(!paused.add(event.product()), "a pause is in effect already"));
      case RESUME -> when(!paused.remove(event.product()), "no pause is in effect");
      case HALT_LEVEL_1, HALT_LEVEL_2, HALT_LEVEL_3 ->
          when(!stockHours, "the stock market is not open")
              .or(() -> halt(event.type().haltLevel()));
      case HALT_LIFTED -> lift();
    };
  }

  private Optional<String> halt(int level) {
    int before = haltLevel;
    haltLevel = level;
    return when(level <= before, "a level " + before + " halt is in effect already");
  }

  private Optional<String> lift() {
    int before = haltLevel;
    haltLevel = 0;
    return when(before == 0, "no halt is in effect")
        .or(() -> when(before == 3, "a level 3 halt lasts the day"));
  }

  private static Optional<String> when(boolean condition, String objection) {
    return condition ? Optional.of(objection) : Optional.empty();
  }
}
