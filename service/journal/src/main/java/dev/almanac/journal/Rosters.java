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
import java.util.List;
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
    List<StatementFact> earlier = written(statement.contract()).toList();
    if (earlier.stream()
        .anyMatch(other -> other.roster().fingerprint() == statement.roster().fingerprint())) {
      return statement.storedAs(statement.roster().asRepeat());
    }
    return earlier.stream()
        .filter(
            other ->
                other.isWhole() == statement.isWhole() && other.defines() == statement.defines())
        .reduce((older, newer) -> newer)
        .map(
            base ->
                statement.storedAs(
                    statement.roster().against(base.roster().fingerprint(), of(base))))
        .orElse(statement);
  }

  private Roster read(StatementFact statement) {
    // The first entry to hold a roster rests only on earlier ones, so the chain has an end.
    Map<Long, StoredRoster> stored = new HashMap<>();
    Stream.concat(written(statement.contract()), Stream.of(statement))
        .map(StatementFact::roster)
        .filter(roster -> !roster.isRepeat())
        .forEach(roster -> stored.putIfAbsent(roster.fingerprint(), roster));
    Deque<StoredRoster> chain = new ArrayDeque<>();
    Roster known = null;
    for (long next = statement.roster().fingerprint(); known == null; ) {
      StoredRoster link = stored.remove(next);
      if (link == null) {
        throw Refusal.Reason.STORE_UNAVAILABLE.because(
            "The journal lacks part of %s; restore it from a backup.", statement.describe());
      }
      chain.push(link);
      next = link.base();
      known = next == 0 ? Roster.EMPTY : byFingerprint.getIfPresent(next);
    }
    Map<Long, StatedInstrument> instruments = new HashMap<>();
    known.instruments().forEach(one -> instruments.put(one.key(), one));
    chain.forEach(link -> link.applyTo(instruments));
    return Roster.of(instruments.values());
  }

  /** Every statement of the contract that was ever recorded, in order. */
  private Stream<StatementFact> written(ContractId contract) {
    return history
        .group(FactKind.STATEMENT, contract)
        .entries()
        .flatMap(
            newest ->
                Stream.iterate(
                    Optional.of(newest),
                    Optional::isPresent,
                    entry -> entry.flatMap(Entry::superseded)))
        .map(Optional::orElseThrow)
        .sorted(Comparator.comparingLong(Entry::id))
        .map(entry -> (StatementFact) entry.fact());
  }
}
