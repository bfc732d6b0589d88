package dev.almanac.expiry;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A session's quotes up to the end of a Reference Interval. Each stands until the next. */
final class Book {
  private final NavigableMap<Instant, List<Fixing.Quote>> byTime;
  private final Instant end;

  /** Quotes of one instant follow each other in the order given. */
  Book(List<Fixing.Quote> quotes, ReferenceInterval interval) {
    end = interval.end();
    byTime =
        quotes.stream()
            .collect(Collectors.groupingBy(Fixing.Quote::time, TreeMap::new, Collectors.toList()))
            .subMap(interval.earliest(), true, end, false);
  }

  /** Those made from the instant on, and the one that stood then. */
  List<Fixing.Quote> quotedFrom(Instant start) {
    Stream<Fixing.Quote> standing =
        Stream.ofNullable(byTime.floorEntry(start))
            .filter(entry -> entry.getKey().isBefore(start))
            .map(entry -> last(entry.getValue()));
    return Stream.concat(
            standing, byTime.tailMap(start, true).values().stream().flatMap(List::stream))
        .toList();
  }

  Optional<Instant> lastUsableMoment(BigDecimal maxSpread) {
    Instant next = end;
    for (var entry : byTime.descendingMap().entrySet()) {
      if (last(entry.getValue()).isUsable(maxSpread)) {
        return Optional.of(next.minusNanos(1));
      }
      if (entry.getValue().stream().anyMatch(quote -> quote.isUsable(maxSpread))) {
        return Optional.of(entry.getKey());
      }
      next = entry.getKey();
    }
    return Optional.empty();
  }

  private static Fixing.Quote last(List<Fixing.Quote> quotes) {
    return quotes.get(quotes.size() - 1);
  }
}
