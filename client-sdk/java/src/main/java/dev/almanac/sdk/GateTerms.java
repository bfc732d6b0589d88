package dev.almanac.sdk;

import com.google.type.Decimal;
import dev.almanac.proto.Wire;
import dev.almanac.v1.InstrumentTerms;
import dev.almanac.v1.PriceBand;
import dev.almanac.v1.RejectionReason;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the orders in one or more instruments are held to, with prices in billionths. Immutable. */
final class GateTerms {
  private static final int OFF_TICK = GateVerdict.bit(RejectionReason.REJECTION_REASON_OFF_TICK);
  private static final int OVER_MAX_QUANTITY =
      GateVerdict.bit(RejectionReason.REJECTION_REASON_OVER_MAX_QUANTITY);

  private final InstrumentTerms message;
  private final long[] ticks;
  private final long[] bandEnds;
  private final long maxQuantity;
  private final int doubts;

  GateTerms(InstrumentTerms message) {
    this.message = message;
    ticks = message.getTicksList().stream().mapToLong(band -> scaled(band.getTick())).toArray();
    bandEnds =
        message.getTicksList().stream()
            .mapToLong(band -> band.hasUpTo() ? scaled(band.getUpTo()) : Long.MAX_VALUE)
            .toArray();
    maxQuantity = message.getMaxQuantity() == 0 ? Long.MAX_VALUE : message.getMaxQuantity();
    doubts = GateVerdict.bits(message.getDoubtsList());
  }

  static GateTerms ofTicks(List<PriceBand> ticks) {
    return new GateTerms(InstrumentTerms.newBuilder().addAllTicks(ticks).build());
  }

  static long scaled(Decimal price) {
    return Wire.decimal(price).movePointRight(OrderGate.PRICE_DECIMALS).longValueExact();
  }

  /**
   * A signed price, which is a spread's, may be zero or negative, and takes the tick of its size.
   */
  int check(long price, boolean signed, long quantity) {
    int bits = quantity > maxQuantity ? doubts | OVER_MAX_QUANTITY : doubts;
    long size = Math.abs(price);
    for (int band = 0; band < ticks.length; band++) {
      if (size <= bandEnds[band]) {
        return (signed || price > 0) && size % ticks[band] == 0 ? bits : bits | OFF_TICK;
      }
    }
    return bits | OFF_TICK;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof GateTerms terms && message.equals(terms.message);
  }

  @Override
  public int hashCode() {
    return message.hashCode();
  }
}
