package dev.almanac.product;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;

/** The Strike Price Listing table that 359A01.E refers to, in effect from a date. */
public record StrikeTable(LocalDate from, List<Tier> tiers, Caveats caveats) {

  /** Strikes at one interval, over a range around the underlying's price. */
  public record Tier(
      int maxDaysToExpiry, Grid interval, BigDecimal percentUp, BigDecimal percentDown) {}

  public Grid finestGrid() {
    return tiers.stream()
        .map(Tier::interval)
        .min(Comparator.comparing(Grid::increment))
        .orElseThrow();
  }
}
