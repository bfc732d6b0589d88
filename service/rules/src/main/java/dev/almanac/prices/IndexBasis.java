package dev.almanac.prices;

import dev.almanac.answer.Notice;
import dev.almanac.answer.NoticeCode;
import dev.almanac.contracts.Future;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Optional;

/**
 * Tells a future's price that cannot belong beside its index's close, as a back-adjusted one
 * cannot.
 */
public final class IndexBasis {
  // The two close up to a quarter of an hour apart, and a year's carry has stayed under 7%.
  private static final double SLACK = 0.02;
  public static final double CARRY_A_DAY = 0.07 / 365;

  private IndexBasis() {}

  public static Optional<Notice> doubt(
      Future future, LocalDate day, BigDecimal price, BigDecimal close) {
    double apart = Math.abs(price.doubleValue() / close.doubleValue() - 1);
    long days = Math.max(0, ChronoUnit.DAYS.between(day, future.finalSettlementDate()));
    if (apart <= SLACK + CARRY_A_DAY * days) {
      return Optional.empty();
    }
    return Optional.of(
        NoticeCode.FAR_FROM_INDEX.notice(
            "On %s, %s at %s is too far from %s's close, %s; one may be back-adjusted, out of scale"
                + " or of another symbol.",
            day,
            future.code().id(),
            price.toPlainString(),
            future.product().index(),
            close.toPlainString()));
  }
}
