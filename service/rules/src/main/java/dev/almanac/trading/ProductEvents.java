package dev.almanac.trading;

import dev.almanac.calendar.Session;
import dev.almanac.facts.MarketEvent;
import dev.almanac.facts.MarketRecord;
import dev.almanac.facts.StockHalt;
import dev.almanac.product.Sharing;
import dev.almanac.product.Terms;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Which recorded events act on a product. */
final class ProductEvents {
  private ProductEvents() {}

  /**
   * Returns, in order, the session's events up to an instant: the stock market's, the product's
   * own, and those of the product that it shares events with. Shared pauses stop counting from its
   * own first pause of the day, and shared limit events likewise.
   */
  static List<MarketEvent> of(MarketRecord record, Terms terms, Session session, Instant until) {
    String code = terms.product().code();
    List<MarketEvent> events = new ArrayList<>(record.productEvents(code, session.start(), until));
    terms
        .findSilently(terms.product().sharing().events())
        .ifPresent(source -> events.addAll(record.productEvents(source, session.start(), until)));
    StockHalt.events(session.tradeDate(), record).stream()
        .filter(event -> event.time().isBefore(until))
        .forEach(events::add);
    events.sort(MarketEvent.ORDER);

    boolean ownPause = false;
    boolean ownLock = false;
    List<MarketEvent> acting = new ArrayList<>();
    for (MarketEvent event : events) {
      if (!event.belongsTo(session)) {
        continue;
      }
      boolean pause =
          event.type() == MarketEvent.Type.PAUSE || event.type() == MarketEvent.Type.RESUME;
      boolean own = !event.type().isMarketWide() && event.product().equals(code);
      ownPause |= own && pause && event.month().isEmpty();
      ownLock |= own && !pause;
      if (own || event.type().isMarketWide() || !(pause ? ownPause : ownLock)) {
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
