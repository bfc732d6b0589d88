package dev.almanac.writes;

import static dev.almanac.answer.Refusal.Reason.IMPOSSIBLE_FACT;
import static dev.almanac.answer.Refusal.Reason.INVALID_FIELD;
import static java.util.Objects.requireNonNull;

import dev.almanac.answer.Refusal;
import dev.almanac.answer.Trail;
import dev.almanac.calendar.Chicago;
import dev.almanac.contracts.Future;
import dev.almanac.contracts.Instrument;
import dev.almanac.contracts.OptionSeries;
import dev.almanac.engine.View;
import dev.almanac.futures.Futures;
import dev.almanac.journal.facts.DisagreementFact;
import dev.almanac.journal.facts.Fact;
import dev.almanac.journal.facts.FactKey;
import dev.almanac.journal.facts.ListingFact;
import dev.almanac.journal.facts.StatementFact;
import dev.almanac.journal.facts.StrikesFact;
import dev.almanac.listings.Completeness;
import dev.almanac.listings.ContractEntry;
import dev.almanac.listings.Disagreement;
import dev.almanac.listings.InstrumentList;
import dev.almanac.listings.StrikeSet;
import dev.almanac.product.Product;
import dev.almanac.symbols.ContractId;
import dev.almanac.symbols.Right;
import dev.almanac.symbols.Symbol;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Turns what one write says is listed, or is not, into facts. */
public final class PendingListings {
  /**
   * A contract that a file of this write has, on a trade date, and whether that file is a
   * secdef.dat.
   */
  public record InFile(Product product, ContractId contract, LocalDate date, boolean secdef) {}

  private record SeriesDay(ContractId series, LocalDate from) {}

  private final View view;
  private final List<InFile> inFiles = new ArrayList<>();
  private final Map<FactKey, Fact> contracts = new LinkedHashMap<>();
  private final Map<SeriesDay, Map<BigDecimal, Boolean>> strikes = new LinkedHashMap<>();
  private final Map<ContractId, StatementFact> underlyings = new LinkedHashMap<>();

  private final Map<Map.Entry<SeriesDay, Right>, List<BigDecimal>> deleted = new LinkedHashMap<>();

  PendingListings(View view) {
    this.view = view;
  }

  /** Claims a contract, or else some of its strikes. A listed strike proves its series. */
  public void add(Instrument contract, List<BigDecimal> some, LocalDate from, boolean listed) {
    requireTrading(contract.symbol(), Chicago.date(contract.lastTradeTime()), from);
    for (BigDecimal strike : some) {
      Map<BigDecimal, Boolean> day =
          strikes.computeIfAbsent(
              new SeriesDay(contract.contractId(), from), unused -> new TreeMap<>());
      if (day.computeIfAbsent(strike, unused -> listed) != listed) {
        throw contradiction();
      }
    }
    if (listed || some.isEmpty()) {
      add(new ListingFact(contract.contractId(), from, listed));
    }
    if (listed && contract instanceof OptionSeries series) {
      addUnderlying(view.futures(series.product()).underlying(series, Trail.OFF), from);
    }
  }

  /** Claims that the exchange has deleted the calls, or the puts, of some strikes. */
  public void withdraw(Instrument series, Right right, List<BigDecimal> some, LocalDate from) {
    requireTrading(series.symbol(), Chicago.date(series.lastTradeTime()), from);
    deleted
        .computeIfAbsent(
            Map.entry(new SeriesDay(series.contractId(), from), right), unused -> new ArrayList<>())
        .addAll(some);
  }

  /** Claims a series with the exchange's own expiry, whether or not a rule has such a series. */
  public void addWithExpiry(Symbol symbol, LocalDate from, LocalDate expiry) {
    Futures futures = view.futures(symbol.product());
    view.contracts(symbol.product()).requirePossibleExpiry(symbol, expiry);
    requireTrading(symbol.code().symbol(), expiry, from);
    add(new ListingFact(symbol.contractId(), from, true, Optional.of(expiry)));
    addUnderlying(futures.get(futures.firstScheduledAfter(expiry), Trail.OFF), from);
  }

