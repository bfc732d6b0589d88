package dev.almanac.facts;

import dev.almanac.answer.Refusal;
import dev.almanac.answer.Words;
import dev.almanac.calendar.Chicago;
import dev.almanac.calendar.Session;
import dev.almanac.symbols.ContractCode;
import java.time.Duration;
import java.time.Instant;
import java.time.YearMonth;
import java.util.Comparator;
import java.util.Optional;

/**
 * Something that happened in the market, as an operator recorded it under a product.
 *
 * @param month the one future that a pause or a resumption is of
 * @param length after which a pause ends by itself
 * @param early whether it was recorded before it can have happened
 */
public record MarketEvent(
    Instant time,
    String product,
    Type type,
    Optional<YearMonth> month,
    Optional<Duration> length,
    boolean early) {

  /**
   * By time, and within one instant by a fixed order, so that the order of recording is no matter.
   */
  public static final Comparator<MarketEvent> ORDER =
      Comparator.comparing(MarketEvent::time)
          .thenComparing(event -> !event.type.isMarketWide())
          .thenComparing(event -> !event.type.ends())
          .thenComparing(MarketEvent::type)
          .thenComparing(MarketEvent::subject);

  private static final Duration LONGEST_PAUSE = Duration.ofDays(1);
  // The clocks of a caller and of the server may differ a little.
  private static final Duration LEEWAY = Duration.ofMinutes(1);

  public MarketEvent {
    if (month.isPresent() && type != Type.PAUSE && type != Type.RESUME) {
      throw Refusal.Reason.INVALID_FIELD.because(
          "Only a pause or a resume can be of one future; record a %s under its product, %s.",
          Words.of(type), product);
    }
    if (length
        .filter(
            span ->
                type != Type.PAUSE
                    || span.compareTo(Duration.ZERO) <= 0
                    || span.compareTo(LONGEST_PAUSE) > 0)
        .isPresent()) {
      throw Refusal.Reason.INVALID_FIELD.because(
          "Only a pause has a length, which is above zero and at most a day.");
    }
  }

  public MarketEvent(Instant time, String product, Type type) {
    this(time, product, type, Optional.empty(), Optional.empty(), false);
  }

  /** Returns the event, marked as early if it lies after the time of its recording. */
  public MarketEvent recordedAt(Instant recorded) {
    return time.minus(LEEWAY).isAfter(recorded)
        ? new MarketEvent(time, product, type, month, length, true)
        : this;
  }

  /** Returns the id of its future, or else the code of its product. */
  public String subject() {
    return month.map(one -> new ContractCode(product, one).id()).orElse(product);
  }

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
