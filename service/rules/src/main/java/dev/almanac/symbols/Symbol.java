package dev.almanac.symbols;

import dev.almanac.catalog.Catalog;
import dev.almanac.product.Product;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Optional;

/**
 * A symbol taken apart, before the rules say whether it is listed.
 *
 * @param claimedUnderlying the future that a broker's symbol says it delivers
 * @param claimedExpiry the day on which a broker's symbol says it expires
 * @param markedAsOption written with a broker's option prefix, or with any part that only an option
 *     has
 */
public record Symbol(
    Catalog.Root root,
    ContractCode code,
    Optional<Leg> leg,
    Optional<ContractCode> claimedUnderlying,
    Optional<LocalDate> claimedExpiry,
    boolean markedAsOption) {

  /** The part that picks one option from a series. */
  public record Leg(Right right, BigDecimal strike) {
    /** As Globex writes it: C25000. */
    @Override
    public String toString() {
      return right.name().charAt(0) + strike.stripTrailingZeros().toPlainString();
    }
  }

  public Product product() {
    return root.product();
  }

  /** Returns this symbol, read as a series if it is a bare quarterly one. */
  public Symbol asOption() {
    return new Symbol(root, code, leg, claimedUnderlying, claimedExpiry, true);
  }

  /** An option's series. */
  public Symbol withoutLeg() {
    return new Symbol(
        root, code, Optional.empty(), claimedUnderlying, claimedExpiry, markedAsOption);
  }

  /** A bare quarterly symbol means the future. */
  public boolean isFuture() {
    return !markedAsOption && code.root().equals(product().code());
  }

  /** The future, or else the series. */
  public ContractId contractId() {
    return isFuture() ? ContractId.future(code) : ContractId.series(seriesCode());
  }

  /**
   * A quarterly series may have a code of its own, such as RTO, and still be written under its
   * future's.
   */
  public ContractCode seriesCode() {
    return root.cycle()
        .map(cycle -> new ContractCode(cycle.root(root.week()), code.month()))
        .orElse(code);
  }
}
