package dev.almanac.web;

import dev.almanac.answer.Refusal;
import dev.almanac.answer.Trail;
import dev.almanac.answer.Words;
import dev.almanac.contracts.Instrument;
import dev.almanac.engine.View;
import dev.almanac.limits.PriceRange;
import dev.almanac.prices.LeadMonths;
import dev.almanac.product.Product;
import dev.almanac.trading.LimitsInForce;
import dev.almanac.trading.StatusCalculator;
import dev.almanac.trading.TradingStatus;
import java.math.BigDecimal;
import java.util.Optional;

/** A contract's present state, in words. */
public record StatusLine(String state, String reason, String limits, String nextChange) {
  static StatusLine of(TradingStatus status) {
    LimitsInForce limits = status.limits();
    Optional<String> lower = words(limits.lower(), limits.lowerRange());
    Optional<String> upper = words(limits.upper(), limits.upperRange());
    boolean crossed =
        limits
            .lower()
            .flatMap(floor -> limits.upper().filter(ceiling -> ceiling.compareTo(floor) < 0))
            .isPresent();
    return new StatusLine(
        Words.of(status.state()),
        status.reason(),
        crossed
            ? "No price passes, as the recorded prices put the ceiling under the floor."
            : lower
                .map(floor -> floor + upper.map(ceiling -> " to " + ceiling).orElse(" and above"))
                .orElse(limits.known() ? "" : "unknown"),
        status.nextChange().map(PageContext::time).orElse(""));
  }

  /** Returns the status now, unless the product has no limit regime on file. */
  static Optional<TradingStatus> now(View view, Instrument contract) {
    try {
      return Optional.of(
          StatusCalculator.status(
              view.settlements(contract.product()), contract, view.now(), Trail.OFF));
    } catch (Refusal noRegime) {
      return Optional.empty();
    }
  }

  /** Returns the status of a product's lead month now, if it has one. */
  static Optional<TradingStatus> now(View view, Product product) {
    LeadMonths leads = view.settlements(product).leadMonths();
    return leads.futures().exists(leads.leadMonth(view.today()))
        ? now(view, leads.lead(view.today(), Trail.OFF))
        : Optional.empty();
  }

  private static Optional<String> words(Optional<BigDecimal> price, Optional<PriceRange> range) {
    return price
        .map(BigDecimal::toPlainString)
        .or(() -> range.map(one -> "(" + one.low() + " \u2026 " + one.high() + ")"));
  }
}
