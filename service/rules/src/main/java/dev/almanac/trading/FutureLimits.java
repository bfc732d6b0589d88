package dev.almanac.trading;

import dev.almanac.answer.Notice;
import dev.almanac.answer.NoticeCode;
import dev.almanac.answer.Refusal;
import dev.almanac.answer.Trail;
import dev.almanac.contracts.Future;
import dev.almanac.limits.LimitCalculator;
import dev.almanac.limits.PriceLimits;
import dev.almanac.limits.PriceLimits.Level;
import dev.almanac.prices.Settlements;
import dev.almanac.product.LimitRegime;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Works out one future's limits for each stage of one trade date, each once. Not thread-safe. */
final class FutureLimits {
  private final Supplier<PriceLimits> day;
  private final Supplier<PriceLimits> afterClose;
  private @Nullable PriceLimits dayLimits;
  private @Nullable PriceLimits freshLimits;

  FutureLimits(Settlements settlements, Future future, LocalDate tradeDate, Trail trail) {
    day = () -> LimitCalculator.known(settlements, future, tradeDate, trail);
    afterClose = () -> LimitCalculator.afterClose(settlements, future, tradeDate, trail);
  }

  /** Returns the limits, and adds what to know of them to the notices. */
  LimitsInForce during(LimitStage stage, Set<Notice> notices) {
    List<PriceLimits> used = new ArrayList<>();
    Optional<BigDecimal> provisionalFloor = Optional.empty();
    Optional<BigDecimal> lower = Optional.empty();
    Optional<BigDecimal> upper = Optional.empty();
    Optional<Refusal> gap = Optional.empty();
    try {
      if (stage == LimitStage.AFTER_CLOSE) {
        PriceLimits fresh = fresh(used);
        boolean daily = fresh.regime() == LimitRegime.Kind.DAILY;
        if (daily
            && fresh.limits().isEmpty()
            && fresh.gap().orElseThrow().reason() == Refusal.Reason.MISSING_PRICE) {
          provisionalFloor = day(used).find(Level.LEVEL_3);
        }
        BigDecimal floor = fresh.price(Level.OVERNIGHT_DOWN);
        lower = Optional.of(daily ? floor.max(day(used).price(Level.LEVEL_3)) : floor);
        upper = Optional.of(fresh.price(Level.OVERNIGHT_UP));
      } else {
        lower = Optional.of(day(used).price(stage.floor()));
        upper = stage.isRegular() ? upper : day(used).find(Level.OVERNIGHT_UP);
      }
    } catch (Refusal refusal) {
      // The state still stands when the prices do not.
      gap = Optional.of(refusal);
    }
    used.removeIf(limits -> limits.limits().isEmpty());
    used.forEach(limits -> notices.addAll(limits.notices()));
    gap.ifPresent(
        why ->
            notices.add(
                NoticeCode.LIMITS_UNKNOWN.notice("The limits are unknown. %s", why.sentence())));
    return new LimitsInForce(
        lower,
        upper,
        gap.isEmpty(),
        provisionalFloor,
        used.stream().anyMatch(PriceLimits::suspect));
  }

  private PriceLimits day(List<PriceLimits> used) {
    dayLimits = dayLimits == null ? day.get() : dayLimits;
    used.add(dayLimits);
    return dayLimits;
  }

  private PriceLimits fresh(List<PriceLimits> used) {
    freshLimits = freshLimits == null ? afterClose.get() : freshLimits;
    used.add(freshLimits);
    return freshLimits;
  }
}
