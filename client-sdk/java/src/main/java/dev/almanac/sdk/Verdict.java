package dev.almanac.sdk;

import dev.almanac.v1.Doubt;
import dev.almanac.v1.Notice;
import dev.almanac.v1.Rejection;
import dev.almanac.v1.Step;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;

/** Whether an order would pass. The fields are those of {@code OrderCheck}. */
public record Verdict(
    String symbol,
    List<Rejection> rejections,
    BigDecimal tick,
    Optional<BigDecimal> validPriceBelow,
    Optional<BigDecimal> validPriceAbove,
    BigDecimal dollarValue,
    List<Notice> notices,
    List<Step> steps,
    List<Doubt> doubts) {

  public boolean accepted() {
    return rejections.isEmpty();
  }
}
