package dev.almanac.checks;

import dev.almanac.answer.Notice;
import dev.almanac.calendar.Globex;
import dev.almanac.contracts.Instrument;
import dev.almanac.futures.Futures;
import dev.almanac.listings.ListingRecord;
import dev.almanac.listings.RecordedDefinitions;
import dev.almanac.listings.RecordedStrikes;
import dev.almanac.product.Product;
import dev.almanac.product.Terms;
import dev.almanac.series.DefinedTicks;
import dev.almanac.symbols.ContractId;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;

/**
 * What the record says of one contract's orders on one trade date, and what it leaves in doubt. The
 * day's sheet is written from it. Not thread-safe.
 */
public final class ContractDay {
  /** A whole list that is older than this is in doubt even for the strikes that it has. */
  private static final int MAX_AGE_IN_TRADE_DATES = 5;

  private final Futures futures;
  private final Terms terms;
  private final boolean live;
  private final RecordedStrikes strikes;
  private final RecordedDefinitions definitions;
  private final Set<Doubt> doubts = EnumSet.noneOf(Doubt.class);

  /**
   * The contract is absent if the reading has no future, or no series, of the name that was asked
   * for.
   */
  public ContractDay(
      Futures futures, Terms terms, ContractId.Kind kind, Optional<? extends Instrument> contract) {
    this.futures = futures;
    this.terms = terms;
    LocalDate date = terms.date();
    ListingRecord record = futures.listings();
    boolean ended =
        contract
            .filter(one -> !one.lastTradeTime().isAfter(new Globex(futures.calendar()).start(date)))
            .isPresent();
    live = !ended && contract.filter(one -> one.isListedBy(date)).isPresent();
    strikes =
        live && kind == ContractId.Kind.SERIES
            ? record.strikes(contract.orElseThrow().code(), date)
            : RecordedStrikes.NONE;
    definitions =
        live
            ? record.definitions(contract.orElseThrow().contractId(), date)
            : RecordedDefinitions.NONE;

    Product product = terms.product();
    boolean cycleUnconfirmed =
        kind == ContractId.Kind.FUTURE
            ? terms.isUnconfirmed(product.futures().monthsListed())
            : product
                .options()
                .filter(options -> terms.isUnconfirmed(options.listing()))
                .isPresent();
    if (live) {
      Instrument listed = contract.orElseThrow();
      if (!listed.listing().isRecordedOn(date)
          && (cycleUnconfirmed || listed.notices().stream().anyMatch(Notice::isUnconfirmed))) {
        doubts.add(Doubt.TERMS_UNCONFIRMED);
      }
    } else if (!ended) {
      // CME lists out of cycle, so only the day's own whole file proves that it has not.
      Optional<LocalDate> lastCompleteFileDate = record.lastCompleteFileDate(product.code(), date);
      if (lastCompleteFileDate.filter(date::isAfter).isPresent()) {
        doubts.add(Doubt.LISTINGS_STALE);
      }
      if (cycleUnconfirmed && lastCompleteFileDate.filter(day -> !day.isBefore(date)).isEmpty()) {
        doubts.add(Doubt.TERMS_UNCONFIRMED);
      }
    }
  }

  /**
   * Whether it is listed for any part of the date. If not, nothing that is recorded of it counts.
   */
  public boolean isLive() {
    return live;
  }

  public Terms terms() {
    return terms;
  }

  public RecordedStrikes strikes() {
    return strikes;
  }

  public RecordedDefinitions definitions() {
    return definitions;
  }

  /** Returns the doubts on every order in the contract. */
  public Set<Doubt> doubts() {
    return doubts;
  }

  /** With no strike, that of a bare series goes unchecked. */
  public Set<Doubt> strikeDoubts(Optional<BigDecimal> strike) {
    if (strike.isEmpty()) {
      return live ? Set.of(Doubt.STRIKE_UNKNOWN) : Set.of();
    }
    return strikes.listed().contains(strike.get()) || strikes.removed().contains(strike.get())
        ? namedStrikeDoubts()
        : otherStrikeDoubts();
  }

  /** Returns the doubts on a strike that is recorded as listed, or as removed. */
  public Set<Doubt> namedStrikeDoubts() {
    return age() > MAX_AGE_IN_TRADE_DATES ? Set.of(Doubt.LISTINGS_STALE) : Set.of();
  }

  public Set<Doubt> otherStrikeDoubts() {
    if (!strikes.isComplete() || strikes.shrunk()) {
      return strikeDoubts(Optional.empty());
    }
    return age() > 0 ? Set.of(Doubt.LISTINGS_STALE) : Set.of();
  }

  /** The definition is absent for an instrument that no statement names. */
  public DefinedTicks optionTicks(Optional<RecordedDefinitions.Defined> option) {
    return DefinedTicks.ofOption(option, definitions, terms);
  }

  public DefinedTicks futureTicks(
      Optional<RecordedDefinitions.Defined> definition, boolean spread) {
    return DefinedTicks.ofFuture(definition, spread, terms);
  }

  public Set<Doubt> doubtsOf(DefinedTicks ticks) {
    return live && ticks.isUnconfirmed() ? Set.of(Doubt.TERMS_UNCONFIRMED) : Set.of();
  }

  /** How many trade dates the whole list is behind. */
  private int age() {
    return strikes
        .completeAsOf()
        .filter(terms.date()::isAfter)
        .map(asOf -> futures.calendar().tradeDates().count(asOf.plusDays(1), terms.date()))
        .orElse(0);
  }
}
