package dev.almanac.trading;

import dev.almanac.answer.Evidence;
import dev.almanac.answer.Ground;
import dev.almanac.answer.Notice;
import dev.almanac.answer.NoticeCode;
import dev.almanac.answer.Refusal;
import dev.almanac.answer.Trail;
import dev.almanac.calendar.BusinessDays;
import dev.almanac.calendar.DateRange;
import dev.almanac.contracts.Future;
import dev.almanac.futures.Futures;
import dev.almanac.limits.LimitCalculator;
import dev.almanac.limits.PriceLimits;
import dev.almanac.limits.PriceLimits.Level;
import dev.almanac.limits.PriceRange;
import dev.almanac.prices.Settlements;
import dev.almanac.product.Grid;
import dev.almanac.product.LimitRegime;
import dev.almanac.trading.LimitsInForce.Strip;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out one future's limits for each stage of one trade date, each once. Not thread-safe. */
final class FutureLimits {
  private static final BigDecimal CENT = Grid.CENTS.increment();
  // A third floor is taken to hold for this many trade dates with no prices at all.
  private static final int OLDEST_FLOOR = 5;

  private final Settlements settlements;
  private final Future future;
  private final LocalDate tradeDate;
  private final Trail trail;
  private @Nullable PriceLimits dayLimits;
  private @Nullable PriceLimits freshLimits;
  private @Nullable List<BigDecimal> lastThirdFloor;

  FutureLimits(Settlements settlements, Future future, LocalDate tradeDate, Trail trail) {
    this.settlements = settlements;
    this.future = future;
    this.tradeDate = tradeDate;
    this.trail = trail;
  }

  /** Returns the limits, and adds what to know of them to the notices. */
  LimitsInForce during(Floors floors, Set<Notice> notices) {
    try {
      return floors.stage() == LimitStage.AFTER_CLOSE
          ? afterClose(notices)
          : beforeClose(floors, notices);
    } catch (Refusal refusal) {
      // The state still stands when the prices do not.
      notices.add(unknown(refusal));
      return new LimitsInForce(
          Optional.empty(),
          Optional.empty(),
          false,
          Optional.empty(),
          Optional.empty(),
          Optional.empty(),
          List.of(),
          Evidence.RULE);
    }
  }

  private LimitsInForce beforeClose(Floors floors, Set<Notice> notices) {
    PriceLimits limits = day();
    LimitStage stage = floors.stage();
    Optional<PriceLimits> withCeiling = Optional.of(limits).filter(unused -> !stage.isRegular());
    List<Strip> unseen = new ArrayList<>();
    if (floors.highest() != floors.lowest()) {
      limits
          .range(floors.highest().floor())
          .ifPresent(
              top ->
                  unseen.add(
                      new Strip(
                          limits.range(floors.lowest().floor()).map(PriceRange::low),
                          Optional.of(top.high().subtract(CENT)),
                          Ground.STATE)));
    }
    return inForce(
        List.of(limits),
        limits.find(stage.floor()),
        limits.range(stage.floor()),
        withCeiling,
        unseen,
        notices);
  }

  /**
   * The daily regime's band around the new reference price never goes under the day's third floor.
   */
  private LimitsInForce afterClose(Set<Notice> notices) {
    PriceLimits fresh = fresh();
    Optional<BigDecimal> lower = fresh.find(Level.OVERNIGHT_DOWN);
    Optional<PriceRange> range = fresh.range(Level.OVERNIGHT_DOWN);
    if (fresh.regime() != LimitRegime.Kind.DAILY) {
      return inForce(List.of(fresh), lower, range, Optional.of(fresh), List.of(), notices);
    }
    PriceLimits old = day();
    return inForce(
        List.of(fresh, old),
        lower.flatMap(floor -> old.find(Level.LEVEL_3).map(floor::max)),
        // With no third floor to go by, the floor may be anywhere up to the middle of the band.
        range.map(
            floor ->
                floor.max(
                    old.range(Level.LEVEL_3)
                        .orElseGet(
                            () ->
                                new PriceRange(
                                    floor.low(),
                                    floor.high().add(fresh.bestKnown().get(0).offset()))))),
        Optional.of(fresh),
        List.of(),
        notices);
  }

