package dev.almanac.checks;

import dev.almanac.answer.Refusal;
import dev.almanac.answer.Trail;
import dev.almanac.product.FutureTerms;
import dev.almanac.product.Grid;
import dev.almanac.product.Terms;
import dev.almanac.product.TickBands;
import dev.almanac.series.DefinedTicks;
import java.math.BigDecimal;
import java.util.Optional;

/** The prices at which one order may be made (36002.C, 37702.C, 359A01.C). */
sealed interface Ticks {
  /** The increment that applies at a price. */
  Grid at(BigDecimal price);

  Optional<BigDecimal> atOrBelow(BigDecimal price);

  BigDecimal atOrAbove(BigDecimal price);

  static Ticks ofFuture(Terms terms, Order order, Trail trail) {
    FutureTerms futures = terms.product().futures();
    Grid grid = terms.get(order.calendarSpread() ? futures.spreadTick() : futures.tick());
    trail.add(
        futures.rules().tick(),
        "%s trades in multiples of %s.",
        order.calendarSpread() ? "A calendar spread" : "The future",
        grid.increment());
    return order.calendarSpread() ? new Differential(grid) : new Outright(TickBands.uniform(grid));
  }

  static Ticks ofOption(DefinedTicks ticks, Order order, Trail trail) {
    if (order.calendarSpread()) {
      throw Refusal.Reason.INVALID_FIELD.because(
          "A calendar spread is of futures; for a leg of an option spread, give its net premium.");
    }
    // What is in doubt about option ticks is where the bands end, which ClearPort ignores.
    TickBands bands =
        (order.venue() == Order.Venue.CLEARPORT ? ticks.peek() : ticks.find())
            .orElseThrow(() -> ticks.terms().notOnFile(ticks.term()));
    ticks
        .published()
        .ifPresent(
            table ->
                trail.add(
                    "recorded", "CME's definition names tick table %s.", ticks.table().getAsInt()));
    Grid fine = bands.lowest().tick();
    BigDecimal fineUpTo = bands.lowest().upTo().orElse(BigDecimal.ZERO);
    if (order.venue() == Order.Venue.CLEARPORT) {
      trail.add("359A01.C", "On ClearPort the increment is %s at any price.", fine.increment());
      return new Outright(TickBands.uniform(fine));
    }
    if (order.netPremium().filter(net -> net.abs().compareTo(fineUpTo) <= 0).isPresent()) {
      trail.add(
          "359A01.C.1",
          "The spread's net premium is at most %s, so a leg may trade in %s.",
          fineUpTo,
          fine.increment());
      return new Outright(TickBands.uniform(fine));
    }
    trail.add("359A01.C", "On Globex the increment is %s.", bands);
    return new Outright(bands);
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

  /** The difference between two prices, which may be zero or negative. */
  record Differential(Grid grid) implements Ticks {
    @Override
    public Grid at(BigDecimal price) {
      return grid;
    }

    @Override
    public Optional<BigDecimal> atOrBelow(BigDecimal price) {
      return Optional.of(grid.floor(price));
    }

    @Override
    public BigDecimal atOrAbove(BigDecimal price) {
      return grid.ceiling(price);
    }
  }
}
