package dev.almanac.journal;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Comparators;
import com.google.common.collect.Iterables;
import dev.almanac.calendar.Chicago;
import dev.almanac.calendar.Closure;
import dev.almanac.facts.Feed;
import dev.almanac.facts.MarketEvent;
import dev.almanac.facts.MarketRecord;
import dev.almanac.facts.Observation;
import dev.almanac.facts.OvernightBand;
import dev.almanac.facts.PriceKey;
import dev.almanac.journal.facts.BandFact;
import dev.almanac.journal.facts.ClosureFact;
import dev.almanac.journal.facts.DefinitionsFact;
import dev.almanac.journal.facts.EventFact;
import dev.almanac.journal.facts.Fact;
import dev.almanac.journal.facts.FactKey;
import dev.almanac.journal.facts.FactKind;
import dev.almanac.journal.facts.FeedFact;
import dev.almanac.journal.facts.LeadMonthFact;
import dev.almanac.journal.facts.ListingFact;
import dev.almanac.journal.facts.ObservationFact;
import dev.almanac.journal.facts.PriceFact;
import dev.almanac.journal.facts.StatementFact;
import dev.almanac.listings.Disagreement;
import dev.almanac.listings.InstrumentList;
import dev.almanac.listings.ListingRecord;
import dev.almanac.listings.RecordedDefinitions;
import dev.almanac.listings.RecordedStrikes;
import dev.almanac.symbols.ContractCode;
import dev.almanac.symbols.ContractId;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The journal as it stood at one revision. It never changes, and any thread may read it. */
public final class Snapshot implements MarketRecord, ListingRecord {
  private final History history;
  private final Revision revision;
  private final int entryCount;
  private final long[] versions;

  Snapshot(History history, Revision revision, int entryCount, long[] versions) {
    this.history = history;
    this.revision = revision;
    this.entryCount = entryCount;
    this.versions = versions;
  }

  public long number() {
    return revision.number();
  }

  public Revision revision() {
    return revision;
  }

  /** Returns the journal as it stood at this revision or an earlier one. */
  public Snapshot at(long revision) {
    checkArgument(revision <= number(), "revision %s is still to come", revision);
    return history.at(revision);
  }

  /** The last revision to affect an aspect: a cache key that other facts leave alone. */
  @SuppressWarnings("EnumOrdinal") // History fills the array in the same order
  public long version(Fact.Aspect aspect) {
    return versions[aspect.ordinal()];
  }

  /** The last revision to touch anything that a series or its status depends on. */
  public long seriesVersion() {
    return Math.max(
        version(Fact.Aspect.CALENDAR),
        Math.max(version(Fact.Aspect.EVENTS), version(Fact.Aspect.LISTINGS)));
  }

  /**
   * A cache key for the listings of the futures, or of the series, that have these Globex codes.
   */
  public long listingsVersion(ContractId.Kind kind, Collection<String> roots) {
    return version(Fact.Aspect.LISTINGS) == 0
        ? 0
        : history.contracts.listingsVersion(this, kind, roots);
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
    return inForce(fact.key());
  }

  public boolean isInForce(Entry entry) {
    return inForce(entry.fact()).filter(entry::equals).isPresent();
  }

  /** The entries of one revision, in order. */
  public Stream<Entry> entriesOf(long revision) {
    return history.at(revision).entriesAfter(history.at(revision - 1).entryCount);
  }

  /**
   * The entry or retraction that decides a fact's key, as its writer made it and not as an undo put
   * it back.
   */
  public Optional<Entry> original(Fact fact) {
    return originalWithout(fact, 0);
  }

  /** The entry that would decide a fact's key, had a revision never been written. */
  public Optional<Entry> originalWithout(Fact fact, long revision) {
    return history
        .newest(fact.key())
        .flatMap(
            newest ->
                newest.original(number(), other -> history.isUndone(other, number(), revision)));
  }

  /** Orders entries as they were recorded. One that an undo put back keeps its first place. */
  long rank(Entry entry) {
    return entry.revision().provenance().undoes() == 0
        ? entry.id()
        : original(entry.fact()).orElse(entry).id();
  }

  /** Whether any price is in force of this index, or of this product or one of its futures. */
  public boolean hasPrices(String owner) {
    return history.group(FactKind.PRICE, owner).values().stream()
        .anyMatch(entry -> entry.inForceAt(number()).isPresent());
  }

