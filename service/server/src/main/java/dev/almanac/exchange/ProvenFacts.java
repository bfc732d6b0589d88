package dev.almanac.exchange;

import dev.almanac.answer.NoticeCode;
import dev.almanac.answer.Refusal;
import dev.almanac.calendar.Chicago;
import dev.almanac.contracts.Instrument;
import dev.almanac.contracts.OptionSeries;
import dev.almanac.engine.View;
import dev.almanac.facts.OvernightBand;
import dev.almanac.facts.PriceKey;
import dev.almanac.journal.facts.StatementFact;
import dev.almanac.listings.Completeness;
import dev.almanac.listings.InstrumentKey;
import dev.almanac.product.LimitRegime;
import dev.almanac.product.Product;
import dev.almanac.product.Reading;
import dev.almanac.proto.Wire;
import dev.almanac.symbols.ContractId;
import dev.almanac.symbols.Symbol;
import dev.almanac.v1.Difference;
import dev.almanac.v1.DifferenceKind;
import dev.almanac.writes.FactBatch;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;

/**
 * Turns what a file of the exchange's proves into facts: a statement of each contract, and prices.
 */
public final class ProvenFacts {

  private record Priced(BigDecimal value, boolean preliminary, InstrumentDefinition.Place place) {}

  private final FactBatch batch;
  private final View view;
  private final Differences differences = new Differences();
  private final Map<PriceKey, Priced> prices = new LinkedHashMap<>();

  private final Map<Map.Entry<String, LocalDate>, OvernightBand> bands = new LinkedHashMap<>();
  private final Definitions file;
  private final StatementWarnings warnings;
  private final Map<Product, LocalDate> wholeProducts = new LinkedHashMap<>();
  private final Map<ContractId, StatementFact> statements = new LinkedHashMap<>();

  private ProvenFacts(FactBatch batch, Definitions file) {
    this.file = file;
    this.batch = batch;
    // The file is the exchange's word, so it is held against what the exchange does.
    view =
        batch.view().reading() == Reading.EXCHANGE
            ? batch.view()
            : batch.view().underOtherReading();
    warnings = new StatementWarnings(view, file, batch.warnings());
  }

  /** Gives the differences for which instruments were left out. */
  public static List<Difference> addTo(FactBatch batch, Definitions file) {
    ProvenFacts facts = new ProvenFacts(batch, file);
    file.notices().forEach(batch.warnings()::addOnce);
    file.byContract().values().forEach(facts::addContract);
    facts.prices.forEach(facts::addPrice);
    facts.bands.forEach((key, band) -> batch.addBand(key.getValue(), key.getKey(), band));
    facts.addWholeProducts();
    facts.warnings.finish(facts.wholeProducts);
    List<Difference> differences = facts.differences.messages();
    for (Difference one : differences) {
      batch
          .warnings()
          .add(
              NoticeCode.NOT_RECORDED,
              "%s is not recorded, as it differs in %s. Almanac has: %s. The file has: %s.",
              one.getSymbol(),
              one.getKind() == DifferenceKind.DIFFERENCE_KIND_NOT_LISTED
                  ? "listing"
                  : Wire.shortName(one.getKind()).toLowerCase(Locale.ROOT),
              one.getAlmanac().replaceFirst("\\.$", ""),
              one.getExchange());
    }
    return differences;
  }

  private void addContract(List<InstrumentDefinition> definitions) {
    Instrument contract;
    try {
      contract = view.resolver().resolveUnderEither(definitions.get(0).symbol().withoutLeg());
    } catch (Refusal refusal) {
      definitions.stream()
          .filter(one -> !one.withdrawn())
          .forEach(one -> differences.addNotListed(one, refusal.sentence()));
      return;
    }
    // CME deletes every instrument after it expires, which says nothing new.
    LocalDate lastDay = Chicago.date(contract.lastTradeTime());
    List<InstrumentDefinition> telling =
        definitions.stream()
            .filter(one -> !one.withdrawn() || one.seenOn().isBefore(lastDay))
            .toList();
    // The call and the put of a strike share one listing, so it stands while either does.
    Map<InstrumentKey, InstrumentDefinition> lastWords = new HashMap<>();
    telling.forEach(one -> lastWords.put(one.key(), one));
    Set<Object> standing =
        lastWords.values().stream()
            .filter(one -> !one.withdrawn())
            .map(ProvenFacts::subject)
            .collect(Collectors.toSet());
    List<InstrumentDefinition> proven = new ArrayList<>();
    for (InstrumentDefinition definition : telling) {
      boolean listed = standing.contains(subject(definition));
      if (listed != definition.withdrawn()) {
        Definitions.at(
            definition.place(),
            () -> {
              if (!listed) {
                withdraw(definition, contract);
              } else if (agrees(definition, contract)) {
                addPrices(definition, contract);
                proven.add(definition);
              }
            });
      }
    }
    if (!proven.isEmpty()) {
      Definitions.at(proven.get(0).place(), () -> state(new ContractStatement(contract, proven)));
    }
  }

