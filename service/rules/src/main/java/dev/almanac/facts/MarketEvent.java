package dev.almanac.facts;

import dev.almanac.calendar.Chicago;
import dev.almanac.calendar.Session;
import java.time.Instant;
import java.util.Comparator;

/** Something that happened in the market, as an operator recorded it under a product. */
public record MarketEvent(Instant time, String product, Type type) {

  /**
   * By time, and within one instant by a fixed order, so that the order of recording is no matter.
   */
  public static final Comparator<MarketEvent> ORDER =
      Comparator.comparing(MarketEvent::time)
          .thenComparing(event -> !event.type.isMarketWide())
          .thenComparing(event -> !event.type.ends())
          .thenComparing(MarketEvent::type)
          .thenComparing(MarketEvent::product);

  /** The API's {@code EventType} describes each of these. */
  public enum Type {
    LIMIT_OFFERED,
    LIMIT_BID,
    LIMIT_CLEARED,
    HALT_LEVEL_1,
    HALT_LEVEL_2,
    HALT_LEVEL_3,
    HALT_LIFTED,
    PAUSE,
    RESUME,
    DELAYED_OPEN;

    /** The level of the stock-market halt that this begins, or 0. */
    public int haltLevel() {
      return switch (this) {
        case HALT_LEVEL_1 -> 1;
        case HALT_LEVEL_2 -> 2;
        case HALT_LEVEL_3 -> 3;
        default -> 0;
      };
    }

    /** A stock-market halt stops every product, whichever it was recorded under. */
    public boolean isMarketWide() {
      return haltLevel() > 0 || this == HALT_LIFTED;
    }

    /** Whether it is a stock-market halt, its lifting or a delayed opening. */
    public boolean isExceptional() {
      return isMarketWide() || this == DELAYED_OPEN;
    }

    private boolean ends() {
      return this == HALT_LIFTED || this == RESUME || this == LIMIT_CLEARED;
    }
  }

  /**
   * Whether it acts on this trade date. A closure recorded afterwards can leave an event outside
   * every session, and it must not then act on the next day.
   */
  public boolean belongsTo(Session session) {
    if (type.isMarketWide()) {
      return Chicago.date(time).equals(session.tradeDate());
    }

    return session.phaseAt(time) != Session.Phase.CLOSED
        || (type.ends() && time.isAfter(session.start()));
  }
}
