package dev.almanac.orders;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import dev.almanac.answer.NoticeCode;
import dev.almanac.answer.Trail;
import dev.almanac.checks.ContractDay;
import dev.almanac.contracts.Future;
import dev.almanac.contracts.Instrument;
import dev.almanac.engine.DayContracts;
import dev.almanac.engine.Engine;
import dev.almanac.engine.View;
import dev.almanac.journal.facts.Fact;
import dev.almanac.listings.InstrumentKey;
import dev.almanac.product.Dated;
import dev.almanac.product.FutureTerms;
import dev.almanac.product.OptionTerms;
import dev.almanac.product.Product;
import dev.almanac.product.Reading;
import dev.almanac.product.Terms;
import dev.almanac.proto.Wire;
import dev.almanac.sheet.SheetContract;
import dev.almanac.sheet.SheetListing;
import dev.almanac.sheet.Span;
import dev.almanac.symbols.ContractCode;
import dev.almanac.symbols.ContractId;
import dev.almanac.trading.MarketDay;
import dev.almanac.trading.MarketState;
import dev.almanac.trading.StatusTimeline;
import dev.almanac.trading.TradingStatus;
import dev.almanac.v1.DayListing;
import dev.almanac.v1.ListedContract;
import dev.almanac.v1.RejectionReason;
import dev.almanac.v1.Schedule;
import dev.almanac.v1.Stretch;
import dev.almanac.v1.TradableDay;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * All that an order depends on, for one product, reading and trade date at one revision. Gates are
 * sent the whole of it, and CheckOrder reads only the contracts that an order names, so each part
 * is made when it is first needed. Immutable.
 */
public final class DaySheet {
  /**
   * One stretch of a contract's day.
   *
   * @param status gives the words for what the span finds
   */
  record Moment(Span span, TradingStatus status) {}

  private record Name(String product, Reading reading, LocalDate date, String part, Object of) {}

  final View view;
  final Product product;
  final LocalDate date;
  private final SheetParts parts;

  public DaySheet(View view, Product product, LocalDate date, SheetParts parts) {
    this.view = view;
    this.product = product;
    this.date = date;
    this.parts = parts;
  }

  /** Returns the whole sheet, with the exchange reading's inside it if this is the rulebook's. */
  public TradableDay message() {
    requireTerms();
    return part(
        "day",
        "",
        view.snapshot().number(),
        () -> {
          TradableDay.Builder day = day();
          if (view.reading() == Reading.RULEBOOK) {
            DaySheet exchange = underOtherReading();
            day.setExchange(
                exchange.hasTerms()
                    ? exchange.day()
                    : exchange.outline().setListing(ListingWriter.grids(terms(Trail.OFF))));
          }
          return day.build();
        });
  }

  DaySheet underOtherReading() {
    return new DaySheet(view.underOtherReading(), product, date, parts);
  }

  /**
   * Whether the product file has all that a whole sheet needs. Where the rulebook reading has that
   * and the exchange reading does not, the latter is taken to accept nothing.
   */
  boolean hasTerms() {
    return neededTerms().allMatch(term -> term.on(date, view.reading()).isPresent());
  }

  private void requireTerms() {
    view.futures(product).requireCycle(product.futures().monthsListed(), date);
    neededTerms()
        .forEach(
            term -> {
              var unused = terms(Trail.OFF).require(term);
            });
  }

  private Stream<Dated<?>> neededTerms() {
    FutureTerms futures = product.futures();
    return Stream.concat(
        Stream.<Dated<?>>of(
            futures.monthsListed(),
            futures.tick(),
            futures.dollarsPerPoint(),
            product.limits().regime()),
        product.options().stream().map(OptionTerms::listing));
  }

  Terms terms(Trail trail) {
    return view.terms(product, date, trail);
  }

  /**
   * Weighs the record of a contract.
   *
   * @param name absent for the stand-in of every name that the listing lacks
   * @param contract absent if the reading has no future, or no series, of that name
   */
  ContractDay contractDay(
      ContractId.Kind kind,
      Optional<ContractCode> name,
      Optional<? extends Instrument> contract,
      Trail trail) {
    return new ContractDay(view.futures(product), terms(trail), kind, name, contract);
  }

