package dev.almanac.sdk;

import dev.almanac.sheet.LongTable;
import dev.almanac.sheet.SheetInstrument;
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
  record Hit(GateFeed feed, LongTable<SheetInstrument> ids, SheetInstrument instrument) {}

  private final List<LongTable<SheetInstrument>> sources;
  private final LongTable<Hit> hits;

  GateIdIndex(List<GateFeed> feeds) {
    sources = feeds.stream().map(GateFeed::currentIds).toList();
    hits = new LongTable<>(sources.stream().mapToInt(LongTable::size).sum());
    for (int i = 0; i < feeds.size(); i++) {
      GateFeed feed = feeds.get(i);
      LongTable<SheetInstrument> ids = sources.get(i);
      var shared = new IdentityHashMap<SheetInstrument, Hit>();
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
