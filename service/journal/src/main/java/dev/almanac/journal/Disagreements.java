package dev.almanac.journal;

import com.github.benmanes.caffeine.cache.Cache;
import dev.almanac.journal.facts.DisagreementFact;
import dev.almanac.journal.facts.Fact;
import dev.almanac.journal.facts.FactKind;
import dev.almanac.journal.facts.StatementFact;
import dev.almanac.listings.Disagreement;
import dev.almanac.symbols.ContractId;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The disagreements between the exchange's records and the rules that still stand. A product
 * gathers them for years, and each contract's day asks for them, so each result is kept until a
 * listing changes. Thread-safe.
 */
final class Disagreements {
  // Every product on a few trade dates.
  private static final int MAX_DAYS = 100;

  private record Day(String product, LocalDate day, long revision) {}

  private final Cache<Day, List<Disagreement>> standing;

  Disagreements(Caches caches) {
    standing = caches.ofSize(MAX_DAYS);
  }

  List<Disagreement> on(Snapshot snapshot, String product, LocalDate day) {
    return standing.get(
        new Day(product, day, snapshot.version(Fact.Aspect.LISTINGS)),
        unused -> read(snapshot, product, day));
  }

  private static List<Disagreement> read(Snapshot snapshot, String product, LocalDate day) {
    YearMonth oldestLive = YearMonth.from(day).minusMonths(1);
    Map<ContractId, Entry> latest = new LinkedHashMap<>();
    snapshot
        .inForce(Set.of(FactKind.DISAGREEMENT), product)
        .filter(
            entry ->
                !entry.fact().date().isAfter(day)
                    && !of(entry).contract().code().month().isBefore(oldestLive))
        .forEach(
            entry ->
                latest.merge(
                    of(entry).contract(),
                    entry,
                    (one, other) -> one.fact().date().isAfter(other.fact().date()) ? one : other));
    return latest.values().stream()
        .filter(entry -> !isSettled(snapshot, entry, day))
        .map(Disagreements::of)
        .toList();
  }

  /**
   * Later definitions that agree settle a disagreement. Any later word that names a contract
   * settles its absence.
   */
  private static boolean isSettled(Snapshot snapshot, Entry entry, LocalDate day) {
    Disagreement file = of(entry);
    return snapshot
        .inForce(Set.of(FactKind.STATEMENT, FactKind.LISTING), file.contract())
        .anyMatch(
            word -> {
              LocalDate date = word.fact().date();
              boolean recordedLater = word.revision().number() > entry.revision().number();
              return !date.isAfter(day)
                  && (word.fact() instanceof StatementFact statement
                      ? (file.absent() || statement.defines())
                          && (date.isAfter(file.date())
                              || (date.equals(file.date()) && (file.absent() || recordedLater)))
                      : file.absent() && (recordedLater || date.equals(file.date())));
            });
  }

  private static Disagreement of(Entry entry) {
    return ((DisagreementFact) entry.fact()).disagreement();
  }
}
