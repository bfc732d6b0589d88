package dev.almanac.exchange;

import dev.almanac.answer.Notice;
import dev.almanac.answer.NoticeCode;
import dev.almanac.answer.Refusal;
import dev.almanac.answer.Trail;
import dev.almanac.answer.Words;
import dev.almanac.calendar.Chicago;
import dev.almanac.contracts.Future;
import dev.almanac.contracts.Instrument;
import dev.almanac.contracts.Option;
import dev.almanac.contracts.OptionSeries;
import dev.almanac.engine.View;
import dev.almanac.limits.LimitCalculator;
import dev.almanac.limits.PriceLimits;
import dev.almanac.listings.RecordedDefinitions;
import dev.almanac.listings.RecordedStrikes;
import dev.almanac.prices.MissingPrices;
import dev.almanac.prices.Settlements;
import dev.almanac.product.Grid;
import dev.almanac.product.Product;
import dev.almanac.product.Terms;
import dev.almanac.product.TickBands;
import dev.almanac.series.DefinedTicks;
import dev.almanac.series.Strikes;
import dev.almanac.symbols.ContractId;
import dev.almanac.symbols.Right;
import dev.almanac.symbols.Symbol;
import dev.almanac.v1.Difference;
import dev.almanac.v1.DifferenceKind;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Compares what a file says with what Almanac answers, and stores nothing. */
public final class Reconciliation {
  private final View view;
  private final Differences differences = new Differences();
  private final Set<String> instruments = new HashSet<>();
  private final MissingPrices missing = new MissingPrices();

  private int spreads;

  private Reconciliation(View view) {
    this.view = view;
  }

  public static Reconciliation of(Definitions file, boolean whole, View view) {
    Reconciliation reconciliation = new Reconciliation(view);
    Map<ContractId, List<InstrumentDefinition>> present = new LinkedHashMap<>();
    file.byContract()
        .forEach(
            (contract, definitions) -> {
              Map<String, Boolean> withdrawn = new HashMap<>();
              definitions.forEach(
                  one -> withdrawn.put(one.id(), one.withdrawn() && !one.hasEnded()));
              reconciliation.spreads +=
                  (int) definitions.stream().filter(one -> one.farLeg().isPresent()).count();
              List<InstrumentDefinition> listed =
                  definitions.stream()
                      .filter(
                          one ->
                              one.farLeg().isEmpty()
                                  && !one.withdrawn()
                                  && !withdrawn.getOrDefault(one.id(), false))
                      .toList();
              if (!listed.isEmpty()) {
                present.put(contract, listed);
                reconciliation.compare(listed);
              }
            });
    if (whole) {
      reconciliation.findWhatIsLacking(present, file.date());
    }
    return reconciliation;
  }

  public List<Difference> differences() {
    return differences.messages();
  }

  public int instruments() {
    return instruments.size();
  }

  /** How many calendar spreads the file has, which are not compared. */
  public int spreads() {
    return spreads;
  }

  public int agreed() {
    return instruments.size() - differences.instrumentsDiffering();
  }

  public List<Notice> notices() {
    return missing.keys().isEmpty()
        ? List.of()
        : List.of(
            NoticeCode.LIMITS_UNKNOWN.notice(
                "Some of the file's limits were not compared, as Almanac lacks %s of the prices for"
                    + " them, such as the %s of %s for %s.",
                missing.keys().size(),
                Words.of(missing.keys().get(0).kind()),
                missing.keys().get(0).symbol(),
                missing.keys().get(0).date()));
  }

  private void compare(List<InstrumentDefinition> ofOneContract) {
    ofOneContract.forEach(one -> instruments.add(one.id()));
    Symbol symbol = ofOneContract.get(0).symbol().withoutLeg();
    Instrument contract;
    try {
      contract = view.contracts(symbol.product()).resolve(symbol, Trail.OFF);
    } catch (Refusal refusal) {
      ofOneContract.forEach(one -> differences.addNotListed(one, refusal.sentence()));
      return;
    }

    for (InstrumentDefinition definition : ofOneContract) {
      LocalDate day = definition.dayFor(contract);
      Terms terms = view.terms(contract.product(), day, Trail.OFF);
      Optional<String> absence = absence(contract, day);
      absence.ifPresent(why -> differences.addNotListed(definition, why));
      definition
          .symbol()
          .leg()
          .filter(leg -> absence.isEmpty())
          .flatMap(leg -> absence(leg.strike(), view.snapshot().strikes(symbol.code(), day), terms))
          .ifPresent(why -> differences.addOfStrike(definition, why));
      differences.addContradictions(definition, contract, view);
      compareTerms(definition, terms);
      if (contract instanceof Future future) {
        definition.band().ifPresent(band -> compareLimits(definition, future, band));
      }
    }
  }

  static Optional<String> expiry(Instrument contract, LocalDate day) {
    LocalDate last = Chicago.date(contract.lastTradeTime());
    return day.isAfter(last)
        ? Optional.of(
            "expired on " + last + "; if the file is older than " + day + ", give its date")
        : Optional.empty();
  }

  private static Optional<String> absence(Instrument contract, LocalDate day) {
    return expiry(contract, day)
        .or(
            () ->
                contract.isListedBy(day)
                    ? Optional.empty()
                    : Optional.of(
                        contract.listing().isRecordedOn(day)
                            ? "recorded as not listed"
                            : contract
                                .listing()
                                .nextFrom(day)
                                .map(first -> "first listed on " + first)
                                .orElse("never listed")));
  }