  /** Returns the contracts on which the exchange's files disagree with the rules. */
  Map<ContractId, Optional<Instrument>> disputed() {
    return part(
        "disputed",
        "",
        List.of(view.seriesVersion(product), versions(Fact.Aspect.LISTINGS)),
        () -> view.disputed(product, date));
  }

  /** Returns the least of the largest orders that the product's definitions give. */
  OptionalLong leastMaxQuantity() {
    Engine.SeriesVersion version = view.seriesVersion(product);
    return version.listingsVersion() == 0
        ? OptionalLong.empty()
        : part(
            "least",
            "",
            version,
            () ->
                contracts().trading().stream()
                    .flatMapToLong(
                        one ->
                            view
                                .snapshot()
                                .definitions(one.contractId(), date)
                                .leastMaxQuantity()
                                .stream())
                    .min());
  }

  private DayContracts contracts() {
    return part(
        "contracts", "", view.seriesVersion(product), () -> view.contractsOn(product, date));
  }

  /** Returns a contract's strikes, ids, terms and doubts, laid out for the check. */
  SheetContract contract(
      ContractId.Kind kind, Optional<ContractCode> name, Optional<Instrument> contract) {
    boolean future = kind == ContractId.Kind.FUTURE;
    ListedContract listed = listed(kind, name, contract, Set.of());
    boolean ended =
        contract.filter(one -> !one.lastTradeTime().isAfter(view.globex().start(date))).isPresent();
    int index = future && contract.isPresent() ? futures().indexOf(contract.get()) : -1;
    int place =
        index >= 0
            ? SheetListing.FIRST_PLACE + index
            : ended ? SheetListing.EXPIRED : SheetListing.UNLISTED;
    return part(
        "contract",
        List.of(kind, listed.getId()),
        List.of(listed, place),
        () ->
            new SheetContract(
                listed, place, future, ListingWriter.grids(terms(Trail.OFF)).build()));
  }

  /**
   * Returns a contract's day by the start of each stretch. A stretch is absent while it trades
   * under no limit regime.
   */
  NavigableMap<Instant, Optional<Moment>> moments(Instrument contract) {
    return part(
        "moments",
        contract.contractId(),
        scheduleInputs(contract),
        () ->
            new TreeMap<>(
                Maps.transformValues(
                    statuses(contract),
                    status ->
                        requireNonNull(status)
                            .map(one -> new Moment(Span.of(ScheduleWriter.stretch(one)), one)))));
  }

  List<Future> futures() {
    return part(
        "futures",
        "",
        versions(Fact.Aspect.CALENDAR, Fact.Aspect.LISTINGS),
        () -> DayContracts.futures(view, product, date));
  }

  /** The ids of the overruled instruments are left out. */
  ListedContract listed(
      ContractId.Kind kind,
      Optional<ContractCode> name,
      Optional<Instrument> contract,
      Set<InstrumentKey> overruled) {
    ContractDay day = contractDay(kind, name, contract, Trail.OFF);
    List<Future> futures = kind == ContractId.Kind.FUTURE ? futures() : List.of();
    return part(
        "listed",
        List.of(kind, name, overruled.isEmpty()),
        List.of(
            contract,
            day.strikes(),
            day.definitions(),
            day.doubts(),
            view.snapshot().lastCompleteFileDate(product.code(), date),
            leastMaxQuantity(),
            futures,
            overruled,
            versions(Fact.Aspect.CALENDAR)),
        () -> new ContractWriter(this, day, overruled).write(kind, name, contract));
  }

