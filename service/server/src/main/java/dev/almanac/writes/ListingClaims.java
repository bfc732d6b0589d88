package dev.almanac.writes;

import static dev.almanac.answer.Refusal.Reason.IMPOSSIBLE_FACT;
import static dev.almanac.answer.Refusal.Reason.INVALID_FIELD;

import dev.almanac.answer.Trail;
import dev.almanac.calendar.Chicago;
import dev.almanac.calendar.DateRange;
import dev.almanac.contracts.Future;
import dev.almanac.contracts.Instrument;
import dev.almanac.contracts.Option;
import dev.almanac.contracts.OptionSeries;
import dev.almanac.engine.View;
import dev.almanac.journal.Snapshot;
import dev.almanac.journal.facts.Fact;
import dev.almanac.journal.facts.ListingFact;
import dev.almanac.journal.facts.StrikesFact;
import dev.almanac.listings.RecordedStrikes;
import dev.almanac.listings.StrikeSet;
import dev.almanac.symbols.ContractCode;
import dev.almanac.symbols.ContractId;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** What one write says is listed, boiled down to the facts that the journal does not hold yet. */
public final class ListingClaims {
  /** That something is listed, or is not, on every one of these days. */
  private record Claim(DateRange days, boolean listed) {
    Claim joinedWith(Claim other) {
      if (listed != other.listed) {
        throw INVALID_FIELD.because(
            "It contradicts an earlier listing of the same contract; record the two in separate"
                + " writes.");
      }
      return new Claim(days.span(other.days), listed);
    }

    /** The days from which a fact is needed, given what is recorded for a day. */
    Stream<LocalDate> unrecordedDays(
        Function<LocalDate, Optional<Map.Entry<LocalDate, Boolean>>> latestBy) {
      boolean first =
          latestBy.apply(days.first()).filter(fact -> fact.getValue() == listed).isEmpty();
      boolean last =
          latestBy
              .apply(days.last())
              .filter(fact -> fact.getValue() != listed && fact.getKey().isAfter(days.first()))
              .isPresent();
      return Stream.concat(
          first ? Stream.of(days.first()) : Stream.empty(),
          last ? Stream.of(days.last()) : Stream.empty());
    }
  }

  /** The facts to store, and how many claims needed none. */
  record News(List<Fact> facts, int known) {}

  private final View view;
  private final Map<ContractId, Claim> contracts = new LinkedHashMap<>();
  private final Map<ContractCode, Map<BigDecimal, Claim>> strikes = new LinkedHashMap<>();

  ListingClaims(View view) {
    this.view = view;
  }

  /** A listed strike proves its series, and a listed series the future that it delivers. */
  public void add(Instrument instrument, DateRange days, boolean listed) {
    LocalDate lastDay = Chicago.date(instrument.lastTradeTime());
    if (days.first().isAfter(lastDay)) {
      throw IMPOSSIBLE_FACT.because(
          "%s stopped trading on %s, so its listing cannot change on %s.",
          instrument.symbol(), lastDay, days.first());
    }
    Claim claim = new Claim(days, listed);
    if (instrument instanceof Future future) {
      contracts.merge(future.contractId(), claim, Claim::joinedWith);
      return;
    }
    OptionSeries series = OptionSeries.of(instrument);
    if (instrument instanceof Option option) {
      strikes
          .computeIfAbsent(series.code(), code -> new TreeMap<>())
          .merge(option.strike(), claim, Claim::joinedWith);
      if (!listed) {
        return;
      }
    }
    ContractId contract = series.contractId();
    Claim earlier = contracts.get(contract);
    contracts.merge(contract, claim, Claim::joinedWith);
    if (listed && (earlier == null || days.first().isBefore(earlier.days().first()))) {
      Future underlying = view.futures(series.product()).underlying(series, Trail.OFF);
      if (!underlying.isListedBy(days.first())) {
        add(underlying, days, true);
      }
    }
  }

  boolean isEmpty() {
    return contracts.isEmpty() && strikes.isEmpty();
  }

  News newAt(Snapshot snapshot) {
    List<Fact> facts = new ArrayList<>();
    int known = 0;
    for (Map.Entry<ContractId, Claim> entry : contracts.entrySet()) {
      ContractId contract = entry.getKey();
      NavigableMap<LocalDate, Boolean> recorded = snapshot.listing(contract);
      List<LocalDate> days =
          entry
              .getValue()
              .unrecordedDays(day -> Optional.ofNullable(recorded.floorEntry(day)))
              .toList();
      days.forEach(day -> facts.add(new ListingFact(contract, day, entry.getValue().listed())));
      known += days.isEmpty() ? 1 : 0;
    }
    for (Map.Entry<ContractCode, Map<BigDecimal, Claim>> series : strikes.entrySet()) {
      known += addStrikes(series.getKey(), series.getValue(), snapshot, facts);
    }
    return new News(facts, known);
  }

  /** One fact for all the strikes that change alike on a day. Gives how many were known. */
  private static int addStrikes(
      ContractCode series, Map<BigDecimal, Claim> claims, Snapshot snapshot, List<Fact> facts) {
    RecordedStrikes recorded = snapshot.strikes(series);
    Map<Map.Entry<LocalDate, Boolean>, List<BigDecimal>> groups = new LinkedHashMap<>();
    int known = 0;
    for (Map.Entry<BigDecimal, Claim> entry : claims.entrySet()) {
      BigDecimal strike = entry.getKey();
      List<LocalDate> days =
          entry
              .getValue()
              .unrecordedDays(
                  day ->
                      recorded
                          .latest(strike, day)
                          .map(change -> Map.entry(change.from(), change.listed())))
              .toList();
      days.forEach(
          day ->
              groups
                  .computeIfAbsent(
                      Map.entry(day, entry.getValue().listed()), key -> new ArrayList<>())
                  .add(strike));
      known += days.isEmpty() ? 1 : 0;
    }
    groups.forEach(
        (key, group) ->
            facts.add(
                new StrikesFact(
                    series,
                    new RecordedStrikes.Change(
                        key.getKey(), key.getValue(), StrikeSet.of(group)))));
    return known;
  }
}
