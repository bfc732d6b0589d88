package dev.almanac.writes;

import dev.almanac.journal.Change;
import dev.almanac.journal.Entry;
import dev.almanac.journal.Snapshot;
import dev.almanac.journal.facts.Fact;
import dev.almanac.journal.facts.FactKind;
import dev.almanac.journal.facts.PriceFact;
import dev.almanac.journal.facts.StatementFact;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/**
 * Works out which of a write's facts to store. What is on record is dropped, unless its only copy
 * came from an import: it is then stored again, so that undoing the import cannot remove it.
 */
final class RecordPlan {
  private RecordPlan() {}

  static Recorder.Plan of(FactBatch batch, Snapshot snapshot, Runnable beforeEach) {
    List<Fact> listings = batch.listings().facts();
    List<Fact> all =
        Stream.concat(
                batch.facts().stream().filter(fact -> !isConfirmedOnRecord(fact, snapshot)),
                listings.stream())
            .toList();
    Predicate<Fact> held = fact -> snapshot.holds(fact) && !renewsConfirmation(fact, snapshot);
    List<Fact> statements = listings.stream().filter(StatementFact.class::isInstance).toList();
    Map<Long, Long> statementsByRevision = new HashMap<>();
    ToLongFunction<Fact> statementsBeside =
        fact ->
            statementsByRevision.computeIfAbsent(
                revisionOf(fact, snapshot),
                revision ->
                    snapshot
                        .entriesOf(revision)
                        .filter(entry -> entry.fact().kind() == FactKind.STATEMENT)
                        .count());
    List<Fact> stored;
    if (statements.isEmpty()) {
      stored =
          all.stream()
              .peek(fact -> beforeEach.run())
              .filter(fact -> !held.test(fact) || statementsBeside.applyAsLong(fact) > 0)
              .toList();
    } else {
      boolean sameImportAgain =
          all.stream().allMatch(held)
              && statements.stream().map(fact -> revisionOf(fact, snapshot)).distinct().count() == 1
              && statementsBeside.applyAsLong(statements.get(0)) == statements.size();
      stored = sameImportAgain ? List.of() : all;
    }
    return new Recorder.Plan(
        stored.stream()
            .peek(fact -> beforeEach.run())
            .map(fact -> new Change(snapshot.compact(strongest(fact, snapshot)), false))
            .toList(),
        batch.size() + listings.size() - stored.size());
  }

  /** A feed's facts are stored only once. */
  static Recorder.Plan ofNews(FactBatch batch, Snapshot snapshot) {
    List<Fact> listings = batch.listings().facts();
    List<Change> news =
        Stream.concat(batch.facts().stream(), listings.stream())
            .filter(fact -> !snapshot.holds(fact))
            .map(fact -> new Change(snapshot.compact(fact), false))
            .toList();
    return new Recorder.Plan(news, batch.size() + listings.size() - news.size());
  }

  /** Storing a confirmed price again would pass for a later confirmation. */
  private static boolean isConfirmedOnRecord(Fact fact, Snapshot snapshot) {
    return fact instanceof PriceFact price
        && !price.confirmed()
        && snapshot.holds(fact)
        && snapshot.confirmedIn(price.priceKey()).isPresent();
  }

  /**
   * A confirmation answers only the evidence before it, so one that is given again after other
   * prices is news.
   */
  private static boolean renewsConfirmation(Fact fact, Snapshot snapshot) {
    return fact instanceof PriceFact price
        && price.confirmed()
        && snapshot.confirmedIn(price.priceKey()).orElse(0) < snapshot.version(Fact.Aspect.PRICES);
  }

  /** The fact must be in force. */
  private static long revisionOf(Fact fact, Snapshot snapshot) {
    return snapshot
        .original(fact)
        .or(() -> snapshot.inForce(fact))
        .orElseThrow()
        .revision()
        .number();
  }

  /** What is stored again keeps what a person had added to it, such as an expiry. */
  private static Fact strongest(Fact fact, Snapshot snapshot) {
    return snapshot
        .inForce(fact)
        .map(Entry::fact)
        .filter(earlier -> fact.repeats(earlier) && !earlier.repeats(fact))
        .orElse(fact);
  }
}
