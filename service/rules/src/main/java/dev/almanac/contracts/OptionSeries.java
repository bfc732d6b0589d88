package dev.almanac.contracts;

import dev.almanac.answer.Notice;
import dev.almanac.listings.ListedPeriod;
import dev.almanac.product.Cycle;
import dev.almanac.product.Family;
import dev.almanac.product.OptionTerms;
import dev.almanac.product.Product;
import dev.almanac.product.Reading;
import dev.almanac.symbols.ContractCode;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** All the options of one family that share an expiry. */
public record OptionSeries(
    Product product,
    ContractCode code,
    Cycle cycle,
    LocalDate nominalDate,
    LocalDate scheduledDate,
    LocalDate expiryDate,
    Instant lastTradeTime,
    Instant exerciseDeadline,
    ContractCode underlying,
    Optional<Deferral> deferral,
    ListedPeriod listing,
    List<Notice> notices)
    implements Instrument {

  /** The order of every list of series. */
  public static final Comparator<OptionSeries> BY_EXPIRY =
      Comparator.comparing(OptionSeries::lastTradeTime)
          .thenComparing(OptionSeries::nominalDate)
          .thenComparing(series -> series.code().id());

  /** The series of an instrument that is not a future. */
  public static OptionSeries of(Instrument instrument) {
    return instrument instanceof Option option ? option.series() : (OptionSeries) instrument;
  }

  public Family family() {
    return cycle.family();
  }

  @Override
  public String symbol() {
    return code.symbol();
  }

  /** Whether exercise pays cash on the underlying's fixing, and delivers no future. */
  public boolean isCashSettled() {
    return product()
        .requireOptions()
        .settlement()
        .on(expiryDate(), Reading.EXCHANGE)
        .equals(Optional.of(OptionTerms.Settlement.CASH));
  }
}
