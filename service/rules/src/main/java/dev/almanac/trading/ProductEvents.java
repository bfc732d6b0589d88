package dev.almanac.trading;

import dev.almanac.facts.MarketEvent;
import dev.almanac.product.Product;
import dev.almanac.product.Sharing;
import dev.almanac.product.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Which recorded events act on a product. */
final class ProductEvents {
  private ProductEvents() {}

  /**
   * Returns the product's own events, the stock market's, and those of the product that it shares
   * events with. Shared pauses stop counting from its own first pause of the day, and shared limit
   * events likewise.
   */
  static List<MarketEvent> among(List<MarketEvent> events, Terms terms) {
    Product product = terms.product();
    Optional<String> sourceProduct = terms.findSilently(product.sharing().events());
    boolean ownPause = false;
    boolean ownLock = false;
    List<MarketEvent> acting = new ArrayList<>();
    for (MarketEvent event : events) {
      boolean pause =
          event.type() == MarketEvent.Type.PAUSE || event.type() == MarketEvent.Type.RESUME;
      if (event.type().isMarketWide()) {
        acting.add(event);
      } else if (event.product().equals(product.code())) {
        acting.add(event);
        ownPause |= pause;
        ownLock |= !pause && event.type() != MarketEvent.Type.DELAYED_OPEN;
      } else if (sourceProduct.equals(Optional.of(event.product()))
          && !(pause ? ownPause : ownLock)) {
        terms.findAndCite(product.sharing().events());
        acting.add(event);
      }
    }
    return acting;
  }

  /** Whether a delayed opening recorded under this code is the product's too. */
  static boolean delays(String code, Terms terms) {
    Sharing sharing = terms.product().sharing();
    return code.equals(terms.product().code())
        || Stream.of(sharing.events(), sharing.opening())
            .anyMatch(term -> terms.findSilently(term).equals(Optional.of(code)));
  }
}
