package dev.almanac.orders;

import dev.almanac.answer.Evidence;
import dev.almanac.answer.Ground;
import dev.almanac.answer.Refusal;
import dev.almanac.answer.Trail;
import dev.almanac.calendar.DateRange;
import dev.almanac.contracts.Instrument;
import dev.almanac.engine.DayContracts;
import dev.almanac.engine.SecurityIds;
import dev.almanac.engine.View;
import dev.almanac.messages.Messages;
import dev.almanac.product.Product;
import dev.almanac.product.Terms;
import dev.almanac.proto.Wire;
import dev.almanac.series.OptionChain;
import dev.almanac.series.Strikes;
import dev.almanac.symbols.ContractCode;
import dev.almanac.symbols.ContractId;
import dev.almanac.symbols.SymbolParser;
import dev.almanac.v1.DayListing;
import dev.almanac.v1.Doubt;
import dev.almanac.v1.ListedContract;
import java.time.LocalDate;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Writes a day's listing: its grids, its contracts, and the names and ids that have expired. */
final class ListingWriter {
  // No series is moved so far from its month that an older one could still be trading.
  private static final int RECENT_MONTHS = 2;

  private ListingWriter() {}

  /** Adds the contracts and ids to what {@link #gridsAndExpired} gave. */
  static DayListing write(DaySheet sheet, DayContracts contracts, DayListing gridsAndExpired) {
    SecurityIds ids = sheet.view.securityIds(sheet.date);
    DayListing.Builder listing =
        gridsAndExpired.toBuilder()
            .addAllUnlistedFutureDoubts(
                sheet
                    .listed(ContractId.Kind.FUTURE, Optional.empty(), Optional.empty(), Set.of())
                    .getDoubtsList())
            .addAllUnlistedSeriesDoubts(
                Messages.doubts(
                    sheet
                        .contractDay(
                            ContractId.Kind.SERIES, Optional.empty(), Optional.empty(), Trail.OFF)
                        .doubts()))
            .addAllUnknownIdDoubts(unknownIdDoubts(ids));
    for (Instrument contract : contracts.trading()) {
      ContractId id = contract.contractId();
      ListedContract listed =
          sheet.listed(id.kind(), Optional.of(id.code()), Optional.of(contract), ids.overruled(id));
      if (id.isFuture()) {
        listing.addFutures(listed);
      } else {
        listing.addSeries(listed);
      }
    }
    sheet
        .onlyOfTheExchange(contracts)
        .forEach(
            (id, byRules) ->
                listing.addSeries(
                    sheet.listed(id.kind(), Optional.of(id.code()), byRules, Set.of())));
    contracts
        .ended()
        .forEach(
            contract -> ids.idsOf(contract.contractId()).forEach(listing::addExpiredSecurityIds));
    return listing.build();
  }

  /**
   * An unknown id could be of any product, and of a strike that was created after the day's file.
   */
  static List<Doubt> unknownIdDoubts(SecurityIds ids) {
    return Messages.doubts(
        Ground.LISTING.doubts(
            Evidence.ESTIMATED, ids.isStale() ? Evidence.OUTDATED : Evidence.STATED));
  }

  static DayListing.Builder grids(Terms terms) {
    Product product = terms.product();
    var listing =
        DayListing.newBuilder()
            .setProduct(product.code())
            .setFutureTick(Wire.decimal(terms.require(product.futures().tick()).increment()));
    terms
        .findSilently(product.futures().dollarsPerPoint())
        .map(Wire::decimal)
        .ifPresent(listing::setMultiplier);
    terms
        .findSilently(product.futures().spreadTick())
        .ifPresent(tick -> listing.setSpreadTick(Wire.decimal(tick.increment())));
    product
        .options()
        .ifPresent(
            options -> {
              options
                  .cycles()
                  .forEach(
                      cycle ->
                          cycle.weeks().forEach(week -> listing.addSeriesCodes(cycle.root(week))));
              listing.addAllOptionTicks(ContractWriter.bands(terms.findSilently(options.ticks())));
              Strikes.grids(terms)
                  .forEach(grid -> listing.addStrikeIntervals(Wire.decimal(grid.increment())));
            });
    return listing;
  }

  /** Returns the listing without its contracts and ids. No strike changes it. */
  static DayListing gridsAndExpired(DaySheet sheet, DayContracts contracts) {
    View view = sheet.view;
    LocalDate date = sheet.date;
    DateRange past =
        new DateRange(date.minusYears(SymbolParser.YEARS_BACK).withDayOfYear(1), date)
            .supportedPart();
    Set<ContractId> expired = new LinkedHashSet<>();
    view.futures(sheet.product)
        .settlingIn(past)
        .forEach(future -> expired.add(future.contractId()));
    if (sheet.product.options().isPresent()) {
      LocalDate recent = date.minusMonths(RECENT_MONTHS);
      OptionChain chain = view.contracts(sheet.product).chain();
      past.months()
          .filter(month -> month.atDay(1).isBefore(recent))
          .flatMap(chain::codesOf)
          .forEach(code -> expired.add(ContractId.series(code)));
      view.listings(sheet.product)
          .expiringIn(new DateRange(recent.minusWeeks(1), date).supportedPart())
          .forEach(series -> expired.add(series.contractId()));
    }
    contracts.trading().forEach(contract -> expired.remove(contract.contractId()));

    DayListing.Builder listing = grids(sheet.terms(Trail.OFF));
    for (ContractId contract : expired) {
      List<String> symbols = symbols(view, contract.code(), date);
      if (contract.isFuture()) {
        listing.addAllExpiredFutures(symbols);
      } else {
        listing.addAllExpiredSeries(symbols);
      }
    }
    return listing.build();
  }

  /**
   * Returns Globex's spellings. A one-digit year may mean another decade's contract on this date.
   */
  static List<String> symbols(View view, ContractCode code, LocalDate date) {
    List<String> all = List.of(code.symbol(), code.withTwoDigitYear(), code.id());
    try {
      return view.resolver().parse(code.symbol(), date).code().equals(code)
          ? all
          : all.subList(1, all.size());
    } catch (Refusal outsideTheSupportedDates) {
      return all.subList(1, all.size());
    }
  }
}
