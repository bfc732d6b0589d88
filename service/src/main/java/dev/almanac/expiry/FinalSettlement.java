package dev.almanac.expiry;

import dev.almanac.answer.Refusal;
import dev.almanac.answer.Trail;
import dev.almanac.facts.PriceKey;
import dev.almanac.prices.Input;
import dev.almanac.prices.Settlements;
import dev.almanac.product.Product;
import dev.almanac.product.Terms;
import dev.almanac.series.Future;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** A future's Final Settlement Price: the Exchange's if recorded, or else the computed one. */
public record FinalSettlement(Future future, BigDecimal price, boolean published) {

  public static FinalSettlement of(
      Future future,
      List<Component> components,
      Optional<BigDecimal> divisor,
      Settlements settlements,
      Trail trail) {
    String rule = future.product().futures().rules().finalSettlement();
    PriceKey key =
        new PriceKey(
            PriceKey.Kind.FINAL_SETTLEMENT, future.code().id(), future.finalSettlementDate());
    // A settlement of that day is the final price too, but a vendor's must not pre-empt a
    // computation.
    Optional<BigDecimal> published =
        components.isEmpty()
            ? settlements.find(future, key.date()).map(Input::value)
            : settlements.record().price(key);
    if (published.isPresent()) {
      trail.add(rule, "The Exchange published %s as the Final Settlement Price.", published.get());
      return new FinalSettlement(future, published.get(), true);
    }
    if (components.isEmpty()) {
      throw key.missing(" Or give the index's components and divisor to compute it.");
    }
    BigDecimal by =
        divisor.orElseThrow(
            () -> Refusal.Reason.INVALID_FIELD.because("The components need the index divisor."));
    Set<String> seen = new HashSet<>();
    BigDecimal value = BigDecimal.ZERO;
    for (Component component : components) {
      if (!seen.add(component.symbol().toUpperCase(Locale.ROOT))) {
        throw Refusal.Reason.INVALID_FIELD.because(
            "The component %s is given twice.", Refusal.quote(component.symbol()));
      }
      value = value.add(component.price().multiply(component.indexShares()));
    }
    BigDecimal quotation = value.divide(by, 2, RoundingMode.HALF_UP);
    trail.add(
        rule,
        "The %s components are worth %s; over the divisor %s, the Special Opening Quotation is %s.",
        components.size(),
        value.toPlainString(),
        by.toPlainString(),
        quotation);
    return new FinalSettlement(future, quotation, false);
  }

  /**
   * 36003.B: the last variation payment, in dollars received by a position that is long if
   * positive.
   */
  public BigDecimal payment(
      long position, BigDecimal previousSettlement, Terms terms, Trail trail) {
    Product product = future.product();
    BigDecimal payment =
        terms.dollars(price.subtract(previousSettlement).multiply(BigDecimal.valueOf(position)));
    trail.add(
        product.futures().rules().finalPayment(),
        "(%s - %s) x $%s x %s contracts is $%s.",
        price,
        previousSettlement,
        terms.get(product.futures().dollarsPerPoint()),
        position,
        payment);
    return payment;
  }
}