  /**
   * The table only estimates, so with no strikes recorded just its grid is held against the file.
   */
  private static Optional<String> absence(
      BigDecimal strike, RecordedStrikes recorded, Terms terms) {
    Optional<Boolean> listed = recorded.lists(strike);
    if (listed.isPresent()) {
      return listed.get() ? Optional.empty() : Optional.of("not among the recorded strikes");
    }
    List<Grid> grids = Strikes.grids(terms);
    return grids.isEmpty() || grids.stream().anyMatch(grid -> grid.contains(strike))
        ? Optional.empty()
        : Optional.of("off the strike grid");
  }

  private void compareTerms(InstrumentDefinition definition, Terms terms) {
    Product product = terms.product();
    RecordedDefinitions definitions =
        view.snapshot().definitions(definition.symbol().contractId(), terms.date());
    Optional<RecordedDefinitions.Defined> defined = definitions.find(definition.key());
    Optional<TickBands> bands =
        definition.symbol().isFuture()
            ? DefinedTicks.ofFuture(defined, false, terms).findSilently()
            : DefinedTicks.ofOption(defined, definitions, terms).findSilently();
    Optional<Grid> tick = bands.map(own -> own.lowest().tick());
    bands.ifPresent(
        own ->
            definition
                .otherTickTable(own)
                .ifPresent(
                    table ->
                        differences.add(
                            definition,
                            DifferenceKind.DIFFERENCE_KIND_TICK,
                            own.toString(),
                            table)));
    compare(
        definition,
        DifferenceKind.DIFFERENCE_KIND_TICK,
        tick.map(Grid::increment),
        definition.tick());
    compare(
        definition,
        DifferenceKind.DIFFERENCE_KIND_MULTIPLIER,
        terms.findSilently(product.futures().dollarsPerPoint()),
        definition.multiplier());
  }

  private void compare(
      InstrumentDefinition definition,
      DifferenceKind kind,
      Optional<BigDecimal> own,
      Optional<BigDecimal> given) {
    if (own.isPresent() && given.isPresent() && own.get().compareTo(given.get()) != 0) {
      differences.add(definition, kind, own.get().toPlainString(), given.get().toPlainString());
    }
  }

  private void compareLimits(
      InstrumentDefinition definition, Future future, InstrumentDefinition.DatedLimits band) {
    Settlements settlements = view.settlements(future.product());
    if (!settlements.futures().tradesOn(future, band.tradeDate())
        || future.product().limits().regime().on(band.tradeDate(), view.reading()).isEmpty()) {
      return;
    }
    // The prices are held against the file first, as an imported band would only agree with itself.
    PriceLimits derived = LimitCalculator.derived(settlements, future, band.tradeDate());
    PriceLimits limits =
        derived.limits().isEmpty()
            ? LimitCalculator.known(settlements, future, band.tradeDate(), Trail.OFF)
            : derived;
    if (limits.find(PriceLimits.Level.OVERNIGHT_DOWN).isEmpty()) {
      missing.addAll(LimitCalculator.missing(settlements, future, band.tradeDate()));
    } else {
      BigDecimal lower = limits.price(PriceLimits.Level.OVERNIGHT_DOWN);
      BigDecimal upper = limits.price(PriceLimits.Level.OVERNIGHT_UP);
      if (lower.compareTo(band.lower()) != 0 || upper.compareTo(band.upper()) != 0) {
        differences.add(
            definition,
            DifferenceKind.DIFFERENCE_KIND_LIMIT,
            lower + " to " + upper + " on " + band.tradeDate(),
            Grid.CENTS.nearest(band.lower()) + " to " + Grid.CENTS.nearest(band.upper()));
      }
    }
  }

  private void findWhatIsLacking(
      Map<ContractId, List<InstrumentDefinition>> present, LocalDate date) {
    for (Product product : view.catalog().products()) {
      Set<Boolean> hasFutures =
          present.values().stream()
              .map(definitions -> definitions.get(0).symbol())
              .filter(symbol -> symbol.product().equals(product))
              .map(Symbol::isFuture)
              .collect(Collectors.toSet());
      if (hasFutures.contains(true)) {
        view.futures(product).listedOn(date).stream()
            .filter(future -> !present.containsKey(future.contractId()))
            .forEach(differences::addNotInFile);
      }
      if (hasFutures.contains(false) && product.options().isPresent()) {
        view.listings(product)
            .listedOn(date)
            .forEach(
                series ->
                    findLackingOf(
                        series, present.getOrDefault(series.contractId(), List.of()), date));
      }
    }
  }

  private void findLackingOf(
      OptionSeries series, List<InstrumentDefinition> definitions, LocalDate date) {
    SortedSet<BigDecimal> inFile =
        definitions.stream()
            .flatMap(one -> one.symbol().leg().stream())
            .map(Symbol.Leg::strike)
            .collect(Collectors.toCollection(TreeSet::new));
    if (definitions.isEmpty()) {
      differences.addNotInFile(series);
    } else if (!inFile.isEmpty()) {
      view.snapshot().strikes(series.code(), date).listed().stream()
          .filter(strike -> !inFile.contains(strike))
          .forEach(
              strike ->
                  Stream.of(Right.values())
                      .forEach(
                          right -> differences.addNotInFile(new Option(series, right, strike))));
    }
  }
}
