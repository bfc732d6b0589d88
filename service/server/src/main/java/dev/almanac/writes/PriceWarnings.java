package dev.almanac.writes;

import dev.almanac.answer.NoticeCode;
import dev.almanac.answer.Trail;
import dev.almanac.contracts.Future;
import dev.almanac.engine.View;
import dev.almanac.facts.PriceKey;
import dev.almanac.journal.facts.Fact;
import dev.almanac.journal.facts.PriceFact;
import dev.almanac.prices.IndexBasis;
import dev.almanac.prices.Settlements;
import dev.almanac.product.Product;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Warns of prices that look like a slip of the keyboard, or like the wrong file. */
final class PriceWarnings {
  // The first daily limit. A real move past it is rare enough to deserve a second look.
  private static final int JUMP_PERCENT = 7;
  // Vendors differ by cents; two indexes differ by far more.
  private static final int CORRECTION_PERCENT = 1;

  // No index has halved in a month.
  private static final BigDecimal SCALE_FACTOR = BigDecimal.valueOf(2);
  private static final int SCALE_DAYS = 31;

  private PriceWarnings() {}

  static void warn(FactBatch batch, View view) {
    for (Fact fact : batch.facts()) {
      if (fact instanceof PriceFact price) {
        Optional<BigDecimal> recorded = view.snapshot().price(price.priceKey());
        if (!recorded.equals(Optional.of(price.value()))) {
          warnIfFar(
              batch,
              NoticeCode.LARGE_CORRECTION,
              price,
              CORRECTION_PERCENT,
              "the one it replaces",
              recorded);
          Optional<BigDecimal> before =
              known(
                  on(view.calendar().actual().previous(price.date()), price.priceKey()),
                  batch,
                  view);
          warnIfFar(
              batch, NoticeCode.PRICE_JUMP, price, JUMP_PERCENT, "the previous day's", before);
          if (before.isEmpty()) {
            warnIfOutOfScale(price, batch, view);
          }
          warnIfFarFromIndex(price, batch, view);
        }
      }
    }
  }

  private static void warnIfOutOfScale(PriceFact price, FactBatch batch, View view) {
    IntStream.rangeClosed(1, SCALE_DAYS)
        .boxed()
        .flatMap(days -> Stream.of(price.date().minusDays(days), price.date().plusDays(days)))
        .flatMap(day -> known(on(day, price.priceKey()), batch, view).stream())
        .findFirst()
        .filter(
            near ->
                near.max(price.value()).compareTo(near.min(price.value()).multiply(SCALE_FACTOR))
                    > 0)
        .ifPresent(
            near ->
                batch
                    .warnings()
                    .add(
                        NoticeCode.OUT_OF_SCALE,
                        "At %s, %s is out of scale with the nearest day's, %s.",
                        price.value().toPlainString(),
                        price.describe(),
                        near.toPlainString()));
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
      known(settlements.indexClose(day), batch, view)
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

  private static PriceKey on(LocalDate day, PriceKey key) {
    return new PriceKey(key.kind(), key.symbol(), day);
  }

  private static Optional<BigDecimal> known(PriceKey key, FactBatch batch, View view) {
    return batch.price(key).or(() -> view.snapshot().price(key));
  }

  private static void warnIfFar(
      FactBatch batch,
      NoticeCode code,
      PriceFact price,
      int percent,
      String otherName,
      Optional<BigDecimal> other) {
    if (other.isPresent() && isFar(price.value(), other.get(), percent)) {
      batch
          .warnings()
          .add(
              code,
              "At %s, %s is more than %s%% from %s, %s.",
              price.value().toPlainString(),
              price.describe(),
              percent,
              otherName,
              other.get().toPlainString());
    }
  }

  private static boolean isFar(BigDecimal value, BigDecimal base, int percent) {
    return value.subtract(base).abs().compareTo(base.multiply(BigDecimal.valueOf(percent, 2))) > 0;
  }
}
