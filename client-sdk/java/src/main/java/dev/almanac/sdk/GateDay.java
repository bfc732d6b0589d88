package dev.almanac.sdk;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.Timestamp;
import dev.almanac.v1.Doubt;
import dev.almanac.v1.RejectionReason;
import dev.almanac.v1.Schedule;
import dev.almanac.v1.Stretch;
import dev.almanac.v1.TradableDay;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One product's trade date, as a gate holds it. Each check gives a verdict's bits. Immutable. */
final class GateDay {
  static final int UNKNOWN_ID = -1;

  private static final int BELOW_LIMIT =
      GateVerdict.bit(RejectionReason.REJECTION_REASON_BELOW_LIMIT);
  private static final int ABOVE_LIMIT =
      GateVerdict.bit(RejectionReason.REJECTION_REASON_ABOVE_LIMIT);
  private static final int LIMITS_UNKNOWN =
      GateVerdict.bit(RejectionReason.REJECTION_REASON_LIMITS_UNKNOWN);

  private static final int PRICE_SUSPECT = GateVerdict.bit(Doubt.DOUBT_PRICE_SUSPECT);
  private static final int PROVISIONAL = GateVerdict.bit(Doubt.DOUBT_LIMITS_PROVISIONAL);

  /**
   * A {@code Stretch}, from an instant in nanoseconds.
   *
   * @param ofLimits the reasons and doubts that every outright order in a future has
   */
  private record Span(long start, int obstacle, int ofLimits, long lowest, long highest) {
    static Span of(Stretch stretch, boolean provisionalLimits) {
      boolean provisional = provisionalLimits && stretch.hasProvisionalFloor();
      int ofLimits = provisional ? PROVISIONAL : stretch.getLimitsUnknown() ? LIMITS_UNKNOWN : 0;
      return new Span(
          nanos(stretch.getStartTime()),
          GateVerdict.bit(stretch.getObstacle()),
          ofLimits | (stretch.getPriceSuspect() ? PRICE_SUSPECT : 0),
          provisional
              ? GateTerms.scaled(stretch.getProvisionalFloor())
              : stretch.hasLowerLimit()
                  ? GateTerms.scaled(stretch.getLowerLimit())
                  : Long.MIN_VALUE,
          stretch.hasUpperLimit() ? GateTerms.scaled(stretch.getUpperLimit()) : Long.MAX_VALUE);
    }
  }

  /** The same day under the exchange reading, if this is the rulebook's. */
  final @Nullable GateDay exchange;

  private final long start;
  private final long end;
  private final GateListing listing;

  final LongTable<GateInstrument> ids;

  /** By each contract's place. */
  private final Span[][] schedules;

  /** A message with no listing adds to the day that is held. */
  GateDay(TradableDay message, Supplier<GateDay> held, boolean provisionalLimits) {
    exchange =
        message.hasExchange()
            ? new GateDay(
                message.getExchange(), () -> requireNonNull(held.get().exchange), provisionalLimits)
            : null;
    start = nanos(message.getStartTime());
    end = nanos(message.getEndTime());
    if (message.hasListing()) {
      listing = new GateListing(message.getListing());
      schedules = new Span[listing.size()][];
      schedules[GateListing.EXPIRED] = always(RejectionReason.REJECTION_REASON_EXPIRED);
      schedules[GateListing.UNLISTED] = always(RejectionReason.REJECTION_REASON_NOT_LISTED);
    } else {
      listing =
          message.getChangedSeriesCount() == 0
              ? held.get().listing
              : new GateListing(held.get().listing, message.getChangedSeriesList());
      schedules = held.get().schedules.clone();
    }
    ids = listing.bySecurityId;
    for (Schedule schedule : message.getSchedulesList()) {
      schedules[listing.find(PackedNames.pack(schedule.getId(), 0), schedule.getSeries()).place] =
          schedule.getStretchesList().stream()
              .map(stretch -> Span.of(stretch, provisionalLimits))
              .toArray(Span[]::new);
    }
  }

