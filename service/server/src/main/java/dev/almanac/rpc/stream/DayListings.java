package dev.almanac.rpc.stream;

import com.github.benmanes.caffeine.cache.Cache;
import dev.almanac.answer.Refusal;
import dev.almanac.answer.Trail;
import dev.almanac.calendar.DateRange;
import dev.almanac.checks.ContractDay;
import dev.almanac.contracts.Future;
import dev.almanac.contracts.Instrument;
import dev.almanac.contracts.OptionSeries;
import dev.almanac.engine.Engine;
import dev.almanac.engine.View;
import dev.almanac.futures.Futures;
import dev.almanac.journal.facts.Fact;
import dev.almanac.listings.RecordedStrikes;
import dev.almanac.product.OptionTerms;
import dev.almanac.product.Product;
import dev.almanac.product.Terms;
import dev.almanac.product.TickBands;
import dev.almanac.proto.Wire;
import dev.almanac.series.Listings;
import dev.almanac.series.OptionChain;
import dev.almanac.series.Strikes;
import dev.almanac.symbols.ContractCode;
import dev.almanac.symbols.ContractId;
import dev.almanac.symbols.SymbolParser;
import dev.almanac.v1.DayListing;
import dev.almanac.v1.ListedContract;
import dev.almanac.v1.PriceBand;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Each product's contracts and grids by trade date, which no price changes. Thread-safe. */
public final class DayListings {
  private static final int MAX_DAYS = 64;

  /** The contracts, and the message that describes them. */
  record Listed(List<Instrument> contracts, DayListing message) {}

  private record Key(Engine.SeriesVersion version, long strikesVersion, LocalDate date) {}

  private final Cache<Key, Listed> days =
      Engine.cacheBuilder().maximumSize(MAX_DAYS).expireAfterAccess(Duration.ofMinutes(10)).build();

  Listed on(View view, Product product, LocalDate date) {
    return days.get(
        new Key(view.seriesVersion(product), view.snapshot().version(Fact.Aspect.STRIKES), date),
        unused -> list(view, product, date));
  }

  private static Listed list(View view, Product product, LocalDate date) {
    Futures futures = view.futures(product);
    Terms terms = view.terms(product, date, Trail.OFF);
    var message =
        DayListing.newBuilder()
            .setProduct(product.code())
            .setFutureTick(Wire.decimal(terms.get(product.futures().tick()).increment()));
    terms
        .peek(product.futures().spreadTick())
        .ifPresent(tick -> message.setSpreadTick(Wire.decimal(tick.increment())));

    LocalDate first = date.minusYears(SymbolParser.YEARS_BACK).withDayOfYear(1);
    Stream<Instrument> known =
        Stream.concat(
            futures.settlingIn(new DateRange(first, date).supportedPart()),
            futures.listedOn(date).stream());
    Set<ContractCode> expiredSeries = new LinkedHashSet<>();
    if (product.options().isPresent()) {
      addOptionTerms(message, terms);
      // No series is moved so far from its month that an older one could still be trading.
      LocalDate recent = date.minusMonths(2);
      OptionChain chain = view.contracts(product).chain();
      new DateRange(first, date)
          .supportedPart()
          .months()
          .filter(month -> month.atDay(1).isBefore(recent))
          .flatMap(chain::codesOf)
          .forEach(expiredSeries::add);
      Listings listings = view.listings(product);
      known =
          Stream.concat(
              known,
              Stream.concat(
                  listings.expiringIn(new DateRange(recent.minusWeeks(1), date).supportedPart()),
                  listings.listedOn(date)));
    }

    Instant start = view.globex().start(date);
    List<Instrument> contracts = new ArrayList<>();
    Set<ContractId> seen = new HashSet<>();
    for (Instrument contract : known.filter(one -> seen.add(one.contractId())).toList()) {
      if (contract.lastTradeTime().isAfter(start)) {
        contracts.add(contract);
        ListedContract.Builder listed =
            (contract instanceof Future ? message.addFuturesBuilder() : message.addSeriesBuilder())
                .setId(contract.code().id())
                .addAllSymbols(symbols(view, contract.code(), date));
        if (contract instanceof OptionSeries series) {
          addStrikes(
              listed,
              new ContractDay(futures, terms, ContractId.Kind.SERIES, Optional.of(series))
                  .strikes());
        }
      } else if (contract instanceof Future) {
        message.addAllExpiredFutures(symbols(view, contract.code(), date));
      } else {
        expiredSeries.add(contract.code());
      }
    }
    expiredSeries.forEach(code -> message.addAllExpiredSeries(symbols(view, code, date)));
    return new Listed(List.copyOf(contracts), message.build());
  }

  private static void addOptionTerms(DayListing.Builder message, Terms terms) {
    OptionTerms options = terms.product().requireOptions();
    options
        .cycles()
        .forEach(cycle -> cycle.weeks().forEach(week -> message.addSeriesCodes(cycle.root(week))));
    for (TickBands.Band band :
        terms.peek(options.ticks()).map(TickBands::bands).orElse(List.of())) {
      PriceBand.Builder added =
          message.addOptionTicksBuilder().setTick(Wire.decimal(band.tick().increment()));
      band.upTo().map(Wire::decimal).ifPresent(added::setUpTo);
    }
    Strikes.grids(terms)
        .forEach(grid -> message.addStrikeIntervals(Wire.decimal(grid.increment())));
  }

  private static void addStrikes(ListedContract.Builder series, RecordedStrikes strikes) {
    series.setStrikesRecorded(strikes.isWhole());
    strikes.listed().inCents().forEach(series::addListedStrikes);
    if (!strikes.isWhole()) {
      strikes.removed().inCents().forEach(series::addRemovedStrikes);
    }
  }

  /** The one-digit year may mean another decade's contract on this date. */
  private static List<String> symbols(View view, ContractCode code, LocalDate date) {
    List<String> certain = List.of(code.withTwoDigitYear(), code.id());
    try {
      return view.resolver().parse(code.symbol(), date).code().equals(code)
          ? Stream.concat(Stream.of(code.symbol()), certain.stream()).toList()
          : certain;
    } catch (Refusal outsideTheSupportedDates) {
      return certain;
    }
  }
}
