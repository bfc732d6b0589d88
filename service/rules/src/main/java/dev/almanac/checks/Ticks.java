package dev.almanac.checks;

import dev.almanac.answer.Refusal;
import dev.almanac.answer.Trail;
import dev.almanac.product.Grid;
import dev.almanac.product.TickBands;
import dev.almanac.series.DefinedTicks;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.function.Function;

/** The prices at which one order may be made (36002.C, 37702.C, 359A01.C). */
public sealed interface Ticks {
  TickBands bands();

  /** The increment that applies at a price. */
  Grid at(BigDecimal price);

  Optional<BigDecimal> atOrBelow(BigDecimal price);

  BigDecimal atOrAbove(BigDecimal price);

  static Ticks ofFuture(DefinedTicks ticks, String rule, Pricing pricing, Trail trail) {
    TickBands bands = ticks.find(trail).orElseThrow(ticks::notOnFile);
    boolean spread = pricing.kind() == Pricing.Kind.DIFFERENTIAL;
    trail.add(
        rule, "%s trades in multiples of %s.", spread ? "A calendar spread" : "The future", bands);
    return spread ? new Signed(bands) : new Outright(bands);
  }

  static Ticks ofOption(DefinedTicks ticks, Pricing pricing, Trail trail) {
    if (pricing.kind() == Pricing.Kind.DIFFERENTIAL) {
      throw Refusal.Reason.INVALID_FIELD.because(
          "A calendar spread is of futures; for a leg of an option spread, give its net premium.");
    }
    // What is in doubt about option ticks is where the bands end, which ClearPort ignores.
    TickBands bands =
        (pricing.venue() == Pricing.Venue.CLEARPORT ? ticks.findSilently() : ticks.find(trail))
            .orElseThrow(ticks::notOnFile);
    Function<TickBands, Ticks> prices =
        pricing.kind() == Pricing.Kind.NET ? Signed::new : Outright::new;
    Grid fine = bands.lowest().tick();
    BigDecimal fineUpTo = bands.lowest().upTo().orElse(BigDecimal.ZERO);
    if (pricing.venue() == Pricing.Venue.CLEARPORT) {
      trail.add("359A01.C", "On ClearPort the increment is %s at any price.", fine.increment());
      return prices.apply(TickBands.uniform(fine));
    }
    if (pricing.netPremium().filter(net -> net.abs().compareTo(fineUpTo) <= 0).isPresent()) {
      trail.add(
          "359A01.C.1",
          "The spread's net premium is at most %s, so a leg may trade in %s.",
          fineUpTo,
          fine.increment());
      return prices.apply(TickBands.uniform(fine));
    }
    trail.add("359A01.C", "On Globex the increment is %s.", bands);
    return prices.apply(bands);
  }

  /** A price above zero. */
  record Outright(TickBands bands) implements Ticks {
    @Override
    public Grid at(BigDecimal price) {
      return bands.at(price);
    }

    @Override
    public Optional<BigDecimal> atOrBelow(BigDecimal price) {
      return bands.atOrBelow(price);
    }

    @Override
    public BigDecimal atOrAbove(BigDecimal price) {
      return bands.atOrAbove(price);
    }
  }

  /** The price of a spread, which may be zero or negative, and takes the tick of its size. */
  record Signed(TickBands bands) implements Ticks {
    @Override
    public Grid at(BigDecimal price) {
      return bands.at(price.abs());
    }

    @Override
    public Optional<BigDecimal> atOrBelow(BigDecimal price) {
      return Optional.of(atOrAbove(price.negate()).negate());
    }

    @Override
    public BigDecimal atOrAbove(BigDecimal price) {
      return price.signum() > 0
          ? bands.atOrAbove(price)
          : bands
              .atOrBelow(price.negate())
              .orElseGet(() -> bands.lowest().tick().floor(BigDecimal.ZERO))
              .negate();
    }
  }
}
