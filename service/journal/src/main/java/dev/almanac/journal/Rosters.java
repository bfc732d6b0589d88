package dev.almanac.journal;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.almanac.answer.Refusal;
import dev.almanac.journal.facts.FactKind;
import dev.almanac.journal.facts.StatementFact;
import dev.almanac.journal.facts.StoredRoster;
import dev.almanac.listings.Roster;
import dev.almanac.listings.StatedInstrument;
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
 * Reads the rosters of statements, which the journal holds as short texts. Only those that answers
 * have lately needed are held as objects, so an expired series costs a few bytes an option.
 * Thread-safe.
 */
final class Rosters {
  // Twice what all products list at a time.
  private static final int MAX_INSTRUMENTS = 150_000;

  private final History history;
  private final Cache<Long, Roster> byFingerprint =
      Caffeine.newBuilder()
          .executor(Runnable::run)
          .maximumWeight(MAX_INSTRUMENTS)
          .<Long, Roster>weigher((fingerprint, roster) -> 1 + roster.instruments().size())
          .build();

  Rosters(History history) {
    this.history = history;
  }

  Roster of(StatementFact statement) {
    long fingerprint = statement.roster().fingerprint();
    Roster roster = fingerprint == 0 ? Roster.EMPTY : byFingerprint.getIfPresent(fingerprint);
    if (roster == null) {
      roster = read(statement);
      byFingerprint.put(fingerprint, roster);
    }
    return roster;
  }

  /**
   * Returns a statement that holds its roster in full, stored in the shortest way that the journal
   * allows.
   */
  StatementFact compact(StatementFact statement) {
    if (written(statement.contract())
        .anyMatch(other -> other.roster().fingerprint() == statement.roster().fingerprint())) {
      return statement.storedAs(statement.roster().asRepeat());
    }
    return written(statement.contract())
        .filter(
            other ->
                other.isWhole() == statement.isWhole() && other.defines() == statement.defines())
        .findFirst()
        .map(
            base ->
                statement.storedAs(
                    statement.roster().against(base.roster().fingerprint(), of(base))))
        .orElse(statement);
  }

  private Roster read(StatementFact statement) {
    // A roster rests only on one that was stored before it, so one pass backwards finds the chain.
    Iterator<StatementFact> backwards =
        Stream.concat(Stream.of(statement), written(statement.contract())).iterator();
    Deque<StoredRoster> chain = new ArrayDeque<>();
    Roster known = null;
    for (long next = statement.roster().fingerprint(); known == null; ) {
      if (!backwards.hasNext()) {
        throw Refusal.Reason.STORE_UNAVAILABLE.because(
            "The journal lacks part of %s; restore it from a backup.", statement.describe());
      }
      StoredRoster link = backwards.next().roster();
      if (link.fingerprint() == next && !link.isRepeat()) {
        chain.push(link);
        next = link.base();
        known = next == 0 ? Roster.EMPTY : byFingerprint.getIfPresent(next);
      }
    }
    Map<Long, StatedInstrument> instruments = new HashMap<>();
    known.instruments().forEach(one -> instruments.put(one.key(), one));
    chain.forEach(link -> link.applyTo(instruments));
    return Roster.of(instruments.values());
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
