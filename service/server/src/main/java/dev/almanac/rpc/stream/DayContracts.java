package dev.almanac.rpc.stream;

import dev.almanac.answer.Refusal;
import dev.almanac.answer.Trail;
import dev.almanac.calendar.DateRange;
import dev.almanac.contracts.Future;
import dev.almanac.contracts.Instrument;
import dev.almanac.engine.View;
import dev.almanac.futures.Futures;
import dev.almanac.product.OptionTerms;
import dev.almanac.product.Product;
import dev.almanac.product.Terms;
import dev.almanac.proto.Wire;
import dev.almanac.series.OptionChain;
import dev.almanac.series.SeriesLists;
import dev.almanac.series.Strikes;
import dev.almanac.symbols.ContractCode;
import dev.almanac.symbols.ContractId;
import dev.almanac.symbols.SymbolParser;
import dev.almanac.v1.DayListing;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Which of a product's contracts a gate must know of on one trade date. No strike or price changes
 * that.
 *
 * @param trading those that have not ended before the date starts, the futures first
 * @param grids the listing without those contracts: its grids, its codes and the symbols that have
 *     expired
 */
record DayContracts(List<Instrument> trading, DayListing grids) {
  static DayContracts of(View view, Product product, LocalDate date) {
    Futures futures = view.futures(product);
    Terms terms = view.terms(product, date, Trail.OFF);
    var message =
        DayListing.newBuilder()
            .setProduct(product.code())
            .setFutureTick(Wire.decimal(terms.require(product.futures().tick()).increment()));
    terms
        .findSilently(product.futures().spreadTick())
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
      SeriesLists listings = view.listings(product);
      known =
          Stream.concat(
              known,
              Stream.concat(
                  listings.expiringIn(new DateRange(recent.minusWeeks(1), date).supportedPart()),
                  listings.listedOn(date)));
    }

    Instant start = view.globex().start(date);
    List<Instrument> trading = new ArrayList<>();
    Set<ContractId> seen = new HashSet<>();
    for (Instrument contract : known.filter(one -> seen.add(one.contractId())).toList()) {
      if (contract.lastTradeTime().isAfter(start)) {
        trading.add(contract);
      } else if (contract instanceof Future) {
        message.addAllExpiredFutures(symbols(view, contract.code(), date));
      } else {
        expiredSeries.add(contract.code());
      }
    }
    expiredSeries.forEach(code -> message.addAllExpiredSeries(symbols(view, code, date)));
    return new DayContracts(List.copyOf(trading), message.build());
  }

  /** The one-digit year may mean another decade's contract on this date. */
  static List<String> symbols(View view, ContractCode code, LocalDate date) {
    List<String> certain = List.of(code.withTwoDigitYear(), code.id());
    try {
      return view.resolver().parse(code.symbol(), date).code().equals(code)
          ? Stream.concat(Stream.of(code.symbol()), certain.stream()).toList()
          : certain;
    } catch (Refusal outsideTheSupportedDates) {
      return certain;
    }
  }

  private static void addOptionTerms(DayListing.Builder message, Terms terms) {
    OptionTerms options = terms.product().requireOptions();
    options
        .cycles()
        .forEach(cycle -> cycle.weeks().forEach(week -> message.addSeriesCodes(cycle.root(week))));
    message.addAllOptionTicks(ListedContracts.bands(terms.findSilently(options.ticks())));
    Strikes.grids(terms)
        .forEach(grid -> message.addStrikeIntervals(Wire.decimal(grid.increment())));
  }
}