  private void withdraw(InstrumentDefinition definition, Instrument contract) {
    if (definition.farLeg().isEmpty()) {
      batch
          .listings()
          .add(
              contract,
              definition.symbol().leg().map(Symbol.Leg::strike).stream().toList(),
              definition.seenOn(),
              false);
    }
  }

  private void state(ContractStatement statement) {
    StatementFact fact = statement.fact(file.completeness());
    if (!statement.definitions().stream().allMatch(InstrumentDefinition::isStatistic)) {
      statements.put(fact.contract(), fact);
    }
    batch.listings().state(fact, statement.contract());
    warnings.check(statement, fact);
    if (statement.contract() instanceof OptionSeries series && fact.isComplete()) {
      noteWhole(series.product(), fact.date());
    }
  }

  /**
   * A product's definitions count as loaded once a file has a complete series, or all its futures.
   */
  private void addWholeProducts() {
    for (Product product : view.catalog().products()) {
      List<StatementFact> futures =
          statements.values().stream()
              .filter(
                  fact ->
                      fact.contract().isFuture()
                          && fact.listedFrom() != null
                          && fact.contract().code().root().equals(product.code()))
              .toList();
      futures.stream()
          .map(StatementFact::date)
          .max(Comparator.naturalOrder())
          .filter(
              date ->
                  file.completeness()
                      .map(completeness -> completeness != Completeness.PARTIAL)
                      .orElseGet(() -> namesEveryFuture(product, date)))
          .ifPresent(date -> noteWhole(product, date));
    }
    wholeProducts.forEach((product, date) -> batch.addDefinitions(date, product.code()));
  }

  private void noteWhole(Product product, LocalDate date) {
    wholeProducts.merge(product, date, BinaryOperator.maxBy(Comparator.naturalOrder()));
  }

  private boolean namesEveryFuture(Product product, LocalDate date) {
    return product.futures().monthsListed().on(date, view.reading()).isPresent()
        && view.futures(product).listedOn(date).stream()
            .filter(future -> future.listing().cycleDate().filter(date::isBefore).isEmpty())
            .allMatch(future -> statements.containsKey(future.contractId()));
  }

  private boolean agrees(InstrumentDefinition definition, Instrument contract) {
    LocalDate day = definition.dayFor(contract);
    Optional<String> expired = Reconciliation.expiry(contract, day);
    expired.ifPresent(why -> differences.addNotListed(definition, why));
    return !differences.addContradictions(definition, contract, view) && expired.isEmpty();
  }

  private void addPrices(InstrumentDefinition definition, Instrument contract) {
    String id = definition.symbol().code().id();
    definition
        .settlement()
        .ifPresent(
            settlement ->
                prices.merge(
                    new PriceKey(PriceKey.Kind.SETTLEMENT, id, settlement.date()),
                    new Priced(settlement.price(), settlement.preliminary(), definition.place()),
                    (earlier, later) ->
                        later.preliminary() && !earlier.preliminary() ? earlier : later));
    definition.band().ifPresent(band -> addBand(definition, contract, band));
  }

  /** The band lies evenly around the reference price of the trade date before its own. */
  private void addBand(
      InstrumentDefinition definition, Instrument future, InstrumentDefinition.DatedLimits band) {
    boolean daily =
        future
            .product()
            .limits()
            .regime()
            .on(band.tradeDate(), view.reading())
            .equals(Optional.of(LimitRegime.Kind.DAILY));
    if (!daily || band.tradeDate().isAfter(Chicago.date(future.lastTradeTime()))) {
      return;
    }
    OvernightBand published = new OvernightBand(band.lower(), band.upper());
    if (!published.isPlausible()) {
      batch
          .warnings()
          .add(
              NoticeCode.NOT_A_BAND,
              "%s: %s's limits, %s to %s, are no overnight band, so they give no reference price.",
              definition.place(),
              future.symbol(),
              band.lower(),
              band.upper());
      return;
    }
    PriceKey key =
        new PriceKey(
            PriceKey.Kind.REFERENCE,
            definition.symbol().code().id(),
            view.calendar().tradeDates().previous(band.tradeDate()));
    prices.put(key, new Priced(published.reference(), false, definition.place()));
    bands.put(Map.entry(key.symbol(), band.tradeDate()), published);
  }

  private void addPrice(PriceKey key, Priced price) {
    Definitions.at(
        price.place(),
        () -> {
          if (price.preliminary()) {
            batch.addPreliminaryPrice(key.date(), key.symbol(), key.kind(), price.value());
          } else {
            batch.addPrice(key.date(), key.symbol(), key.kind(), price.value());
          }
        });
  }

  private static Object subject(InstrumentDefinition definition) {
    return definition
        .symbol()
        .leg()
        .<Object>map(leg -> leg.strike().stripTrailingZeros())
        .orElse(definition.farLeg());
  }
}
