package dev.almanac.writes;

import dev.almanac.answer.NoticeCode;
import dev.almanac.answer.Trail;
import dev.almanac.contracts.Future;
import dev.almanac.engine.View;
import dev.almanac.facts.MarketRecord;
import dev.almanac.facts.PriceKey;
import dev.almanac.journal.facts.BandFact;
import dev.almanac.journal.facts.Fact;
import dev.almanac.journal.facts.PriceFact;
import dev.almanac.limits.PublishedBand;
import dev.almanac.prices.IndexBasis;
import dev.almanac.prices.PriceEvidence;
import dev.almanac.prices.PriceMoves;
import dev.almanac.prices.Settlements;
import dev.almanac.product.Product;
import dev.almanac.product.Reading;
import dev.almanac.symbols.ContractCode;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Warns of prices that look mistyped, or look as if they came from the wrong file. */
final class PriceWarnings {
  // Vendors differ by cents; two indexes differ by far more.
  private static final int CORRECTION_PERCENT = 1;

  private PriceWarnings() {}

  static void warn(FactBatch batch, View view) {
    MarketRecord pending = batch.asRecord();
    Set<LocalDate> bandDays = new TreeSet<>();
    for (Fact fact : batch.facts()) {
      if (fact instanceof BandFact) {
        bandDays.add(fact.date());
      } else if (fact instanceof PriceFact price) {
        Optional<BigDecimal> recorded = view.snapshot().price(price.priceKey());
        if (!recorded.equals(Optional.of(price.value()))) {
          recorded
              .filter(old -> PriceMoves.isFar(price.value(), old, CORRECTION_PERCENT))
              .ifPresent(
                  old ->
                      batch
                          .warnings()
                          .add(
                              NoticeCode.LARGE_CORRECTION,
                              "At %s, %s is more than %s%% from the one it replaces, %s.",
                              price.value().toPlainString(),
                              price.describe(),
                              CORRECTION_PERCENT,
                              old.toPlainString()));
          PriceMoves.warning(price.priceKey(), price.value(), pending, view.calendar())
              .ifPresent(batch.warnings()::add);
          warnIfFarFromIndex(price, batch, view);
          warnIfRepeated(price, pending, batch, view);
          bandDays.add(view.calendar().tradeDates().next(price.date()));
        }
      }
    }
    warnOfContradictedBands(bandDays, pending, batch, view);
  }

  /** An index never closes at the same cent twice running, but yesterday's file does. */
  private static void warnIfRepeated(
      PriceFact price, MarketRecord pending, FactBatch batch, View view) {
    PriceKey key = price.priceKey();
    if (key.kind() == PriceKey.Kind.INDEX_CLOSE
        && pending
            .price(key.on(view.calendar().actual().previous(key.date())))
            .equals(Optional.of(price.value()))) {
      batch.warnings().add(PriceEvidence.repetition(key, price.value()));
    }
  }

  /** Whichever of a band and the prices behind it comes second is compared with the other. */
  private static void warnOfContradictedBands(
      Set<LocalDate> days, MarketRecord pending, FactBatch batch, View view) {
    Stream<Fact> stored = days.isEmpty() ? Stream.empty() : view.snapshot().bandsOn(days);
    Stream.concat(batch.facts().stream().filter(BandFact.class::isInstance), stored)
        .map(BandFact.class::cast)
        .forEach(
            band -> {
              ContractCode code = ContractCode.ofId(band.future());
              view
                  .catalog()
                  .find(code.root())
                  .map(product -> view.futures(product).under(Reading.EXCHANGE))
                  .filter(futures -> futures.exists(code.month()))
                  .stream()
                  .flatMap(
                      futures ->
                          PublishedBand.find(
                              new Settlements(futures, pending),
                              futures.get(code.month(), Trail.OFF),
                              band.date())
                              .stream())
                  .flatMap(published -> published.contradictions().stream())
                  .map(PriceEvidence.Suspicion::notice)
                  .forEach(batch.warnings()::addOnce);
            });
  }

  /**
   * Whichever of a future's price and its index's close comes second is compared with the other.
   */
  private static void warnIfFarFromIndex(PriceFact price, FactBatch batch, View view) {
    PriceKey key = price.priceKey();
    LocalDate day = key.date();
    if (key.kind() == PriceKey.Kind.INDEX_CLOSE) {
      for (Product product : view.catalog().products()) {
        if (product.index().equals(key.symbol()) && view.snapshot().hasPrices(product.code())) {
          Settlements settlements = view.settlements(product);
          for (Future future : settlements.futures().listedOn(day)) {
            settlements
                .findOrReference(future, day)
                .flatMap(other -> IndexBasis.doubt(future, day, other.value(), price.value()))
                .ifPresent(batch.warnings()::addOnce);
          }
        }
      }
    } else if (key.kind() == PriceKey.Kind.SETTLEMENT || key.kind() == PriceKey.Kind.REFERENCE) {
      Optional<Product> continuous = view.catalog().find(key.symbol());
      Settlements settlements =
          view.settlements(
              continuous.orElseGet(() -> view.resolver().parse(key.symbol(), day).product()));
      batch
          .asRecord()
          .price(settlements.indexClose(day))
          .flatMap(
              close ->
                  Optional.of(
                          continuous.isPresent()
                              ? settlements.leadMonths().continuousMonth(day)
                              : view.resolver().parse(key.symbol(), day).code().month())
                      .filter(settlements.futures()::exists)
                      .flatMap(
                          month ->
                              IndexBasis.doubt(
                                  settlements.futures().get(month, Trail.OFF),
                                  day,
                                  price.value(),
                                  close)))
          .ifPresent(batch.warnings()::addOnce);
    }
  }
}
