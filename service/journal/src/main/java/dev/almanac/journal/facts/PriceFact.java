package dev.almanac.journal.facts;

import com.google.common.base.CharMatcher;
import dev.almanac.answer.Words;
import dev.almanac.facts.PriceKey;
import java.math.BigDecimal;
import java.time.LocalDate;

/**
 * A price, in index points with two decimals.
 *
 * @param confirmed whether a person has said that it is right, however it looks
 */
public record PriceFact(PriceKey priceKey, BigDecimal value, boolean confirmed) implements Fact {
  private static final String CONFIRMED = " confirmed";
  private static final CharMatcher DIGIT = CharMatcher.inRange('0', '9');

  public PriceFact(PriceKey priceKey, BigDecimal value) {
    this(priceKey, value, false);
  }

  /**
   * The group of a symbol's prices: a contract's id without its month and year, or else the product
   * or index.
   */
  public static String ownerOf(String symbol) {
    int month = symbol.length() - "H2027".length();
    boolean contract =
        month > 0
            && Character.isLetter(symbol.charAt(month))
            && DIGIT.matchesAllOf(symbol.substring(month + 1));
    return contract ? symbol.substring(0, month) : symbol;
  }

  static PriceFact of(FactRow row) {
    boolean confirmed = row.value().endsWith(CONFIRMED);
    return new PriceFact(
        new PriceKey(
            FactRow.constant(PriceKey.Kind.class, row.kind()), row.subject().intern(), row.date()),
        new BigDecimal(confirmed ? row.value().replace(CONFIRMED, "") : row.value()),
        confirmed);
  }

  @Override
  public FactRow row() {
    return FactRow.of(
        this,
        priceKey.symbol(),
        Words.of(priceKey.kind()),
        value.toPlainString() + (confirmed ? CONFIRMED : ""));
  }

  @Override
  public FactKind kind() {
    return FactKind.PRICE;
  }

  @Override
  public Aspect affects() {
    return Aspect.PRICES;
  }

  @Override
  public FactKey key() {
    return key(priceKey);
  }

  public static FactKey key(PriceKey price) {
    return new FactKey(FactKind.PRICE, ownerOf(price.symbol()), price);
  }

  @Override
  public LocalDate date() {
    return priceKey.date();
  }

  @Override
  public String describe() {
    return priceKey.describe();
  }

  /** A file that has a confirmed price again does not take the confirmation away. */
  @Override
  public boolean repeats(Fact other) {
    return other instanceof PriceFact earlier
        && value.compareTo(earlier.value) == 0
        && (earlier.confirmed || !confirmed);
  }
}