  /**
   * Claims a file's statement of a contract. A listed series proves the future that it delivers.
   */
  public void state(StatementFact statement, Instrument contract) {
    add(statement);
    LocalDate from = statement.listedFrom();
    if (from != null && contract instanceof OptionSeries series) {
      Future future = view.futures(series.product()).underlying(series, Trail.OFF);
      if (needsProof(future, from)) {
        underlyings.merge(
            future.contractId(),
            StatementFact.of(
                future.contractId(),
                statement.date(),
                Completeness.PARTIAL,
                Optional.of(from),
                InstrumentList.EMPTY),
            (known, other) -> from.isBefore(requireNonNull(known.listedFrom())) ? other : known);
      }
    }
  }

  /** Claims a disagreement, in place of any other of this write on the same contract and day. */
  public void dispute(Product product, Disagreement disagreement) {
    Fact fact = new DisagreementFact(product.code(), disagreement);
    contracts.put(fact.key(), fact);
  }

  /** Notes that a file has a future, or all the strikes of a series. */
  public void noteInFile(Product product, ContractId contract, LocalDate date, boolean secdef) {
    inFiles.add(new InFile(product, contract, date, secdef));
  }

  /** Whether any file of this write names an option or defines a future. */
  public boolean hasStatements() {
    return !inFiles.isEmpty()
        || contracts.values().stream()
            .anyMatch(
                fact ->
                    fact instanceof StatementFact statement && !statement.contract().isFuture());
  }

  public List<InFile> inFiles() {
    return inFiles;
  }

  /** Claims a fact as it is, such as one that a database has lost. */
  public void add(Fact fact) {
    Fact earlier = contracts.putIfAbsent(fact.key(), fact);
    if (earlier != null && !fact.repeats(earlier)) {
      if (!earlier.repeats(fact)) {
        throw contradiction();
      }
      contracts.put(fact.key(), fact);
    }
  }

  /** Returns the facts, with one for all the strikes of a series that change alike on a day. */
  List<Fact> facts() {
    Set<Fact> facts = new LinkedHashSet<>(contracts.values());
    facts.addAll(underlyings.values());
    strikes.forEach(
        (day, claims) ->
            claims.keySet().stream()
                .collect(
                    Collectors.groupingBy(
                        strike ->
                            claims.getOrDefault(strike, false)
                                ? ContractEntry.Effect.ADDED
                                : ContractEntry.Effect.REMOVED,
                        TreeMap::new,
                        Collectors.toList()))
                .forEach(
                    (effect, some) ->
                        facts.add(
                            new StrikesFact(
                                day.series(),
                                new ContractEntry.StrikeChange(
                                    day.from(), effect, StrikeSet.of(some))))));
    deleted.forEach(
        (of, some) ->
            facts.add(
                new StrikesFact(
                    of.getKey().series(),
                    new ContractEntry.StrikeChange(
                        of.getKey().from(),
                        ContractEntry.Effect.removing(of.getValue()),
                        StrikeSet.of(some)))));
    return List.copyOf(facts);
  }

  private void addUnderlying(Future future, LocalDate from) {
    if (needsProof(future, from)) {
      add(new ListingFact(future.contractId(), from, true));
    }
  }

  /**
   * Statements are not asked, as what one write stores must not depend on an import that may be
   * undone.
   */
  private boolean needsProof(Future future, LocalDate from) {
    return future.listing().cycleDate().filter(from::isBefore).isPresent()
        || view.snapshot().listingFacts(future.contractId()).anyMatch(fact -> !fact.listed());
  }

  private static void requireTrading(String symbol, LocalDate lastDay, LocalDate from) {
    if (from.isAfter(lastDay)) {
      throw IMPOSSIBLE_FACT.because(
          "%s stopped trading on %s, so its listing cannot change on %s.", symbol, lastDay, from);
    }
  }

  private static Refusal contradiction() {
    return INVALID_FIELD.because(
        "It contradicts an earlier listing of the same contract; record the two in separate"
            + " writes.");
  }
}
