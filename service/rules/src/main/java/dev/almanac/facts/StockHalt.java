package dev.almanac.facts;

import dev.almanac.calendar.Chicago;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * An unbroken stretch for which the stock market is halted, through any rise in level.
 *
 * @param lifted absent if it has not been lifted
 * @param endsDay whether it reached level 3
 */
public record StockHalt(Instant start, Optional<Instant> lifted, boolean endsDay) {

  /** The halts and lifts recorded for a day. */
  public static List<MarketEvent> events(LocalDate date, MarketRecord record) {
    return record.exceptionalEvents().stream()
        .filter(event -> event.type().isMarketWide() && Chicago.date(event.time()).equals(date))
        .toList();
  }

  /** Returns the days on which a halt is recorded, in order. */
  public static List<LocalDate> days(MarketRecord record) {
    return record.exceptionalEvents().stream()
        .filter(event -> event.type().haltLevel() > 0)
        .map(event -> Chicago.date(event.time()))
        .distinct()
        .toList();
  }

  public static List<StockHalt> on(LocalDate date, MarketRecord record) {
    List<StockHalt> halts = new ArrayList<>();
    StockHalt running = null;
    for (MarketEvent event : events(date, record)) {
      if (event.type().haltLevel() > 0) {
        running =
            new StockHalt(
                running == null ? event.time() : running.start,
                Optional.empty(),
                event.type().haltLevel() == 3);
      } else if (running != null) {
        halts.add(new StockHalt(running.start, Optional.of(event.time()), false));
        running = null;
      }
    }
    if (running != null) {
      halts.add(running);
    }
    return halts;
  }

  /** Whether it covers any of the time from the first instant up to the second. */
  public boolean overlaps(Instant from, Instant until) {
    return start.isBefore(until) && lifted.map(from::isBefore).orElse(true);
  }
}