  private TradableDay.Builder day() {
    Engine.SeriesVersion version = view.seriesVersion(product);
    DayContracts contracts = contracts();
    DayListing listing =
        part(
            "listing",
            "",
            List.of(version, versions(Fact.Aspect.LISTINGS, Fact.Aspect.STRIKES)),
            () ->
                ListingWriter.write(
                    this,
                    contracts,
                    part(
                        "names",
                        "",
                        version,
                        () -> ListingWriter.gridsAndExpired(this, contracts))));
    TradableDay.Builder day = outline().setListing(listing);
    Instant start = view.globex().start(date);
    Instant end = view.globex().end(date);
    // Options have no limits, so all the series that are listed throughout the day trade alike.
    List<Stretch> usual = null;
    for (Instrument contract : contracts.trading()) {
      boolean series = !(contract instanceof Future);
      boolean isUsual =
          series
              && !singledOut().contains(contract.contractId())
              && contract.notices().stream()
                  .noneMatch(notice -> notice.is(NoticeCode.EXPIRY_DEFERRED))
              && contract.listing().holdsAt(start, date)
              && contract.lastTradeTime().isAfter(end);
      List<Stretch> stretches =
          isUsual && usual != null
              ? usual
              : part(
                  "stretches",
                  contract.contractId(),
                  scheduleInputs(contract),
                  () -> ScheduleWriter.stretches(statuses(contract)));
      usual = isUsual ? stretches : usual;
      day.addSchedules(
          Schedule.newBuilder()
              .setId(contract.code().id())
              .setSeries(series)
              .addAllStretches(stretches));
    }
    onlyOfTheExchange(contracts)
        .forEach(
            (id, byRules) ->
                day.addSchedulesBuilder()
                    .setId(id.code().id())
                    .setSeries(true)
                    .addStretchesBuilder()
                    .setStartTime(Wire.time(start))
                    .setObstacle(
                        byRules.filter(one -> !one.lastTradeTime().isAfter(start)).isPresent()
                            ? RejectionReason.REJECTION_REASON_EXPIRED
                            : RejectionReason.REJECTION_REASON_NOT_LISTED));
    return day;
  }

  /** Returns the series that the exchange lists on the date, and the rules do not. */
  Map<ContractId, Optional<Instrument>> onlyOfTheExchange(DayContracts contracts) {
    return Maps.filterKeys(
        disputed(),
        id ->
            !id.isFuture()
                && contracts.trading().stream().noneMatch(one -> one.contractId().equals(id)));
  }

  private TradableDay.Builder outline() {
    return TradableDay.newBuilder()
        .setTradeDate(Wire.date(date))
        .setStartTime(Wire.time(view.globex().start(date)))
        .setEndTime(Wire.time(view.globex().end(date)));
  }

  private NavigableMap<Instant, Optional<TradingStatus>> statuses(Instrument contract) {
    return StatusTimeline.of(view.settlements(product), contract, date, market(contract));
  }

  private NavigableMap<Instant, Optional<MarketState>> market(Instrument contract) {
    Optional<ContractId> own = Optional.of(contract.contractId()).filter(singledOut()::contains);
    return part(
        "market",
        own,
        versions(Fact.Aspect.CALENDAR, Fact.Aspect.EVENTS),
        () -> MarketDay.timeline(view.settlements(product), own, date));
  }

  private Set<ContractId> singledOut() {
    return part(
        "singled out",
        "",
        versions(Fact.Aspect.CALENDAR, Fact.Aspect.EVENTS),
        () -> MarketDay.singledOut(view.settlements(product), date));
  }

  /** No price changes an option's day. */
  private Object scheduleInputs(Instrument contract) {
    return List.of(
        contract,
        market(contract),
        contract instanceof Future
            ? versions(Fact.Aspect.CALENDAR, Fact.Aspect.PRICES, Fact.Aspect.LISTINGS)
            : versions(Fact.Aspect.CALENDAR));
  }

  /** Returns the last revision to affect any of these. */
  private long versions(Fact.Aspect... aspects) {
    long last = 0;
    for (Fact.Aspect aspect : aspects) {
      last = Math.max(last, view.snapshot().version(aspect));
    }
    return last;
  }

  private <V> V part(String part, Object of, Object inputs, Supplier<V> make) {
    return parts.get(new Name(product.code(), view.reading(), date, part, of), inputs, make);
  }
}
