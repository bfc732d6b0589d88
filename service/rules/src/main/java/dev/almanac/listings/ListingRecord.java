package dev.almanac.listings;

import dev.almanac.symbols.ContractCode;
import dev.almanac.symbols.ContractId;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.NavigableMap;
import java.util.stream.Stream;

/** What the exchange is recorded to have listed, as it stood at one revision. */
public interface ListingRecord {

  /** Whether the contract is listed, by the day from which each fact holds. */
  NavigableMap<LocalDate, Boolean> listing(ContractId contract);

  /** The contracts of this month or later that may have such a fact. */
  Stream<ContractCode> contractsFrom(ContractId.Kind kind, YearMonth month);

  RecordedStrikes strikes(ContractCode series);
}
