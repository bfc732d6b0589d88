package dev.almanac.writes;

import dev.almanac.answer.NoticeCode;
import dev.almanac.answer.Words;
import dev.almanac.calendar.Chicago;
import dev.almanac.engine.View;
import dev.almanac.facts.MarketEvent;
import dev.almanac.facts.StockHalt;
import dev.almanac.journal.facts.EventFact;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Warns of stock-market halts that the circuit breakers would not have called (NYSE Rule 7.12). */
final class HaltWarnings {
  private static final Duration LAST_MINUTES = Duration.ofMinutes(35);

  private HaltWarnings() {}

  static void warn(FactBatch batch, View view) {
    Map<LocalDate, List<MarketEvent>> byDay =
        batch.facts().stream()
            .filter(EventFact.class::isInstance)
            .map(fact -> ((EventFact) fact).event())
            .filter(event -> event.type().haltLevel() > 0)
            .collect(
                Collectors.groupingBy(
                    event -> Chicago.date(event.time()), TreeMap::new, Collectors.toList()));
    byDay.forEach(
        (day, fresh) -> {
          Instant cutOff = view.calendar().scheduledClose(day).minus(LAST_MINUTES);
          fresh.stream()
              .filter(halt -> halt.type().haltLevel() < 3 && halt.time().isAfter(cutOff))
              .forEach(
                  halt ->
                      batch
                          .warnings()
                          .add(
                              NoticeCode.UNUSUAL_HALT,
                              "Only level 3 halts the stock market after %s, so check the %s of"
                                  + " %s.",
                              Chicago.time(cutOff),
                              Words.of(halt.type()),
                              Chicago.format(halt.time())));
          warnOfRepeats(
              Stream.concat(fresh.stream(), StockHalt.events(day, view.snapshot()).stream())
                  .filter(event -> event.type().haltLevel() > 0)
                  .sorted(MarketEvent.ORDER)
                  .toList(),
              batch.warnings());
        });
  }

  private static void warnOfRepeats(List<MarketEvent> halts, Warnings warnings) {
    for (int i = 1; i < halts.size(); i++) {
      MarketEvent before = halts.get(i - 1);
      MarketEvent halt = halts.get(i);
      if (halt.time().isAfter(before.time())
          && halt.type().haltLevel() <= before.type().haltLevel()) {
        warnings.add(
            NoticeCode.UNUSUAL_HALT,
            "Each level halts the stock market once a day, in rising order, but the %s of %s"
                + " follows a %s.",
            Words.of(halt.type()),
            Chicago.format(halt.time()),
            Words.of(before.type()));
      }
    }
  }
}
