package dev.almanac.sdk;

import dev.almanac.proto.Wire;
import dev.almanac.v1.BatchCheckOrdersRequest;
import dev.almanac.v1.CheckOrderRequest;
import dev.almanac.v1.GetPriceLimitsRequest;
import dev.almanac.v1.GetTradingStatusRequest;
import dev.almanac.v1.LimitServiceGrpc;
import dev.almanac.v1.ListMissingPricesRequest;
import dev.almanac.v1.ListPriceLimitsRequest;
import dev.almanac.v1.Order;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;

/**
 * Price limits, what may trade, and checks of orders and positions. With no date or time given, it
 * is the present one.
 */
public sealed interface LimitQuestions permits Almanac {
  Calls calls();

  /** A product's code means its lead month. */
  default PriceLimits priceLimits(String symbol) {
    return priceLimits(GetPriceLimitsRequest.newBuilder().setSymbol(symbol));
  }

  default PriceLimits priceLimits(String symbol, LocalDate tradeDate) {
    return priceLimits(
        GetPriceLimitsRequest.newBuilder().setSymbol(symbol).setDate(Wire.date(tradeDate)));
  }

  /** Gives a range for each limit that lacks a price, where {@link #priceLimits} would refuse. */
  default PriceLimits provisionalPriceLimits(String symbol, LocalDate tradeDate) {
    return priceLimits(
        GetPriceLimitsRequest.newBuilder()
            .setSymbol(symbol)
            .setDate(Wire.date(tradeDate))
            .setProvisionalLimits(true));
  }

  private PriceLimits priceLimits(GetPriceLimitsRequest.Builder request) {
    return MessageRecords.read(
        PriceLimits.class,
        calls().read(LimitServiceGrpc.getGetPriceLimitsMethod(), request.build()));
  }

  /** Returns the limits of every listed future. */
  default List<PriceLimits> allPriceLimits(String product) {
    return allPriceLimits(ListPriceLimitsRequest.newBuilder().setProduct(product));
  }

  default List<PriceLimits> allPriceLimits(String product, LocalDate tradeDate) {
    return allPriceLimits(
        ListPriceLimitsRequest.newBuilder().setProduct(product).setDate(Wire.date(tradeDate)));
  }

  /** Returns the {@link #provisionalPriceLimits} of every listed future. */
  default List<PriceLimits> allProvisionalPriceLimits(String product, LocalDate tradeDate) {
    return allPriceLimits(
        ListPriceLimitsRequest.newBuilder()
            .setProduct(product)
            .setDate(Wire.date(tradeDate))
            .setProvisionalLimits(true));
  }

  private List<PriceLimits> allPriceLimits(ListPriceLimitsRequest.Builder request) {
    return MessageRecords.readAll(
        PriceLimits.class,
        calls().read(LimitServiceGrpc.getListPriceLimitsMethod(), request.build()).getLimitsList());
  }

  /** What the next limits lack; with no product named, of each that has any price recorded. */
  default PriceGaps missingPrices(String... products) {
    return missingPrices(ListMissingPricesRequest.newBuilder().addAllProducts(List.of(products)));
  }

  default PriceGaps missingPrices(LocalDate tradeDate, String... products) {
    return missingPrices(
        ListMissingPricesRequest.newBuilder()
            .addAllProducts(List.of(products))
            .setDate(Wire.date(tradeDate)));
  }

  /**
   * What the next limits lack, and which products have no whole definitions for the current trade
   * date.
   */
  default PriceGaps missingPricesAndDefinitions(String... products) {
    return missingPrices(
        ListMissingPricesRequest.newBuilder()
            .addAllProducts(List.of(products))
            .setDefinitions(true));
  }

  /** What the next limits of each product's nearest futures lack. */
  default PriceGaps missingPricesOfNearest(int months, String... products) {
    return missingPrices(
        ListMissingPricesRequest.newBuilder().addAllProducts(List.of(products)).setMonths(months));
  }

  private PriceGaps missingPrices(ListMissingPricesRequest.Builder request) {
    return MessageRecords.read(
        PriceGaps.class,
        calls().read(LimitServiceGrpc.getListMissingPricesMethod(), request.build()));
  }

  default MarketStatus status(String symbol) {
    return status(GetTradingStatusRequest.newBuilder().setSymbol(symbol));
  }

  default MarketStatus status(String symbol, Instant time) {
    return status(GetTradingStatusRequest.newBuilder().setSymbol(symbol).setTime(Wire.time(time)));
  }

  private MarketStatus status(GetTradingStatusRequest.Builder request) {
    return MessageRecords.read(
        MarketStatus.class,
        calls().read(LimitServiceGrpc.getGetTradingStatusMethod(), request.build()).getStatus());
  }

  /** Checks an order for one contract on Globex. */
  default Verdict checkOrder(String symbol, BigDecimal price, Instant time) {
    return checkOrder(new OrderQuery(symbol, price).at(time));
  }

  default Verdict checkOrder(OrderQuery order) {
    return checkOrder(order.request.build());
  }

  default Verdict checkOrder(Order order) {
    var request = CheckOrderRequest.newBuilder().setOrder(order);
    return MessageRecords.read(
        Verdict.class,
        calls().read(LimitServiceGrpc.getCheckOrderMethod(), request.build()).getCheck());
  }

  /** Checks up to a thousand orders against one revision. */
  default List<BatchVerdict> checkOrders(List<OrderQuery> orders) {
    var request = BatchCheckOrdersRequest.newBuilder();
    orders.forEach(order -> request.addOrders(order.request));
    return MessageRecords.readAll(
        BatchVerdict.class,
        calls()
            .read(LimitServiceGrpc.getBatchCheckOrdersMethod(), request.build())
            .getResultsList());
  }

  default List<PositionStanding> checkPositions(PositionsQuery query) {
    return MessageRecords.readAll(
        PositionStanding.class,
        calls()
            .read(LimitServiceGrpc.getCheckPositionsMethod(), query.request.build())
            .getChecksList());
  }
}
