package dev.almanac.orders;

import dev.almanac.proto.Wire;
import dev.almanac.trading.LimitsInForce;
import dev.almanac.trading.TradingStatus;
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
    TradingStatus before = null;
    for (Optional<TradingStatus> known : statuses.values()) {
      TradingStatus status = known.orElseThrow();
      if (before == null
          || obstacle(status) != obstacle(before)
          || !status.limits().equals(before.limits())) {
        stretches.add(stretch(status));
      }
      before = status;
    }
    return stretches;
  }

  static Stretch stretch(TradingStatus status) {
    LimitsInForce limits = status.limits();
    var stretch =
        Stretch.newBuilder()
            .setStartTime(Wire.time(status.time()))
            .setObstacle(obstacle(status))
            .setLimitsUnknown(!limits.known())
            .setPriceSuspect(limits.suspect());
    limits.provisionalFloor().map(Wire::decimal).ifPresent(stretch::setProvisionalFloor);
    limits.lower().map(Wire::decimal).ifPresent(stretch::setLowerLimit);
    limits.upper().map(Wire::decimal).ifPresent(stretch::setUpperLimit);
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
