package dev.almanac.product;

import java.math.BigDecimal;
import java.util.List;
import java.util.Set;

/** The Strike Price Listing table that 359A01.E refers to. */
public record StrikeTable(List<Tier> tiers) {
  /**
   * Strikes at one interval, over a range around the underlying's price.
   *
   * @param cycles the names of those that it is for; empty for all
   */
  public record Tier(
      int maxDaysToExpiry,
      Grid interval,
      BigDecimal percentUp,
      BigDecimal percentDown,
      Set<String> cycles) {
    public boolean appliesTo(Cycle cycle, int daysToExpiry) {
      return daysToExpiry <= maxDaysToExpiry && (cycles.isEmpty() || cycles.contains(cycle.name()));
    }
  }
}
