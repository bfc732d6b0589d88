package dev.almanac.facts;

import dev.almanac.answer.Refusal;
import dev.almanac.answer.Words;
import java.time.LocalDate;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What identifies a price.
 *
 * @param symbol a contract's stable id, a product's code or an index
 */
public record PriceKey(Kind kind, String symbol, LocalDate date) {

  /** The API's {@code PriceKind} describes each of these. */
  public enum Kind {
    SETTLEMENT,
    REFERENCE,
    INDEX_CLOSE,
    QUARTERLY_LIMIT,
    FIXING,
    FINAL_SETTLEMENT
  }

  /** For the middle of a sentence. */
  public String describe() {
    return "the " + Words.of(kind) + " of " + symbol + " on " + date;
  }

  public PriceKey on(LocalDate day) {
    return new PriceKey(kind, symbol, day);
  }

  public Refusal missing() {
    return missing("");
  }

  /** Names the price and the command that loads it, then adds any further advice. */
  public Refusal missing(String advice) {
    String kindWord = Words.of(kind);
    return Refusal.Reason.MISSING_PRICE
        .because(
            "No %s of %s is recorded for %s; load it with `almanac import FILE` or `almanac price"
                + " %s %s %s VALUE`.%s",
            kindWord, symbol, date, date, symbol, kindWord, advice)
        .withMetadata(Map.of("symbol", symbol, "kind", kindWord, "date", date.toString()));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PriceKey that
        && kind == that.kind
        && symbol.equals(that.symbol)
        && date.equals(that.date);
  }

  /** A record's own hash collides often here, as ids and dates both differ in their last digits. */
  @Override
  public int hashCode() {
    return (kind.hashCode() + symbol.hashCode()) * 1_000_003 + date.hashCode();
  }
}
