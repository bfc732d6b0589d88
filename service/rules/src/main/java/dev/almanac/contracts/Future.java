package dev.almanac.contracts;

import dev.almanac.answer.Notice;
import dev.almanac.listings.ListedPeriod;
import dev.almanac.product.Product;
import dev.almanac.symbols.ContractCode;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;

/** A quarterly futures contract. */
public record Future(
    Product product,
    ContractCode code,
    LocalDate scheduledSettlementDate,
    LocalDate finalSettlementDate,
    Instant lastTradeTime,
    ListedPeriod listing,
    List<Notice> notices)
    implements Instrument {

  @Override
  public String symbol() {
    return code.symbol();
  }
}
