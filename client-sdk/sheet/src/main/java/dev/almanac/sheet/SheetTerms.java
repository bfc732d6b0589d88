package dev.almanac.sheet;

import dev.almanac.v1.InstrumentTerms;
import dev.almanac.v1.PriceBand;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An {@code InstrumentTerms} laid out for checks, with prices in billionths. Immutable. */
public final class SheetTerms {
  private final InstrumentTerms message;
  final long[] ticks;
  final long[] bandEnds;
  final long maxQuantity;
  final long uncheckedOver;
  final int doubts;

  public SheetTerms(InstrumentTerms message) {
    this.message = message;
    ticks =
        message.getTicksList().stream().mapToLong(band -> Prices.scaled(band.getTick())).toArray();
    bandEnds =
        message.getTicksList().stream()
            .mapToLong(band -> band.hasUpTo() ? Prices.scaled(band.getUpTo()) : Long.MAX_VALUE)
            .toArray();
    maxQuantity = message.getMaxQuantity() == 0 ? Long.MAX_VALUE : message.getMaxQuantity();
    uncheckedOver = message.getUncheckedOver() == 0 ? Long.MAX_VALUE : message.getUncheckedOver();
    doubts = Findings.of(message.getDoubtsList());
  }

  static SheetTerms ofTicks(List<PriceBand> ticks) {
    return new SheetTerms(InstrumentTerms.newBuilder().addAllTicks(ticks).build());
  }

  public InstrumentTerms message() {
    return message;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SheetTerms terms && message.equals(terms.message);
  }

  @Override
  public int hashCode() {
    return message.hashCode();
  }
}
