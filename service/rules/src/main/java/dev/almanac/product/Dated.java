package dev.almanac.product;

import dev.almanac.calendar.DateRange;
import java.time.LocalDate;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One term of a product through time: its value on a day under a reading, where that comes from,
 * and how sure it is. A change is a further entry, so the past keeps its answers.
 */
public final class Dated<T> {
  /**
   * One value and its standing.
   *
   * @param value absent where the term does not exist, or is not in hand
   * @param written the value as its file has it, if that is short
   * @param place the file and line
   */
  public record Entry<T>(
      LocalDate from,
      Optional<T> value,
      Optional<String> written,
      String source,
      String place,
      List<UnconfirmedPeriod> unconfirmed) {}

  /** Days for which an entry is unconfirmed, with its file's own sentence on that if it has one. */
  public record UnconfirmedPeriod(DateRange days, Optional<String> text) {}

  private final String name;
  private final Map<Reading, List<Entry<T>>> timelines;

  /** Each reading's entries are in order of date, and one holds until the next starts. */
  public Dated(String name, Map<Reading, List<Entry<T>>> timelines) {
    this.name = name;
    this.timelines = timelines;
  }

  public static <T> Dated<T> absent(String name) {
    return new Dated<>(name, Map.of());
  }

  /** As a sentence has it, such as "calendar spread tick". */
  public String name() {
    return name;
  }

  public List<Entry<T>> timeline(Reading reading) {
    return timelines.getOrDefault(reading, List.of());
  }

  public Optional<Entry<T>> entryOn(LocalDate date, Reading reading) {
    List<Entry<T>> timeline = timeline(reading);
    for (int i = timeline.size() - 1; i >= 0; i--) {
      if (!timeline.get(i).from().isAfter(date)) {
        return Optional.of(timeline.get(i));
      }
    }
    return Optional.empty();
  }

  public Optional<T> on(LocalDate date, Reading reading) {
    return entryOn(date, reading).flatMap(Entry::value);
  }

  /** Every value that the term has on any day, under either reading. */
  public Stream<T> values() {
    return Stream.of(Reading.values())
        .flatMap(reading -> timeline(reading).stream())
        .flatMap(entry -> entry.value().stream());
  }

  /** This term, with each reading's later entries given up for the amendment's. */
  public Dated<T> amendedBy(Dated<T> amendment) {
    Map<Reading, List<Entry<T>>> joined = new EnumMap<>(Reading.class);
    for (Reading reading : Reading.values()) {
      List<Entry<T>> added = amendment.timeline(reading);
      Stream<Entry<T>> kept =
          timeline(reading).stream()
              .filter(entry -> added.isEmpty() || entry.from().isBefore(added.get(0).from()));
      joined.put(reading, Stream.concat(kept, added.stream()).toList());
    }
    return new Dated<>(name, joined);
  }
}
