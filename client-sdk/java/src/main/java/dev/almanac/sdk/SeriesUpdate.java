package dev.almanac.sdk;

import dev.almanac.v1.ChangeType;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A series that was added, changed or removed. A removed one is as it last was. */
public record SeriesUpdate(ChangeType type, Series series) {

  /** What takes one set of series to another, each keyed by id, in order of last trade time. */
  static List<SeriesUpdate> between(Map<String, Series> before, Map<String, Series> after) {
    Stream<SeriesUpdate> removed =
        before.values().stream()
            .filter(series -> !after.containsKey(series.id()))
            .map(series -> new SeriesUpdate(ChangeType.CHANGE_TYPE_REMOVED, series));
    Stream<SeriesUpdate> present =
        after.values().stream()
            .filter(series -> !series.equals(before.get(series.id())))
            .map(
                series ->
                    new SeriesUpdate(
                        before.containsKey(series.id())
                            ? ChangeType.CHANGE_TYPE_CHANGED
                            : ChangeType.CHANGE_TYPE_ADDED,
                        series));
    return Stream.concat(removed, present)
        .sorted(Comparator.comparing(update -> update.series().lastTradeTime()))
        .toList();
  }
}