  public List<Closure> closures() {
    return facts(FactKind.CLOSURE, ClosureFact.GROUP, ClosureFact.class)
        .map(ClosureFact::closure)
        .toList();
  }

  @Override
  public Optional<BigDecimal> price(PriceKey key) {
    return priceEntry(key).map(entry -> ((PriceFact) entry.fact()).value());
  }

  @Override
  public OptionalLong confirmedIn(PriceKey key) {
    return priceEntry(key).filter(entry -> ((PriceFact) entry.fact()).confirmed()).stream()
        .mapToLong(entry -> original(entry.fact()).orElse(entry).revision().number())
        .findAny();
  }

  @Override
  public long firstRecordedIn(PriceKey key) {
    return firstRecordedIn(PriceFact.key(key));
  }

  @Override
  public long bandFirstRecordedIn(String future, LocalDate tradeDate) {
    return firstRecordedIn(BandFact.key(future, tradeDate));
  }

  private long firstRecordedIn(FactKey key) {
    return inForce(key)
        .flatMap(entry -> original(entry.fact()))
        .map(entry -> Corrections.firstSaid(entry).revision().number())
        .orElse(0L);
  }

  @Override
  public List<Observation> observations(String product, Instant start, Instant end) {
    if (history.groups(FactKind.OBSERVATION).isEmpty()) {
      return List.of();
    }
    return Chicago.date(start)
        .datesUntil(Comparators.max(Chicago.date(start), Chicago.date(end)).plusDays(1))
        .flatMap(
            day ->
                facts(FactKind.OBSERVATION, EventFact.group(product, day), ObservationFact.class))
        .map(ObservationFact::observation)
        .filter(one -> !one.time().isBefore(start) && one.time().isBefore(end))
        .sorted(Observation.ORDER)
        .toList();
  }

  @Override
  public List<Feed> feeds(String product) {
    Map<Object, Entry> declared = history.group(FactKind.FEED, product);
    if (declared.isEmpty()) {
      return List.of();
    }
    List<Feed> feeds = new ArrayList<>();
    for (Entry newest : declared.values()) {
      newest.inForceAt(number()).ifPresent(entry -> feeds.add(((FeedFact) entry.fact()).feed()));
    }
    return feeds;
  }

  @Override
  public boolean isListedByFeed(String product, LocalDate day) {
    return feeds(product).stream()
        .anyMatch(feed -> feed.listsInstruments() && !feed.from().isAfter(day));
  }

  @Override
  public List<Disagreement> disagreements(String product, LocalDate day) {
    return history.disagreements.on(this, product, day);
  }

  /** Returns what has been said about a fact's key and not undone, the newest first. */
  List<Entry> standingWords(Fact fact) {
    List<Entry> words = new ArrayList<>();
    for (Optional<Entry> word = original(fact);
        word.isPresent();
        word =
            word.get()
                .superseded()
                .flatMap(
                    earlier ->
                        earlier.original(
                            number(), other -> history.isUndone(other, number(), 0)))) {
      words.add(word.get());
    }
    return words;
  }

  @Override
  public Optional<OvernightBand> band(String future, LocalDate tradeDate) {
    return inForce(BandFact.key(future, tradeDate)).map(entry -> ((BandFact) entry.fact()).band());
  }

  @Override
  public List<MarketEvent> productEvents(String product, Instant start, Instant end) {
    List<MarketEvent> events = new ArrayList<>();
    LocalDate last = Chicago.date(end);
    for (LocalDate day = Chicago.date(start); !day.isAfter(last); day = day.plusDays(1)) {
      addEvents(EventFact.group(product, day), events);
    }
    events.removeIf(event -> event.time().isBefore(start) || !event.time().isBefore(end));
    events.sort(MarketEvent.ORDER);
    return events;
  }

  @Override
  public List<MarketEvent> exceptionalEvents() {
    List<MarketEvent> events = new ArrayList<>();
    addEvents(EventFact.EXCEPTIONAL, events);
    events.sort(MarketEvent.ORDER);
    return events;
  }

  private void addEvents(Object group, List<MarketEvent> events) {
    for (Entry newest : history.group(FactKind.EVENT, group).values()) {
      newest
          .inForceAt(number())
          .ifPresent(
              entry ->
                  events.add(
                      ((EventFact) entry.fact())
                          .event()
                          .recordedAt(entry.revision().recordedAt())));
    }
  }

