package dev.almanac.limits;

import dev.almanac.answer.Notice;
import dev.almanac.answer.Refusal;
import dev.almanac.contracts.Future;
import dev.almanac.prices.PriceInput;
import dev.almanac.product.LimitRegime;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;

/**
 * A future's limit levels for one trade date, and what they were derived from.
 *
 * @param limits those that are known
 * @param gap why any other is not
 * @param suspect whether they rest on a price that looks mistyped, and that nobody has confirmed
 */
public record PriceLimits(
    Future future,
    LocalDate tradeDate,
    LimitRegime.Kind regime,
    BigDecimal basePrice,
    List<Limit> limits,
    List<PriceInput> inputs,
    Optional<Refusal> gap,
    boolean suspect,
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

  public Optional<BigDecimal> find(Level level) {
    return limits.stream().filter(limit -> limit.level() == level).findAny().map(Limit::price);
  }

  /** Refuses a level that is not known. */
  public BigDecimal price(Level level) {
    return find(level).orElseThrow(gap::orElseThrow);
  }
}
