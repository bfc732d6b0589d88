package dev.almanac.imports;

import dev.almanac.answer.Refusal;
import dev.almanac.engine.View;
import dev.almanac.facts.PriceKey;
import dev.almanac.symbols.Symbol;
import java.time.LocalDate;
import java.util.Optional;

/**
 * What a history's prices are of.
 *
 * @param symbol an index, a product's code for its front month, or a future's id
 * @param owner the index, or else the product's code
 */
record HistorySubject(String symbol, String owner, PriceKey.Kind kind) {
  /** Empty for anything but an index, product or future of the catalog. */
  static Optional<HistorySubject> find(String text, LocalDate day, View view) {
    Optional<HistorySubject> named =
        view.catalog()
            .index(text)
            .map(index -> new HistorySubject(index, index, PriceKey.Kind.INDEX_CLOSE))
            .or(
                () ->
                    view.catalog()
                        .find(text)
                        .map(
                            product ->
                                new HistorySubject(
                                    product.code(), product.code(), PriceKey.Kind.SETTLEMENT)));
    try {
      return named.or(
          () ->
              Optional.of(view.resolver().parse(text, day))
                  .filter(Symbol::isFuture)
                  .map(
                      future ->
                          new HistorySubject(
                              future.code().id(),
                              future.product().code(),
                              PriceKey.Kind.SETTLEMENT)));
    } catch (Refusal unknown) {
      return Optional.empty();
    }
  }

  boolean isIndex() {
    return kind == PriceKey.Kind.INDEX_CLOSE;
  }

  /** A product takes in each of its futures. */
  boolean covers(HistorySubject other) {
    return equals(other) || (symbol.equals(other.owner) && kind == other.kind);
  }

  /** Whether the text is read as an option or a series, or is a spread. */
  static boolean isOtherContract(String text, LocalDate day, View view) {
    try {
      return view.resolver().spread(text, day).isPresent()
          || !view.resolver().parse(text, day).isFuture();
    } catch (Refusal unknown) {
      return false;
    }
  }
}
