package dev.almanac.exchange;

import dev.almanac.answer.NoticeCode;
import dev.almanac.answer.Refusal;
import dev.almanac.calendar.Chicago;
import dev.almanac.calendar.DateRange;
import dev.almanac.contracts.Instrument;
import dev.almanac.contracts.Option;
import dev.almanac.contracts.OptionSeries;
import dev.almanac.engine.View;
import dev.almanac.facts.PriceKey;
import dev.almanac.product.LimitRegime;
import dev.almanac.product.Reading;
import dev.almanac.proto.Wire;
import dev.almanac.v1.Difference;
import dev.almanac.v1.DifferenceKind;
import dev.almanac.writes.FactBatch;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Turns what a file of the exchange's proves into facts: listings, strikes and prices. */
public final class ProvenFacts {
  // Wider than any overnight band has been, so that a placeholder is not taken for one.
  private static final BigDecimal WIDEST_BAND = new BigDecimal("1.25");

  private record Priced(BigDecimal value, boolean preliminary, String place) {}

  private final FactBatch batch;
  private final View view;
  private final Differences differences = new Differences();
  private final Map<PriceKey, Priced> prices = new LinkedHashMap<>();

  private ProvenFacts(FactBatch batch) {
    this.batch = batch;
    // The file is the exchange's word, so it is held against what the exchange does.
    view =
        batch.view().reading() == Reading.EXCHANGE
            ? batch.view()
            : batch.view().underOtherReading();
  }

  /** Gives the differences for which instruments were left out. */
  public static List<Difference> addTo(FactBatch batch, Definitions file) {
    ProvenFacts facts = new ProvenFacts(batch);
    file.notices().forEach(batch.warnings()::addOnce);
    file.byContract().values().forEach(facts::addContract);
    facts.prices.forEach(facts::addPrice);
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
          .forEach(
              one ->
                  differences.add(
                      one,
                      DifferenceKind.DIFFERENCE_KIND_NOT_LISTED,
                      refusal.sentence(),
                      "listed"));
      return;
    }
    // The call and the put of a strike share one fact, so it stands while either does.
    Map<String, InstrumentDefinition> lastWords = new HashMap<>();
    definitions.forEach(one -> lastWords.put(one.id(), one));
    Set<Optional<BigDecimal>> standing =
        lastWords.values().stream()
            .filter(one -> !one.withdrawn())
            .map(ProvenFacts::strike)
            .collect(Collectors.toSet());
    for (InstrumentDefinition definition : definitions) {
      boolean listed = standing.contains(strike(definition));
      if (listed != definition.withdrawn()) {
        Definitions.at(definition.place(), () -> add(definition, contract, listed));
      }
    }
  }

  private void add(InstrumentDefinition definition, Instrument contract, boolean listed) {
    Instrument instrument =
        definition
            .symbol()
            .leg()
            .<Instrument>map(leg -> new Option((OptionSeries) contract, leg.right(), leg.strike()))
            .orElse(contract);
    if (!listed) {
      // CME deletes every instrument after it expires, which says nothing new.
      if (definition.seenOn().isBefore(Chicago.date(contract.lastTradeTime()))) {
        batch
            .listings()
            .add(instrument, new DateRange(definition.seenOn(), definition.seenOn()), false);
      }
      return;
    }
    LocalDate day = definition.dayFor(contract);
    Optional<String> expired = Reconciliation.expiry(contract, day);
    expired.ifPresent(
        why ->
            differences.add(definition, DifferenceKind.DIFFERENCE_KIND_NOT_LISTED, why, "listed"));
    if (differences.addContradictions(definition, contract, view) || expired.isPresent()) {
      return;
    }
    batch
        .listings()
        .add(
            instrument,
            new DateRange(definition.activeFrom().filter(day::isAfter).orElse(day), day),
            true);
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
    definition.band().ifPresent(band -> addReference(definition, contract, band));
  }

  /** The band lies evenly around the reference price of the trade date before its own. */
  private void addReference(
      InstrumentDefinition definition, Instrument future, InstrumentDefinition.Band band) {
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
    if (band.upper().compareTo(band.lower()) <= 0
        || band.upper().compareTo(band.lower().multiply(WIDEST_BAND)) > 0) {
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
    prices.put(
        key,
        new Priced(
            band.lower().add(band.upper()).divide(BigDecimal.valueOf(2)),
            false,
            definition.place()));
  }

  private void addPrice(PriceKey key, Priced price) {
    if (price.preliminary()) {
      if (view.snapshot().price(key).isPresent()) {
        return;
      }
      batch
          .warnings()
          .add(
              NoticeCode.PRELIMINARY,
              "%s's settlement of %s is not final yet; a later file's final one will replace it.",
              key.symbol(),
              key.date());
    }
    Definitions.at(
        price.place(), () -> batch.addPrice(key.date(), key.symbol(), key.kind(), price.value()));
  }

  private static Optional<BigDecimal> strike(InstrumentDefinition definition) {
    return definition.symbol().leg().map(leg -> leg.strike().stripTrailingZeros());
  }
}
