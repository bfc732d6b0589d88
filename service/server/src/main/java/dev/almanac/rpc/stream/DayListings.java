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
import java.time.Duration;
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
  // Two trade dates of every product, under both readings, and the version before each.
  private static final int MAX_DAYS = 100;
  private static final int MAX_CONTRACTS = 2_000;

  /** The contracts, and the message that describes them. */
  record Listed(List<Instrument> contracts, DayListing message) {}

  private record DayKey(Engine.SeriesVersion version, LocalDate date) {}

  private record ListingKey(DayKey day, long strikesVersion, Optional<LocalDate> statedWhole) {}

  private record ContractKey(
      ContractId contract,
      Reading reading,
      LocalDate date,
      long version,
      Optional<LocalDate> statedWhole) {}

  /** Unchanged schedules share their messages, and so compare at once. */
  final Cache<StatusTimeline, List<Stretch>> stretches = Engine.cacheBuilder().weakKeys().build();

  final DayChanges changes = new DayChanges();

  private final Cache<DayKey, DayContracts> days = cache(MAX_DAYS);
  private final Cache<ListingKey, Listed> listings = cache(MAX_DAYS);
  private final Cache<ContractKey, ListedContract> contracts = cache(MAX_CONTRACTS);

  Listed on(View view, Product product, LocalDate date) {
    ListingKey key =
        new ListingKey(
            new DayKey(view.seriesVersion(product), date),
            view.snapshot().strikesVersion(view.catalog().rootsOf(product)),
            view.snapshot().statedWhole(product.code(), date));
    return listings.get(key, unused -> list(view, product, key));
  }

  private Listed list(View view, Product product, ListingKey key) {
    LocalDate date = key.day().date();
    DayContracts day = days.get(key.day(), unused -> DayContracts.of(view, product, date));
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
                    key.statedWhole()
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
                key.day().version().deferrals().isEmpty()
                    ? 0
                    : view.snapshot().version(Fact.Aspect.EVENTS)));
    for (Instrument contract : day.trading()) {
      ContractKey own =
          new ContractKey(
              contract.contractId(),
              view.reading(),
              date,
              Math.max(shared, view.snapshot().version(contract.contractId())),
              key.statedWhole());
      if (contract instanceof Future future) {
        message.addFutures(
            contracts.get(own, unused -> ListedContracts.future(view, future, futures, date)));
      } else {
        message.addSeries(
            contracts.get(
                own, unused -> ListedContracts.series(view, OptionSeries.of(contract), date)));
      }
    }
    return new Listed(day.trading(), message.build());
  }

  private static <K, V> Cache<K, V> cache(int size) {
    return Engine.cacheBuilder()
        .maximumSize(size)
        .expireAfterAccess(Duration.ofMinutes(10))
        .build();
  }
}
