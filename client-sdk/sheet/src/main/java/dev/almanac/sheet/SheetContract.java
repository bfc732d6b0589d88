package dev.almanac.sheet;

import com.google.type.Decimal;
import dev.almanac.v1.DayListing;
import dev.almanac.v1.ListedContract;
import dev.almanac.v1.PriceBand;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** A {@code ListedContract} laid out for look-ups: a future or a series. Immutable. */
public final class SheetContract {
  final int place;
  final int doubts;
  final long[] securityIds;
  final SheetInstrument[] bySecurityId;
  private final SheetInstrument outright;
  private final long[] strikeIntervals;
  private final LongTable<SheetInstrument> byKey;

  /** Strikes that have come since the series was sent whole, in hundredths and ascending. */
  private final long[] addedStrikes;

  private final SheetInstrument listed;

  /** An option, or a spread from this future, of which the message says nothing. */
  private final SheetInstrument other;

  private final SheetInstrument otherOffGrid;

  /** The listing gives the strike grid, and the ticks of a contract that has no terms. */
  public SheetContract(ListedContract message, int place, boolean future, DayListing listing) {
    this.place = place;
    doubts = Findings.of(message.getDoubtsList());
    strikeIntervals =
        listing.getStrikeIntervalsList().stream()
            .mapToLong(
                interval -> new BigDecimal(interval.getValue()).movePointRight(2).longValueExact())
            .toArray();
    List<SheetTerms> terms = message.getTermsList().stream().map(SheetTerms::new).toList();
    SheetTerms usual =
        !terms.isEmpty()
            ? terms.get(0)
            : future
                ? uniform(listing.hasSpreadTick(), listing.getSpreadTick())
                : SheetTerms.ofTicks(listing.getOptionTicksList());
    int otherDoubts = Findings.of(message.getOtherStrikeDoubtsList());
    int namedDoubts = Findings.of(message.getNamedStrikeDoubtsList());
    other =
        single(
            false,
            (message.getStrikesRecorded() ? Findings.NOT_LISTED : 0)
                | otherDoubts
                | Findings.of(message.getOnGridDoubtsList()),
            usual);
    otherOffGrid = single(false, Findings.OFF_STRIKE_GRID | otherDoubts, usual);
    listed = single(false, namedDoubts, usual);
    addedStrikes = new long[0];

    Map<SheetInstrument, SheetInstrument> shared = new HashMap<>();
    UnaryOperator<SheetInstrument> share = one -> shared.computeIfAbsent(one, Function.identity());
    byKey =
        new LongTable<>(
            Math.max(
                2 * (message.getListedStrikesCount() + message.getRemovedStrikesCount()),
                message.getInstrumentKeysCount()));
    for (long strike : message.getListedStrikesList()) {
      putStrike(strike, listed);
    }
    for (long strike : message.getRemovedStrikesList()) {
      putStrike(strike, share.apply(single(false, absence(strike) | namedDoubts, usual)));
    }

    for (long key : message.getDisputedOptionsList()) {
      byKey.put(key, share.apply(single(false, Findings.EXCHANGE_DISAGREES | namedDoubts, usual)));
    }
    for (long key : message.getRemovedOptionsList()) {
      byKey.put(key, share.apply(single(false, Findings.NOT_LISTED | namedDoubts, usual)));
    }
    SheetInstrument own =
        future
            ? single(true, 0, uniform(true, listing.getFutureTick()))
            : single(false, Findings.of(message.getUncheckedStrikeDoubtsList()), usual);
    securityIds = message.getSecurityIdsList().stream().mapToLong(Long::longValue).toArray();
    bySecurityId = new SheetInstrument[securityIds.length];
    for (int i = 0; i < securityIds.length; i++) {
      long key = message.getInstrumentKeys(i);
      SheetTerms its = terms.get(message.getInstrumentTerms(i));
      if (key == 0) {
        own = own.withTerms(its);
        bySecurityId[i] = own;
      } else {
        bySecurityId[i] =
            future
                ? new SheetInstrument(
                    place, SheetListing.FIRST_PLACE + (int) key - 1, false, doubts, its)
                : share.apply(option(key).withTerms(its));
        byKey.put(key, bySecurityId[i]);
      }
    }
    outright = own;
  }

  /** Makes the same series with more strikes listed, sharing its tables. */
  SheetContract(SheetContract held, List<Long> moreStrikes) {
    place = held.place;
    doubts = held.doubts;
    outright = held.outright;
    securityIds = held.securityIds;
    bySecurityId = held.bySecurityId;
    strikeIntervals = held.strikeIntervals;
    byKey = held.byKey;
    listed = held.listed;
    other = held.other;
    otherOffGrid = held.otherOffGrid;
    addedStrikes =
        LongStream.concat(
                LongStream.of(held.addedStrikes), moreStrikes.stream().mapToLong(Long::longValue))
            .sorted()
            .toArray();
  }

  /** Returns the future itself, or the series with no strike. */
  public SheetInstrument outright() {
    return outright;
  }

  /** The key is twice the strike in hundredths, plus 1 for a put. */
  public SheetInstrument option(long key) {
    SheetInstrument named = byKey.get(key);
    if (named != null) {
      return named;
    }
    if (Arrays.binarySearch(addedStrikes, key / 2) >= 0) {
      return listed;
    }
    return isOnGrid(key / 2) ? other : otherOffGrid;
  }

  /** Returns the calendar spread from this future to another, or to any if that is null. */
  public SheetInstrument spreadTo(@Nullable SheetContract far) {
    SheetInstrument defined =
        far == null ? null : byKey.get(far.place - SheetListing.FIRST_PLACE + 1L);
    return defined != null ? defined : other;
  }

  boolean hasSameIdsAs(SheetContract that) {
    return Arrays.equals(securityIds, that.securityIds)
        && Arrays.equals(bySecurityId, that.bySecurityId);
  }

  private SheetInstrument single(boolean limited, int findings, SheetTerms terms) {
    return new SheetInstrument(
        place, SheetInstrument.NO_FAR_LEG, limited, doubts | findings, terms);
  }

  private void putStrike(long strike, SheetInstrument option) {
    byKey.put(2 * strike, option);
    byKey.put(2 * strike + 1, option);
  }

  private int absence(long strike) {
    return isOnGrid(strike) ? Findings.NOT_LISTED : Findings.OFF_STRIKE_GRID;
  }

  private boolean isOnGrid(long strike) {
    for (long interval : strikeIntervals) {
      if (strike % interval == 0) {
        return true;
      }
    }
    return strikeIntervals.length == 0;
  }

  private static SheetTerms uniform(boolean present, Decimal tick) {
    return SheetTerms.ofTicks(
        present ? List.of(PriceBand.newBuilder().setTick(tick).build()) : List.of());
  }
}
