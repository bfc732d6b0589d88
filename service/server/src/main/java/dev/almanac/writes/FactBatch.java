package dev.almanac.writes;

import dev.almanac.answer.NoticeCode;
import dev.almanac.answer.Refusal;
import dev.almanac.answer.Trail;
import dev.almanac.answer.Words;
import dev.almanac.calendar.Chicago;
import dev.almanac.calendar.Closure;
import dev.almanac.calendar.DateRange;
import dev.almanac.catalog.Catalog;
import dev.almanac.contracts.Future;
import dev.almanac.engine.View;
import dev.almanac.facts.Feed;
import dev.almanac.facts.MarketEvent;
import dev.almanac.facts.MarketRecord;
import dev.almanac.facts.Observation;
import dev.almanac.facts.OvernightBand;
import dev.almanac.facts.PriceKey;
import dev.almanac.journal.Entry;
import dev.almanac.journal.facts.BandFact;
import dev.almanac.journal.facts.ClosureFact;
import dev.almanac.journal.facts.DefinitionsFact;
import dev.almanac.journal.facts.EventFact;
import dev.almanac.journal.facts.Fact;
import dev.almanac.journal.facts.FactKey;
import dev.almanac.journal.facts.FeedFact;
import dev.almanac.journal.facts.LeadMonthFact;
import dev.almanac.journal.facts.ObservationFact;
import dev.almanac.journal.facts.PriceFact;
import dev.almanac.product.Grid;
import dev.almanac.product.Product;
import dev.almanac.symbols.Symbol;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The facts of one write, made from what a user typed, with repeats dropped and conflicts refused.
 */
public final class FactBatch {
  private static final BigDecimal MAX_PRICE = BigDecimal.TEN.pow(9);

  private static final Pattern DATED = Pattern.compile(".*[A-Za-z]\\d{1,4}\\s*");

  private final View view;
  private final LocalDate today;
  private final List<Fact> facts = new ArrayList<>();
  private final Map<FactKey, Fact> byKey = new HashMap<>();
  private final Set<FactKey> preliminary = new HashSet<>();
  private final Map<Map.Entry<String, LocalDate>, List<Observation>> observed = new HashMap<>();
  private final Warnings warnings = new Warnings();
  private final PendingListings listings;
  private final PriceSubjects priceSubjects;
  private int repeats;
  private Predicate<Product> wanted = product -> true;
  private int passedOver;
  private long priceBytes;
  private boolean confirmsPrices;

  /** The view's reading says which contracts exist, and on which day each ends. */
  public FactBatch(View view) {
    this.view = view;
    today = view.today();
    listings = new PendingListings(view);
    priceSubjects = new PriceSubjects(view, warnings);
  }

  public void addPrice(LocalDate date, String symbol, PriceKey.Kind kind, BigDecimal value) {
    addPrice(date, symbol, kind, value, false);
  }

  public void addPrice(
      LocalDate date, String symbol, PriceKey.Kind kind, BigDecimal value, boolean confirmed) {
    DateRange.requireSupported(date);
    BigDecimal rounded = Grid.CENTS.nearest(value);
    if (rounded.signum() <= 0 || rounded.compareTo(MAX_PRICE) >= 0) {
      throw Refusal.Reason.INVALID_FIELD.because(
          "A price must be at least 0.01 and under %s, not %s.",
          MAX_PRICE, Refusal.quote(value.toPlainString()));
    }
    PriceKey key = new PriceKey(kind, priceSubjects.of(date, symbol, kind).intern(), date);
    if (!isWanted(key)) {
      passedOver++;
      return;
    }
    if (kind != PriceKey.Kind.QUARTERLY_LIMIT && !view.calendar().actual().contains(date)) {
      warnings.add(
          NoticeCode.CLOSED_DAY,
          "%s is %s, so no answer will use its price of %s.",
          date,
          view.calendar().describe(date),
          key.symbol());
    }
    if (kind == PriceKey.Kind.SETTLEMENT) {
      priceSubjects.warnIfFinal(key);
      catalog().continuousNotice(symbol).ifPresent(warnings::addOnce);
    }
    Fact price = new PriceFact(key, rounded, confirmed || confirmsPrices);
    // A quarter's limits are published before it begins.
    if (kind != PriceKey.Kind.QUARTERLY_LIMIT) {
      warnIfYetToCome(price);
    }
    // A price that is on record is held once, and so needs no room.
    add(
        view.snapshot()
            .inForce(price)
            .map(Entry::fact)
            .filter(price::equals)
            .orElseGet(() -> withRoom(price)));
  }

