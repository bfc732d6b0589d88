package dev.almanac.listings;

import dev.almanac.symbols.ContractCode;
import dev.almanac.symbols.ContractId;
import java.time.LocalDate;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.stream.Stream;

/** What the exchange is recorded to have listed, as it stood at one revision. */
public interface ListingRecord {
  /** Whether the contract is listed, by each day on which the record changes that. */
  NavigableMap<LocalDate, Boolean> listing(ContractId contract);

  /**
   * The contracts of the day's month, the month before or any later one, with a record by that day.
   */
  Stream<ContractCode> contractsRecordedBy(ContractId.Kind kind, LocalDate day);

  /** The exchange's own expiry of a series, where a person has recorded one. */
  Optional<LocalDate> expiry(ContractCode series);

  /**
   * The date of the product's complete file that speaks for a day: the last one by that day, or
   * else the first after it. So one that is dated far ahead by mistake hides no missing file. A
   * feed's list is always of the day itself.
   */
  Optional<LocalDate> lastCompleteFileDate(String product, LocalDate day);

  RecordedStrikes strikes(ContractCode series, LocalDate day);

  RecordedDefinitions definitions(ContractId contract, LocalDate day);

  /** Returns each contract's latest disagreement by a day, unless a later word has settled it. */
  List<Disagreement> disagreements(String product, LocalDate day);

  /**
   * Whether a feed reports the product's instruments on a day, so that what it lacks is not listed.
   */
  boolean isListedByFeed(String product, LocalDate day);
}
