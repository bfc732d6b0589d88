package dev.almanac.orders;

import dev.almanac.answer.Evidence;
import dev.almanac.answer.Ground;
import dev.almanac.messages.Messages;
import dev.almanac.proto.Wire;
import dev.almanac.trading.LimitsInForce;
import dev.almanac.trading.TradingStatus;
import dev.almanac.v1.PriceDoubt;
import dev.almanac.v1.RejectionReason;
import dev.almanac.v1.Stretch;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;

/** Writes a contract's statuses as the stretches of its schedule. */
final class ScheduleWriter {
  private ScheduleWriter() {}

  /** Joins the statuses that differ only in their words. Each must be present. */
  static List<Stretch> stretches(NavigableMap<Instant, Optional<TradingStatus>> statuses) {
    List<Stretch> stretches = new ArrayList<>();
    Stretch before = null;
    for (Optional<TradingStatus> known : statuses.values()) {
      Stretch stretch = stretch(known.orElseThrow());
      if (!stretch.equals(before)) {
        stretches.add(stretch.toBuilder().setStartTime(Wire.time(known.get().time())).build());
      }
      before = stretch;
    }
    return stretches;
  }

  /** Returns a stretch with no start. */
  static Stretch stretch(TradingStatus status) {
    LimitsInForce limits = status.limits();
    var stretch =
        Stretch.newBuilder()
            .setObstacle(obstacle(status))
            .setLimitsUnknown(!limits.known())
            .setPriceSuspect(Ground.LIMITS.doubt(limits.evidence()).isPresent())
            .addAllDoubts(Messages.doubts(Ground.STATE.doubts(status.evidence())));
    limits.provisionalFloor().map(Wire::decimal).ifPresent(stretch::setProvisionalFloor);
    limits.lower().map(Wire::decimal).ifPresent(stretch::setLowerLimit);
    limits.ceiling(true).map(Wire::decimal).ifPresent(stretch::setUpperLimit);
    for (LimitsInForce.Strip strip : limits.strips()) {
      PriceDoubt.Builder doubt =
          stretch
              .addPriceDoubtsBuilder()
              .setDoubt(Messages.doubts(strip.ground().doubts(Evidence.ESTIMATED)).get(0));
      strip.low().map(Wire::decimal).ifPresent(doubt::setLow);
      strip.high().map(Wire::decimal).ifPresent(doubt::setHigh);
    }
    if (status.waiting().isPresent()) {
      stretch.setPreOpen(stretch(status.inPreOpen()));
    }
    return stretch.build();
  }

  /** Returns why no order can be made on Globex in this status, whatever its price. */
  static RejectionReason obstacle(TradingStatus status) {
    return switch (status.state()) {
      case EXPIRED -> RejectionReason.REJECTION_REASON_EXPIRED;
      case HALTED -> RejectionReason.REJECTION_REASON_HALTED;
      case CLOSED ->
          status.instrument().listing().holdsAt(status.time(), status.tradeDate())
              ? RejectionReason.REJECTION_REASON_CLOSED
              : RejectionReason.REJECTION_REASON_NOT_LISTED;
      case OPEN, OBSERVATION -> RejectionReason.REJECTION_REASON_UNSPECIFIED;
    };
  }
}
