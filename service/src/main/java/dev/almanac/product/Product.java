package dev.almanac.product;

import dev.almanac.answer.Notice;
import dev.almanac.answer.Refusal;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;

/** A futures product and the options on it. A term with no source is absent, never assumed. */
public record Product(
    String code,
    String name,
    String index,
    String source,
    List<Notice> notices,
    FutureTerms futures,
    Optional<OptionTerms> options,
    List<LimitRegime> limits) {

  /** The term, or a refusal that names it. */
  public <T> T require(Optional<T> term, String name) {
    return term.orElseThrow(
        () ->
            Refusal.Reason.NOT_DEFINED.because(
                "%s is not defined for %s: its product file has no source for it.", name, code));
  }

  public OptionTerms requireOptions() {
    return options.orElseThrow(
        () ->
            Refusal.Reason.NOT_DEFINED.because(
                "%s has no option series in the catalog; ask for its futures.", code));
  }

  /** The last regime in the file that has begun by the date under the reading. */
  public Optional<LimitRegime> regimeOn(LocalDate date, Reading reading) {
    return limits.stream()
        .filter(regime -> !date.isBefore(regime.from()) && regime.readings().contains(reading))
        .reduce((earlier, later) -> later);
  }

  public BigDecimal dollars(BigDecimal points) {
    return Grid.CENTS.nearest(points.multiply(futures.dollarsPerPoint()));
  }
}
