package dev.almanac.exchange;

import dev.almanac.answer.NoticeCode;
import dev.almanac.answer.Refusal;
import dev.almanac.calendar.Chicago;
import dev.almanac.contracts.Future;
import dev.almanac.contracts.Instrument;
import dev.almanac.contracts.OptionSeries;
import dev.almanac.engine.View;
import dev.almanac.facts.OvernightBand;
import dev.almanac.facts.PriceKey;
import dev.almanac.journal.facts.StatementFact;
import dev.almanac.listings.Disagreement;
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
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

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
  private final Set<ContractId> disputed = new HashSet<>();
  private final Definitions file;
  private final StatementWarnings warnings;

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

    file.byContract().values().forEach(facts::addContract);
    facts.prices.forEach(facts::addPrice);
    facts.bands.forEach(
        (key, band) ->
            file.use(key.getKey(), () -> batch.addBand(key.getValue(), key.getKey(), band)));
    new TradeFacts(batch, facts.view, file).add();
    new ObservedStatuses(batch, facts.view, file).add();
    file.notices().forEach(batch.warnings()::addOnce);
    facts.warnings.finish();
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
      for (InstrumentDefinition definition : definitions) {
        if (!definition.withdrawn()) {
          differences.addNotListed(definition, refusal.sentence());
          dispute(definition, Optional.empty());
        }
      }
      return;
    }
    // CME deletes every instrument after it expires, which says nothing new.
    LocalDate lastDay = Chicago.date(contract.lastTradeTime());
    List<InstrumentDefinition> telling =
        definitions.stream()
            .filter(one -> !one.withdrawn() || one.seenOn().isBefore(lastDay))
            .toList();
    Map<InstrumentKey, Boolean> withdrawn = new HashMap<>();
    telling.forEach(one -> withdrawn.put(one.key(), one.withdrawn()));
    FeedNews news = new FeedNews(view, contract);
    List<InstrumentDefinition> proven = new ArrayList<>();
    for (InstrumentDefinition definition : telling) {
      if (definition.withdrawn() == withdrawn.getOrDefault(definition.key(), false)) {
        file.use(
            definition.place(),
            () -> {
              if (definition.withdrawn()) {
                if (!file.isFeed() || news.isListed(definition)) {
                  withdraw(definition, contract);
                }
              } else if (agrees(definition, contract)) {
                addPrices(definition, contract);
                proven.add(definition);
              }
            });
      }
    }
    if (!proven.isEmpty()) {
      file.use(
          proven.get(0).place(),
          () -> {
            if (file.isFeed()) {
              news.statement(proven).ifPresent(fact -> batch.listings().state(fact, contract));
            } else {
              state(new ContractStatement(contract, proven));
            }
          });
    }
  }

  private void withdraw(InstrumentDefinition definition, Instrument contract) {
    Optional<Symbol.Leg> option = definition.symbol().leg();
    if (option.isPresent()) {
      batch
          .listings()
          .withdraw(
              contract, option.get().right(), List.of(option.get().strike()), definition.seenOn());
    } else if (definition.farLeg().isEmpty()) {
      batch.listings().add(contract, List.of(), definition.seenOn(), false);
    }
  }

  private void state(ContractStatement statement) {
    StatementFact fact = statement.fact(file.completeness());
    Instrument contract = statement.contract();
    if (contract instanceof Future
        ? fact.listedFrom() != null
            && !statement.definitions().stream().allMatch(InstrumentDefinition::isStatistic)
        : fact.isComplete()) {
      batch
          .listings()
          .noteInFile(contract.product(), contract.contractId(), fact.date(), file.isSecdef());
    }
    batch.listings().state(fact, contract);
    warnings.check(statement, fact);
  }

  private boolean agrees(InstrumentDefinition definition, Instrument contract) {
    Optional<String> expired = Reconciliation.expiry(contract, definition.dayFor(contract));
    expired.ifPresent(why -> differences.addNotListed(definition, why));
    boolean contradicts = differences.addContradictions(definition, contract, view);
    if (contradicts && definition.farLeg().isEmpty()) {
      dispute(definition, Optional.of(contract));
    }
    return !contradicts && expired.isEmpty();
  }

  /**
   * A feed repeats its definitions at each connection, and a disagreement that stands is no news.
   */
  private void dispute(InstrumentDefinition definition, Optional<Instrument> byRules) {
    Product product = definition.symbol().product();
    ContractId id = definition.symbol().contractId();
    if (!disputed.add(id)
        || (file.isFeed() && view.disputed(product, definition.seenOn()).containsKey(id))) {
      return;
    }
    Optional<String> underlying =
        byRules
            .filter(OptionSeries.class::isInstance)
            .flatMap(
                series ->
                    definition
                        .underlying()
                        .flatMap(
                            text ->
                                Differences.otherUnderlying(text, (OptionSeries) series, view)));
    batch
        .listings()
        .dispute(
            product,
            new Disagreement(
                id,
                definition.seenOn(),
                false,
                definition.lastTrade(),
                definition.lastTrade().map(Chicago::date).or(definition::expiry),
                underlying));
    if (!file.isFeed()) {
      batch.listings().noteInFile(product, id, definition.seenOn(), file.isSecdef());
    }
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
    file.use(
        price.place(),
        () -> {
          if (price.preliminary()) {
            batch.addPreliminaryPrice(key.date(), key.symbol(), key.kind(), price.value());
          } else {
            batch.addPrice(key.date(), key.symbol(), key.kind(), price.value());
          }
        });
  }
}