  /** Refuses a file that will not fit before the rest of it is read. */
  private Fact withRoom(Fact price) {
    priceBytes += price.heapBytes();
    view.engine().journal().requireRoomFor(priceBytes);
    return price;
  }

  /**
   * Adds a price that is not final yet, unless the journal or a later file of this write has
   * another.
   */
  public void addPreliminaryPrice(
      LocalDate date, String symbol, PriceKey.Kind kind, BigDecimal value) {
    PriceKey key =
        new PriceKey(kind, priceSubjects.of(DateRange.requireSupported(date), symbol, kind), date);
    Optional<BigDecimal> known =
        find(PriceFact.key(key))
            .map(fact -> ((PriceFact) fact).value())
            .or(() -> view.snapshot().price(key));
    if (known.filter(other -> other.compareTo(value) != 0).isPresent()) {
      passedOver++;
      warnings.add(
          NoticeCode.PRELIMINARY,
          "At %s, %s is not final yet, so the recorded %s stands.",
          value.toPlainString(),
          key.describe(),
          known.get());
      return;
    }
    warnings.add(
        NoticeCode.PRELIMINARY,
        "%s's %s of %s is not final yet; a later file's final one will replace it.",
        key.symbol(),
        Words.of(kind),
        date);
    addPrice(date, symbol, kind, value);
    if (known.isEmpty()) {
      preliminary.add(PriceFact.key(key));
    }
  }

  public void addBand(LocalDate tradeDate, String symbol, OvernightBand band) {
    if (!band.isPlausible()) {
      throw Refusal.Reason.INVALID_FIELD.because(
          "%s to %s is no overnight band.", band.low(), band.high());
    }
    add(
        new BandFact(
            view.resolver().future(symbol, tradeDate, Trail.OFF).code().id().intern(),
            tradeDate,
            new OvernightBand(Grid.CENTS.nearest(band.low()), Grid.CENTS.nearest(band.high()))));
  }

  public void addClosure(Closure closure) {
    add(new ClosureFact(closure));
  }

  /** The subject is a product's code, or a future for a pause of that month alone. */
  public void addEvent(
      Instant time, String subject, MarketEvent.Type type, Optional<Duration> length) {
    DateRange.requireSupported(Chicago.date(time));
    Optional<Future> future =
        Optional.of(subject)
            .filter(text -> catalog().find(text).isEmpty() && DATED.matcher(text).matches())
            .map(text -> view.resolver().future(text, view.tradeDateAt(time), Trail.OFF));
    Product product = future.map(Future::product).orElseGet(() -> catalog().product(subject));
    if (!type.isMarketWide() && !wanted.test(product)) {
      passedOver++;
      return;
    }
    if (future.filter(one -> !time.isBefore(one.lastTradeTime())).isPresent()) {
      throw Refusal.Reason.IMPOSSIBLE_FACT.because(
          "%s had stopped trading by then.", future.get().code().id());
    }
    Fact event =
        new EventFact(
            new MarketEvent(
                time, product.code(), type, future.map(one -> one.code().month()), length, false));
    warnIfYetToCome(event);
    add(event);
  }

  public void addEvent(Instant time, String subject, MarketEvent.Type type) {
    addEvent(time, subject, type, Optional.empty());
  }

  public void addObservation(Observation observation) {
    List<Observation> day =
        observations(observation.product(), view.tradeDateAt(observation.time()));
    day.add(observation);
    day.sort(Observation.ORDER);
    add(new ObservationFact(observation));
  }

  public void addFeed(Feed feed) {
    add(new FeedFact(feed));
  }

  /** From now on, takes each price as confirmed. */
  public void confirmPrices() {
    confirmsPrices = true;
  }

  public void addLeadMonth(LocalDate date, String symbol) {
    Future future = view.resolver().future(symbol, date, Trail.OFF);
    if (future.finalSettlementDate().isBefore(date)) {
      throw Refusal.Reason.IMPOSSIBLE_FACT.because(
          "%s settled on %s, so it cannot lead on %s.",
          future.code().id(), future.finalSettlementDate(), date);
    }
    if (!future.isListedBy(date)) {
      warnings.add(
          NoticeCode.NOT_YET_LISTED,
          "By the listing cycle, %s is not listed yet on %s.",
          future.code().id(),
          date);
    }
    add(new LeadMonthFact(future.product().code(), date, future.code().month()));
  }

