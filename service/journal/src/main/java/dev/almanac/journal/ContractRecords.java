package dev.almanac.journal;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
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
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * Each contract's listing facts and statements, and what follows from them. A future gathers a
 * statement a day for years, so the result is kept until the contract's record changes.
 * Thread-safe.
 */
final class ContractRecords {
  static final Set<FactKind> KINDS = Set.of(FactKind.LISTING, FactKind.STRIKES, FactKind.STATEMENT);

  // The listed contracts of all products have about 50,000 statements between them.
  private static final int MAX_ENTRIES = 100_000;
  private static final int LEAST_ENTRIES = 50;
  // The contracts of all products on two trade dates. Each holds on to its lists.
  private static final int MAX_DAYS = 600;

  /** One contract's record, as it stands from a revision until its next change. */
  record Version(ContractId contract, long revision) {}

  private record Day(Version version, LocalDate day) {}

  /** What is read from the facts in force. */
  record Facts(NavigableMap<LocalDate, Boolean> listing, List<ContractEntry> entries) {
    static final Facts NONE = new Facts(Collections.emptyNavigableMap(), List.of());
  }

  /**
   * The last revision to change a contract, and the first day that any of its facts has spoken of.
   */
  private record Span(long lastRevision, LocalDate firstDay) {}

  private final Map<ContractId, Span> spans = new ConcurrentHashMap<>();

  /** The last revision to change a listing, by the Globex code of the future or of the series. */
  private final Map<ContractId.Kind, Map<String, Long>> listingRevisions =
      Map.of(
          ContractId.Kind.FUTURE,
          new ConcurrentHashMap<>(),
          ContractId.Kind.SERIES,
          new ConcurrentHashMap<>());

  private final Map<String, Long> strikeRevisions = new ConcurrentHashMap<>();
  private final Cache<Version, Facts> facts =
      Caffeine.newBuilder()
          .executor(Runnable::run)
          .maximumWeight(MAX_ENTRIES)
          .<Version, Facts>weigher(
              (version, known) -> Math.max(LEAST_ENTRIES, known.entries().size()))
          .build();
  private final Cache<Day, RecordedStrikes> strikes = cacheOfDays();
  private final Cache<Day, RecordedDefinitions> definitions = cacheOfDays();

  /** Must be told of every such fact before its revision is published. */
  void note(Fact fact, long revision) {
    LocalDate day =
        fact instanceof StatementFact statement && statement.listedFrom() != null
            ? earlier(statement.listedFrom(), fact.date())
            : fact.date();
    ContractId contract = (ContractId) fact.key().group();
    (fact.affects() == Fact.Aspect.LISTINGS ? revisions(contract.kind()) : strikeRevisions)
        .put(contract.code().root(), revision);
    Span old = spans.get(contract);
    spans.put(contract, new Span(revision, old == null ? day : earlier(old.firstDay(), day)));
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

  long listingsVersion(Snapshot snapshot, ContractId.Kind kind, Collection<String> roots) {
    return lastChange(revisions(kind), roots, snapshot);
  }

  long strikesVersion(Snapshot snapshot, Collection<String> roots) {
    return lastChange(strikeRevisions, roots, snapshot);
  }

  /** A snapshot from before the last change has its own number, as no earlier change is kept. */
  private static long lastChange(
      Map<String, Long> revisions, Collection<String> roots, Snapshot snapshot) {
    long last = 0;
    for (String root : roots) {
      last = Math.max(last, revisions.getOrDefault(root, 0L));
    }
    return Math.min(last, snapshot.number());
  }

  private Map<String, Long> revisions(ContractId.Kind kind) {
    return requireNonNull(listingRevisions.get(kind));
  }

  Facts facts(Snapshot snapshot, ContractId contract) {
    return version(snapshot, contract)
        .map(version -> facts.get(version, unused -> read(snapshot, contract)))
        .orElse(Facts.NONE);
  }

  RecordedStrikes strikes(Snapshot snapshot, ContractId series, LocalDate day) {
    return version(snapshot, series)
        .map(
            version ->
                strikes.get(
                    new Day(version, day),
                    unused -> RecordedStrikes.on(day, facts(snapshot, series).entries())))
        .orElse(RecordedStrikes.NONE);
  }

  RecordedDefinitions definitions(Snapshot snapshot, ContractId contract, LocalDate day) {
    return version(snapshot, contract)
        .map(
            version ->
                definitions.get(
                    new Day(version, day),
                    unused -> RecordedDefinitions.on(day, facts(snapshot, contract).entries())))
        .orElse(RecordedDefinitions.NONE);
  }

  Optional<Version> version(Snapshot snapshot, ContractId contract) {
    return Optional.ofNullable(spans.get(contract))
        .map(span -> new Version(contract, Math.min(span.lastRevision(), snapshot.number())));
  }

  private static Facts read(Snapshot snapshot, ContractId contract) {
    NavigableMap<LocalDate, Boolean> listing = new TreeMap<>();
    List<ContractEntry> entries = new ArrayList<>();
    for (Entry entry : snapshot.inForce(KINDS, contract).toList()) {
      Fact fact = entry.fact();
      if (fact instanceof ListingFact listed) {
        listing.put(listed.date(), listed.listed());
      } else if (fact instanceof StrikesFact some) {
        entries.add(some.change());
      } else if (fact instanceof StatementFact statement) {
        LocalDate from = statement.listedFrom();
        if (from != null) {
          listing.put(from, true);
          listing.put(from.isAfter(statement.date()) ? from : statement.date(), true);
        }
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
    return new Facts(changesOf(listing), entries);
  }

  private static NavigableMap<LocalDate, Boolean> changesOf(
      NavigableMap<LocalDate, Boolean> listing) {
    NavigableMap<LocalDate, Boolean> changes = new TreeMap<>();
    listing.forEach(
        (day, listed) -> {
          if (changes.isEmpty() || !changes.lastEntry().getValue().equals(listed)) {
            changes.put(day, listed);
          }
        });
    return Collections.unmodifiableNavigableMap(changes);
  }

  private static LocalDate earlier(LocalDate one, LocalDate other) {
    return one.isBefore(other) ? one : other;
  }

  private static <V> Cache<Day, V> cacheOfDays() {
    return Caffeine.newBuilder().executor(Runnable::run).maximumSize(MAX_DAYS).build();
  }
}
