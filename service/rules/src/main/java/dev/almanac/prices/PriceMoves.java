package dev.almanac.prices;

import dev.almanac.answer.Notice;
import dev.almanac.answer.NoticeCode;
import dev.almanac.calendar.MarketCalendar;
import dev.almanac.facts.MarketRecord;
import dev.almanac.facts.PriceKey;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells a price that is too far from its own history to be taken on trust. */
public final class PriceMoves {
  // The first daily limit. A real move past it is rare enough to deserve a second look.
  private static final int JUMP_PERCENT = 7;
  // No index has halved in a month.
  private static final BigDecimal SCALE_FACTOR = BigDecimal.valueOf(2);
  private static final int SCALE_DAYS = 31;

  private PriceMoves() {}

  /** Compares a price with the day before's, or else with the nearest within a month. */
  public static Optional<Notice> warning(
      PriceKey key, BigDecimal value, MarketRecord record, MarketCalendar calendar) {
    Optional<BigDecimal> before = record.price(key.on(calendar.actual().previous(key.date())));
    if (before.isPresent()) {
      return before
          .filter(other -> isFar(value, other, JUMP_PERCENT))
          .map(
              other ->
                  NoticeCode.PRICE_JUMP.notice(
                      "At %s, %s is more than %s%% from the previous day's, %s.",
                      value.toPlainString(), key.describe(), JUMP_PERCENT, other.toPlainString()));
    }
    return IntStream.rangeClosed(1, SCALE_DAYS)
        .boxed()
        .flatMap(days -> Stream.of(key.date().minusDays(days), key.date().plusDays(days)))
        .flatMap(day -> record.price(key.on(day)).stream())
        .findFirst()
        .filter(near -> near.max(value).compareTo(near.min(value).multiply(SCALE_FACTOR)) > 0)
        .map(
            near ->
                NoticeCode.OUT_OF_SCALE.notice(
                    "At %s, %s is out of scale with the nearest day's, %s.",
                    value.toPlainString(), key.describe(), near.toPlainString()));
  }

  public static boolean isFar(BigDecimal value, BigDecimal base, int percent) {
    return value.subtract(base).abs().compareTo(base.multiply(BigDecimal.valueOf(percent, 2))) > 0;
  }
}
