package dev.almanac.web;

import dev.almanac.answer.Words;
import dev.almanac.engine.PricesDue;
import dev.almanac.prices.MissingPrices;
import dev.almanac.product.Product;
import java.time.LocalDate;
import java.util.List;

/** The prices that a product's next limits lack; none for a product that is not in use. */
public record DuePanel(String tradeDate, List<Line> lines) {
  /** The symbols that lack one kind of price on one day. */
  public record Line(String kind, LocalDate date, String symbols) {}

  static DuePanel of(PageContext frame) {
    PricesDue due = new PricesDue(frame.view());
    List<Product> product = due.productsInUse().stream().filter(frame.product()::equals).toList();
    List<Line> lines =
        due.missing(product, due.tradeDate()).groups().stream()
            .map(
                keys ->
                    new Line(
                        Words.of(keys.get(0).kind()).replace('_', ' '),
                        keys.get(0).date(),
                        MissingPrices.symbols(keys)))
            .toList();
    return new DuePanel(PageContext.day(due.tradeDate()), lines);
  }
}
