package dev.almanac.checks;

import dev.almanac.answer.Refusal;
import dev.almanac.contracts.Future;
import dev.almanac.contracts.Instrument;
import dev.almanac.contracts.Option;
import dev.almanac.contracts.OptionSeries;
import dev.almanac.product.Product;
import dev.almanac.symbols.Right;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Optional;

/**
 * A future or an option, as far as a position limit needs to know it.
 *
 * @param symbol its own, or that of what an option was named by
 * @param name what tells it from other contracts, in any decade
 * @param lastDay after which it no longer counts
 * @param delta the futures of its product that one long contract counts as; absent for an option
 *     whose holder gave none
 */
public record HeldContract(
    Product product,
    String symbol,
    String name,
    LocalDate lastDay,
    boolean isOption,
    Optional<BigDecimal> delta) {
  public HeldContract {
    if (delta.filter(value -> value.abs().compareTo(BigDecimal.ONE) > 0).isPresent()) {
      throw Refusal.Reason.INVALID_FIELD.because(
          "The delta must be that of one long contract, from -1 to 1, not %s.",
          delta.get().toPlainString());
    }
  }

  public static HeldContract future(Future future) {
    return new HeldContract(
        future.product(),
        future.symbol(),
        future.code().id(),
        future.finalSettlementDate(),
        false,
        Optional.of(BigDecimal.ONE));
  }

  /** An option, which may be named by its series or its future alone. */
  public static HeldContract option(Instrument named, Optional<BigDecimal> delta) {
    if (named instanceof Future future) {
      return new HeldContract(
          future.product(),
          future.symbol(),
          "an option on " + future.code().id(),
          future.finalSettlementDate(),
          true,
          delta);
    }
    String name = "an option of " + named.code().id();
    if (named instanceof Option option) {
      name = option.id();
      boolean call = option.right() == Right.CALL;
      if (delta.filter(value -> value.signum() == (call ? -1 : 1)).isPresent()) {
        throw Refusal.Reason.INVALID_FIELD.because(
            "The delta of %s must be that of one long contract, from %s, not %s.",
            option.symbol(), call ? "0 to 1" : "-1 to 0", delta.get().toPlainString());
      }
    }
    return new HeldContract(
        named.product(), named.symbol(), name, OptionSeries.of(named).expiryDate(), true, delta);
  }

  /** An option of which only the product is known. */
  public static HeldContract option(Product product, Optional<BigDecimal> delta) {
    return new HeldContract(
        product, product.code(), "an option on " + product.code(), LocalDate.MAX, true, delta);
  }
}
