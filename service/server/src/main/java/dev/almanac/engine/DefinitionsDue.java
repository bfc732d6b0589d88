package dev.almanac.engine;

import com.google.common.collect.Comparators;
import dev.almanac.calendar.BusinessDays;
import dev.almanac.product.Product;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;

/** The morning check: how old each product's last whole statement is. */
public record DefinitionsDue(View view) {
  /** The products that have a price, a listing or a definition. */
  public List<Product> productsInUse() {
    List<Product> priced = new PricesDue(view).productsInUse();
    return view.catalog().products().stream()
        .filter(
            product ->
                priced.contains(product)
                    || view.seriesVersion(product).listingsVersion() > 0
                    || view.snapshot()
                        .lastCompleteFileDate(product.code(), view.today())
                        .isPresent())
        .toList();
  }

  /**
   * The date of the last whole statement. No file comes more than a trade date ahead, so a later
   * date is a slip, and counts only if the trade date that is asked about reaches it.
   */
  public Optional<LocalDate> asOf(Product product, LocalDate tradeDate) {
    LocalDate latest = Comparators.max(tradeDate, view.calendar().tradeDates().next(view.today()));
    return view.snapshot()
        .lastCompleteFileDate(product.code(), latest)
        .filter(day -> !day.isAfter(latest));
  }

  public boolean isMissing(Product product, LocalDate tradeDate) {
    return asOf(product, tradeDate).filter(day -> !day.isBefore(tradeDate)).isEmpty();
  }

  /** How many trade dates the statement is behind the last one that has opened. */
  public Optional<Integer> age(Product product) {
    BusinessDays dates = view.calendar().tradeDates();
    LocalDate today = view.today();
    LocalDate opened =
        view.now().isBefore(view.globex().session(today).start()) ? dates.previous(today) : today;
    return asOf(product, today)
        .map(day -> day.isBefore(opened) ? dates.count(day.plusDays(1), opened) : 0);
  }
}
