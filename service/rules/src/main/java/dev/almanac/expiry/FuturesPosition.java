package dev.almanac.expiry;

import dev.almanac.contracts.Option;
import dev.almanac.product.Terms;
import dev.almanac.symbols.ContractCode;
import dev.almanac.symbols.Right;
import java.math.BigDecimal;
import java.util.Optional;

/** A position that an exercise creates at the strike: long if positive (359A01.G, 359A02.B). */
public record FuturesPosition(
    ContractCode future, long quantity, BigDecimal price, Optional<BigDecimal> markToMarket) {

  /** The buyer of a call goes long, and of a put short. */
  public static FuturesPosition ofHolder(
      Option option, long options, Optional<BigDecimal> settlement, Terms terms) {
    long quantity = option.right() == Right.CALL ? options : -options;
    return new FuturesPosition(
        option.series().underlying(),
        quantity,
        option.strike(),
        settlement.map(
            price ->
                terms.dollars(
                    price.subtract(option.strike()).multiply(BigDecimal.valueOf(quantity)))));
  }

  public static FuturesPosition ofWriter(
      Option option, long options, Optional<BigDecimal> settlement, Terms terms) {
    return ofHolder(option, -options, settlement, terms);
  }
}
