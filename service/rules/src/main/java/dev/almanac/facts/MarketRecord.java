package dev.almanac.facts;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;

/** What the rules cannot derive, as it stood at one revision. */
public interface MarketRecord {
  Optional<BigDecimal> price(PriceKey key);

  /** Whether a person has said that the price is right, however it looks. */
  boolean isConfirmed(PriceKey key);

  /** Whether the first price was recorded, or confirmed, no earlier than the second. */
  boolean isAsRecent(PriceKey key, PriceKey other);

  /** The band that CME published for a future, named by its id. */
  Optional<OvernightBand> band(String future, LocalDate tradeDate);

  /**
   * Returns one product's limit events and pauses, from the start up to but not including the end,
   * in {@link MarketEvent#ORDER}.
   */
  List<MarketEvent> productEvents(String product, Instant start, Instant end);

  /** Returns every stock-market halt, lift and delayed opening, which are few, in order. */
  List<MarketEvent> exceptionalEvents();

  /** The product's recorded choices of lead month, by the day from which each holds. */
  NavigableMap<LocalDate, YearMonth> leadChoices(String product);
}
