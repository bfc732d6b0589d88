package dev.almanac.rpc.service;

import dev.almanac.answer.Trail;
import dev.almanac.calendar.DateRange;
import dev.almanac.contracts.Future;
import dev.almanac.contracts.OptionSeries;
import dev.almanac.contracts.Symbology;
import dev.almanac.engine.SecurityMaster;
import dev.almanac.engine.View;
import dev.almanac.messages.Fields;
import dev.almanac.messages.InstrumentMessages;
import dev.almanac.messages.Messages;
import dev.almanac.prices.Settlements;
import dev.almanac.product.Product;
import dev.almanac.product.Terms;
import dev.almanac.proto.Wire;
import dev.almanac.rpc.call.Read;
import dev.almanac.series.Strikes;
import dev.almanac.v1.ListInstrumentsRequest;
import dev.almanac.v1.ListInstrumentsResponse;
import dev.almanac.v1.ListStrikesRequest;
import dev.almanac.v1.ListStrikesResponse;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.stream.Stream;

/** ContractService's calls on strikes and single instruments. */
final class InstrumentsRpc {
  private InstrumentsRpc() {}

  static ListStrikesResponse listStrikes(Read read, ListStrikesRequest request) {
    View view = read.view();
    LocalDate date = read.dateOrToday(request.hasDate(), request.getDate());
    OptionSeries series = view.resolver().series(request.getSymbol(), date, Trail.OFF);
    Trail trail = read.trail();
    Strikes strikes =
        Strikes.of(
            series,
            date,
            view.futures(series.product()),
            () ->
                Fields.positive(
                        request.hasUnderlyingPrice(),
                        request.getUnderlyingPrice(),
                        "underlying_price")
                    .orElseGet(() -> recordedCentre(view, series, date)),
            trail);
    Read.Page<BigDecimal> page = read.page(strikes.prices().stream());
    var response = ListStrikesResponse.newBuilder();
    strikes.asOf().map(Wire::date).ifPresent(response::setAsOf);
    strikes.centre().map(Wire::decimal).ifPresent(response::setUnderlyingPrice);
    return response
        .addAllStrikes(page.map(Wire::decimal))
        .setRecorded(strikes.isRecorded())
        .setDaysToExpiry(strikes.daysToExpiry())
        .setNextPageToken(page.nextToken())
        .addAllSteps(Messages.steps(trail))
        .setBasis(read.basis(strikes.notices()))
        .build();
  }

  static ListInstrumentsResponse listInstruments(Read read, ListInstrumentsRequest request) {
    Product product = read.product(request.getProduct());
    LocalDate date =
        DateRange.requireSupported(
            read.view()
                .calendar()
                .tradeDates()
                .nextOrSame(read.dateOrToday(request.hasDate(), request.getDate())));
    Symbology symbology = ContractRpc.symbology(request.getSymbology());
    SecurityMaster master =
        SecurityMaster.of(
            read.view(),
            product,
            Wire.optional(request.hasDate(), date),
            !request.getFuturesOnly());
    Read.Page<SecurityMaster.Item> page = read.page(master.items(request.getSpreads()));
    Trail trail = read.trail();
    Terms terms = read.view().terms(product, date, trail);
    var response =
        ListInstrumentsResponse.newBuilder()
            .addAllInstruments(
                page.map(
                    item -> InstrumentMessages.instrument(item, symbology, terms, read.view())))
            .addAllSeriesLeftOut(master.leftOut())
            .addAllMissingPrices(
                master.missing().keys().stream().map(Messages::missingPrice).toList())
            .setNextPageToken(page.nextToken());
    return response
        .addAllSteps(Messages.steps(trail))
        .setBasis(
            read.basis(Stream.concat(master.notices().stream(), terms.notices().stream()).toList()))
        .build();
  }

  private static BigDecimal recordedCentre(View view, OptionSeries series, LocalDate date) {
    Settlements settlements = view.settlements(series.product());
    Future underlying = settlements.futures().underlying(series, Trail.OFF);
    LocalDate before = settlements.previousTradeDate(date);
    return settlements
        .findOrReference(underlying, before)
        .orElseGet(() -> settlements.require(underlying, before))
        .value();
  }
}
