package dev.almanac.testing;

import static dev.almanac.testing.Fixtures.CALENDAR;
import static dev.almanac.testing.Fixtures.CATALOG;
import static dev.almanac.testing.Fixtures.SYMBOLS;
import static dev.almanac.testing.Fixtures.chicago;
import static dev.almanac.testing.Fixtures.date;
import static dev.almanac.testing.Fixtures.split;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.almanac.answer.Trail;
import dev.almanac.answer.Words;
import dev.almanac.calendar.Closure;
import dev.almanac.calendar.MarketCalendar;
import dev.almanac.contracts.Future;
import dev.almanac.contracts.Instrument;
import dev.almanac.contracts.OptionSeries;
import dev.almanac.facts.Feed;
import dev.almanac.facts.MarketEvent;
import dev.almanac.facts.MarketRecord;
import dev.almanac.facts.Observation;
import dev.almanac.facts.OvernightBand;
import dev.almanac.facts.PriceKey;
import dev.almanac.futures.Futures;
import dev.almanac.limits.LimitCalculator;
import dev.almanac.limits.PriceLimits;
import dev.almanac.listings.Disagreement;
import dev.almanac.listings.ListingRecord;
import dev.almanac.listings.RecordedDefinitions;
import dev.almanac.listings.RecordedStrikes;
import dev.almanac.prices.Settlements;
import dev.almanac.product.Reading;
import dev.almanac.product.Terms;
import dev.almanac.series.Contracts;
import dev.almanac.series.OptionChain;
import dev.almanac.series.SeriesLists;
import dev.almanac.symbols.ContractCode;
import dev.almanac.symbols.ContractId;
import dev.almanac.symbols.Symbol;
import dev.almanac.trading.Deferrals;
import dev.almanac.trading.StatusCalculator;
import dev.almanac.trading.TradingStatus;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;

/** A market described by a test: its reading, closures, prices and events. */
public final class Market implements MarketRecord, ListingRecord {
  private final Reading reading;
  private final Map<PriceKey, BigDecimal> prices = new HashMap<>();
  private final List<MarketEvent> events = new ArrayList<>();
  private MarketCalendar calendar = CALENDAR;

  public Market(Reading reading) {
    this.reading = reading;
  }

  public static Market rulebook() {
    return new Market(Reading.RULEBOOK);
  }

  public static Market exchange() {
    return new Market(Reading.EXCHANGE);
  }

  /** "2027-01-14 closure; 2027-01-15 early_close 11:00". */
  @CanIgnoreReturnValue
  public Market withClosures(String closures) {
    calendar = new MarketCalendar(split(closures, ";").stream().map(Market::closure).toList());
    return this;
  }

  public static Closure closure(String text) {
    List<String> words = split(text, " ");
    return new Closure(
        date(words.get(0)),
        Words.parse(Closure.Kind.class, words.get(1)).orElseThrow(),
        words.stream().skip(2).findAny().map(LocalTime::parse),
        "test");
  }

  /** "2025-04-04 NDX index_close 17397.70", with a contract as its id. */
  @CanIgnoreReturnValue
  public Market withPrices(String... rows) {
    for (String row : rows) {
      List<String> words = split(row, " ");
      prices.put(
          new PriceKey(
              Words.parse(PriceKey.Kind.class, words.get(2)).orElseThrow(),
              words.get(1),
              date(words.get(0))),
          new BigDecimal(words.get(3)));
    }
    return this;
  }

  /** "09:00 limit_offered; 09:05:30 limit_cleared". */
  @CanIgnoreReturnValue
  public Market withEvents(String product, String day, String list) {
    for (String event : split(list, ";")) {
      List<String> words = split(event, " ");
      events.add(
          new MarketEvent(
              chicago(day + " " + words.get(0)),
              product,
              Words.parse(MarketEvent.Type.class, words.get(1)).orElseThrow()));
    }
    events.sort(MarketEvent.ORDER);
    return this;
  }

