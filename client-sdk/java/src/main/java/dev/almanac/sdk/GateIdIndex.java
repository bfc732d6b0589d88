package dev.almanac.sdk;

import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The security ids of every product's current trade date in one table, so that a check need not try
 * each product in turn. Immutable.
 */
final class GateIdIndex {
  static final GateIdIndex EMPTY = new GateIdIndex(List.of());

  /** What an id names, for as long as the feed's day has this table of ids. */
  record Hit(GateFeed feed, LongTable<GateInstrument> ids, GateInstrument instrument) {}

  private final List<LongTable<GateInstrument>> sources;
  private final LongTable<Hit> hits;

  GateIdIndex(List<GateFeed> feeds) {
    sources = feeds.stream().map(GateFeed::currentIds).toList();
    hits = new LongTable<>(sources.stream().mapToInt(LongTable::size).sum());
    // Backwards, so that of two products with one id the first has it.
    for (int i = feeds.size() - 1; i >= 0; i--) {
      GateFeed feed = feeds.get(i);
      LongTable<GateInstrument> ids = sources.get(i);
      var shared = new IdentityHashMap<GateInstrument, Hit>();
      ids.forEach(
          (instrument, id) ->
              hits.put(id, shared.computeIfAbsent(instrument, one -> new Hit(feed, ids, one))));
    }
  }

  boolean isOf(List<GateFeed> feeds) {
    return sources.equals(feeds.stream().map(GateFeed::currentIds).toList());
  }

  @Nullable Hit find(long securityId) {
    return hits.get(securityId);
  }
}
