package dev.almanac.prices;

import dev.almanac.answer.Words;
import dev.almanac.facts.PriceKey;
import java.math.BigDecimal;
import java.time.LocalDate;

/** A figure that an answer was derived from: a recorded price, or one worked out from such. */
public record PriceInput(String kind, String symbol, LocalDate date, BigDecimal value) {
  static PriceInput recorded(PriceKey key, BigDecimal value) {
    return new PriceInput(Words.of(key.kind()), key.symbol(), key.date(), value);
  }

  /** Only for a recorded price. */
  public PriceKey key() {
    return new PriceKey(Words.parse(PriceKey.Kind.class, kind).orElseThrow(), symbol, date);
  }
}
