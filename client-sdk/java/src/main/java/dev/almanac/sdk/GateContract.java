package dev.almanac.sdk;

import com.google.type.Decimal;
import dev.almanac.proto.Wire;
import dev.almanac.v1.DayListing;
import dev.almanac.v1.ListedContract;
import dev.almanac.v1.PriceBand;
import dev.almanac.v1.RejectionReason;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** A {@code ListedContract} laid out for look-ups. Immutable. */
final class GateContract {
  static final int NOT_LISTED = GateVerdict.bit(RejectionReason.REJECTION_REASON_NOT_LISTED);

  private static final int OFF_STRIKE_GRID =
      GateVerdict.bit(RejectionReason.REJECTION_REASON_OFF_STRIKE_GRID);

  final int place;
  final int doubts;

  /** The future itself, or the series with no strike. */
  final GateInstrument outright;

  /** The terms of an option, or of a spread from this future, that has none of its own. */
  final GateTerms usualTerms;

  final long[] securityIds;
  final GateInstrument[] bySecurityId;

  private final long[] strikeIntervals;
  private final LongTable<GateInstrument> byKey;

  /** Strikes that have come since the series was sent whole, in hundredths and ascending. */
  private final long[] addedStrikes;

  private final GateInstrument listed;
  private final GateInstrument otherOnGrid;
  private final GateInstrument otherOffGrid;

  /** A server from before contracts had terms sends none, and then the listing's ticks serve. */
  GateContract(ListedContract message, int place, boolean future, DayListing listing) {
    this.place = place;
    doubts = GateVerdict.bits(message.getDoubtsList());
    strikeIntervals =
        listing.getStrikeIntervalsList().stream()
            .mapToLong(interval -> Wire.decimal(interval).movePointRight(2).longValueExact())
            .toArray();
    List<GateTerms> terms = message.getTermsList().stream().map(GateTerms::new).toList();
    usualTerms =
        !terms.isEmpty()
            ? terms.get(0)
            : future
                ? uniform(listing.hasSpreadTick(), listing.getSpreadTick())
                : GateTerms.ofTicks(listing.getOptionTicksList());
    int unnamed = message.getStrikesRecorded() ? NOT_LISTED : 0;
    int other = GateVerdict.bits(message.getOtherStrikeDoubtsList());
    int unchecked = GateVerdict.bits(message.getUncheckedStrikeDoubtsList());
    otherOnGrid = single(false, unnamed | other, usualTerms);
    otherOffGrid = single(false, OFF_STRIKE_GRID | other, usualTerms);

    int named = GateVerdict.bits(message.getNamedStrikeDoubtsList());
    Map<GateInstrument, GateInstrument> shared = new HashMap<>();
    UnaryOperator<GateInstrument> share = one -> shared.computeIfAbsent(one, Function.identity());
    listed = single(false, named, usualTerms);
    addedStrikes = new long[0];
    byKey =
        new LongTable<>(
            Math.max(
                2 * (message.getListedStrikesCount() + message.getRemovedStrikesCount()),
                message.getInstrumentKeysCount()));
    message.getListedStrikesList().forEach(strike -> putStrike(strike, listed));
    message
        .getRemovedStrikesList()
        .forEach(
            strike ->
                putStrike(strike, share.apply(single(false, absence(strike) | named, usualTerms))));

    GateInstrument own =
        future
            ? single(true, 0, uniform(true, listing.getFutureTick()))
            : single(false, unchecked, usualTerms);
    securityIds = message.getSecurityIdsList().stream().mapToLong(Long::longValue).toArray();
    bySecurityId = new GateInstrument[securityIds.length];
    for (int i = 0; i < securityIds.length; i++) {
      long key = message.getInstrumentKeys(i);
      GateTerms its = terms.get(message.getInstrumentTerms(i));
      if (key == 0) {
        own = single(future, own.bits(), its);
        bySecurityId[i] = own;
      } else {
        bySecurityId[i] =
            future
                ? spread(
                    GateListing.FIRST_PLACE + (int) key - 1,
                    GateVerdict.bits(listing.getFutures((int) key - 1).getDoubtsList()),
                    its)
                : share.apply(single(false, option(key).bits(), its));
        byKey.put(key, bySecurityId[i]);
      }
    }
    outright = own;
  }

  /** Makes the same series with more strikes listed, sharing its tables. */
  GateContract(GateContract held, List<Long> moreStrikes) {
    place = held.place;
    doubts = held.doubts;
    outright = held.outright;
    usualTerms = held.usualTerms;
    securityIds = held.securityIds;
    bySecurityId = held.bySecurityId;
    strikeIntervals = held.strikeIntervals;
    byKey = held.byKey;
    listed = held.listed;
    otherOnGrid = held.otherOnGrid;
    otherOffGrid = held.otherOffGrid;
    addedStrikes = Arrays.copyOf(held.addedStrikes, held.addedStrikes.length + moreStrikes.size());
    for (int i = 0; i < moreStrikes.size(); i++) {
      addedStrikes[held.addedStrikes.length + i] = moreStrikes.get(i);
    }
    Arrays.sort(addedStrikes);
  }

  /** The key is twice the strike in hundredths, plus 1 for a put. */
  GateInstrument option(long key) {
    GateInstrument named = byKey.get(key);
    if (named != null) {
      return named;
    }
    if (Arrays.binarySearch(addedStrikes, key / 2) >= 0) {
      return listed;
    }
    return isOnGrid(key / 2) ? otherOnGrid : otherOffGrid;
  }

  /** Returns the terms of the calendar spread from this future to another. */
  GateTerms spreadTerms(GateContract far) {
    GateInstrument defined = byKey.get(far.place - GateListing.FIRST_PLACE + 1L);
    return defined != null ? defined.terms() : usualTerms;
  }

  boolean hasSameIdsAs(GateContract other) {
    return Arrays.equals(securityIds, other.securityIds)
        && Arrays.equals(bySecurityId, other.bySecurityId);
  }

  private GateInstrument single(boolean limited, int bits, GateTerms terms) {
    return new GateInstrument(place, GateInstrument.NO_FAR_LEG, limited, doubts | bits, terms);
  }

  private GateInstrument spread(int farPlace, int farDoubts, GateTerms terms) {
    return new GateInstrument(place, farPlace, false, doubts | farDoubts, terms);
  }

  private void putStrike(long strike, GateInstrument option) {
    byKey.put(2 * strike, option);
    byKey.put(2 * strike + 1, option);
  }

  private int absence(long strike) {
    return isOnGrid(strike) ? NOT_LISTED : OFF_STRIKE_GRID;
  }

  private boolean isOnGrid(long strike) {
    for (long interval : strikeIntervals) {
      if (strike % interval == 0) {
        return true;
      }
    }
    return strikeIntervals.length == 0;
  }

  private static GateTerms uniform(boolean present, Decimal tick) {
    return GateTerms.ofTicks(
        present ? List.of(PriceBand.newBuilder().setTick(tick).build()) : List.of());
  }
}
