package dev.almanac.engine;

import dev.almanac.product.Product;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;

/** The morning check: how old each product's last whole statement is. */
public record DefinitionsDue(View view) {
  /** The products that have a price, or have ever been stated whole. */
  public List<Product> productsInUse() {
    List<Product> priced = new PricesDue(view).productsInUse();
    return view.catalog().products().stream()
        .filter(product -> priced.contains(product) || asOf(product).isPresent())
        .toList();
  }

  public Optional<LocalDate> asOf(Product product) {
    return view.snapshot().lastStatedWhole(product.code());
  }

  public boolean isMissing(Product product, LocalDate tradeDate) {
    return asOf(product).filter(day -> !day.isBefore(tradeDate)).isEmpty();
  }

  /** How many trade dates the statement is behind the current one. */
  public Optional<Integer> age(Product product) {
    LocalDate today = view.today();
    return asOf(product)
        .map(
            day ->
                day.isBefore(today)
                    ? view.calendar().tradeDates().count(day.plusDays(1), today)
                    : 0);
  }
}
