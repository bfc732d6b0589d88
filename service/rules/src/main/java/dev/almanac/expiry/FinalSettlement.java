package dev.almanac.expiry;

import dev.almanac.answer.Notice;
import dev.almanac.answer.NoticeCode;
import dev.almanac.answer.Refusal;
import dev.almanac.answer.Trail;
import dev.almanac.contracts.Future;
import dev.almanac.facts.PriceKey;
import dev.almanac.prices.PriceInput;
import dev.almanac.prices.Settlements;
import dev.almanac.product.Product;
import dev.almanac.product.Terms;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/**
 * A future's Final Settlement Price: the Exchange's if recorded, or else the computed one.
 *
 * @param components those that it was computed from, if any
 */
public record FinalSettlement(
    Future future,
    BigDecimal price,
    boolean published,
    List<Component> components,
    List<Notice> notices) {

  public static FinalSettlement of(
      Future future,
      List<Component> components,
      Optional<BigDecimal> divisor,
      Settlements settlements,
      Trail trail) {
    String rule = future.product().futures().rules().finalSettlement();
    LocalDate date = future.finalSettlementDate();
    Optional<PriceInput> published =
        settlements.published(PriceKey.Kind.FINAL_SETTLEMENT, future, date);
    if (published.isPresent()) {
      trail.add(
          rule,
          "The Exchange published %s as the Final Settlement Price.",
          published.get().value());
      return new FinalSettlement(future, published.get().value(), true, List.of(), List.of());
    }
    if (Settlements.settlesOnIndexClose(future)) {
      PriceKey key = settlements.indexClose(date);
      Optional<PriceInput> close = settlements.recorded(key);
      close.ifPresent(
          input ->
              trail.add(
                  rule,
                  "A closure brought settlement forward, so the price is %s's official close on %s,"
                      + " %s.",
                  key.symbol(),
                  date,
                  input.value()));
      return close
          .map(input -> new FinalSettlement(future, input.value(), false, List.of(), List.of()))
          .or(() -> lastSettlement(future, settlements, trail))
          .orElseThrow(
              () ->
                  key.missing(
                      " After a closure the future settles on that close, and not on opening"
                          + " prices."));
    }
    if (components.isEmpty()) {
      return lastSettlement(future, settlements, trail)
          .orElseThrow(
              () ->
                  settlements
                      .wanted(PriceKey.Kind.FINAL_SETTLEMENT, future, date)
                      .missing(" Or give the index's components and divisor to compute it."));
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
    return new FinalSettlement(future, quotation, false, components, List.of());
  }

  private static Optional<FinalSettlement> lastSettlement(
      Future future, Settlements settlements, Trail trail) {
    return settlements
        .find(future, future.finalSettlementDate())
        .map(
            input -> {
              Notice notice =
                  NoticeCode.SETTLEMENT_AS_FINAL.notice(
                      "No final_settlement is recorded, so %s's settlement of %s stands in; a"
                          + " vendor's last price need not be the Exchange's final one.",
                      input.symbol(), input.date());
              trail.add(
                  future.product().futures().rules().finalSettlement(), "%s", notice.message());
              return new FinalSettlement(future, input.value(), false, List.of(), List.of(notice));
            });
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
        terms.require(product.futures().dollarsPerPoint()),
        position,
        payment);
    return payment;
  }
}
