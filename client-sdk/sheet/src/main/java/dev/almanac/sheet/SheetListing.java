package dev.almanac.sheet;

import com.google.type.Decimal;
import dev.almanac.v1.DayListing;
import dev.almanac.v1.ListedContract;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * A {@code DayListing} laid out for look-ups. Each contract has a place: after two stand-ins come
 * the futures by month, and then the series. Immutable.
 */
public final class SheetListing {
  /** The place of the stand-in for every contract that has ended. */
  public static final int EXPIRED = 0;

  /** The place of the stand-in for every contract that the listing does not name. */
  public static final int UNLISTED = 1;

  /** The place of the first future. */
  public static final int FIRST_PLACE = 2;

  final int unknownIdDoubts;
  final Decimal multiplier;
  final LongTable<SheetInstrument> bySecurityId;
  private final DayListing grids;
  private final long productCode;
  private final LongTable<Integer> futurePlaces;
  private final LongTable<Integer> seriesPlaces;
  private final SheetContract[] futures;
  private final SheetContract[] series;

  SheetListing(DayListing listing) {
    grids =
        DayListing.newBuilder()
            .addAllOptionTicks(listing.getOptionTicksList())
            .addAllStrikeIntervals(listing.getStrikeIntervalsList())
            .addAllExpiredSecurityIds(listing.getExpiredSecurityIdsList())
            .build();
    productCode = PackedNames.pack(listing.getProduct(), 0);
    unknownIdDoubts = Findings.of(listing.getUnknownIdDoubtsList());
    multiplier = listing.getMultiplier();
    int firstSeries = FIRST_PLACE + listing.getFuturesCount();
    futures = contracts(listing, true, FIRST_PLACE);
    series = contracts(listing, false, firstSeries);
    futurePlaces = places(listing.getFuturesList(), FIRST_PLACE, listing.getExpiredFuturesList());
    seriesPlaces = places(listing.getSeriesList(), firstSeries, listing.getExpiredSeriesList());
    bySecurityId = indexIds();
  }

  /** Makes a listing in which some series take the place of those with the same ids. */
  SheetListing(SheetListing held, List<ListedContract> changedSeries) {
    grids = held.grids;
    productCode = held.productCode;
    unknownIdDoubts = held.unknownIdDoubts;
    multiplier = held.multiplier;
    futurePlaces = held.futurePlaces;
    seriesPlaces = held.seriesPlaces;
    futures = held.futures;
    series = held.series.clone();
    boolean sameIds = true;
    for (ListedContract one : changedSeries) {
      int place = held.find(PackedNames.pack(one.getId(), 0), true).place;
      series[place] =
          one.getAddedStrikesCount() > 0
              ? new SheetContract(series[place], one.getAddedStrikesList())
              : new SheetContract(one, place, false, grids);
      sameIds &= series[place].hasSameIdsAs(held.series[place]);
    }
    bySecurityId = sameIds ? held.bySecurityId : indexIds();
  }

  /** Returns one more than the highest place. */
  int size() {
    return series.length;
  }

  boolean isFutureCode(long code) {
    return code == productCode;
  }

  SheetContract find(long symbol, boolean isSeries) {
    Integer place = (isSeries ? seriesPlaces : futurePlaces).get(symbol);
    return (isSeries ? series : futures)[place == null ? UNLISTED : place];
  }

  SheetContract future(int place) {
    return futures[place];
  }

  private LongTable<SheetInstrument> indexIds() {
    List<SheetContract> all =
        Stream.of(futures, series).flatMap(Stream::of).filter(Objects::nonNull).toList();
    LongTable<SheetInstrument> table =
        new LongTable<>(
            grids.getExpiredSecurityIdsCount()
                + all.stream().mapToInt(one -> one.securityIds.length).sum());
    for (long id : grids.getExpiredSecurityIdsList()) {
      table.put(id, futures[EXPIRED].outright());
    }
    for (SheetContract contract : all) {
      for (int i = 0; i < contract.securityIds.length; i++) {
        if (contract.securityIds[i] != 0) {
          table.put(contract.securityIds[i], contract.bySecurityId[i]);
        }
      }
    }
    return table;
  }

  private static SheetContract[] contracts(DayListing listing, boolean future, int firstPlace) {
    List<ListedContract> listed = future ? listing.getFuturesList() : listing.getSeriesList();
    ListedContract unlisted =
        ListedContract.newBuilder()
            .addAllDoubts(
                future
                    ? listing.getUnlistedFutureDoubtsList()
                    : listing.getUnlistedSeriesDoubtsList())
            .build();
    SheetContract[] contracts = new SheetContract[firstPlace + listed.size()];
    contracts[EXPIRED] =
        new SheetContract(ListedContract.getDefaultInstance(), EXPIRED, future, listing);
    contracts[UNLISTED] = new SheetContract(unlisted, UNLISTED, future, listing);
    for (int i = 0; i < listed.size(); i++) {
      contracts[firstPlace + i] = new SheetContract(listed.get(i), firstPlace + i, future, listing);
    }
    return contracts;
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
