package dev.almanac.checks;

import dev.almanac.answer.Doubt;
import dev.almanac.answer.Evidence;
import dev.almanac.answer.Ground;
import dev.almanac.answer.Notice;
import dev.almanac.calendar.Globex;
import dev.almanac.contracts.Instrument;
import dev.almanac.futures.Futures;
import dev.almanac.listings.InstrumentKey;
import dev.almanac.listings.ListingRecord;
import dev.almanac.listings.OrderTerms;
import dev.almanac.listings.RecordedDefinitions;
import dev.almanac.listings.RecordedStrikes;
import dev.almanac.product.Product;
import dev.almanac.product.Terms;
import dev.almanac.series.DefinedTicks;
import dev.almanac.symbols.ContractCode;
import dev.almanac.symbols.ContractId;
import dev.almanac.symbols.Right;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Stream;

/**
 * How well one contract's listing, ticks and largest orders are known on one trade date. The day's
 * sheet is written from it, and {@link Ground} turns each piece of {@link Evidence} into a doubt.
 * Not thread-safe.
 */
public final class ContractDay {
  /** A complete list that is older than this is in doubt even for the strikes that it has. */
  private static final int MAX_AGE_IN_TRADE_DATES = 5;

  /** Any instrument is taken to allow this many, where its product has no definitions. */
  private static final long SURE_QUANTITY = 100;

  private final Futures futures;
  private final Terms terms;
  private final boolean live;
  private final boolean byFeed;

  /** Whether a complete file of this very date, or a feed, lists the product. */
  private final boolean completeToday;

  private final RecordedStrikes strikes;
  private final RecordedDefinitions definitions;
  private final Set<Doubt> doubts;

