package dev.almanac.sdk;

import dev.almanac.v1.DifferenceKind;
import dev.almanac.v1.Step;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;

/**
 * How a file of the exchange's compares with Almanac's answers. The fields are those of {@code
 * ReconcileResponse}.
 */
public record FileComparison(
    List<Mismatch> differences,
    int instruments,
    int agreed,
    int skipped,
    String layout,
    Optional<LocalDate> date,
    List<String> compared,
    List<Step> steps) {
  /** One thing on which they differ. */
  public record Mismatch(
      String symbol, DifferenceKind kind, String almanac, String exchange, int instruments) {}
}
