package dev.almanac.sdk;

import com.google.type.Decimal;
import dev.almanac.proto.Wire;
import dev.almanac.v1.DayListing;
import dev.almanac.v1.ListedContract;
import dev.almanac.v1.RejectionReason;
import java.util.List;

/** A {@code DayListing} laid out for look-ups, with prices in billionths. Immutable. */
final class GateListing {
  static final int NOT_LISTED = GateVerdict.bit(RejectionReason.REJECTION_REASON_NOT_LISTED);
  private static final int OFF_TICK = GateVerdict.bit(RejectionReason.REJECTION_REASON_OFF_TICK);
  private static final int OFF_STRIKE_GRID =
      GateVerdict.bit(RejectionReason.REJECTION_REASON_OFF_STRIKE_GRID);

  /** Stand-ins for all that have ended, and for all that the listing does not name. */
  static final Contract EXPIRED = new Contract(0, false, new LongTable<>(0));

  static final Contract UNLISTED = new Contract(1, false, new LongTable<>(0));

  /**
   * A future or a series.
   *
   * @param place its number in the listing, which rises with a future's month
   * @param strikes whether each that the listing names is listed
   */
  record Contract(int place, boolean strikesRecorded, LongTable<Boolean> strikes) {}

  private final long productCode;
  private final long futureTick;
  private final long spreadTick;
  private final long[] optionTicks;
  private final long[] optionBandEnds;
  private final long[] strikeIntervals;
  private final LongTable<Contract> futures;
  private final LongTable<Contract> series;
  private int size = UNLISTED.place() + 1;

  GateListing(DayListing listing) {
    productCode = PackedNames.pack(listing.getProduct(), 0);
    futureTick = scaled(listing.getFutureTick());
    spreadTick = listing.hasSpreadTick() ? scaled(listing.getSpreadTick()) : 0;
    optionTicks =
        listing.getOptionTicksList().stream().mapToLong(band -> scaled(band.getTick())).toArray();
    optionBandEnds =
        listing.getOptionTicksList().stream()
            .mapToLong(band -> band.hasUpTo() ? scaled(band.getUpTo()) : Long.MAX_VALUE)
            .toArray();
    strikeIntervals =
        listing.getStrikeIntervalsList().stream()
            .mapToLong(interval -> Wire.decimal(interval).movePointRight(2).longValueExact())
            .toArray();
    futures = index(listing.getFuturesList(), listing.getExpiredFuturesList());
    series = index(listing.getSeriesList(), listing.getExpiredSeriesList());
  }

  static long scaled(Decimal price) {
    return Wire.decimal(price).movePointRight(OrderGate.PRICE_DECIMALS).longValueExact();
  }

  /** One more than the highest place. */
  int size() {
    return size;
  }

  boolean isFutureCode(long code) {
    return code == productCode;
  }

  Contract find(long symbol, boolean isSeries) {
    Contract found = (isSeries ? series : futures).get(symbol);
    return found == null ? UNLISTED : found;
  }

  int checkFutureTick(long price) {
    return price > 0 && price % futureTick == 0 ? 0 : OFF_TICK;
  }

  int checkSpreadTick(long price) {
    return spreadTick != 0 && price % spreadTick == 0 ? 0 : OFF_TICK;
  }

  int checkOptionTick(long price) {
    for (int band = 0; band < optionTicks.length; band++) {
      if (price <= optionBandEnds[band]) {
        return price > 0 && price % optionTicks[band] == 0 ? 0 : OFF_TICK;
      }
    }
    return OFF_TICK;
  }

  /** The strike is in hundredths. */
  int checkStrike(Contract contract, long strike) {
    Boolean listed = contract.strikes().get(strike);
    if (listed != null && listed) {
      return 0;
    }
    if (!isOnGrid(strike)) {
      return OFF_STRIKE_GRID;
    }
    return listed != null || contract.strikesRecorded() ? NOT_LISTED : 0;
  }

  private boolean isOnGrid(long strike) {
    for (long interval : strikeIntervals) {
      if (strike % interval == 0) {
        return true;
      }
    }
    return strikeIntervals.length == 0;
  }

  private LongTable<Contract> index(List<ListedContract> listed, List<String> expired) {
    LongTable<Contract> table =
        new LongTable<>(
            expired.size() + listed.stream().mapToInt(ListedContract::getSymbolsCount).sum());
    expired.forEach(symbol -> table.put(PackedNames.pack(symbol, 0), EXPIRED));
    for (ListedContract one : listed) {
      Contract contract =
          new Contract(
              size++,
              one.getStrikesRecorded(),
              new LongTable<>(one.getListedStrikesCount() + one.getRemovedStrikesCount()));
      one.getListedStrikesList().forEach(strike -> contract.strikes().put(strike, true));
      one.getRemovedStrikesList().forEach(strike -> contract.strikes().put(strike, false));
      one.getSymbolsList().forEach(symbol -> table.put(PackedNames.pack(symbol, 0), contract));
    }
    return table;
  }
}
