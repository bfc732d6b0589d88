package dev.almanac.limits;

import dev.almanac.answer.NoticeCode;
import dev.almanac.contracts.Future;
import dev.almanac.facts.PriceKey;
import dev.almanac.facts.PriceKey.Kind;
import dev.almanac.futures.Futures;
import dev.almanac.prices.PriceEvidence;
import dev.almanac.prices.PriceInput;
import dev.almanac.prices.Settlements;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the price that a future's limits for a trade date are measured from. */
record BasePrice(Settlements settlements, Future future, LocalDate tradeDate, LimitSteps steps) {
  static final String IMPLIED = "implied_settlement";

  /** Returns the quarterly regime's base price. */
  BigDecimal settlementOn(LocalDate day) {
    return settlement(day).orElseGet(() -> lack(Kind.SETTLEMENT, day));
  }

  /**
   * Returns the daily regime's base price, and vets it unless a published band has been held
   * against it.
   */
  BigDecimal reference(LocalDate day, boolean unproven) {
    Optional<PriceInput> reference = settlements.published(Kind.REFERENCE, future, day);
    if (reference.isPresent()) {
      citeIfShared(Kind.REFERENCE, reference.get());
      steps.step(
          "The offsets apply to %s's reference price on %s, %s.",
          future.symbol(), day, reference.get().value());
      reference.filter(unused -> unproven).ifPresent(this::vet);
      return steps.use(reference.get());
    }
    settlements.find(future, day).ifPresent(input -> citeIfShared(Kind.REFERENCE, input));
    Optional<BigDecimal> settlement = settlement(day);
    if (settlement.isEmpty()) {
      steps.missing().advise("A settlement stands in for a reference price.");
      return lack(Kind.REFERENCE, day);
    }
    steps.note(
        NoticeCode.SETTLEMENT_AS_REFERENCE.notice(
            "No reference price is recorded for %s, so the settlement stands in; the two differ by"
                + " a tick at most since 2020-10-26, and by more before.",
            day));
    return settlement.get();
  }

  private BigDecimal lack(Kind kind, LocalDate day) {
    if (isNewlyListed(day)
        && steps.missing().keys().stream()
            .anyMatch(key -> key.kind() == Kind.SETTLEMENT && key.date().equals(day))) {
      // The earlier months' prices are wanted in its place.
      return BigDecimal.ONE;
    }
    String code = future.product().code();
    if (settlements.recorded(new PriceKey(Kind.SETTLEMENT, code, day)).isPresent()) {
      steps
          .missing()
          .advise(
              "The settlement recorded under "
                  + code
                  + " for "
                  + day
                  + " is only the front month's, "
                  + settlements.futures().code(settlements.leadMonths().continuousMonth(day)).id()
                  + ".");
    }
    return steps.lack(settlements.wanted(kind, future, day));
  }

  private Optional<BigDecimal> settlement(LocalDate day) {
    Optional<PriceInput> recorded = settlements.find(future, day);
    recorded.ifPresent(input -> citeIfShared(Kind.SETTLEMENT, input));
    recorded.ifPresent(this::vet);
    recorded.ifPresent(
        input ->
            steps.step(
                "The offsets apply to %s's settlement on %s, %s.",
                future.symbol(), day, input.value()));
    return recorded.or(() -> isNewlyListed(day) ? implied(day) : Optional.empty()).map(steps::use);
  }

  private boolean isNewlyListed(LocalDate day) {
    return day.isBefore(tradeDate)
        && future.firstListingDate().filter(tradeDate::equals).isPresent()
        && future
            .product()
            .futures()
            .monthsListed()
            .on(day, settlements.futures().reading())
            .isPresent();
  }

  /** 36002.I: a newly listed future has no settlement, so one is implied from the two before it. */
  private Optional<PriceInput> implied(LocalDate day) {
    Futures futures = settlements.futures();
    // Far Junes and Decembers leave gaps, so the two before it are not always a quarter apart.
    List<Future> earlier =
        futures.listedOn(day).stream()
            .filter(other -> other.code().month().isBefore(future.code().month()))
            .toList();
    if (earlier.size() < 2) {
      return Optional.empty();
    }
    Future first = earlier.get(earlier.size() - 2);
    Future second = earlier.get(earlier.size() - 1);
    List<Future> unpriced =
        Stream.of(first, second)
            .filter(one -> settlements.findOrReference(one, day).isEmpty())
            .toList();
    if (!unpriced.isEmpty()) {
      steps
          .missing()
          .advise(
              future.code().id()
                  + " is newly listed, so unless it has a price of its own, one is implied from the"
                  + " two months before it.");
      unpriced.forEach(one -> steps.missing().add(settlements.wanted(Kind.SETTLEMENT, one, day)));
      return Optional.empty();
    }
    BigDecimal firstPrice = steps.use(settlements.findOrReference(first, day).orElseThrow());
    BigDecimal secondPrice = steps.use(settlements.findOrReference(second, day).orElseThrow());
    int daysBetween = daysBetween(first, second);
    int daysAhead = daysBetween(second, future);
    BigDecimal implied =
        steps
            .terms()
            .require(future.product().futures().tick())
            .nearest(
                ImpliedSettlement.extrapolate(firstPrice, secondPrice, daysBetween, daysAhead));
    steps.step(
        "%s is newly listed, so its previous settlement is implied from %s and %s: %s x (%s / %s) ^"
            + " (%s / %s), to the nearest tick, is %s.",
        future.symbol(),
        first.symbol(),
        second.symbol(),
        secondPrice,
        secondPrice,
        firstPrice,
        daysAhead,
        daysBetween,
        implied);
    steps.note(
        NoticeCode.UNCONFIRMED.notice(
            "The previous settlement is implied: 36002.I gives the idea, but the formula is"
                + " unconfirmed."));
    return Optional.of(new PriceInput(IMPLIED, future.code().id(), day, implied));
  }

  /** Holds a future's price against its own history, its index and the other months. */
  private void vet(PriceInput price) {
    steps.weigh(
        new PriceEvidence(settlements, price.date()).against(future, price), settlements.record());
  }

  private void citeIfShared(Kind kind, PriceInput input) {
    if (!input.symbol().equals(future.code().id())
        && !input.symbol().equals(future.product().code())) {
      steps.terms().findAndCite(settlements.sharingOf(kind));
    }
  }

  private static int daysBetween(Future earlier, Future later) {
    return (int)
        ChronoUnit.DAYS.between(earlier.finalSettlementDate(), later.finalSettlementDate());
  }
}
