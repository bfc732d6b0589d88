package dev.almanac.limits;

import dev.almanac.answer.Notice;
import dev.almanac.contracts.Future;
import dev.almanac.prices.PriceInput;
import dev.almanac.product.LimitRegime;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;

/** A future's limit levels for one trade date, and what they were derived from. */
public record PriceLimits(
    Future future,
    LocalDate tradeDate,
    LimitRegime.Kind regime,
    BigDecimal basePrice,
    List<Limit> limits,
    List<PriceInput> inputs,
    List<Notice> notices) {

  /** One of a day's five limits. */
  public enum Level {
    OVERNIGHT_UP,
    OVERNIGHT_DOWN,
    LEVEL_1,
    LEVEL_2,
    LEVEL_3
  }

  /** A limit, its distance from the base price, and its price. */
  public record Limit(Level level, BigDecimal percent, BigDecimal offset, BigDecimal price) {}

  public BigDecimal price(Level level) {
    return limits.stream().filter(limit -> limit.level() == level).findAny().orElseThrow().price();
  }
}