  @Override
  public NavigableMap<LocalDate, YearMonth> leadChoices(String product) {
    NavigableMap<LocalDate, YearMonth> choices = new TreeMap<>();
    facts(FactKind.LEAD_MONTH, product, LeadMonthFact.class)
        .forEach(choice -> choices.put(choice.date(), choice.month()));
    return choices;
  }

  @Override
  public NavigableMap<LocalDate, Boolean> listing(ContractId contract) {
    return history.contracts.listedDays(this, contract);
  }

  @Override
  public Stream<ContractCode> contractsRecordedBy(ContractId.Kind kind, LocalDate day) {
    return history.contracts.recordedBy(kind, day);
  }

  @Override
  public Optional<LocalDate> expiry(ContractCode series) {
    return listingFacts(ContractId.series(series))
        .flatMap(fact -> fact.expiry().stream())
        .reduce((older, newer) -> newer);
  }

  /** The listings that a person or a record of deletion gave, as they were recorded. */
  public Stream<ListingFact> listingFacts(ContractId contract) {
    return history.groups(FactKind.LISTING).containsKey(contract)
        ? facts(FactKind.LISTING, contract, ListingFact.class)
        : Stream.empty();
  }

  @Override
  public RecordedStrikes strikes(ContractCode series, LocalDate day) {
    return history.contracts.strikes(this, ContractId.series(series), day);
  }

  @Override
  public RecordedDefinitions definitions(ContractId contract, LocalDate day) {
    return history.contracts.definitions(this, contract, day);
  }

  @Override
  public Optional<LocalDate> lastCompleteFileDate(String product, LocalDate day) {
    if (isListedByFeed(product, day)) {
      return Optional.of(day);
    }
    NavigableSet<LocalDate> dates = history.fileDates(product);
    for (LocalDate date :
        Iterables.concat(dates.headSet(day, true).descendingSet(), dates.tailSet(day, false))) {
      if (inForce(new DefinitionsFact(product, date)).isPresent()) {
        return Optional.of(date);
      }
    }
    return Optional.empty();
  }

  public Stream<Fact> bandsOn(Set<LocalDate> tradeDates) {
    return history.groups(FactKind.BAND).values().stream()
        .flatMap(bands -> tradeDates.stream().map(bands::get).filter(Objects::nonNull))
        .flatMap(entry -> entry.inForceAt(number()).stream())
        .map(Entry::fact);
  }

  public InstrumentList instrumentsOf(StatementFact statement) {
    return history.lists.of(statement);
  }

  /** Returns a fact in the shortest form in which the next revision can store it. */
  public Fact compact(Fact fact) {
    return fact instanceof StatementFact statement ? history.lists.compact(statement) : fact;
  }

  /**
   * Whether recording the fact would tell nothing new: it is in force, and no later one has
   * overridden it.
   */
  public boolean holds(Fact fact) {
    return inForce(fact)
        .filter(entry -> fact.repeats(entry.fact()) && !isOverridden(entry, fact))
        .isPresent();
  }

  private boolean isOverridden(Entry entry, Fact fact) {
    // A change of strikes overrides no other kind, and a series may have thousands.
    Set<FactKind> kinds =
        fact.kind() == FactKind.STRIKES ? ContractRecords.KINDS : Set.of(FactKind.STATEMENT);
    return fact.key().group() instanceof ContractId contract
        && inForce(kinds, contract)
            .anyMatch(later -> rank(later) > rank(entry) && later.fact().mayOverride(fact));
  }

  private <F extends Fact> Stream<F> facts(FactKind kind, Object group, Class<F> type) {
    return inForce(Set.of(kind), group).map(entry -> type.cast(entry.fact()));
  }

  /** A group's entries that are in force, in the order in which they were recorded. */
  Stream<Entry> inForce(Set<FactKind> kinds, Object group) {
    return kinds.stream()
        .flatMap(kind -> history.group(kind, group).values().stream())
        .flatMap(entry -> entry.inForceAt(number()).stream())
        .sorted(Comparator.comparingLong(this::rank));
  }

  private Optional<Entry> inForce(FactKey key) {
    return history.newest(key).flatMap(entry -> entry.inForceAt(number()));
  }

  private Optional<Entry> priceEntry(PriceKey key) {
    return inForce(PriceFact.key(key));
  }
}
