package dev.almanac.sheet;

import com.google.protobuf.Timestamp;
import dev.almanac.v1.RejectionReason;
import dev.almanac.v1.Stretch;
import java.util.concurrent.TimeUnit;

/**
 * A {@code Stretch} laid out for checks: a time in which a contract's state and limits stay the
 * same.
 *
 * @param start in nanoseconds since 1970
 * @param findings those of every order with a leg in the contract
 */
public record Span(long start, int findings, Limits limits, Limits provisionalLimits) {
  public static final Span EXPIRED = always(RejectionReason.REJECTION_REASON_EXPIRED);
  public static final Span NOT_LISTED = always(RejectionReason.REJECTION_REASON_NOT_LISTED);

  /**
   * The bounds on a future's price.
   *
   * @param findings those of every outright order in the future
   */
  public record Limits(int findings, long lowest, long highest) {}

  public static Span of(Stretch stretch) {
    int suspect = stretch.getPriceSuspect() ? Findings.PRICE_SUSPECT : 0;
    Limits limits =
        new Limits(
            suspect | (stretch.getLimitsUnknown() ? Findings.LIMITS_UNKNOWN : 0),
            stretch.hasLowerLimit() ? Prices.scaled(stretch.getLowerLimit()) : Long.MIN_VALUE,
            stretch.hasUpperLimit() ? Prices.scaled(stretch.getUpperLimit()) : Long.MAX_VALUE);
    return new Span(
        nanos(stretch.getStartTime()),
        Findings.of(stretch.getObstacle()),
        limits,
        stretch.hasProvisionalFloor()
            ? new Limits(
                suspect | Findings.LIMITS_PROVISIONAL,
                Prices.scaled(stretch.getProvisionalFloor()),
                Long.MAX_VALUE)
            : limits);
  }

  static long nanos(Timestamp time) {
    return TimeUnit.SECONDS.toNanos(time.getSeconds()) + time.getNanos();
  }

  private static Span always(RejectionReason obstacle) {
    return of(Stretch.newBuilder().setObstacle(obstacle).build());
  }
}