  /** Records a listing. With strikes, the symbol is that of their series. */
  public void addListing(Symbol symbol, List<BigDecimal> strikes, LocalDate from, boolean listed) {
    listings.add(
        view.resolver().resolveUnderEither(symbol.withoutLeg()),
        symbol.leg().map(leg -> List.of(leg.strike())).orElse(strikes),
        from,
        listed);
  }

  public void addDefinitions(LocalDate date, String product) {
    listings.add(new DefinitionsFact(catalog().product(product).code(), date));
  }

  /** From now on, passes over the prices and events of any other product. */
  public void keepOnly(Predicate<Product> products) {
    wanted = products;
  }

  /** How many prices and events were passed over. */
  public int passedOver() {
    return passedOver;
  }

  /** Returns the products whose complete definitions the write has. */
  public List<String> wholeProducts() {
    return listings.facts().stream()
        .filter(DefinitionsFact.class::isInstance)
        .map(fact -> ((DefinitionsFact) fact).product())
        .distinct()
        .toList();
  }

  /** Returns the prices and bands as they will stand once the batch is stored. */
  public MarketRecord asRecord() {
    return new PendingRecord(this, view.snapshot());
  }

  /** Returns a product's observations on a trade date, with those of this batch, in order. */
  public List<Observation> observations(String product, LocalDate tradeDate) {
    return observed.computeIfAbsent(
        Map.entry(product, tradeDate),
        unused ->
            new ArrayList<>(
                view.snapshot()
                    .observations(
                        product, view.globex().start(tradeDate), view.globex().end(tradeDate))));
  }

  public PendingListings listings() {
    return listings;
  }

  public boolean isEmpty() {
    return facts.isEmpty() && listings.facts().isEmpty();
  }

  public Warnings warnings() {
    return warnings;
  }

  public View view() {
    return view;
  }

  public Catalog catalog() {
    return view.catalog();
  }

  /** What the prices and events are of, each once, in the order given. */
  public List<String> subjects() {
    return facts.stream()
        .flatMap(
            fact ->
                fact instanceof PriceFact price
                    ? Stream.of(price.priceKey().symbol())
                    : fact instanceof EventFact event
                        ? Stream.of(event.event().product())
                        : fact instanceof ObservationFact seen
                            ? Stream.of(seen.observation().product())
                            : Stream.<String>empty())
        .distinct()
        .toList();
  }

  /** From the first day of its facts to the last; empty if it has only listings. */
  public Optional<DateRange> days() {
    List<LocalDate> days =
        facts.stream().filter(fact -> !(fact instanceof BandFact)).map(Fact::date).toList();
    return days.isEmpty()
        ? Optional.empty()
        : Optional.of(new DateRange(Collections.min(days), Collections.max(days)));
  }

  /** Drops the facts that need not be stored, and counts them as repeats. */
  void drop(Predicate<Fact> needless) {
    int before = facts.size();
    facts.removeIf(fact -> needless.test(fact) && byKey.remove(fact.key()) != null);
    repeats += before - facts.size();
  }

  List<Fact> facts() {
    return facts;
  }

  /** How many facts were given, repeats included and listings left out. */
  public int size() {
    return facts.size() + repeats;
  }

  Optional<Fact> find(FactKey key) {
    return Optional.ofNullable(byKey.get(key));
  }

  private void add(Fact fact) {
    if (preliminary.remove(fact.key())) {
      facts.remove(byKey.remove(fact.key()));
    }
    Fact earlier = byKey.putIfAbsent(fact.key(), fact);
    if (earlier == null) {
      facts.add(fact);
    } else if (fact.repeats(earlier)) {
      repeats++;
    } else {
      throw Refusal.Reason.INVALID_FIELD.because(
          "It contradicts an earlier one for %s; keep one of them.", fact.describe());
    }
  }

  /** A product needs its index, and the prices of any product whose own it shares. */
  private boolean isWanted(PriceKey key) {
    String owner = PriceFact.ownerOf(key.symbol());
    String code =
        Optional.ofNullable(catalog().roots().get(owner))
            .map(root -> root.product().code())
            .orElse("");
    return catalog().products().stream()
        .filter(wanted)
        .anyMatch(
            product ->
                product.code().equals(code)
                    || product.index().equals(key.symbol())
                    || product.sharing().codes().anyMatch(code::equals));
  }

  private void warnIfYetToCome(Fact fact) {
    if (fact.date().isAfter(today)) {
      warnings.add(
          NoticeCode.FUTURE_DATE,
          "The trade date is %s, so %s is yet to come.",
          today,
          fact.describe());
    }
  }
}
