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
    public BigDecimal lowest(BigDecimal centre) {
      return interval.ceiling(centre.subtract(centre.multiply(percentDown).movePointLeft(2)));
    }

    public BigDecimal highest(BigDecimal centre) {
      return interval.floor(centre.add(centre.multiply(percentUp).movePointLeft(2)));
    }

    public boolean gives(BigDecimal strike, BigDecimal centre) {
      return interval.contains(strike)
          && strike.compareTo(lowest(centre)) >= 0
          && strike.compareTo(highest(centre)) <= 0;
    }
  }

  public List<Tier> tiersFor(Cycle cycle, int daysToExpiry) {
    return tiers.stream()
        .filter(
            tier ->
                daysToExpiry <= tier.maxDaysToExpiry()
                    && (tier.cycles().isEmpty() || tier.cycles().contains(cycle.name())))
        .toList();
  }
}
