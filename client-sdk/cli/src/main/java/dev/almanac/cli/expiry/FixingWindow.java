package dev.almanac.cli.expiry;

import dev.almanac.proto.Wire;
import dev.almanac.tables.Row;
import dev.almanac.v1.GetReferenceIntervalResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/**
 * Keeps, from a whole day's trades or quotes in any order, only those that a fixing can need: the
 * 30 seconds up to the last usable one, the one that stood before those, and what ended the last.
 */
final class FixingWindow<T> {
  private static final Duration LENGTH = Duration.ofSeconds(30);

  private final Instant earliest;
  private final Instant start;
  private final Instant end;
  private final NavigableMap<Instant, List<T>> byTime = new TreeMap<>();
  private Instant lastUsable = Instant.EPOCH;
  private int seen;

  FixingWindow(GetReferenceIntervalResponse needs) {
    earliest = Wire.time(needs.getEarliestTime());
    start = Wire.time(needs.getInterval().getStartTime());
    end = Wire.time(needs.getInterval().getEndTime());
  }

  void offer(Row row, Instant time, T item, boolean usable) {
    seen++;
    if (time.isBefore(earliest) || !time.isBefore(end)) {
      row.leaveOut("times that no tier reaches");
      return;
    }
    byTime.computeIfAbsent(time, unused -> new ArrayList<>()).add(item);
    if (usable && time.isAfter(lastUsable)) {
      lastUsable = time;
    }
    Instant standing = byTime.lowerKey(lastUsable.minus(LENGTH));
    if (standing != null) {
      byTime.headMap(standing).clear();
    }
  }

  /** Counts a row of another contract or kind. */
  void skip(Row row, String reason) {
    row.leaveOut(reason);
    seen++;
  }

  /** Whether a usable one was made within the Reference Interval itself. */
  boolean reachesInterval() {
    return !lastUsable.isBefore(start);
  }

  /** The interval's unusable ones are kept too, so that they are reported as left out. */
  List<T> kept() {
    Instant ending = Objects.requireNonNullElse(byTime.higherKey(lastUsable), end);
    return byTime.entrySet().stream()
        .filter(entry -> !entry.getKey().isAfter(ending) || !entry.getKey().isBefore(start))
        .flatMap(entry -> entry.getValue().stream())
        .toList();
  }

  int seen() {
    return seen;
  }
}
