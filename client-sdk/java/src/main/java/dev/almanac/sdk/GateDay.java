package dev.almanac.sdk;

import com.google.protobuf.Timestamp;
import dev.almanac.sdk.GateListing.Contract;
import dev.almanac.v1.RejectionReason;
import dev.almanac.v1.Schedule;
import dev.almanac.v1.Stretch;
import dev.almanac.v1.TradableDay;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** One product's trade date, as a gate holds it. Each check gives a verdict's bits. Immutable. */
final class GateDay {
  private static final int BELOW_LIMIT =
      GateVerdict.bit(RejectionReason.REJECTION_REASON_BELOW_LIMIT);
  private static final int ABOVE_LIMIT =
      GateVerdict.bit(RejectionReason.REJECTION_REASON_ABOVE_LIMIT);
  private static final int LIMITS_UNKNOWN =
      GateVerdict.bit(RejectionReason.REJECTION_REASON_LIMITS_UNKNOWN);

  /** A {@code Stretch}, from an instant in nanoseconds. */
  private record Span(long start, int obstacle, int unknown, long lowest, long highest) {
    Span(Stretch stretch) {
      this(
          nanos(stretch.getStartTime()),
          GateVerdict.bit(stretch.getObstacle()),
          stretch.getLimitsUnknown() ? LIMITS_UNKNOWN : 0,
          stretch.hasLowerLimit() ? GateListing.scaled(stretch.getLowerLimit()) : Long.MIN_VALUE,
          stretch.hasUpperLimit() ? GateListing.scaled(stretch.getUpperLimit()) : Long.MAX_VALUE);
    }
  }

  private final long start;
  private final long end;
  private final GateListing listing;

  /** By each contract's place. */
  private final Span[][] schedules;

  /** A message with no listing adds to the day that is held. */
  GateDay(TradableDay message, Supplier<GateDay> held) {
    start = nanos(message.getStartTime());
    end = nanos(message.getEndTime());
    if (message.hasListing()) {
      listing = new GateListing(message.getListing());
      schedules = new Span[listing.size()][];
      schedules[GateListing.EXPIRED.place()] = always(RejectionReason.REJECTION_REASON_EXPIRED);
      schedules[GateListing.UNLISTED.place()] = always(RejectionReason.REJECTION_REASON_NOT_LISTED);
    } else {
      listing = held.get().listing;
      schedules = held.get().schedules.clone();
    }
    for (Schedule schedule : message.getSchedulesList()) {
      schedules[listing.find(PackedNames.pack(schedule.getId(), 0), schedule.getSeries()).place()] =
          schedule.getStretchesList().stream().map(Span::new).toArray(Span[]::new);
    }
  }

  boolean covers(long time) {
    return time >= start && time < end;
  }

  /** A bare symbol: a future, or else a series whose strike goes unchecked. */
  int checkContract(long symbol, long code, long price, long time) {
    if (!listing.isFutureCode(code)) {
      return at(listing.find(symbol, true), time).obstacle() | listing.checkOptionTick(price);
    }
    Span span = at(listing.find(symbol, false), time);
    return span.obstacle()
        | span.unknown()
        | (price < span.lowest() ? BELOW_LIMIT : 0)
        | (price > span.highest() ? ABOVE_LIMIT : 0)
        | listing.checkFutureTick(price);
  }

  int checkOption(long symbol, long strike, long price, long time) {
    Contract series = listing.find(symbol, true);
    return at(series, time).obstacle()
        | listing.checkStrike(series, strike)
        | listing.checkOptionTick(price);
  }

  int checkSpread(long nearSymbol, long farSymbol, long price, long time) {
    Contract near = listing.find(nearSymbol, false);
    Contract far = listing.find(farSymbol, false);
    boolean backwards =
        near.place() > GateListing.UNLISTED.place()
            && far.place() != GateListing.UNLISTED.place()
            && near.place() >= far.place();
    return backwards
        ? GateListing.NOT_LISTED
        : at(near, time).obstacle() | at(far, time).obstacle() | listing.checkSpreadTick(price);
  }

  private Span at(Contract contract, long time) {
    Span[] spans = schedules[contract.place()];
    int last = spans.length - 1;
    while (spans[last].start() > time) {
      last--;
    }
    return spans[last];
  }

  private static Span[] always(RejectionReason obstacle) {
    return new Span[] {new Span(Stretch.newBuilder().setObstacle(obstacle).build())};
  }

  private static long nanos(Timestamp time) {
    return TimeUnit.SECONDS.toNanos(time.getSeconds()) + time.getNanos();
  }
}
