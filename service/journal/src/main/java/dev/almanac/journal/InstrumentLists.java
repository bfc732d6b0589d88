package dev.almanac.journal;

import dev.almanac.answer.Refusal;
import dev.almanac.journal.facts.FactKind;
import dev.almanac.journal.facts.StatementFact;
import dev.almanac.journal.facts.StoredInstrumentList;
import dev.almanac.listings.InstrumentKey;
import dev.almanac.listings.InstrumentList;
import dev.almanac.listings.ListedInstrument;
import dev.almanac.symbols.ContractId;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Reads the lists of statements, which the journal holds as short texts, so that an expired series
 * costs a few bytes an option. Thread-safe.
 */
final class InstrumentLists {
  private final History history;

  InstrumentLists(History history) {
    this.history = history;
  }

  /**
   * Returns a statement that holds its list in full, stored in the shortest way that the journal
   * allows.
   */
  StatementFact compact(StatementFact statement) {
    if (written(statement.contract())
        .anyMatch(other -> other.list().fingerprint() == statement.list().fingerprint())) {
      return statement.storedAs(statement.list().asRepeat());
    }
    return written(statement.contract())
        .filter(
            other ->
                other.isComplete() == statement.isComplete()
                    && other.defines() == statement.defines())
        .findFirst()
        .map(
            base ->
                statement.storedAs(statement.list().against(base.list().fingerprint(), of(base))))
        .orElse(statement);
  }

  InstrumentList of(StatementFact statement) {
    // A list rests only on one that was stored before it, so one pass backwards finds the chain.
    Iterator<StatementFact> backwards =
        Stream.concat(Stream.of(statement), written(statement.contract())).iterator();
    Deque<StoredInstrumentList> chain = new ArrayDeque<>();
    for (long next = statement.list().fingerprint(); next != 0; ) {
      if (!backwards.hasNext()) {
        throw Refusal.Reason.STORE_UNAVAILABLE.because(
            "The journal lacks part of %s; restore it from a backup.", statement.describe());
      }
      StoredInstrumentList link = backwards.next().list();
      if (link.fingerprint() == next && !link.isRepeat()) {
        chain.push(link);
        next = link.base();
      }
    }
    Map<InstrumentKey, ListedInstrument> instruments = new HashMap<>();
    chain.forEach(link -> link.applyTo(instruments));
    return InstrumentList.of(instruments.values());
  }

  /** Every statement of the contract that was ever recorded, newest first. */
  private Stream<StatementFact> written(ContractId contract) {
    return history.group(FactKind.STATEMENT, contract).values().stream()
        .flatMap(
            newest ->
                Stream.iterate(
                    Optional.of(newest),
                    Optional::isPresent,
                    entry -> entry.flatMap(Entry::superseded)))
        .map(Optional::orElseThrow)
        .sorted(Comparator.comparingLong(Entry::id).reversed())
        .map(entry -> (StatementFact) entry.fact());
  }
}
