package dev.almanac.checks;

import dev.almanac.answer.Refusal;
import dev.almanac.answer.Trail;
import dev.almanac.product.FutureTerms;
import dev.almanac.product.Grid;
import dev.almanac.product.OptionTerms;
import dev.almanac.product.Product;
import dev.almanac.product.Terms;
import java.math.BigDecimal;
import java.util.Optional;

/** The prices at which one order may be made (36002.C, 37702.C, 359A01.C). */
sealed interface Ticks {
  /** The increment that applies at a price. */
  Grid at(BigDecimal price);

  Optional<BigDecimal> atOrBelow(BigDecimal price);

  BigDecimal atOrAbove(BigDecimal price);

  static Ticks of(Terms terms, boolean future, Order order, Trail trail) {
    Product product = terms.product();
    if (future) {
      FutureTerms futures = product.futures();
      Grid grid = terms.get(order.calendarSpread() ? futures.spreadTick() : futures.tick());
      trail.add(
          futures.rules().tick(),
          "%s trades in multiples of %s.",
          order.calendarSpread() ? "A calendar spread" : "The future",
          grid.increment());
      return order.calendarSpread()
          ? new Differential(grid)
          : new Outright(grid, grid, BigDecimal.ZERO);
    }
    if (order.calendarSpread()) {
      throw Refusal.Reason.INVALID_FIELD.because(
          "A calendar spread is of futures; for a leg of an option spread, give its net premium.");
    }
    OptionTerms.Ticks ticks = product.require(product.requireOptions().ticks(), "The option tick");
    Grid fine = ticks.fine();
    if (order.venue() == Order.Venue.CLEARPORT) {
      trail.add("359A01.C", "On ClearPort the increment is %s at any price.", fine.increment());
      return new Outright(fine, fine, BigDecimal.ZERO);
    }
    if (order.netPremium().filter(net -> net.abs().compareTo(ticks.fineUpTo()) <= 0).isPresent()) {
      trail.add(
          "359A01.C.1",
          "The spread's net premium is at most %s, so a leg may trade in %s.",
          ticks.fineUpTo(),
          fine.increment());
      return new Outright(fine, fine, BigDecimal.ZERO);
    }
    trail.add(
        "359A01.C",
        "On Globex the increment is %s, or %s at or under %s.",
        ticks.standard().increment(),
        fine.increment(),
        ticks.fineUpTo());
    return new Outright(ticks.standard(), fine, ticks.fineUpTo());
  }

  /** A price above zero, on a finer grid up to a threshold. */
  record Outright(Grid standard, Grid fine, BigDecimal fineUpTo) implements Ticks {
    @Override
    public Grid at(BigDecimal price) {
      return price.compareTo(fineUpTo) <= 0 ? fine : standard;
    }

    @Override
    public Optional<BigDecimal> atOrBelow(BigDecimal price) {
      return Optional.of(standard.floor(price).max(fine.floor(price.min(fineUpTo))))
          .filter(below -> below.signum() > 0);
    }

    @Override
    public BigDecimal atOrAbove(BigDecimal price) {
      BigDecimal above = fine.ceiling(price.max(fine.increment()));
      return above.compareTo(fineUpTo) <= 0 ? above : standard.ceiling(above);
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
