package dev.almanac.journal;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.google.common.collect.Comparators;
import dev.almanac.facts.Precedence;
import dev.almanac.journal.facts.Fact;
import dev.almanac.journal.facts.FactKind;
import dev.almanac.journal.facts.ListingFact;
import dev.almanac.journal.facts.StatementFact;
import dev.almanac.journal.facts.StrikesFact;
import dev.almanac.listings.ContractEntry;
import dev.almanac.listings.RecordedDefinitions;
import dev.almanac.listings.RecordedStrikes;
import dev.almanac.symbols.ContractCode;
import dev.almanac.symbols.ContractId;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/**
 * What the journal records of each contract's listing, strikes and definitions. A future gathers a
 * statement a day for years, so each result is kept until the facts behind it change. Thread-safe.
 */
final class ContractRecords {
  static final Set<FactKind> KINDS = Set.of(FactKind.LISTING, FactKind.STRIKES, FactKind.STATEMENT);
  private static final Set<FactKind> LISTING_KINDS = Set.of(FactKind.LISTING, FactKind.STATEMENT);
  // The listed contracts of all products have about 50,000 statements between them.
  private static final int MAX_ENTRIES = 100_000;
  private static final int LEAST_ENTRIES = 50;
  // The contracts of all products on two trade dates. Each holds on to its lists of instruments.
  private static final int MAX_DAYS = 1000;

  /** One contract's record, as it stands from a revision until its next change. */
  private record Version(ContractId contract, long revision) {}

  private record Day(Version version, LocalDate day) {}

  /** When a contract is listed, and what files have said of it. No single strike changes this. */
  private record Listed(NavigableMap<LocalDate, Boolean> days, List<ContractEntry> statements) {
    static final Listed NONE = new Listed(Collections.emptyNavigableMap(), List.of());
  }

  /**
   * The extent of one contract's record.
   *
   * @param listingRevision the last revision to change it, but for single strikes
   * @param firstDay the first day that any of its facts has spoken of
   */
  private record Span(long lastRevision, long listingRevision, LocalDate firstDay) {}

  private record Root(ContractId.Kind kind, String code) {}

  private final Map<ContractId, Span> spans = new ConcurrentHashMap<>();
  private final Map<Root, Long> listingRevisions = new ConcurrentHashMap<>();
  private final Cache<Version, Listed> listings;
  private final Cache<Day, RecordedStrikes> strikes;
  private final Cache<Day, RecordedDefinitions> definitions;

  ContractRecords(Caches caches) {
    listings =
        caches.ofWeight(
            MAX_ENTRIES, (version, listed) -> Math.max(LEAST_ENTRIES, listed.statements().size()));
    strikes = caches.ofSize(MAX_DAYS);
    definitions = caches.ofSize(MAX_DAYS);
  }

  /** Must be told of every such fact before its revision is published. */
  void note(Fact fact, long revision) {
    LocalDate day =
        fact instanceof StatementFact statement && statement.listedFrom() != null
            ? Comparators.min(statement.listedFrom(), fact.date())
            : fact.date();
    ContractId contract = (ContractId) fact.key().group();
    Span old = spans.getOrDefault(contract, new Span(0, 0, day));
    boolean lists = LISTING_KINDS.contains(fact.kind());
    if (lists) {
      listingRevisions.put(new Root(contract.kind(), contract.code().root()), revision);
    }
    spans.put(
        contract,
        new Span(
            revision,
            lists ? revision : old.listingRevision(),
            Comparators.min(old.firstDay(), day)));
  }

  /**
   * Drops the results that later facts have outdated. They are still right for their own revisions,
   * but hold on to lists of instruments that nothing else needs.
   */
  void dropOutdated() {
    listings.asMap().keySet().removeIf(version -> isOutdated(version, Span::listingRevision));
    strikes.asMap().keySet().removeIf(day -> isOutdated(day.version(), Span::lastRevision));
    definitions.asMap().keySet().removeIf(day -> isOutdated(day.version(), Span::listingRevision));
  }

  Stream<ContractCode> recordedBy(ContractId.Kind kind, LocalDate day) {
    YearMonth first = YearMonth.from(day).minusMonths(1);
    return spans.entrySet().stream()
        .filter(
            entry ->
                entry.getKey().kind() == kind
                    && !entry.getKey().code().month().isBefore(first)
                    && !entry.getValue().firstDay().isAfter(day))
        .map(entry -> entry.getKey().code());
  }

  /** A snapshot from before the last change has its own number, as no earlier change is kept. */
  long listingsVersion(Snapshot snapshot, ContractId.Kind kind, Collection<String> roots) {
    long last = 0;
    for (String root : roots) {
      last = Math.max(last, listingRevisions.getOrDefault(new Root(kind, root), 0L));
    }
    return Math.min(last, snapshot.number());
  }

