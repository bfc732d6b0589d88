package dev.almanac.prices;

import dev.almanac.answer.Trail;
import dev.almanac.calendar.DateRange;
import dev.almanac.contracts.Future;
import dev.almanac.facts.MarketRecord;
import dev.almanac.facts.PriceKey;
import dev.almanac.facts.PriceKey.Kind;
import dev.almanac.futures.Futures;
import dev.almanac.product.Dated;
import dev.almanac.product.Sharing;
import dev.almanac.symbols.ContractCode;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Finds a future's recorded prices: under its own id, under its product's code, or under those of
 * the product whose prices it shares.
 */
public record Settlements(Futures futures, MarketRecord record) {
  // Six years of quarters, which no listing cycle passes.
  private static final int MONTHS_PRICED = 24;

  public LeadMonths leadMonths() {
    NavigableMap<LocalDate, YearMonth> own = record.leadChoices(code());
    NavigableMap<LocalDate, YearMonth> choices = new TreeMap<>(own);
    sharing()
        .events()
        .values()
        .distinct()
        .forEach(
            other ->
                record
                    .leadChoices(other)
                    .forEach(
                        (day, month) -> {
                          if (own.floorKey(day) == null
                              && sharing()
                                  .events()
                                  .on(day, futures.reading())
                                  .equals(Optional.of(other))) {
                            choices.put(day, month);
                          }
                        }));
    return new LeadMonths(futures, choices);
  }

  /** On a future's final settlement day this is its final price. */
  public Optional<PriceInput> find(Future future, LocalDate date) {
    return published(Kind.FINAL_SETTLEMENT, future, date)
        .or(
            () ->
                settlesOnIndexClose(future) && date.equals(future.finalSettlementDate())
                    ? recorded(indexClose(date))
                    : Optional.empty())
        .or(() -> daily(code(), future, date))
        .or(
            () ->
                sourceProduct(Kind.SETTLEMENT, date).flatMap(other -> daily(other, future, date)));
  }

  /** A price of this very kind, with no other standing in for it. */
  public Optional<PriceInput> published(Kind kind, Future future, LocalDate date) {
    return recorded(key(kind, code(), future, date))
        .or(
            () ->
                sourceProduct(kind, date)
                    .flatMap(other -> recorded(key(kind, other, future, date))));
  }

  /** The price to ask an operator for: a shared one, as that serves both products. */
  public PriceKey wanted(Kind kind, Future future, LocalDate date) {
    return key(kind, sourceProduct(kind, date).orElse(code()), future, date);
  }

  public PriceInput require(Future future, LocalDate date) {
    return find(future, date).orElseThrow(() -> wanted(Kind.SETTLEMENT, future, date).missing());
  }

  /**
   * Returns the months that outlast a day and have a price for it, or a band for the day after, the
   * nearest first.
   */
  public List<YearMonth> pricedMonths(LocalDate day) {
    YearMonth front = futures.nearestMonth(day.plusDays(1));
    LocalDate next = futures.calendar().tradeDates().next(day);
    List<String> products =
        Stream.concat(Stream.of(code()), sourceProduct(Kind.REFERENCE, day).stream()).toList();
    return Stream.iterate(front, month -> month.plusMonths(3))
        .limit(MONTHS_PRICED)
        .filter(
            month ->
                products.stream()
                    .anyMatch(
                        product -> {
                          String id = new ContractCode(product, month).id();
                          return record.price(new PriceKey(Kind.REFERENCE, id, day)).isPresent()
                              || record.price(new PriceKey(Kind.SETTLEMENT, id, day)).isPresent()
                              || record.band(id, next).isPresent()
                              || (month.equals(front)
                                  && record
                                      .price(new PriceKey(Kind.SETTLEMENT, product, day))
                                      .isPresent());
                        }))
        .filter(month -> DateRange.SUPPORTED.contains(month.atDay(1)) && futures.exists(month))
        .toList();
  }

  /** For centring strikes, where the tick between the two is no matter. */
  public Optional<PriceInput> findOrReference(Future future, LocalDate date) {
    return find(future, date).or(() -> published(Kind.REFERENCE, future, date));
  }

  /** The settlement on the trade date before the given day. */
  public PriceInput requirePrevious(Future future, LocalDate date) {
    return require(future, previousTradeDate(date));
  }

  public LocalDate previousTradeDate(LocalDate date) {
    return DateRange.requireSupported(futures.calendar().tradeDates().previous(date));
  }

  /** The day's price in the product's continuous history. */
  public Optional<PriceInput> findContinuous(LocalDate date) {
    return Optional.of(leadMonths().continuousMonth(date))
        .filter(futures::exists)
        .flatMap(month -> find(futures.get(month, Trail.OFF), date))
        .or(() -> recorded(new PriceKey(Kind.SETTLEMENT, code(), date)));
  }

  public Optional<PriceInput> recorded(PriceKey key) {
    return record.price(key).map(value -> PriceInput.recorded(key, value));
  }

  public PriceKey indexClose(LocalDate date) {
    return new PriceKey(Kind.INDEX_CLOSE, futures.product().index(), date);
  }

  /** A closure that brings a settlement forward leaves no opening to settle on. */
  public static boolean settlesOnIndexClose(Future future) {
    return future.finalSettlementDate().isBefore(future.scheduledSettlementDate());
  }

  /** The term by which prices of this kind are shared. */
  public Dated<String> sharingOf(Kind kind) {
    return kind == Kind.REFERENCE ? sharing().references() : sharing().settlements();
  }

  private Optional<PriceInput> daily(String product, Future future, LocalDate date) {
    return recorded(key(Kind.SETTLEMENT, product, future, date))
        .or(
            () ->
                recorded(new PriceKey(Kind.SETTLEMENT, product, date))
                    .filter(
                        unused ->
                            new LeadMonths(futures, record.leadChoices(product))
                                .continuousMonth(date)
                                .equals(future.code().month())));
  }

  private Optional<String> sourceProduct(Kind kind, LocalDate date) {
    return sharingOf(kind).on(date, futures.reading());
  }

  private static PriceKey key(Kind kind, String product, Future future, LocalDate date) {
    return new PriceKey(kind, new ContractCode(product, future.code().month()).id(), date);
  }

  private Sharing sharing() {
    return futures.product().sharing();
  }

  private String code() {
    return futures.product().code();
  }
}
