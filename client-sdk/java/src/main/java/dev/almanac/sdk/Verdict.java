package dev.almanac.sdk;

import dev.almanac.proto.Wire;
import dev.almanac.v1.Notice;
import dev.almanac.v1.OrderCheck;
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
    List<Step> steps) {

  public boolean accepted() {
    return rejections.isEmpty();
  }

  static Verdict from(OrderCheck check) {
    return new Verdict(
        check.getSymbol(),
        check.getRejectionsList(),
        Wire.decimal(check.getTick()),
        Wire.optional(check.hasValidPriceBelow(), check.getValidPriceBelow()).map(Wire::decimal),
        Wire.optional(check.hasValidPriceAbove(), check.getValidPriceAbove()).map(Wire::decimal),
        Wire.decimal(check.getDollarValue()),
        check.getNoticesList(),
        check.getStepsList());
  }
}
