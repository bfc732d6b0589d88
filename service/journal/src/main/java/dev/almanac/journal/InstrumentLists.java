package dev.almanac.journal;

import com.github.benmanes.caffeine.cache.Cache;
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
 * Reads the lists of statements, which the journal holds as short texts. Only those that answers
 * have lately needed are held as objects, so an expired series costs a few bytes an option.
 * Thread-safe.
 */
final class InstrumentLists {
  // Twice what all products list at a time.
  private static final int MAX_INSTRUMENTS = 150_000;

  private final History history;
  private final Cache<Long, InstrumentList> byFingerprint;

  InstrumentLists(History history, Caches caches) {
    byFingerprint =
        caches.ofWeight(MAX_INSTRUMENTS, (fingerprint, list) -> 1 + list.instruments().size());
    this.history = history;
  }

  InstrumentList of(StatementFact statement) {
    long fingerprint = statement.list().fingerprint();
    InstrumentList list =
        fingerprint == 0 ? InstrumentList.EMPTY : byFingerprint.getIfPresent(fingerprint);
    if (list == null) {
      list = read(statement);
      byFingerprint.put(fingerprint, list);
    }
    return list;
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

  private InstrumentList read(StatementFact statement) {
    // A list rests only on one that was stored before it, so one pass backwards finds the chain.
    Iterator<StatementFact> backwards =
        Stream.concat(Stream.of(statement), written(statement.contract())).iterator();
    Deque<StoredInstrumentList> chain = new ArrayDeque<>();
    InstrumentList known = null;
    for (long next = statement.list().fingerprint(); known == null; ) {
      if (!backwards.hasNext()) {
        throw Refusal.Reason.STORE_UNAVAILABLE.because(
            "The journal lacks part of %s; restore it from a backup.", statement.describe());
      }
      StoredInstrumentList link = backwards.next().list();
      if (link.fingerprint() == next && !link.isRepeat()) {
        chain.push(link);
        next = link.base();
        known = next == 0 ? InstrumentList.EMPTY : byFingerprint.getIfPresent(next);
      }
    }
    Map<InstrumentKey, ListedInstrument> instruments = new HashMap<>();
    known.instruments().forEach(one -> instruments.put(one.key(), one));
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
