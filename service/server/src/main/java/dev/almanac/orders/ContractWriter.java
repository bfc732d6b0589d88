package dev.almanac.orders;

import dev.almanac.checks.ContractDay;
import dev.almanac.contracts.Future;
import dev.almanac.contracts.Instrument;
import dev.almanac.listings.InstrumentKey;
import dev.almanac.listings.OrderTerms;
import dev.almanac.listings.RecordedDefinitions.Defined;
import dev.almanac.messages.Messages;
import dev.almanac.product.TickBands;
import dev.almanac.proto.Wire;
import dev.almanac.series.DefinedTicks;
import dev.almanac.symbols.ContractCode;
import dev.almanac.symbols.ContractId;
import dev.almanac.v1.InstrumentTerms;
import dev.almanac.v1.ListedContract;
import dev.almanac.v1.PriceBand;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Writes one contract's strikes, ids, terms and doubts for the sheet. Not thread-safe. */
final class ContractWriter {
  private final DaySheet sheet;
  private final ContractDay day;
  private final Set<InstrumentKey> overruled;
  private final ListedContract.Builder message = ListedContract.newBuilder();
  private final List<InstrumentTerms> terms = new ArrayList<>();

  /** The overruled instruments are written without their ids. */
  ContractWriter(DaySheet sheet, ContractDay day, Set<InstrumentKey> overruled) {
    this.sheet = sheet;
    this.day = day;
    this.overruled = overruled;
  }

  ListedContract write(
      ContractId.Kind kind, Optional<ContractCode> name, Optional<Instrument> contract) {
    name.ifPresent(
        code ->
            message
                .setId(code.id())
                .addAllSymbols(ListingWriter.symbols(sheet.view, code, sheet.date)));
    message.addAllDoubts(Messages.doubts(day.doubts()));
    if (kind == ContractId.Kind.FUTURE) {
      writeFuture(contract);
    } else {
      writeSeries();
    }
    return message.addAllTerms(terms).build();
  }

  static List<PriceBand> bands(Optional<TickBands> ticks) {
    List<PriceBand> bands = new ArrayList<>();
    for (TickBands.TickBand band : ticks.map(TickBands::bands).orElse(List.of())) {
      PriceBand.Builder written =
          PriceBand.newBuilder().setTick(Wire.decimal(band.tick().increment()));
      band.upTo().map(Wire::decimal).ifPresent(written::setUpTo);
      bands.add(written.build());
    }
    return bands;
  }

  private void writeFuture(Optional<Instrument> future) {
    message.addAllOtherStrikeDoubts(Messages.doubts(day.undefinedSpreadDoubts()));
    terms.add(termsOf(Optional.empty(), day.futureTicks(Optional.empty(), true)));
    Optional<Defined> outright = day.definitions().find(InstrumentKey.OUTRIGHT);
    add(0, outright, termsOf(outright, day.futureTicks(outright, false)));
    List<Future> futures = sheet.futures();
    int near = future.map(futures::indexOf).orElse(-1);
    for (int far = near + 1; near >= 0 && far < futures.size(); far++) {
      Optional<Defined> spread =
          day.definitions()
              .find(
                  InstrumentKey.ofSpread(
                      futures.get(near).code().month(), futures.get(far).code().month()));
      if (spread.isPresent() && futures.get(far).isListedBy(sheet.date)) {
        add(far + 1L, spread, termsOf(spread, day.futureTicks(spread, true)));
      }
    }
  }

  private void writeSeries() {
    message
        .setStrikesRecorded(day.strikes().isComplete())
        .addAllNamedStrikeDoubts(Messages.doubts(day.namedStrikeDoubts()))
        .addAllUncheckedStrikeDoubts(Messages.doubts(day.strikeDoubts(Optional.empty())))
        .addAllOtherStrikeDoubts(Messages.doubts(day.otherStrikeDoubts()));
    message.addAllOnGridDoubts(Messages.doubts(day.onGridDoubts()));
    day.strikes().removedOptions().forEach(key -> message.addRemovedOptions(key.code()));
    day.disputedOptions().forEach(key -> message.addDisputedOptions(key.code()));
    day.strikes().listed().inCents().forEach(message::addListedStrikes);
    day.strikes().removed().inCents().forEach(message::addRemovedStrikes);
    terms.add(termsOf(Optional.empty(), day.optionTicks(Optional.empty())));
    // A series' options nearly always share their terms, which are then worked out once.
    Map<List<Object>, InstrumentTerms> shared = new HashMap<>();
    for (Defined option :
        day.definitions().all().filter(one -> one.instrument().isDefined()).toList()) {
      Optional<Defined> defined = Optional.of(option);
      add(
          option.instrument().key().code(),
          defined,
          shared.computeIfAbsent(
              List.of(option.instrument().terms(), option.definedOn()),
              unused -> termsOf(defined, day.optionTicks(defined))));
    }
  }

  private InstrumentTerms termsOf(Optional<Defined> defined, DefinedTicks ticks) {
    OrderTerms own = defined.map(one -> one.instrument().terms()).orElse(OrderTerms.NONE);
    var written =
        InstrumentTerms.newBuilder()
            .setMaxQuantity(own.maxQuantity().orElse(0))
            .setUncheckedOver(day.uncheckedOver(own, sheet.leastMaxQuantity()))
            .addAllTicks(bands(ticks.findSilently()))
            .addAllDoubts(Messages.doubts(day.doubtsOf(ticks)));
    own.maxPriceVariation().map(Wire::decimal).ifPresent(written::setPriceBand);
    return written.build();
  }

  private void add(long key, Optional<Defined> defined, InstrumentTerms own) {
    if (!terms.contains(own)) {
      terms.add(own);
    }
    long id =
        defined
            .map(Defined::instrument)
            .filter(one -> !overruled.contains(one.key()))
            .map(one -> one.securityId().orElse(0))
            .orElse(0L);
    message.addInstrumentKeys(key).addSecurityIds(id).addInstrumentTerms(terms.indexOf(own));
  }
}
