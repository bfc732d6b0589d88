package dev.almanac.exchange;

import static dev.almanac.answer.Refusal.Reason.TOO_LARGE;

import dev.almanac.calendar.Chicago;
import dev.almanac.contracts.Future;
import dev.almanac.contracts.Instrument;
import dev.almanac.journal.facts.StatementFact;
import dev.almanac.listings.Completeness;
import dev.almanac.listings.InstrumentList;
import dev.almanac.listings.ListedInstrument;
import dev.almanac.listings.StrikeSet;
import java.time.LocalDate;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** What a file proves of one contract, gathered from the definitions that agree with the rules. */
record ContractStatement(Instrument contract, List<InstrumentDefinition> definitions) {
  /** The smallest real ladder in hand has 42 strikes. */
  static final int LEAST_WHOLE_STRIKES = 20;

  /** A file keeps a contract for some days after it ends, and then speaks of its last day. */
  LocalDate date() {
    LocalDate seen =
        definitions.stream()
            .map(InstrumentDefinition::seenOn)
            .max(Comparator.naturalOrder())
            .orElseThrow();
    return Collections.min(List.of(seen, Chicago.date(contract.lastTradeTime())));
  }

  StatementFact fact(Optional<Completeness> ofFile) {
    LocalDate date = date();
    // The last word on an instrument counts, but a bare settlement must not take a definition's
    // place.
    InstrumentList list =
        InstrumentList.of(
            definitions.stream()
                .sorted(Comparator.comparing(one -> !one.isStatistic()))
                .map(one -> stated(one, date))
                .toList());
    int strikes = contract instanceof Future ? 0 : list.strikes().size();
    if (strikes > StrikeSet.MAX_SIZE) {
      throw TOO_LARGE.because(
          "%s has %s strikes, and a series can have at most %s.",
          contract.symbol(), strikes, StrikeSet.MAX_SIZE);
    }
    // A row that names a series and none of its strikes says nothing of them.
    Completeness completeness =
        ofFile
            .filter(unused -> strikes > 0 || contract instanceof Future)
            .orElse(strikes >= LEAST_WHOLE_STRIKES ? Completeness.COMPLETE : Completeness.PARTIAL);
    Optional<LocalDate> listedFrom =
        definitions.stream()
            .filter(one -> one.farLeg().isEmpty())
            .map(one -> one.activeFrom().orElse(one.seenOn().isBefore(date) ? one.seenOn() : date))
            .min(Comparator.naturalOrder());
    return StatementFact.of(contract.contractId(), date, completeness, listedFrom, list);
  }

  /**
   * In a file of several days, an instrument with no activation is listed from the day of its
   * record.
   */
  private static ListedInstrument stated(InstrumentDefinition definition, LocalDate date) {
    ListedInstrument stated = definition.listed();
    return stated.activation().isEmpty() && definition.seenOn().isBefore(date)
        ? new ListedInstrument(
            stated.key(), stated.securityId(), Optional.of(definition.seenOn()), stated.terms())
        : stated;
  }
}
