package dev.almanac.cli.expiry;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Keeps, from a whole day's trades or quotes in any order, only those that a fixing can need: the
 * ones in the latest 30 seconds before the interval's end that hold a usable one.
 */
final class FixingWindow<T> {
  private static final Duration STEP = Duration.ofSeconds(30);

  private final Instant earliest;
  private final Instant end;
  private final NavigableMap<Long, List<T>> byStepsBack = new TreeMap<>();
  private long nearestUsable = Long.MAX_VALUE;
  private int seen;

  FixingWindow(Instant earliest, Instant end) {
    this.earliest = earliest;
    this.end = end;
  }

  void offer(Instant time, T item, boolean usable) {
    seen++;
    if (time.isBefore(earliest) || !time.isBefore(end)) {
      return;
    }
    long stepsBack = Duration.between(time, end).minusNanos(1).dividedBy(STEP);
    if (usable && stepsBack < nearestUsable) {
      nearestUsable = stepsBack;
      byStepsBack.tailMap(stepsBack, false).clear();
    }
    // Unusable ones are sent only from the interval itself, so that they are reported as left out.
    if (usable ? stepsBack == nearestUsable : stepsBack == 0) {
      byStepsBack.computeIfAbsent(stepsBack, unused -> new ArrayList<>()).add(item);
    }
  }

  /** How many times the interval must be widened to hold a usable item. */
  long widenings() {
    return nearestUsable;
  }

  List<T> kept() {
    return byStepsBack.values().stream().flatMap(List::stream).toList();
  }

  int seen() {
    return seen;
  }
}