  boolean covers(long time) {
    return time >= start && time < end;
  }

  /** Checks a symbol whose first name, with the code in it, has been read up to an index. */
  int check(String symbol, int end, long name, long code, long price, long quantity, long time) {
    if (end == symbol.length()) {
      return check(
          listing.find(name, !listing.isFutureCode(code)).outright, price, false, quantity, time);
    }
    return symbol.charAt(end) == '-'
        ? checkCalendarSpread(name, PackedNames.pack(symbol, end + 1), price, quantity, time)
        : checkOption(name, PackedNames.optionKey(symbol, end), price, false, quantity, time);
  }

  /** The ratios have been checked, and are one for each leg. */
  int checkOptionSpread(String[] options, int[] ratios, long netPrice, long quantity, long time) {
    int bits = 0;
    for (int leg = 0; leg < options.length; leg++) {
      int end = PackedNames.endOfName(options[leg]);
      bits |=
          checkOption(
              PackedNames.pack(options[leg], 0, end),
              PackedNames.optionKey(options[leg], end),
              netPrice,
              true,
              Math.abs(ratios[leg]) * quantity,
              time);
    }
    return bits;
  }

  /** Gives {@link #UNKNOWN_ID} if the day has no such id. */
  int checkById(long securityId, long price, long quantity, long time) {
    GateInstrument instrument = ids.get(securityId);
    return instrument == null ? UNKNOWN_ID : check(instrument, price, quantity, time);
  }

  /** The instrument must be one of {@link #ids}. */
  int check(GateInstrument instrument, long price, long quantity, long time) {
    return check(
        instrument, price, instrument.farPlace() != GateInstrument.NO_FAR_LEG, quantity, time);
  }

  int unknownIdDoubts() {
    return listing.unknownIdDoubts;
  }

  private int checkOption(
      long series, long key, long price, boolean signed, long quantity, long time) {
    return key == 0
        ? GateContract.NOT_LISTED
        : check(listing.find(series, true).option(key), price, signed, quantity, time);
  }

  private int checkCalendarSpread(
      long nearSymbol, long farSymbol, long price, long quantity, long time) {
    GateContract near = listing.find(nearSymbol, false);
    GateContract far = listing.find(farSymbol, false);
    boolean backwards =
        near.place > GateListing.UNLISTED
            && far.place != GateListing.UNLISTED
            && near.place >= far.place;
    return backwards
        ? GateContract.NOT_LISTED
        : at(near.place, time).obstacle()
            | at(far.place, time).obstacle()
            | near.doubts
            | far.doubts
            | near.spreadTerms(far).check(price, true, quantity);
  }

  private int check(
      GateInstrument instrument, long price, boolean signed, long quantity, long time) {
    Span span = at(instrument.place(), time);
    int bits =
        span.obstacle() | instrument.bits() | instrument.terms().check(price, signed, quantity);
    if (instrument.limited()) {
      return bits
          | span.ofLimits()
          | (price < span.lowest() ? BELOW_LIMIT : 0)
          | (price > span.highest() ? ABOVE_LIMIT : 0);
    }
    return instrument.farPlace() == GateInstrument.NO_FAR_LEG
        ? bits
        : bits | at(instrument.farPlace(), time).obstacle();
  }

  private Span at(int place, long time) {
    Span[] spans = schedules[place];
    int last = spans.length - 1;
    while (spans[last].start() > time) {
      last--;
    }
    return spans[last];
  }

  private static Span[] always(RejectionReason obstacle) {
    return new Span[] {Span.of(Stretch.newBuilder().setObstacle(obstacle).build(), false)};
  }

  private static long nanos(Timestamp time) {
    return TimeUnit.SECONDS.toNanos(time.getSeconds()) + time.getNanos();
  }
}
