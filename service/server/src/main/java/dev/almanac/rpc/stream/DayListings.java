package dev.almanac.rpc.stream;

import com.github.benmanes.caffeine.cache.Cache;
import dev.almanac.answer.Trail;
import dev.almanac.checks.ContractDay;
import dev.almanac.checks.Doubt;
import dev.almanac.contracts.Future;
import dev.almanac.contracts.Instrument;
import dev.almanac.contracts.OptionSeries;
import dev.almanac.engine.Engine;
import dev.almanac.engine.View;
import dev.almanac.journal.facts.Fact;
import dev.almanac.product.Product;
import dev.almanac.product.Reading;
import dev.almanac.symbols.ContractId;
import dev.almanac.trading.StatusTimeline;
import dev.almanac.v1.DayListing;
import dev.almanac.v1.ListedContract;
import dev.almanac.v1.Stretch;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * Each product's listing by trade date, which no price changes. A listing is put together from
 * cached parts, so a new strike costs the work of one series. Thread-safe.
 */
public final class DayListings {
  // Two trade dates of every product, under both readings, with room for a desk's own products.
  private static final int MAX_DAYS = 100;
  private static final int MAX_CONTRACTS = 2_000;

  /** The contracts, and the message that describes them. */
  record Listed(List<Instrument> contracts, DayListing message) {}

  private record DayKey(String product, Reading reading, LocalDate date) {}

  private record ContractKey(DayKey day, ContractId contract) {}

  /** Unchanged schedules share their messages, and so compare at once. */
  final Cache<StatusTimeline, List<Stretch>> stretches = Engine.cacheBuilder().weakKeys().build();

  final DayChanges changes = new DayChanges();

  private final NewestVersions<DayKey, DayContracts> days = new NewestVersions<>(MAX_DAYS);
  private final NewestVersions<DayKey, Listed> listings = new NewestVersions<>(MAX_DAYS);
  private final NewestVersions<ContractKey, ListedContract> contracts =
      new NewestVersions<>(MAX_CONTRACTS);

  Listed on(View view, Product product, LocalDate date) {
    DayKey key = new DayKey(product.code(), view.reading(), date);
    Optional<LocalDate> lastCompleteFileDate =
        view.snapshot().lastCompleteFileDate(product.code(), date);
    return listings.get(
        key,
        List.of(
            view.seriesVersion(product),
            view.snapshot().strikesVersion(view.catalog().rootsOf(product)),
            lastCompleteFileDate),
        () -> list(view, product, key, lastCompleteFileDate));
  }

  private Listed list(
      View view, Product product, DayKey key, Optional<LocalDate> lastCompleteFileDate) {
    LocalDate date = key.date();
    Engine.SeriesVersion seriesVersion = view.seriesVersion(product);
    DayContracts day = days.get(key, seriesVersion, () -> DayContracts.of(view, product, date));
    Function<ContractId.Kind, Set<Doubt>> unlisted =
        kind ->
            new ContractDay(
                    view.futures(product),
                    view.terms(product, date, Trail.OFF),
                    kind,
                    Optional.empty())
                .doubts();
    DayListing.Builder message =
        day.grids().toBuilder()
            .addAllUnlistedFutureDoubts(
                ListedContracts.doubts(unlisted.apply(ContractId.Kind.FUTURE)))
            .addAllUnlistedSeriesDoubts(
                ListedContracts.doubts(unlisted.apply(ContractId.Kind.SERIES)))
            .addAllUnknownIdDoubts(
                ListedContracts.doubts(
                    lastCompleteFileDate
                        .map(
                            asOf ->
                                asOf.isBefore(date)
                                    ? Set.of(Doubt.LISTINGS_STALE)
                                    : Set.<Doubt>of())
                        .orElse(Set.of(Doubt.STRIKE_UNKNOWN))));
    List<Future> futures =
        day.trading().stream().filter(Future.class::isInstance).map(Future.class::cast).toList();
    long shared =
        Math.max(
            view.snapshot().version(Fact.Aspect.CALENDAR),
            Math.max(
                view.futuresVersion(product),
                seriesVersion.deferrals().isEmpty()
                    ? 0
                    : view.snapshot().version(Fact.Aspect.EVENTS)));
    for (Instrument contract : day.trading()) {
      ContractKey own = new ContractKey(key, contract.contractId());
      Object version =
          List.of(
              Math.max(shared, view.snapshot().version(contract.contractId())),
              lastCompleteFileDate);
      if (contract instanceof Future future) {
        message.addFutures(
            contracts.get(own, version, () -> ListedContracts.future(view, future, futures, date)));
      } else {
        message.addSeries(
            contracts.get(
                own, version, () -> ListedContracts.series(view, OptionSeries.of(contract), date)));
      }
    }
    return new Listed(day.trading(), message.build());
  }
}