  private LimitsInForce inForce(
      List<PriceLimits> used,
      Optional<BigDecimal> lower,
      Optional<PriceRange> lowerRange,
      Optional<PriceLimits> withCeiling,
      List<Strip> unseen,
      Set<Notice> notices) {
    List<PriceLimits> telling =
        used.stream().filter(limits -> !limits.bestKnown().isEmpty()).toList();
    telling.stream()
        .filter(limits -> !limits.limits().isEmpty() || limits.suspect())
        .forEach(limits -> notices.addAll(limits.notices()));
    boolean known = lower.isPresent();
    Optional<PriceRange> upperRange =
        withCeiling.flatMap(limits -> limits.range(Level.OVERNIGHT_UP));
    List<Strip> strips = new ArrayList<>(unseen);
    lowerRange
        .filter(range -> !range.isExact())
        .ifPresent(range -> strips.add(estimated(range.low(), range.high().subtract(CENT))));
    upperRange
        .filter(range -> !range.isExact())
        .ifPresent(range -> strips.add(estimated(range.low().add(CENT), range.high())));
    Optional<BigDecimal> provisionalFloor = Optional.empty();
    if (!known) {
      Refusal gap =
          used.stream().flatMap(limits -> limits.gap().stream()).findFirst().orElseThrow();
      notices.add(unknown(gap));
      provisionalFloor = lowerRange.map(PriceRange::low);
      if (lowerRange.isEmpty()
          && gap.reason() == Refusal.Reason.MISSING_PRICE
          && used.get(0).regime() == LimitRegime.Kind.DAILY) {
        // Only the day's own third floor is sure to hold.
        Optional<BigDecimal> own = day().range(Level.LEVEL_3).map(PriceRange::low);
        provisionalFloor = own.or(this::lastThirdFloor);
        strips.add(new Strip(own, Optional.empty(), Ground.LIMITS));
      }
    }
    return new LimitsInForce(
        lower,
        withCeiling.filter(unused -> known).flatMap(limits -> limits.find(Level.OVERNIGHT_UP)),
        known,
        lowerRange.filter(range -> !known || !range.isExact()),
        upperRange.filter(range -> !known || !range.isExact()),
        provisionalFloor,
        known || provisionalFloor.isPresent() ? strips : List.of(),
        telling.stream().anyMatch(PriceLimits::suspect) ? Evidence.CONTRADICTED : Evidence.RULE);
  }

  private PriceLimits day() {
    dayLimits =
        dayLimits == null
            ? LimitCalculator.known(settlements, future, tradeDate, trail)
            : dayLimits;
    return dayLimits;
  }

  private PriceLimits fresh() {
    freshLimits =
        freshLimits == null
            ? LimitCalculator.afterClose(settlements, future, tradeDate, trail)
            : freshLimits;
    return freshLimits;
  }

  private Optional<BigDecimal> lastThirdFloor() {
    lastThirdFloor =
        lastThirdFloor == null ? findLastThirdFloor().stream().toList() : lastThirdFloor;
    return lastThirdFloor.stream().findAny();
  }

  private Optional<BigDecimal> findLastThirdFloor() {
    BusinessDays dates = settlements.futures().calendar().tradeDates();
    Futures futures = settlements.futures();
    return Stream.iterate(dates.previous(tradeDate), dates::previous)
        .limit(OLDEST_FLOOR)
        .takeWhile(
            date ->
                DateRange.SUPPORTED.contains(dates.previous(date))
                    && future
                        .product()
                        .limits()
                        .regime()
                        .on(date, futures.reading())
                        .equals(Optional.of(LimitRegime.Kind.DAILY)))
        .filter(date -> settlements.findOrReference(future, dates.previous(date)).isPresent())
        .flatMap(
            date ->
                LimitCalculator.known(settlements, future, date, Trail.OFF)
                    .range(Level.LEVEL_3)
                    .stream())
        .findFirst()
        .map(PriceRange::low);
  }

  private static Strip estimated(BigDecimal low, BigDecimal high) {
    return new Strip(Optional.of(low), Optional.of(high), Ground.LIMITS);
  }

  private static Notice unknown(Refusal why) {
    return NoticeCode.LIMITS_UNKNOWN.notice("The limits are unknown. %s", why.sentence());
  }
}
