package dev.almanac.rpc.stream;

import dev.almanac.answer.Trail;
import dev.almanac.checks.ContractDay;
import dev.almanac.checks.Doubt;
import dev.almanac.contracts.Future;
import dev.almanac.contracts.Instrument;
import dev.almanac.contracts.OptionSeries;
import dev.almanac.engine.View;
import dev.almanac.listings.InstrumentKey;
import dev.almanac.listings.RecordedDefinitions.Defined;
import dev.almanac.messages.Messages;
import dev.almanac.product.TickBands;
import dev.almanac.proto.Wire;
import dev.almanac.series.DefinedTicks;
import dev.almanac.v1.InstrumentTerms;
import dev.almanac.v1.ListedContract;
import dev.almanac.v1.PriceBand;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Writes one contract's strikes, ids, terms and doubts for a gate. Not thread-safe. */
final class ListedContracts {
  private final ContractDay day;
  private final ListedContract.Builder message = ListedContract.newBuilder();
  private final List<InstrumentTerms> terms = new ArrayList<>();

  private ListedContracts(View view, Instrument contract, LocalDate date) {
    day =
        new ContractDay(
            view.futures(contract.product()),
            view.terms(contract.product(), date, Trail.OFF),
            contract.contractId().kind(),
            Optional.of(contract));
    message
        .setId(contract.code().id())
        .addAllSymbols(DayContracts.symbols(view, contract.code(), date))
        .addAllDoubts(doubts(day.doubts()));
  }

  /** The futures are all of the listing's, in its order. */
  static ListedContract future(View view, Future future, List<Future> futures, LocalDate date) {
    ListedContracts writer = new ListedContracts(view, future, date);
    ContractDay day = writer.day;
    writer.terms.add(writer.termsOf(Optional.empty(), day.futureTicks(Optional.empty(), true)));
    Optional<Defined> outright = day.definitions().find(InstrumentKey.OUTRIGHT);
    writer.add(0, outright, writer.termsOf(outright, day.futureTicks(outright, false)));
    for (int far = futures.indexOf(future) + 1; far < futures.size(); far++) {
      Optional<Defined> spread =
          day.definitions()
              .find(InstrumentKey.ofSpread(future.code().month(), futures.get(far).code().month()));
      if (spread.isPresent() && futures.get(far).isListedBy(date)) {
        writer.add(far + 1L, spread, writer.termsOf(spread, day.futureTicks(spread, true)));
      }
    }
    return writer.message.addAllTerms(writer.terms).build();
  }

  static ListedContract series(View view, OptionSeries series, LocalDate date) {
    ListedContracts writer = new ListedContracts(view, series, date);
    ContractDay day = writer.day;
    ListedContract.Builder message =
        writer
            .message
            .setStrikesRecorded(day.strikes().isComplete())
            .addAllNamedStrikeDoubts(doubts(day.namedStrikeDoubts()))
            .addAllUncheckedStrikeDoubts(doubts(day.strikeDoubts(Optional.empty())))
            .addAllOtherStrikeDoubts(doubts(day.otherStrikeDoubts()));
    day.strikes().listed().inCents().forEach(message::addListedStrikes);
    day.strikes().removed().inCents().forEach(message::addRemovedStrikes);
    writer.terms.add(writer.termsOf(Optional.empty(), day.optionTicks(Optional.empty())));
    // A series' options nearly always share their terms, which are then worked out once.
    Map<List<Object>, InstrumentTerms> shared = new HashMap<>();
    day.definitions()
        .all()
        .filter(option -> option.instrument().isDefined())
        .forEach(
            option ->
                writer.add(
                    option.instrument().key().code(),
                    Optional.of(option),
                    shared.computeIfAbsent(
                        List.of(option.instrument().terms(), option.definedOn()),
                        unused ->
                            writer.termsOf(
                                Optional.of(option), day.optionTicks(Optional.of(option))))));
    return message.addAllTerms(writer.terms).build();
  }

  static List<dev.almanac.v1.Doubt> doubts(Set<Doubt> doubts) {
    return doubts.stream()
        .map(doubt -> Messages.constant(dev.almanac.v1.Doubt.class, doubt))
        .toList();
  }

  static List<PriceBand> bands(Optional<TickBands> ticks) {
    return ticks.stream()
        .flatMap(all -> all.bands().stream())
        .map(
            band -> {
              PriceBand.Builder message =
                  PriceBand.newBuilder().setTick(Wire.decimal(band.tick().increment()));
              band.upTo().map(Wire::decimal).ifPresent(message::setUpTo);
              return message.build();
            })
        .toList();
  }

  private InstrumentTerms termsOf(Optional<Defined> defined, DefinedTicks ticks) {
    return InstrumentTerms.newBuilder()
        .setMaxQuantity(
            defined.map(one -> one.instrument().terms().maxQuantity().orElse(0)).orElse(0L))
        .addAllTicks(bands(ticks.findSilently()))
        .addAllDoubts(doubts(day.doubtsOf(ticks)))
        .build();
  }

  private void add(long key, Optional<Defined> defined, InstrumentTerms own) {
    if (!terms.contains(own)) {
      terms.add(own);
    }
    message
        .addInstrumentKeys(key)
        .addSecurityIds(defined.map(one -> one.instrument().securityId().orElse(0)).orElse(0L))
        .addInstrumentTerms(terms.indexOf(own));
  }
}
