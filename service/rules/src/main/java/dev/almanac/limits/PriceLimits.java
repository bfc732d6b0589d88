package dev.almanac.limits;

import dev.almanac.answer.Notice;
import dev.almanac.answer.NoticeCode;
import dev.almanac.answer.Refusal;
import dev.almanac.contracts.Future;
import dev.almanac.prices.PriceInput;
import dev.almanac.product.LimitRegime;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A future's limit levels for one trade date, and what they were derived from.
 *
 * @param limits those that are known
 * @param estimates all five with their ranges, where a price is lacking or stood in for and there
 *     is something to estimate from
 * @param gap why any other is not
 * @param suspect whether they rest on a price that looks mistyped, and that nobody has confirmed
 */
public record PriceLimits(
    Future future,
    LocalDate tradeDate,
    LimitRegime.Kind regime,
    BigDecimal basePrice,
    List<Limit> limits,
    List<Limit> estimates,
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

  /**
   * A limit, its distance from the base price, and its price, with its range if that is not sure.
   */
  public record Limit(
      Level level,
      BigDecimal percent,
      BigDecimal offset,
      BigDecimal price,
      Optional<PriceRange> range) {}

  public Optional<BigDecimal> find(Level level) {
    return limits.stream().filter(limit -> limit.level() == level).findAny().map(Limit::price);
  }

  /** Refuses a level that is not known. */
  public BigDecimal price(Level level) {
    return find(level).orElseThrow(gap::orElseThrow);
  }

  /** Returns where a limit lies, if that is known at all. */
  public Optional<PriceRange> range(Level level) {
    return bestKnown().stream()
        .filter(limit -> limit.level() == level)
        .findAny()
        .map(limit -> limit.range().orElse(PriceRange.exactly(limit.price())));
  }

  /**
   * Returns each limit that is known or estimated. One that has a price keeps it, beside any range.
   */
  public List<Limit> bestKnown() {
    return estimates.isEmpty()
        ? limits
        : estimates.stream()
            .map(
                estimate ->
                    limits.stream()
                        .filter(known -> known.level() == estimate.level())
                        .findAny()
                        .map(
                            known ->
                                new Limit(
                                    known.level(),
                                    known.percent(),
                                    known.offset(),
                                    known.price(),
                                    gap.isPresent() ? Optional.empty() : estimate.range()))
                        .orElse(estimate))
            .toList();
  }

  /** Returns the limits with a notice of any that are estimated, or refuses if some cannot be. */
  public PriceLimits provisional() {
    if (gap.isEmpty()) {
      return this;
    }
    if (estimates.isEmpty()) {
      throw gap.get();
    }
    Limit last = estimates.get(estimates.size() - 1);
    return new PriceLimits(
        future,
        tradeDate,
        regime,
        last.price().add(last.offset()),
        limits,
        estimates,
        inputs,
        gap,
        suspect,
        Stream.concat(
                notices.stream(),
                Stream.of(
                    NoticeCode.LIMITS_ESTIMATED.notice(
                        "Some limits are only ranges. %s", gap.get().sentence())))
            .toList());
  }

  PriceLimits withEstimates(List<Limit> ranges) {
    return new PriceLimits(
        future, tradeDate, regime, basePrice, limits, ranges, inputs, gap, suspect, notices);
  }
}
