package dev.almanac.facts;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalLong;

/** What the rules cannot derive, as it stood at one revision. */
public interface MarketRecord {
  Optional<BigDecimal> price(PriceKey key);

  /** Returns the revision in which a person last said that the price is right, however it looks. */
  OptionalLong confirmedIn(PriceKey key);

  /** Returns the revision since which a price has had its value, or 0 if it has none. */
  long firstRecordedIn(PriceKey key);

  /** Returns the revision since which a band has had its value, or 0 if it has none. */
  long bandFirstRecordedIn(String future, LocalDate tradeDate);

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

  /**
   * Returns what was observed of a product from the start up to but not including the end, in
   * {@link Observation#ORDER}.
   */
  List<Observation> observations(String product, Instant start, Instant end);

  /** Returns the feeds that are expected to report on a product. */
  List<Feed> feeds(String product);
}
