package dev.almanac.trading;

import dev.almanac.answer.Refusal;
import dev.almanac.answer.Words;
import dev.almanac.calendar.Chicago;
import dev.almanac.calendar.MarketCalendar;
import dev.almanac.calendar.Session;
import dev.almanac.facts.MarketEvent;
import dev.almanac.facts.Observation;
import java.time.LocalDate;
import java.util.List;

/** Refuses a day's events if they cannot have happened. Each list is in order of time. */
public final class EventSequence {
  private EventSequence() {}

  /** The stock-market halts and lifts of one calendar day. */
  public static void requirePossibleHalts(
      MarketCalendar calendar, LocalDate date, List<MarketEvent> events) {
    int level = 0;
    for (MarketEvent event : events) {
      int before = level;
      level = event.type().haltLevel();
      if (event.type() == MarketEvent.Type.HALT_LIFTED) {
        refuseIf(before == 0, event, "no halt is in effect");
        refuseIf(before == 3, event, "a level 3 halt lasts the day");
      } else {
        refuseIf(!inStockHours(calendar, date, event), event, "the stock market is not open");
        refuseIf(level <= before, event, "a level " + before + " halt is in effect already");
      }
    }
  }

  /** One product's own events of one trade date. A person may also end a stop that was observed. */
  public static void requirePossibleInSession(
      MarketCalendar calendar,
      Session session,
      List<MarketEvent> events,
      List<Observation> observed) {
    Pauses pauses = new Pauses();

    for (MarketEvent event : events) {
      MarketEvent.Type type = event.type();
      boolean begins =
          type == MarketEvent.Type.LIMIT_OFFERED
              || type == MarketEvent.Type.LIMIT_BID
              || type == MarketEvent.Type.PAUSE;
      refuseIf(
          begins && session.phaseAt(event.time()) == Session.Phase.CLOSED, event, "Globex is shut");
      switch (type) {
        case LIMIT_BID ->
            refuseIf(
                inStockHours(calendar, session.tradeDate(), event),
                event,
                "regular hours have no upper limit");
        case PAUSE ->
            refuseIf(
                !pauses.apply(event) && observed.isEmpty(), event, "a pause is in effect already");
        case RESUME ->
            refuseIf(
                !pauses.apply(event)
                    && observed.stream()
                        .noneMatch(
                            seen -> seen.kind().isStop() && seen.time().isBefore(event.time())),
                event,
                "no pause is in effect");
        default -> {}
      }
    }
  }

  private static boolean inStockHours(MarketCalendar calendar, LocalDate date, MarketEvent event) {
    return calendar.actual().contains(date)
        && !event.time().isBefore(Chicago.at(date, MarketCalendar.STOCK_OPEN))
        && event.time().isBefore(calendar.scheduledClose(date));
  }

  private static void refuseIf(boolean impossible, MarketEvent event, String why) {
    if (impossible) {
      throw Refusal.Reason.IMPOSSIBLE_FACT.because(
          "%s for %s at %s Chicago time is impossible: %s.",
          Words.of(event.type()), event.subject(), Chicago.format(event.time()), why);
    }
  }
}