  /**
   * Weighs the record of a contract.
   *
   * @param name absent for the stand-in of every name that the exchange does not dispute
   * @param contract absent if the reading has no future, or no series, of that name
   */
  public ContractDay(
      Futures futures,
      Terms terms,
      ContractId.Kind kind,
      Optional<ContractCode> name,
      Optional<? extends Instrument> contract) {
    this.futures = futures;
    this.terms = terms;
    LocalDate date = terms.date();
    ListingRecord record = futures.listings();
    String product = terms.product().code();
    boolean ended =
        contract
            .filter(one -> !one.lastTradeTime().isAfter(new Globex(futures.calendar()).start(date)))
            .isPresent();
    live = !ended && contract.filter(one -> one.isListedBy(date)).isPresent();
    byFeed = record.isListedByFeed(product, date);
    Optional<LocalDate> lastCompleteFile = record.lastCompleteFileDate(product, date);
    completeToday = lastCompleteFile.equals(Optional.of(date));
    strikes =
        live && kind == ContractId.Kind.SERIES
            ? futures.recordedStrikes(contract.orElseThrow().code(), date)
            : RecordedStrikes.NONE;
    definitions =
        live
            ? record.definitions(contract.orElseThrow().contractId(), date)
            : RecordedDefinitions.NONE;
    boolean disputed =
        name.isPresent()
            && record.disagreements(product, date).stream()
                .anyMatch(
                    one ->
                        one.contract().equals(new ContractId(kind, name.get()))
                            && Disputes.stands(one, contract, date));
    doubts =
        Ground.LISTING.doubts(
            disputed ? Evidence.CONTRADICTED : Evidence.RULE,
            ended ? Evidence.RULE : live ? presence(kind, contract.orElseThrow()) : absence(kind),
            !live && !ended && lastCompleteFile.filter(date::isAfter).isPresent()
                ? Evidence.OUTDATED
                : Evidence.RULE);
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
      return Ground.LISTING.doubts(live ? Evidence.ESTIMATED : Evidence.RULE);
    }
    return strikes.listed().contains(strike.get()) || strikes.removed().contains(strike.get())
        ? namedStrikeDoubts()
        : otherStrikeDoubts();
  }

  /** Returns the doubts on a strike that is recorded as listed, or as removed. */
  public Set<Doubt> namedStrikeDoubts() {
    return Ground.LISTING.doubts(
        age() > MAX_AGE_IN_TRADE_DATES ? Evidence.OUTDATED : Evidence.STATED);
  }

  /** Returns the doubts on any other strike, whether or not it is on the grid. */
  public Set<Doubt> otherStrikeDoubts() {
    return strikes.isComplete()
        ? Ground.LISTING.doubts(age() > 0 ? Evidence.OUTDATED : Evidence.STATED)
        : strikeDoubts(Optional.empty());
  }

  /** Users create strikes on the grid during the day, which only a feed shows. */
  public Set<Doubt> onGridDoubts() {
    return Ground.LISTING.doubts(
        strikes.isComplete() && !byFeed ? Evidence.ESTIMATED : Evidence.STATED);
  }

  /** Returns the doubts on a calendar spread from this future that has no definition. */
  public Set<Doubt> undefinedSpreadDoubts() {
    boolean lacking =
        definitions
            .find(InstrumentKey.OUTRIGHT)
            .filter(
                one ->
                    one.instrument().isDefined()
                        && completeToday
                        && (byFeed || one.asOf().equals(terms.date())))
            .isPresent();
    return Ground.LISTING.doubts(lacking ? Evidence.CONTRADICTED : Evidence.RULE);
  }

  /** Returns the options of listed strikes that the exchange's complete list lacks. */
  public List<InstrumentKey> disputedOptions() {
    // A file of calls alone says nothing of the puts, unless it is the day's complete one.
    if (!strikes.isComplete()
        || (!completeToday
            && definitions
                    .all()
                    .filter(one -> !one.instrument().key().isOutright())
                    .map(one -> one.instrument().key().option().right())
                    .distinct()
                    .count()
                < 2)) {
      return List.of();
    }
    boolean statedToday =
        !byFeed && completeToday && strikes.completeAsOf().equals(Optional.of(terms.date()));
    return strikes
        .listed()
        .inCents()
        .boxed()
        .flatMap(
            strike -> Stream.of(Right.values()).map(right -> InstrumentKey.ofOption(strike, right)))
        .filter(
            key ->
                definitions
                    .find(key)
                    .map(own -> statedToday && own.asOf().isBefore(terms.date()))
                    .orElseGet(
                        () ->
                            definitions
                                .find(key.otherRight())
                                .filter(other -> other.instrument().isDefined())
                                .isPresent()))
        .toList();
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
    return Ground.TICK.doubts(live && ticks.isUnconfirmed() ? Evidence.UNCONFIRMED : Evidence.RULE);
  }

  /**
   * Returns the quantity over which an instrument's largest order is only estimated, or 0 if none
   * is.
   *
   * @param leastOfProduct the least of the largest orders that the product's definitions give
   */
  public long uncheckedOver(OrderTerms own, OptionalLong leastOfProduct) {
    return live && own.maxQuantity().isEmpty() ? leastOfProduct.orElse(SURE_QUANTITY) : 0;
  }

  private Evidence presence(ContractId.Kind kind, Instrument listed) {
    if (listed.listing().isRecordedOn(terms.date())) {
      return Evidence.STATED;
    }
    if (byFeed) {
      return Evidence.CONTRADICTED;
    }
    return isCycleUnconfirmed(kind) || listed.notices().stream().anyMatch(Notice::isUnconfirmed)
        ? Evidence.UNCONFIRMED
        : Evidence.RULE;
  }

  /** CME lists out of cycle, so only the day's own complete list proves that it has not. */
  private Evidence absence(ContractId.Kind kind) {
    return completeToday
        ? Evidence.STATED
        : isCycleUnconfirmed(kind) ? Evidence.UNCONFIRMED : Evidence.RULE;
  }

  private boolean isCycleUnconfirmed(ContractId.Kind kind) {
    Product product = terms.product();
    return kind == ContractId.Kind.FUTURE
        ? terms.isUnconfirmed(product.futures().monthsListed())
        : product.options().filter(options -> terms.isUnconfirmed(options.listing())).isPresent();
  }

  /** How many trade dates the complete list is behind. */
  private int age() {
    return strikes
        .completeAsOf()
        .filter(terms.date()::isAfter)
        .map(asOf -> futures.calendar().tradeDates().count(asOf.plusDays(1), terms.date()))
        .orElse(0);
  }
}
