package dev.almanac.sdk;

import dev.almanac.proto.Wire;
import dev.almanac.v1.BatchResolveSymbolsRequest;
import dev.almanac.v1.ContractServiceGrpc;
import dev.almanac.v1.Family;
import dev.almanac.v1.GetFutureRequest;
import dev.almanac.v1.GetOptionSeriesRequest;
import dev.almanac.v1.GetProductRequest;
import dev.almanac.v1.GetUnderlyingRequest;
import dev.almanac.v1.ListFuturesRequest;
import dev.almanac.v1.ListFuturesResponse;
import dev.almanac.v1.ListInstrumentsRequest;
import dev.almanac.v1.ListOptionSeriesRequest;
import dev.almanac.v1.ListOptionSeriesResponse;
import dev.almanac.v1.ListProductsRequest;
import dev.almanac.v1.ListProductsResponse;
import dev.almanac.v1.ListRollsRequest;
import dev.almanac.v1.ListStrikesRequest;
import dev.almanac.v1.Symbology;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;

/**
 * Products, futures, series and strikes. A date settles a symbol's one-digit year, and with none
 * given it is the current trade date; Q3AZ26 and Q3AZ2026 need none.
 */
public sealed interface ContractQuestions permits Almanac {
  Calls calls();

  default Stream<ProductTerms> products() {
    return products(ListProductsRequest.newBuilder());
  }

  default Stream<ProductTerms> products(LocalDate on) {
    return products(ListProductsRequest.newBuilder().setDate(Wire.date(on)));
  }

  private Stream<ProductTerms> products(ListProductsRequest.Builder request) {
    return calls()
        .list(
            ContractServiceGrpc.getListProductsMethod(),
            request.build(),
            ListProductsResponse::getProductsList)
        .map(item -> MessageRecords.read(ProductTerms.class, item));
  }

  default ProductTerms product(String product) {
    return product(GetProductRequest.newBuilder().setProduct(product));
  }

  default ProductTerms product(String product, LocalDate on) {
    return product(GetProductRequest.newBuilder().setProduct(product).setDate(Wire.date(on)));
  }

  private ProductTerms product(GetProductRequest.Builder request) {
    return MessageRecords.read(
        ProductTerms.class,
        calls().read(ContractServiceGrpc.getGetProductMethod(), request.build()).getProduct());
  }

  /** The futures whose final settlement day is in the range. */
  default Stream<FutureContract> futures(String product, LocalDate first, LocalDate last) {
    return futures(
        ListFuturesRequest.newBuilder()
            .setProduct(product)
            .setFirstDate(Wire.date(first))
            .setLastDate(Wire.date(last)));
  }

  private Stream<FutureContract> futures(ListFuturesRequest.Builder request) {
    return calls()
        .list(
            ContractServiceGrpc.getListFuturesMethod(),
            request.build(),
            ListFuturesResponse::getFuturesList)
        .map(item -> MessageRecords.read(FutureContract.class, item));
  }

  /** The futures listed now. */
  default Stream<FutureContract> listedFutures(String product) {
    return futures(ListFuturesRequest.newBuilder().setProduct(product));
  }

  default Stream<FutureContract> listedFutures(String product, LocalDate day) {
    return futures(ListFuturesRequest.newBuilder().setProduct(product).setListedOn(Wire.date(day)));
  }

  /** A product's code means its lead month. */
  default FutureContract getFuture(String symbol) {
    return getFuture(GetFutureRequest.newBuilder().setSymbol(symbol));
  }

  default FutureContract getFuture(String symbol, LocalDate on) {
    return getFuture(GetFutureRequest.newBuilder().setSymbol(symbol).setDate(Wire.date(on)));
  }

  private FutureContract getFuture(GetFutureRequest.Builder request) {
    return FutureContract.from(
        calls().read(ContractServiceGrpc.getGetFutureMethod(), request.build()).getFuture());
  }

  default RollSchedule rolls(String product, LocalDate first, LocalDate last) {
    return rolls(ListRollsRequest.newBuilder().setProduct(product), first, last);
  }

  /** Returns the rolls of a caller who rolls so many Business Days before each last trade. */
  default RollSchedule rolls(
      String product, LocalDate first, LocalDate last, int businessDaysBefore) {
    return rolls(
        ListRollsRequest.newBuilder().setProduct(product).setBusinessDaysBefore(businessDaysBefore),
        first,
        last);
  }

  private RollSchedule rolls(ListRollsRequest.Builder request, LocalDate first, LocalDate last) {
    request.setFirstDate(Wire.date(first)).setLastDate(Wire.date(last));
    return MessageRecords.read(
        RollSchedule.class,
        calls().read(ContractServiceGrpc.getListRollsMethod(), request.build()));
  }

  /** The series whose actual expiry is in the range; of every family unless some are named. */
  default Stream<Series> series(
      String product, LocalDate first, LocalDate last, Family... families) {
    return series(
        seriesOf(product, families).setFirstDate(Wire.date(first)).setLastDate(Wire.date(last)));
  }

