package dev.almanac.product;

import static java.util.Objects.requireNonNull;

import java.util.Map;

/** Which regime sets a product's limits, and the terms of each that it has. */
public record LimitTerms(
    Dated<LimitRegime.Kind> regime, Map<LimitRegime.Kind, LimitRegime> regimes) {
  public static final LimitTerms NONE = new LimitTerms(Dated.absent("limit regime"), Map.of());

  /** The regime in force, or a refusal. */
  public LimitRegime under(Terms terms) {
    return requireNonNull(
        regimes.get(terms.findAndCite(regime).orElseThrow(() -> terms.notOnFile(regime))));
  }
}
