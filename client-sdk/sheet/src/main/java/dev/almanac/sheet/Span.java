package dev.almanac.sheet;

import com.google.protobuf.Timestamp;
import com.google.type.Decimal;
import dev.almanac.v1.PriceDoubt;
import dev.almanac.v1.RejectionReason;
import dev.almanac.v1.Stretch;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A {@code Stretch} laid out for checks: a time in which a contract's state and limits stay the
 * same.
 *
 * @param start in nanoseconds since 1970
 * @param findings those of every order with a leg in the contract
 * @param preOpen takes its place for an order that may wait in a pre-open
 */
public record Span(
    long start, int findings, Limits limits, Limits provisionalLimits, @Nullable Span preOpen) {
  public static final Span EXPIRED = always(RejectionReason.REJECTION_REASON_EXPIRED);
  public static final Span NOT_LISTED = always(RejectionReason.REJECTION_REASON_NOT_LISTED);

  /** A doubt on the prices from one to another, both included. */
  public record Strip(long low, long high, int doubt) {}

  /**
   * The bounds on a future's price.
   *
   * @param findings those of every outright order in the future that has a price
   */
  public record Limits(int findings, long lowest, long highest, List<Strip> strips) {
    int check(long price) {
      int found =
          findings
              | (price < lowest ? Findings.BELOW_LIMIT : 0)
              | (price > highest ? Findings.ABOVE_LIMIT : 0);
      for (int i = 0; i < strips.size(); i++) {
        Strip strip = strips.get(i);
        found |= price >= strip.low() && price <= strip.high() ? strip.doubt() : 0;
      }
      return found;
    }
  }

  public static Span of(Stretch stretch) {
    int suspect = stretch.getPriceSuspect() ? Findings.PRICE_SUSPECT : 0;
    Limits limits =
        stretch.getLimitsUnknown()
            ? new Limits(
                suspect | Findings.LIMITS_UNKNOWN, Long.MIN_VALUE, Long.MAX_VALUE, List.of())
            : limits(stretch, suspect, bottom(stretch.hasLowerLimit(), stretch.getLowerLimit()));
    return new Span(
        nanos(stretch.getStartTime()),
        Findings.of(stretch.getObstacle()) | Findings.of(stretch.getDoubtsList()),
        limits,
        stretch.hasProvisionalFloor()
            ? limits(stretch, suspect, Prices.scaled(stretch.getProvisionalFloor()))
            : limits,
        stretch.hasPreOpen() ? of(stretch.getPreOpen()) : null);
  }

  /** Returns the span by which the policy's orders are judged. */
  public Span under(Policy policy) {
    return preOpen != null && policy.preOpen() ? preOpen : this;
  }

  static long nanos(Timestamp time) {
    return TimeUnit.SECONDS.toNanos(time.getSeconds()) + time.getNanos();
  }

  private static Limits limits(Stretch stretch, int findings, long lowest) {
    List<Strip> strips = new ArrayList<>();
    for (PriceDoubt strip : stretch.getPriceDoubtsList()) {
      strips.add(
          new Strip(
              bottom(strip.hasLow(), strip.getLow()),
              top(strip.hasHigh(), strip.getHigh()),
              Findings.of(strip.getDoubt())));
    }
    return new Limits(
        findings, lowest, top(stretch.hasUpperLimit(), stretch.getUpperLimit()), strips);
  }

  private static long bottom(boolean present, Decimal price) {
    return present ? Prices.scaled(price) : Long.MIN_VALUE;
  }

  private static long top(boolean present, Decimal price) {
    return present ? Prices.scaled(price) : Long.MAX_VALUE;
  }

  private static Span always(RejectionReason obstacle) {
    return of(Stretch.newBuilder().setObstacle(obstacle).build());
  }
}
