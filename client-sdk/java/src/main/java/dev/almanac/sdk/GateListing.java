package dev.almanac.sdk;

import dev.almanac.v1.DayListing;
import dev.almanac.v1.ListedContract;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** A {@code DayListing} laid out for look-ups. Immutable. */
final class GateListing {
  /**
   * The places of the stand-ins for all that have ended, and for all that the listing does not
   * name.
   */
  static final int EXPIRED = 0;

  static final int UNLISTED = 1;

  /** The place of the first future. The other futures follow it by month, and then the series. */
  static final int FIRST_PLACE = 2;

  final int unknownIdDoubts;

  private final DayListing grids;
  private final long productCode;
  private final LongTable<Integer> futurePlaces;
  private final LongTable<Integer> seriesPlaces;
  private final GateContract[] futures;
  private final GateContract[] series;
  final LongTable<GateInstrument> bySecurityId;

  GateListing(DayListing listing) {
    grids =
        DayListing.newBuilder()
            .addAllOptionTicks(listing.getOptionTicksList())
            .addAllStrikeIntervals(listing.getStrikeIntervalsList())
            .build();
    productCode = PackedNames.pack(listing.getProduct(), 0);
    unknownIdDoubts = GateVerdict.bits(listing.getUnknownIdDoubtsList());
    int firstSeries = FIRST_PLACE + listing.getFuturesCount();
    futures = new GateContract[firstSeries];
    series = new GateContract[firstSeries + listing.getSeriesCount()];
    for (boolean future : List.of(true, false)) {
      GateContract[] contracts = future ? futures : series;
      contracts[EXPIRED] =
          new GateContract(ListedContract.getDefaultInstance(), EXPIRED, future, listing);
      contracts[UNLISTED] =
          new GateContract(
              ListedContract.newBuilder()
                  .addAllDoubts(
                      future
                          ? listing.getUnlistedFutureDoubtsList()
                          : listing.getUnlistedSeriesDoubtsList())
                  .build(),
              UNLISTED,
              future,
              listing);
      int place = future ? FIRST_PLACE : firstSeries;
      for (ListedContract one : future ? listing.getFuturesList() : listing.getSeriesList()) {
        contracts[place] = new GateContract(one, place, future, listing);
        place++;
      }
    }
    futurePlaces = places(listing.getFuturesList(), FIRST_PLACE, listing.getExpiredFuturesList());
    seriesPlaces = places(listing.getSeriesList(), firstSeries, listing.getExpiredSeriesList());
    bySecurityId = indexIds();
  }

  /** Makes a listing in which some series take the place of those with the same ids. */
  GateListing(GateListing held, List<ListedContract> changedSeries) {
    grids = held.grids;
    productCode = held.productCode;
    unknownIdDoubts = held.unknownIdDoubts;
    futurePlaces = held.futurePlaces;
    seriesPlaces = held.seriesPlaces;
    futures = held.futures;
    series = held.series.clone();
    boolean sameIds = true;
    for (ListedContract one : changedSeries) {
      int place = held.find(PackedNames.pack(one.getId(), 0), true).place;
      series[place] =
          one.getAddedStrikesCount() > 0
              ? new GateContract(series[place], one.getAddedStrikesList())
              : new GateContract(one, place, false, grids);
      sameIds &= series[place].hasSameIdsAs(held.series[place]);
    }
    bySecurityId = sameIds ? held.bySecurityId : indexIds();
  }

  /** One more than the highest place. */
  int size() {
    return series.length;
  }

  boolean isFutureCode(long code) {
    return code == productCode;
  }

  GateContract find(long symbol, boolean isSeries) {
    Integer place = (isSeries ? seriesPlaces : futurePlaces).get(symbol);
    return (isSeries ? series : futures)[place == null ? UNLISTED : place];
  }

  private LongTable<GateInstrument> indexIds() {
    List<GateContract> all =
        Stream.of(futures, series).flatMap(Stream::of).filter(Objects::nonNull).toList();
    LongTable<GateInstrument> table =
        new LongTable<>(all.stream().mapToInt(one -> one.securityIds.length).sum());
    for (GateContract contract : all) {
      for (int i = 0; i < contract.securityIds.length; i++) {
        long id = contract.securityIds[i];
        // An id that two instruments have names neither for certain.
        if (id != 0) {
          table.put(
              id, table.get(id) == null ? contract.bySecurityId[i] : futures[UNLISTED].outright);
        }
      }
    }
    return table;
  }

  private static LongTable<Integer> places(
      List<ListedContract> listed, int firstPlace, List<String> expired) {
    LongTable<Integer> table =
        new LongTable<>(
            expired.size() + listed.stream().mapToInt(ListedContract::getSymbolsCount).sum());
    expired.forEach(symbol -> table.put(PackedNames.pack(symbol, 0), EXPIRED));
    for (int i = 0; i < listed.size(); i++) {
      for (String symbol : listed.get(i).getSymbolsList()) {
        table.put(PackedNames.pack(symbol, 0), firstPlace + i);
      }
    }
    return table;
  }
}
