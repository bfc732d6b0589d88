package dev.almanac.writes;

import dev.almanac.answer.Refusal;
import dev.almanac.calendar.Closure;
import dev.almanac.calendar.Globex;
import dev.almanac.calendar.MarketCalendar;
import dev.almanac.calendar.Session;
import dev.almanac.engine.View;
import dev.almanac.facts.MarketEvent;
import dev.almanac.facts.StockHalt;
import dev.almanac.journal.Change;
import dev.almanac.journal.Snapshot;
import dev.almanac.journal.facts.ClosureFact;
import dev.almanac.journal.facts.EventFact;
import dev.almanac.journal.facts.FactKey;
import dev.almanac.trading.EventSequence;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Refuses changes that conflict with a later write, or that would leave the market impossible. */
final class WriteChecks {
  private static final int MAX_CLOSURES = 100;

  private record ProductDay(String product, LocalDate tradeDate) {}

  private WriteChecks() {}

  static void requireUnchangedSince(Snapshot expected, Snapshot now, List<Change> changes) {
    Set<Object> subjects =
        changes.stream().flatMap(change -> change.fact().subjects()).collect(Collectors.toSet());
    now.entriesAfter(expected.entryCount())
        .filter(entry -> entry.fact().subjects().anyMatch(subjects::contains))
        .findFirst()
        .ifPresent(
            entry -> {
              throw Refusal.Reason.CONFLICT.because(
                  "Revision %s changed %s, after the expected revision %s, so nothing was stored.",
                  entry.revision().number(), entry.fact().describe(), expected.number());
            });
  }

  /** Refuses any closure that the calendar so far cannot take. */
  static MarketCalendar calendarAfter(View before, List<Change> changes) {
    List<Change> closureChanges =
        changes.stream().filter(change -> change.fact() instanceof ClosureFact).toList();
    if (closureChanges.isEmpty()) {
      return before.calendar();
    }
    if (closureChanges.size() > MAX_CLOSURES) {
      throw Refusal.Reason.TOO_LARGE.because(
          "One write takes at most %s closures, not %s.", MAX_CLOSURES, closureChanges.size());
    }
    List<Closure> closures = new ArrayList<>(before.snapshot().closures());
    for (Change change : closureChanges) {
      Closure closure = ((ClosureFact) change.fact()).closure();
      closures.removeIf(old -> old.date().equals(closure.date()) && old.kind() == closure.kind());
      if (!change.retraction()) {
        new MarketCalendar(closures).requirePossible(closure);
        closures.add(closure);
      }
    }
    return new MarketCalendar(closures);
  }

  /** A late event or a retraction must leave its whole day possible. */
  static void requirePossibleEvents(
      Snapshot snapshot, MarketCalendar calendar, List<Change> changes) {
    Globex globex = new Globex(calendar);
    Map<LocalDate, List<MarketEvent>> haltsByDay = new TreeMap<>();
    Map<ProductDay, List<MarketEvent>> othersByTradeDate = new LinkedHashMap<>();
    for (Change change : changes) {
      if (change.fact() instanceof EventFact recorded) {
        MarketEvent event = recorded.event();
        List<MarketEvent> day =
            event.type().isMarketWide()
                ? haltsByDay.computeIfAbsent(
                    recorded.date(), date -> new ArrayList<>(StockHalt.events(date, snapshot)))
                : othersByTradeDate.computeIfAbsent(
                    new ProductDay(event.product(), globex.tradeDateAt(event.time())),
                    own -> ownEvents(snapshot, own.product(), globex.session(own.tradeDate())));
        FactKey key = recorded.key();
        day.removeIf(
            other -> other.time().equals(event.time()) && new EventFact(other).key().equals(key));
        if (!change.retraction()) {
          day.add(event);
        }
      }
    }
    Stream.of(haltsByDay, othersByTradeDate)
        .flatMap(days -> days.values().stream())
        .forEach(day -> day.sort(MarketEvent.ORDER));
    haltsByDay.forEach((date, day) -> EventSequence.requirePossibleHalts(calendar, date, day));
    othersByTradeDate.forEach(
        (own, day) -> {
          Session session = globex.session(own.tradeDate());
          EventSequence.requirePossibleInSession(
              calendar,
              session,
              day,
              snapshot.observations(own.product(), session.start(), session.end()));
        });
  }

  private static List<MarketEvent> ownEvents(Snapshot snapshot, String product, Session session) {
    return snapshot.productEvents(product, session.start(), session.end()).stream()
        .filter(event -> event.belongsTo(session))
        .collect(Collectors.toCollection(ArrayList::new));
  }
}
