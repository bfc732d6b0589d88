package dev.almanac.engine;

import dev.almanac.facts.PriceKey;
import dev.almanac.journal.Fact;
import java.math.BigDecimal;
import java.util.Optional;

/** Warns of prices that look like a slip of the keyboard, or like the wrong file. */
final class PriceSlips {
  // The first daily limit. A real move past it is rare enough to deserve a second look.
  private static final int JUMP_PERCENT = 7;
  // Vendors differ by cents; two indexes differ by far more.
  private static final int CORRECTION_PERCENT = 1;

  private PriceSlips() {}

  static void warn(FactBatch batch, View view) {
    for (Fact fact : batch.facts()) {
      if (fact instanceof Fact.Price price) {
        Optional<BigDecimal> recorded = view.snapshot().price(price.key());
        if (!recorded.equals(Optional.of(price.value()))) {
          warnIfFar(
              batch,
              "LARGE_CORRECTION",
              price,
              CORRECTION_PERCENT,
              "the one it replaces",
              recorded);
          warnIfFar(
              batch,
              "PRICE_JUMP",
              price,
              JUMP_PERCENT,
              "the previous day's",
              dayBefore(price.key(), batch, view));
        }
      }
    }
  }

  private static Optional<BigDecimal> dayBefore(PriceKey key, FactBatch batch, View view) {
    PriceKey before =
        new PriceKey(key.kind(), key.symbol(), view.calendar().actual().previous(key.date()));
    return batch.price(before).or(() -> view.snapshot().price(before));
  }

  private static void warnIfFar(
      FactBatch batch,
      String code,
      Fact.Price price,
      int percent,
      String otherName,
      Optional<BigDecimal> other) {
    if (other.isPresent() && isFar(price.value(), other.get(), percent)) {
      batch
          .warnings()
          .add(
              code,
              "At %s, %s is more than %s%% from %s, %s.",
              price.value().toPlainString(),
              price.describe(),
              percent,
              otherName,
              other.get().toPlainString());
    }
  }

  private static boolean isFar(BigDecimal value, BigDecimal base, int percent) {
    return value.subtract(base).abs().compareTo(base.multiply(BigDecimal.valueOf(percent, 2))) > 0;
  }
}