  NavigableMap<LocalDate, Boolean> listedDays(Snapshot snapshot, ContractId contract) {
    return listed(snapshot, contract).days();
  }

  RecordedStrikes strikes(Snapshot snapshot, ContractId series, LocalDate day) {
    return version(snapshot, series, Span::lastRevision)
        .map(
            version ->
                strikes.get(
                    new Day(version, day),
                    unused ->
                        RecordedStrikes.on(day, entries(snapshot, told(snapshot, KINDS, series)))))
        .orElse(RecordedStrikes.NONE);
  }

  RecordedDefinitions definitions(Snapshot snapshot, ContractId contract, LocalDate day) {
    return version(snapshot, contract, Span::listingRevision)
        .map(
            version ->
                definitions.get(
                    new Day(version, day),
                    unused -> RecordedDefinitions.on(day, listed(snapshot, contract).statements())))
        .orElse(RecordedDefinitions.NONE);
  }

  private Listed listed(Snapshot snapshot, ContractId contract) {
    return version(snapshot, contract, Span::listingRevision)
        .map(version -> listings.get(version, unused -> read(snapshot, contract)))
        .orElse(Listed.NONE);
  }

  private Optional<Version> version(
      Snapshot snapshot, ContractId contract, ToLongFunction<Span> revision) {
    return Optional.ofNullable(spans.get(contract))
        .map(
            span -> new Version(contract, Math.min(revision.applyAsLong(span), snapshot.number())));
  }

  private boolean isOutdated(Version version, ToLongFunction<Span> revision) {
    return version.revision() < revision.applyAsLong(requireNonNull(spans.get(version.contract())));
  }

  private static Listed read(Snapshot snapshot, ContractId contract) {
    NavigableMap<LocalDate, Boolean> days = new TreeMap<>();
    Map<LocalDate, Precedence<LocalDate>> words = new HashMap<>();
    for (Entry entry : told(snapshot, LISTING_KINDS, contract)) {
      if (entry.fact() instanceof ListingFact listed) {
        days.put(listed.date(), listed.listed());
        if (!entry.revision().provenance().fromFile()) {
          words.computeIfAbsent(listed.date(), unused -> new Precedence<>()).fromPerson();
        }
      } else if (entry.fact() instanceof StatementFact statement
          && statement.listedFrom() != null) {
        for (LocalDate day :
            List.of(
                statement.listedFrom(),
                Comparators.max(statement.listedFrom(), statement.date()))) {
          if (words.computeIfAbsent(day, unused -> new Precedence<>()).fromFile(statement.date())) {
            days.put(day, true);
          }
        }
      }
    }
    List<Entry> inForce = snapshot.inForce(LISTING_KINDS, contract).toList();
    return new Listed(changesOf(days), entries(snapshot, inForce));
  }

  /**
   * Returns the entries in force as they were recorded. A statement that was stored again also
   * stands where it first did.
   */
  private static List<Entry> told(Snapshot snapshot, Set<FactKind> kinds, ContractId contract) {
    return snapshot
        .inForce(kinds, contract)
        .flatMap(
            entry ->
                entry.fact().kind() == FactKind.STATEMENT
                    ? Stream.of(Corrections.firstSaid(entry), entry).distinct()
                    : Stream.of(entry))
        .sorted(Comparator.comparingLong(snapshot::rank))
        .toList();
  }

  /** Returns the statements and changes of strikes, by date and then as they were recorded. */
  private static List<ContractEntry> entries(Snapshot snapshot, List<Entry> inForce) {
    List<ContractEntry> entries = new ArrayList<>();
    for (Entry entry : inForce) {
      if (entry.fact() instanceof StrikesFact some) {
        entries.add(some.change());
      } else if (entry.fact() instanceof StatementFact statement) {
        entries.add(
            new ContractEntry.Statement(
                statement.date(),
                statement.completeness(),
                statement.size(),
                statement.defines(),
                statement.list().fingerprint(),
                () -> snapshot.instrumentsOf(statement)));
      }
    }
    entries.sort(Comparator.comparing(ContractEntry::date));
    return entries;
  }

  private static NavigableMap<LocalDate, Boolean> changesOf(NavigableMap<LocalDate, Boolean> days) {
    NavigableMap<LocalDate, Boolean> changes = new TreeMap<>();
    days.forEach(
        (day, listed) -> {
          if (changes.isEmpty() || !changes.lastEntry().getValue().equals(listed)) {
            changes.put(day, listed);
          }
        });
    return Collections.unmodifiableNavigableMap(changes);
  }
}
