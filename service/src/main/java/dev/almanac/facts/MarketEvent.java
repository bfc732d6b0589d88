package dev.almanac.facts;

import dev.almanac.calendar.Chicago;
import dev.almanac.calendar.Session;
import java.time.Instant;

/** Something that happened in the market, as an operator recorded it under a product. */
public record MarketEvent(Instant time, String product, Type type) {

  /** Each is described under the same name in the API's {@code EventType}. */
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
  }

  /**
   * Whether it acts on this trade date. A closure recorded afterwards can leave an event outside
   * every session, and it must not then act on the next day.
   */
  public boolean belongsTo(Session session) {
    if (type.isMarketWide()) {
      return Chicago.date(time).equals(session.tradeDate());
    }
    boolean ends = type == Type.RESUME || type == Type.LIMIT_CLEARED;
    return session.phaseAt(time) != Session.Phase.CLOSED || (ends && time.isAfter(session.start()));
  }
}
