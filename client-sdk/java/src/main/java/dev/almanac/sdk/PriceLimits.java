package dev.almanac.sdk;

import dev.almanac.v1.LimitName;
import dev.almanac.v1.Notice;
import dev.almanac.v1.Regime;
import dev.almanac.v1.Step;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;

/** A future's limits for one trade date. The fields are those of {@code GetPriceLimitsResponse}. */
public record PriceLimits(
    String symbol,
    LocalDate tradeDate,
    Regime regime,
    BigDecimal basePrice,
    List<Limit> levels,
    List<Input> inputs,
    List<Notice> notices,
    List<Step> steps) {

  /** A limit, its distance from the base price, and its price, or its range if that is unsure. */
  public record Limit(
      LimitName level,
      BigDecimal percent,
      BigDecimal offset,
      BigDecimal price,
      Optional<LimitRange> range) {
    /** Makes a limit that is known exactly. */
    public Limit(LimitName level, BigDecimal percent, BigDecimal offset, BigDecimal price) {
      this(level, percent, offset, price, Optional.empty());
    }
  }

  /** A figure that the limits were derived from. */
  public record Input(String kind, String symbol, LocalDate date, BigDecimal value) {}

  public BigDecimal price(LimitName level) {
    return levels.stream().filter(limit -> limit.level() == level).findAny().orElseThrow().price();
  }
}
