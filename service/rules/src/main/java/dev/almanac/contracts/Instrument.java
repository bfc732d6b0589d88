package dev.almanac.contracts;

import dev.almanac.answer.Notice;
import dev.almanac.listings.ListedPeriod;
import dev.almanac.product.Product;
import dev.almanac.symbols.ContractCode;
import dev.almanac.symbols.ContractId;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;

/** What a symbol can name. */
public sealed interface Instrument permits Future, OptionSeries, Option {
  Product product();

  String symbol();

  /** Returns the future's or series' code. An option has its series' code. */
  ContractCode code();

  default ContractId contractId() {
    return this instanceof Future ? ContractId.future(code()) : ContractId.series(code());
  }

  Instant lastTradeTime();

  ListedPeriod listing();

  List<Notice> notices();

  default Optional<LocalDate> firstListingDate() {
    return listing().firstDate();
  }

  default boolean isListedBy(LocalDate date) {
    return listing().holdsOn(date);
  }
}
