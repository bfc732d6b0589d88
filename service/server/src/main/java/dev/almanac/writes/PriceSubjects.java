package dev.almanac.writes;

import dev.almanac.answer.NoticeCode;
import dev.almanac.answer.Refusal;
import dev.almanac.answer.Trail;
import dev.almanac.answer.Words;
import dev.almanac.contracts.Future;
import dev.almanac.contracts.OptionSeries;
import dev.almanac.engine.View;
import dev.almanac.expiry.Fixing;
import dev.almanac.facts.PriceKey;
import dev.almanac.futures.Futures;
import dev.almanac.product.Product;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Set;
import java.util.stream.Collectors;

/** Works out what a typed price is of, and checks its date against that contract's life. */
final class PriceSubjects {
  private final View view;
  private final Warnings warnings;

  PriceSubjects(View view, Warnings warnings) {
    this.view = view;
    this.warnings = warnings;
  }

  /** The one spelling under which a price of this kind is stored. */
  String of(LocalDate date, String symbol, PriceKey.Kind kind) {
    return switch (kind) {
      case INDEX_CLOSE ->
          view.catalog()
              .index(symbol)
              .orElseThrow(
                  () ->
                      Refusal.Reason.UNKNOWN_PRODUCT.because(
                          "There is no index %s; use one of %s.",
                          Refusal.quote(symbol),
                          view.catalog().products().stream()
                              .map(Product::index)
                              .distinct()
                              .collect(Collectors.joining(", "))));
      case SETTLEMENT ->
          view.catalog()
              .find(symbol)
              .map(Product::code)
              .orElseGet(() -> futureId(symbol, kind, date));
      case REFERENCE -> futureId(symbol, kind, date);
      case QUARTERLY_LIMIT -> {
        requireDated(
            kind,
            date,
            LocalDate.of(date.getYear(), date.getMonth().firstMonthOfQuarter(), 1),
            "the quarter's first day");
        yield view.catalog().product(symbol).code();
      }
      case FIXING -> {
        OptionSeries series = view.resolver().series(symbol, date, Trail.OFF);
        Fixing.requireEuropean(series);
        requireDated(kind, date, series.expiryDate(), "the series' expiry");
        yield series.code().id();
      }
      case FINAL_SETTLEMENT -> {
        Future future = view.resolver().future(symbol, date, Trail.OFF);
        requireDated(kind, date, future.finalSettlementDate(), "the final settlement day");
        yield future.code().id();
      }
    };
  }

  void warnIfFinal(PriceKey key) {
    Product product =
        view.catalog()
            .find(key.symbol())
            .orElseGet(() -> view.resolver().parse(key.symbol(), key.date()).product());
    Futures futures = view.futures(product);
    YearMonth month = futures.nearestMonth(key.date());
    boolean settles = !futures.nearestMonth(key.date().plusDays(1)).equals(month);
    if (settles && Set.of(product.code(), futures.code(month).id()).contains(key.symbol())) {
      warnings.add(
          NoticeCode.SETTLEMENT_AS_FINAL,
          "%s settles on %s, so this stands in for its final price until a final_settlement is"
              + " recorded.",
          futures.code(month).id(),
          key.date());
    }
  }

  private String futureId(String symbol, PriceKey.Kind kind, LocalDate date) {
    if (view.catalog().find(symbol).isPresent() || view.catalog().index(symbol).isPresent()) {
      throw Refusal.Reason.INVALID_SYMBOL.because(
          "A %s price is that of a future, such as NQZ6, and %s names none.",
          Words.of(kind), Refusal.quote(symbol));
    }
    Future future = view.resolver().future(symbol, date, Trail.OFF);
    if (future.finalSettlementDate().isBefore(date)) {
      warnings.add(
          NoticeCode.EXPIRED_CONTRACT,
          "%s settled on %s, so no answer will use its price on %s.",
          future.code().id(),
          future.finalSettlementDate(),
          date);
    }
    return future.code().id();
  }

  private static void requireDated(
      PriceKey.Kind kind, LocalDate date, LocalDate expected, String what) {
    if (!date.equals(expected)) {
      throw Refusal.Reason.INVALID_FIELD.because(
          "A %s is dated %s, %s, not %s.", Words.of(kind), what, expected, date);
    }
  }
}
