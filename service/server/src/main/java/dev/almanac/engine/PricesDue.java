package dev.almanac.engine;

import dev.almanac.answer.Trail;
import dev.almanac.calendar.DateRange;
import dev.almanac.contracts.Future;
import dev.almanac.facts.PriceKey;
import dev.almanac.limits.LimitCalculator;
import dev.almanac.prices.MissingPrices;
import dev.almanac.prices.Settlements;
import dev.almanac.product.Product;
import java.time.LocalDate;
import java.util.List;

/** The evening check: which prices the next limits lack. */
public record PricesDue(View view) {
  /** A day's prices are due when the stock market closes, and set the next trade date's limits. */
  public LocalDate tradeDate() {
    return DateRange.requireSupported(view.globex().tradeDateAhead(view.now()));
  }

  /**
   * Returns the products with a price of their own; where only an index has any, every product on
   * that index.
   */
  public List<Product> productsInUse() {
    List<Product> all = view.catalog().products();
    List<Product> priced =
        all.stream().filter(product -> view.snapshot().hasPrices(product.code())).toList();
    return all.stream()
        .filter(
            product ->
                priced.contains(product)
                    || (view.snapshot().hasPrices(product.index())
                        && priced.stream()
                            .noneMatch(other -> other.index().equals(product.index()))))
        .filter(product -> product.limits().regime().on(tradeDate(), view.reading()).isPresent())
        .toList();
  }

  /**
   * Returns the prices that a product in use waits for. A feed has no index close, nor a price of a
   * month that does not trade, and ranges stand in for those.
   */
  public List<PriceKey> awaited(Product product) {
    if (!productsInUse().contains(product)) {
      return List.of();
    }
    return view.snapshot().feeds(product.code()).isEmpty()
        ? missing(List.of(product), tradeDate()).keys()
        : missing(List.of(product), tradeDate(), 1).keys().stream()
            .filter(key -> key.kind() != PriceKey.Kind.INDEX_CLOSE)
            .toList();
  }

  public MissingPrices missing(List<Product> products, LocalDate tradeDate) {
    return missing(products, tradeDate, Integer.MAX_VALUE);
  }

  /** Covers only each product's nearest so many futures. */
  public MissingPrices missing(List<Product> products, LocalDate tradeDate, int months) {
    MissingPrices missing = new MissingPrices();
    for (Product product : products) {
      Settlements settlements = view.settlements(product);
      trading(product, tradeDate).stream()
          .limit(months)
          .forEach(
              future -> missing.addAll(LimitCalculator.missing(settlements, future, tradeDate)));
    }
    return missing;
  }

  /**
   * The futures that have limits on the day; the lead month alone, with no listing cycle on file.
   */
  private List<Future> trading(Product product, LocalDate tradeDate) {
    return product.futures().monthsListed().on(tradeDate, view.reading()).isPresent()
        ? view.futures(product).listedOn(tradeDate)
        : List.of(view.settlements(product).leadMonths().lead(tradeDate, Trail.OFF));
  }
}
