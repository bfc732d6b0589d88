package dev.almanac.journal;

import dev.almanac.calendar.Closure;
import dev.almanac.facts.MarketEvent;
import dev.almanac.facts.MarketRecord;
import dev.almanac.facts.PriceKey;
import dev.almanac.facts.StockHalt;
import dev.almanac.listings.ListingRecord;
import dev.almanac.listings.RecordedStrikes;
import dev.almanac.symbols.ContractCode;
import dev.almanac.symbols.ContractId;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The journal as it stood at one revision. It never changes, and reading it never locks. */
public final class Snapshot implements MarketRecord, ListingRecord {
  private final History history;
  private final Revision revision;
  private final int entryCount;
  private final long calendarVersion;
  private final long eventsVersion;
  private final long listingsVersion;
  private final long strikesVersion;

  Snapshot(
      History history,
      Revision revision,
      int entryCount,
      long calendarVersion,
      long eventsVersion,
      long listingsVersion,
      long strikesVersion) {
    this.history = history;
    this.revision = revision;
    this.entryCount = entryCount;
    this.calendarVersion = calendarVersion;
    this.eventsVersion = eventsVersion;
    this.listingsVersion = listingsVersion;
    this.strikesVersion = strikesVersion;
  }

  public long number() {
    return revision.number();
  }

  public Revision revision() {
    return revision;
  }

  /** The last revision to touch a closure: a cache key that a new price leaves alone. */
  public long calendarVersion() {
    return calendarVersion;
  }

  /** The last revision to touch a market event. */
  public long eventsVersion() {
    return eventsVersion;
  }

  /** The last revision to touch the listing of a future or series, strikes aside. */
  public long listingsVersion() {
    return listingsVersion;
  }

  /** The last revision to touch a strike. */
  public long strikesVersion() {
    return strikesVersion;
  }

  /** The last revision to touch anything that a series or its status depends on. */
  public long seriesVersion() {
    return Math.max(calendarVersion, Math.max(eventsVersion, listingsVersion));
  }

  public int entryCount() {
    return entryCount;
  }

  /** The entries after the one with this id, in order. */
  public Stream<Entry> entriesAfter(int id) {
    return IntStream.range(id, entryCount).mapToObj(history.entries::get);
  }

  public Optional<Entry> entry(long id) {
    return id < 1 || id > entryCount
        ? Optional.empty()
        : Optional.of(history.entries.get((int) id - 1));
  }

  /** The entry in force about the same thing as the fact. */
  public Optional<Entry> inForce(Fact fact) {
    return Optional.ofNullable(history.newest(fact)).flatMap(entry -> entry.inForceAt(number()));
  }

  public boolean isInForce(Entry entry) {
    return inForce(entry.fact()).filter(entry::equals).isPresent();
  }

  /** Whether what the entry says, or withdraws, still stands; a later one may have put it back. */
  public boolean stillStands(Entry entry) {
    Optional<Fact> now = inForce(entry.fact()).map(Entry::fact);
    return entry.isRetraction() ? now.isEmpty() : now.equals(Optional.of(entry.fact()));
  }

  /** Whether any price is in force of this index, or of this product or one of its futures. */
  public boolean hasPrices(String owner) {
    AppendLog<Entry> prices = history.pricesByOwner.get(owner);
    return prices != null
        && IntStream.iterate(prices.size() - 1, i -> i >= 0, i -> i - 1)
            .mapToObj(prices::get)
            .anyMatch(this::isInForce);
  }

  public List<Closure> closures() {
    return factsInForce(history.closures.values(), Fact.Closed.class)
        .map(Fact.Closed::closure)
        .toList();
  }

  @Override
  public Optional<BigDecimal> price(PriceKey key) {
    return Optional.ofNullable(history.prices.get(key))
        .flatMap(entry -> entry.inForceAt(number()))
        .map(entry -> ((Fact.Price) entry.fact()).value());
  }

  @Override
  public List<MarketEvent> events(Instant start, Instant end) {
    Collection<Entry> newest = history.events.subMap(firstAt(start), firstAt(end)).values();
    return factsInForce(newest, Fact.Event.class)
        .map(Fact.Event::event)
        .sorted(MarketEvent.ORDER)
        .toList();
  }

  @Override
  public List<LocalDate> haltDays() {
    return history.haltDays.stream().filter(day -> !StockHalt.on(day, this).isEmpty()).toList();
  }

  @Override
  public NavigableMap<LocalDate, YearMonth> leadChoices(String product) {
    NavigableMap<LocalDate, YearMonth> choices = new TreeMap<>();
    factsInForce(history.leadMonths.values(), Fact.LeadMonth.class)
        .filter(choice -> choice.product().equals(product))
        .forEach(choice -> choices.put(choice.date(), choice.month()));
    return choices;
  }

  @Override
  public NavigableMap<LocalDate, Boolean> listing(ContractId contract) {
    Map<Object, Entry> newest = history.listings(contract.kind()).get(contract.code());
    if (newest == null) {
      return Collections.emptyNavigableMap();
    }
    NavigableMap<LocalDate, Boolean> listing = new TreeMap<>();
    factsInForce(newest.values(), Fact.Listed.class)
        .forEach(fact -> listing.put(fact.date(), fact.listed()));
    return listing;
  }

  @Override
  public Stream<ContractCode> contractsFrom(ContractId.Kind kind, YearMonth month) {
    return history.listings(kind).keySet().stream().filter(code -> !code.month().isBefore(month));
  }

  @Override
  public RecordedStrikes strikes(ContractCode series) {
    Map<Object, Entry> newest = history.strikes.get(series);
    return new RecordedStrikes(
        newest == null
            ? List.of()
            : factsInForce(newest.values(), Fact.Strikes.class)
                .map(Fact.Strikes::change)
                .sorted(Comparator.comparing(RecordedStrikes.Change::from))
                .toList());
  }

  /** In the order in which they were recorded. */
  private <F extends Fact> Stream<F> factsInForce(Collection<Entry> newest, Class<F> type) {
    return newest.stream()
        .flatMap(entry -> entry.inForceAt(number()).stream())
        .sorted(Comparator.comparingLong(Entry::id))
        .map(entry -> type.cast(entry.fact()));
  }

  private static MarketEvent firstAt(Instant time) {
    return new MarketEvent(time, "", Collections.min(EnumSet.allOf(MarketEvent.Type.class)));
  }
}
