package dev.almanac.exchange;

import dev.almanac.calendar.Chicago;
import dev.almanac.contracts.Future;
import dev.almanac.contracts.Instrument;
import dev.almanac.engine.View;
import dev.almanac.journal.facts.StatementFact;
import dev.almanac.listings.Completeness;
import dev.almanac.listings.InstrumentKey;
import dev.almanac.listings.InstrumentList;
import dev.almanac.listings.RecordedDefinitions;
import dev.almanac.listings.RecordedStrikes;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Tells what is new in a feed's definitions of one contract. A feed repeats them all at each
 * connection, and otherwise only adds, so its statement is the list on record with the news.
 */
record FeedNews(View view, Instrument contract) {
  /** Whether what the definition deletes is listed still. */
  boolean isListed(InstrumentDefinition deletion) {
    return deletion.symbol().leg().isEmpty()
        ? contract.isListedBy(view.today())
        : stands(deletion.key(), strikes());
  }

  Optional<StatementFact> statement(List<InstrumentDefinition> definitions) {
    // On its last day, every instrument on record is active.
    RecordedDefinitions recorded = view.snapshot().definitions(contract.contractId(), lastDay());
    List<InstrumentDefinition> news =
        definitions.stream()
            .filter(one -> one.lastTrade().isPresent() || one.securityId().isPresent())
            .filter(
                one ->
                    !recorded
                        .find(one.key())
                        .map(RecordedDefinitions.Defined::instrument)
                        .equals(Optional.of(one.listed())))
            .toList();
    if (news.isEmpty() || lastDay().isBefore(view.today())) {
      return Optional.empty();
    }
    RecordedStrikes strikes = strikes();
    InstrumentList all =
        InstrumentList.of(
            Stream.concat(
                    recorded
                        .all()
                        .map(RecordedDefinitions.Defined::instrument)
                        .filter(
                            one ->
                                contract instanceof Future
                                    || one.key().isOutright()
                                    || stands(one.key(), strikes)),
                    news.stream().map(InstrumentDefinition::listed))
                .toList());
    StatementFact own =
        new ContractStatement(contract, news).fact(Optional.of(Completeness.COMPLETE));
    return Optional.of(
        StatementFact.of(
            own.contract(),
            own.date(),
            own.completeness(),
            Optional.ofNullable(own.listedFrom()),
            all));
  }

  private RecordedStrikes strikes() {
    return view.snapshot().strikes(contract.code(), lastDay());
  }

  private LocalDate lastDay() {
    return Chicago.date(contract.lastTradeTime());
  }

  private static boolean stands(InstrumentKey option, RecordedStrikes strikes) {
    return strikes.listed().contains(option.option().strike())
        && !strikes.removedOptions().contains(option);
  }
}
