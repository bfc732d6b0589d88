package dev.almanac.limits;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import com.google.errorprone.annotations.FormatMethod;
import com.google.errorprone.annotations.FormatString;
import dev.almanac.answer.Notice;
import dev.almanac.answer.Trail;
import dev.almanac.facts.MarketRecord;
import dev.almanac.facts.PriceKey;
import dev.almanac.prices.MissingPrices;
import dev.almanac.prices.PriceEvidence;
import dev.almanac.prices.PriceInput;
import dev.almanac.product.Terms;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** What one limit calculation has used and noticed so far, and the rule that its steps cite. */
final class LimitSteps {
  private final Terms terms;
  private final String rule;
  private final Trail trail;
  private final MissingPrices missing = new MissingPrices();
  private final List<PriceInput> inputs = new ArrayList<>();
  private final Set<Notice> notices = new LinkedHashSet<>();

  private boolean suspect;

  LimitSteps(Terms terms, String rule, Trail trail) {
    this.terms = terms;
    this.rule = rule;
    this.trail = trail;
  }

  Terms terms() {
    return terms;
  }

  @CanIgnoreReturnValue
  BigDecimal use(PriceInput input) {
    inputs.add(input);
    return input.value();
  }

  /** Gives a stand-in, so that the calculation goes on to find what else it lacks. */
  BigDecimal lack(PriceKey key) {
    missing.add(key);
    return BigDecimal.ONE;
  }

  MissingPrices missing() {
    return missing;
  }

  @FormatMethod
  void step(@FormatString String format, Object... args) {
    trail.add(rule, format, args);
  }

  void note(Notice notice) {
    notices.add(notice);
  }

  /** Notes why prices may be wrong. They are suspect unless a person has confirmed them since. */
  void weigh(List<PriceEvidence.Suspicion> suspicions, MarketRecord record) {
    for (PriceEvidence.Suspicion suspicion : suspicions) {
      boolean settled = suspicion.isSettled(record);
      suspect |= !settled;
      // A confirmation answers what is said of that price alone, but not a clash with another.
      if (!settled || suspicion.prices().size() > 1 || suspicion.since() > 0) {
        note(suspicion.notice());
      }
    }
  }

  boolean isSuspect() {
    return suspect;
  }

  List<PriceInput> inputs() {
    return List.copyOf(inputs);
  }

  List<Notice> notices() {
    return Stream.concat(notices.stream(), terms.notices().stream()).toList();
  }
}
