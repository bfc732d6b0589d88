package dev.almanac.engine;

import static java.util.Objects.requireNonNull;

import dev.almanac.answer.Doubt;
import dev.almanac.answer.Evidence;
import dev.almanac.answer.Ground;
import dev.almanac.answer.Notice;
import dev.almanac.answer.Trail;
import dev.almanac.calendar.DateRange;
import dev.almanac.calendar.Globex;
import dev.almanac.calendar.MarketCalendar;
import dev.almanac.calendar.Session;
import dev.almanac.catalog.Catalog;
import dev.almanac.checks.Disputes;
import dev.almanac.contracts.Deferral;
import dev.almanac.contracts.Future;
import dev.almanac.contracts.Instrument;
import dev.almanac.contracts.OptionSeries;
import dev.almanac.facts.Feed;
import dev.almanac.futures.Futures;
import dev.almanac.journal.Snapshot;
import dev.almanac.journal.facts.Fact;
import dev.almanac.journal.store.Journal;
import dev.almanac.listings.Disagreement;
import dev.almanac.prices.Settlements;
import dev.almanac.product.Product;
import dev.almanac.product.Reading;
import dev.almanac.product.Terms;
import dev.almanac.series.Contracts;
import dev.almanac.series.OptionChain;
import dev.almanac.series.OtherExpiry;
import dev.almanac.series.SeriesLists;
import dev.almanac.symbols.ContractId;
import dev.almanac.trading.DelayedOpenings;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The market at one revision, under one reading, at one instant: all that an answer depends on. */
public record View(
    Engine engine, Snapshot snapshot, MarketCalendar calendar, Reading reading, Instant now) {

  public Catalog catalog() {
    return engine.catalog();
  }

  public View underOtherReading() {
    return new View(engine, snapshot, calendar, reading.other(), now);
  }

  /** The schedule, with any delayed opening that is recorded for the product. */
  public Session session(Product product, LocalDate tradeDate) {
    return DelayedOpenings.session(tradeDate, futures(product), snapshot);
  }

  /** Returns when a contract first trades, if its first trade date is known. */
  public Optional<Instant> activation(Instrument contract) {
    return contract
        .firstListingDate()
        .map(calendar().tradeDates()::nextOrSame)
        .map(
            day ->
                contract
                    .listing()
                    .startOn(day)
                    .orElseGet(() -> session(contract.product(), day).start()));
  }

  public Globex globex() {
    return new Globex(calendar);
  }

  public Resolver resolver() {
    return new Resolver(this);
  }

  /** The current trade date, or the next one when the market is shut. */
  public LocalDate today() {
    return tradeDateAt(now);
  }

  public LocalDate tradeDateAt(Instant time) {
    return DateRange.requireSupported(globex().tradeDateAt(time));
  }

  public Futures futures(Product product) {
    return new Futures(product, reading, calendar, snapshot);
  }

  public Terms terms(Product product, LocalDate date, Trail trail) {
    return new Terms(product, reading, date, trail);
  }

  public Settlements settlements(Product product) {
    return new Settlements(futures(product), snapshot);
  }

  public Contracts contracts(Product product) {
    return new Contracts(futures(product), deferrals(product));
  }

  public Engine.SeriesVersion seriesVersion(Product product) {
    return new Engine.SeriesVersion(
        product.code(),
        reading,
        snapshot.version(Fact.Aspect.CALENDAR),
        Math.max(
            snapshot.listingsVersion(ContractId.Kind.FUTURE, List.of(product.code())),
            snapshot.listingsVersion(ContractId.Kind.SERIES, catalog().rootsOf(product))),
        deferrals(product));
  }

  /**
   * Returns the doubts that the state of this server and of the product's feeds casts on every
   * verdict, at present.
   */
  public Set<Doubt> doubtsAtPresent(String product) {
    Journal journal = engine.journal();
    List<Feed> feeds = snapshot.feeds(product);
    if (feeds.isEmpty() && !journal.isStale()) {
      return Set.of();
    }
    // A feed that gives only states cannot stand in for one that lists instruments too.
    boolean anyLists = feeds.stream().anyMatch(Feed::listsInstruments);
    boolean silent =
        !feeds.isEmpty()
            && feeds.stream()
                .noneMatch(
                    feed ->
                        feed.listsInstruments() == anyLists
                            && journal.feedReports().state(feed.name(), product).live());
    return Ground.STATE.doubts(
        silent ? Evidence.OUTDATED : Evidence.STATED,
        journal.isStale() ? Evidence.ESTIMATED : Evidence.STATED);
  }

  /**
   * Returns the contracts on which the exchange's files disagree with the rules, each as the rules
   * have it, if they do.
   */
  public Map<ContractId, Optional<Instrument>> disputed(Product product, LocalDate date) {
    Map<ContractId, Optional<Instrument>> disputed = new LinkedHashMap<>();
    for (Disagreement file : snapshot.disagreements(product.code(), date)) {
      Optional<Instrument> byRules = resolver().find(file.contract());
      if (Disputes.stands(file, byRules, date)) {
        disputed.put(file.contract(), byRules);
      }
    }
    return disputed;
  }

  public DayContracts contractsOn(Product product, LocalDate tradeDate) {
    return DayContracts.of(this, product, tradeDate);
  }

  public SecurityIds securityIds(LocalDate tradeDate) {
    return engine.securityIds(this, tradeDate);
  }

  public SeriesLists listings(Product product) {
    Engine.SeriesVersion version = seriesVersion(product);
    OptionChain chain = new OptionChain(futures(product), version.deferrals());
    return new SeriesLists(
        month -> engine.month(version, chain, month), day -> engine.listedOn(version, chain, day));
  }

  /** What to know about the series listed on a day. */
  public List<Notice> listingNotices(Product product, LocalDate day) {
    List<Notice> notices =
        new ArrayList<>(contracts(product).chain().listingNotices(day, listings(product)));
    notices.addAll(product.noticesOnSeries(new DateRange(day, day), reading));
    if (reading == Reading.RULEBOOK
        && product.requireOptions().listing().on(day, reading.other()).isPresent()) {
      notices.addAll(listings(product).differences(day, underOtherReading().listings(product)));
    }
    return notices;
  }

  /** In order of date. */
  public List<OtherExpiry> otherExpiries(Product product, YearMonth month) {
    return engine.otherExpiries(seriesVersion(product), contracts(product), month);
  }

  /** The series that are listed for the current trade date and have not yet ended. */
  public Stream<OptionSeries> listedNow(Product product) {
    return listings(product)
        .listedOn(today())
        .filter(series -> series.lastTradeTime().isAfter(now));
  }

  /** The futures that have started and not yet ended. */
  public Stream<Future> futuresNow(Product product) {
    return futures(product).listedOn(today()).stream()
        .filter(
            future ->
                future.lastTradeTime().isAfter(now) && future.listing().holdsAt(now, today()));
  }

  /** Derives the series again, this time keeping the steps. */
  public OptionSeries explain(OptionSeries series, Trail trail) {
    Catalog.Root root = requireNonNull(catalog().roots().get(series.code().root()));
    return contracts(series.product())
        .chain()
        .get(root.cycle().orElseThrow(), root.week(), series.code().month(), trail);
  }

  private List<Deferral> deferrals(Product product) {
    return snapshot.version(Fact.Aspect.EVENTS) == 0
        ? List.of()
        : engine.deferrals(snapshot, settlements(product));
  }
}