  private Stream<Series> series(ListOptionSeriesRequest.Builder request) {
    return calls()
        .list(
            ContractServiceGrpc.getListOptionSeriesMethod(),
            request.build(),
            ListOptionSeriesResponse::getSeriesList)
        .map(item -> MessageRecords.read(Series.class, item));
  }

  default Stream<Series> listedSeries(String product, LocalDate day, Family... families) {
    return series(seriesOf(product, families).setListedOn(Wire.date(day)));
  }

  /** The series listed now. */
  default Stream<Series> listedSeries(String product, Family... families) {
    return series(seriesOf(product, families));
  }

  default Series getSeries(String symbol) {
    return getSeries(GetOptionSeriesRequest.newBuilder().setSymbol(symbol));
  }

  default Series getSeries(String symbol, LocalDate on) {
    return getSeries(GetOptionSeriesRequest.newBuilder().setSymbol(symbol).setDate(Wire.date(on)));
  }

  private Series getSeries(GetOptionSeriesRequest.Builder request) {
    return Series.from(
        calls().read(ContractServiceGrpc.getGetOptionSeriesMethod(), request.build()).getSeries());
  }

  /** The future that a series delivers. */
  default FutureContract underlying(String symbol) {
    return underlying(GetUnderlyingRequest.newBuilder().setSymbol(symbol));
  }

  default FutureContract underlying(String symbol, LocalDate on) {
    return underlying(GetUnderlyingRequest.newBuilder().setSymbol(symbol).setDate(Wire.date(on)));
  }

  private FutureContract underlying(GetUnderlyingRequest.Builder request) {
    return FutureContract.from(
        calls().read(ContractServiceGrpc.getGetUnderlyingMethod(), request.build()).getFuture());
  }

  /** Reads symbols in any spelling, and writes each in the one given. */
  default List<ResolvedSymbol> resolve(List<String> symbols, Symbology written) {
    return resolve(
        BatchResolveSymbolsRequest.newBuilder().addAllSymbols(symbols).setSymbology(written));
  }

  default List<ResolvedSymbol> resolve(List<String> symbols, Symbology written, LocalDate on) {
    return resolve(
        BatchResolveSymbolsRequest.newBuilder()
            .addAllSymbols(symbols)
            .setSymbology(written)
            .setDate(Wire.date(on)));
  }

  private List<ResolvedSymbol> resolve(BatchResolveSymbolsRequest.Builder request) {
    return MessageRecords.readAll(
        ResolvedSymbol.class,
        calls()
            .read(ContractServiceGrpc.getBatchResolveSymbolsMethod(), request.build())
            .getResolutionsList());
  }

  default StrikeLadder strikes(String symbol) {
    return strikes(ListStrikesRequest.newBuilder().setSymbol(symbol));
  }

  default StrikeLadder strikes(String symbol, LocalDate on) {
    return strikes(ListStrikesRequest.newBuilder().setSymbol(symbol).setDate(Wire.date(on)));
  }

  /** Returns the recorded strikes, or else the strike table's around this price. */
  default StrikeLadder strikes(String symbol, LocalDate on, BigDecimal underlyingPrice) {
    return strikes(
        ListStrikesRequest.newBuilder()
            .setSymbol(symbol)
            .setDate(Wire.date(on))
            .setUnderlyingPrice(Wire.decimal(underlyingPrice)));
  }

  private StrikeLadder strikes(ListStrikesRequest.Builder request) {
    return MessageRecords.read(
        StrikeLadder.class,
        calls().whole(ContractServiceGrpc.getListStrikesMethod(), request.build()));
  }

  /** The security master. */
  default InstrumentList instruments(String product) {
    return instruments(ListInstrumentsRequest.newBuilder().setProduct(product));
  }

  default InstrumentList instruments(String product, LocalDate on) {
    return instruments(
        ListInstrumentsRequest.newBuilder().setProduct(product).setDate(Wire.date(on)));
  }

  default InstrumentList instruments(
      String product, LocalDate on, Symbology written, boolean futuresOnly) {
    return instruments(
        ListInstrumentsRequest.newBuilder()
            .setProduct(product)
            .setDate(Wire.date(on))
            .setSymbology(written)
            .setFuturesOnly(futuresOnly));
  }

  /** The security master, with the calendar spreads that imported definitions name. */
  default InstrumentList instrumentsWithSpreads(String product, LocalDate on) {
    return instruments(
        ListInstrumentsRequest.newBuilder()
            .setProduct(product)
            .setDate(Wire.date(on))
            .setSpreads(true));
  }

  private InstrumentList instruments(ListInstrumentsRequest.Builder request) {
    return MessageRecords.read(
        InstrumentList.class,
        calls().whole(ContractServiceGrpc.getListInstrumentsMethod(), request.build()));
  }

  private static ListOptionSeriesRequest.Builder seriesOf(String product, Family... families) {
    return ListOptionSeriesRequest.newBuilder()
        .setProduct(product)
        .addAllFamilies(List.of(families));
  }
}