  public MarketCalendar calendar() {
    return calendar;
  }

  public Futures futures(String product) {
    return new Futures(CATALOG.product(product), reading, calendar, this);
  }

  public Terms terms(String product, String day) {
    return futures(product).terms(date(day), Trail.OFF);
  }

  public Settlements settlements(String product) {
    return new Settlements(futures(product), this);
  }

  public Contracts contracts(String product) {
    return new Contracts(futures(product), Deferrals.find(settlements(product)));
  }

  public SeriesLists listings(String product) {
    OptionChain chain = contracts(product).chain();
    return new SeriesLists(chain::expiringIn, chain::listedOn);
  }

  /** One-digit years are read as of 2026. */
  public static Symbol symbol(String text) {
    return SYMBOLS.parse(text, date("2026-01-01"));
  }

  public Instrument resolve(String text) {
    return contracts(symbol(text).product().code()).resolve(symbol(text), Trail.OFF);
  }

  public Future future(String text) {
    return (Future) resolve(text);
  }

  public OptionSeries series(String text) {
    return contracts(symbol(text).product().code()).series(symbol(text), Trail.OFF);
  }

  public PriceLimits limits(String text, String tradeDate) {
    return LimitCalculator.limits(
        settlements(symbol(text).product().code()), future(text), date(tradeDate), Trail.OFF);
  }

  public TradingStatus status(String text, Instant time) {
    return StatusCalculator.status(
        settlements(symbol(text).product().code()), resolve(text), time, Trail.OFF);
  }

  @Override
  public Optional<BigDecimal> price(PriceKey key) {
    return Optional.ofNullable(prices.get(key));
  }

  @Override
  public OptionalLong confirmedIn(PriceKey key) {
    return OptionalLong.empty();
  }

  @Override
  public long firstRecordedIn(PriceKey key) {
    return 0;
  }

  @Override
  public long bandFirstRecordedIn(String future, LocalDate tradeDate) {
    return 0;
  }

  @Override
  public List<Observation> observations(String product, Instant start, Instant end) {
    return List.of();
  }

  @Override
  public List<Feed> feeds(String product) {
    return List.of();
  }

  @Override
  public List<Disagreement> disagreements(String product, LocalDate day) {
    return List.of();
  }

  @Override
  public boolean isListedByFeed(String product, LocalDate day) {
    return false;
  }

  @Override
  public Optional<OvernightBand> band(String future, LocalDate tradeDate) {
    return Optional.empty();
  }

  @Override
  public List<MarketEvent> productEvents(String product, Instant start, Instant end) {
    return events.stream()
        .filter(event -> !event.type().isExceptional() && event.product().equals(product))
        .filter(event -> !event.time().isBefore(start) && event.time().isBefore(end))
        .toList();
  }

  public List<MarketEvent> events() {
    return events;
  }

  @Override
  public List<MarketEvent> exceptionalEvents() {
    return events.stream().filter(event -> event.type().isExceptional()).toList();
  }

  @Override
  public NavigableMap<LocalDate, YearMonth> leadChoices(String product) {
    return Collections.emptyNavigableMap();
  }

  @Override
  public NavigableMap<LocalDate, Boolean> listing(ContractId contract) {
    return Collections.emptyNavigableMap();
  }

  @Override
  public Stream<ContractCode> contractsRecordedBy(ContractId.Kind kind, LocalDate day) {
    return Stream.empty();
  }

  @Override
  public Optional<LocalDate> expiry(ContractCode series) {
    return Optional.empty();
  }

  @Override
  public Optional<LocalDate> lastCompleteFileDate(String product, LocalDate day) {
    return Optional.empty();
  }

  @Override
  public RecordedStrikes strikes(ContractCode series, LocalDate day) {
    return RecordedStrikes.NONE;
  }

  @Override
  public RecordedDefinitions definitions(ContractId contract, LocalDate day) {
    return RecordedDefinitions.NONE;
  }
}
