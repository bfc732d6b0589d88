package dev.almanac.rpc.service;

import dev.almanac.answer.Trail;
import dev.almanac.messages.Fields;
import dev.almanac.messages.Messages;
import dev.almanac.rpc.call.CallKind;
import dev.almanac.rpc.call.Read;
import dev.almanac.rpc.call.Routes;
import dev.almanac.rpc.stream.StatusTopic;
import dev.almanac.rpc.stream.Watches;
import dev.almanac.trading.TradingStatus;
import dev.almanac.v1.GetTradingStatusRequest;
import dev.almanac.v1.GetTradingStatusResponse;
import dev.almanac.v1.LimitServiceGrpc;
import io.grpc.ServerServiceDefinition;

/** LimitService. */
public final class LimitRpc {

  private LimitRpc() {}

  public static ServerServiceDefinition bind(
      Routes.Shared shared, Watches watches, OrdersRpc orders) {
    return new Routes(LimitServiceGrpc.getServiceDescriptor(), shared)
            .cached(LimitServiceGrpc.getGetPriceLimitsMethod(), PriceLimitsRpc::getPriceLimits)
            .cached(LimitServiceGrpc.getListPriceLimitsMethod(), PriceLimitsRpc::listPriceLimits)
            .lengthy(
                LimitServiceGrpc.getListMissingPricesMethod(), PriceLimitsRpc::listMissingPrices)
            .direct(LimitServiceGrpc.getGetTradingStatusMethod(), LimitRpc::getTradingStatus)
            .stream(
                LimitServiceGrpc.getWatchTradingStatusMethod(),
                (request, observer) ->
                    watches.open(
                        new StatusTopic(Fields.requiredText(request.getSymbol(), "symbol")),
                        request.getOptions(),
                        request.getResumeToken(),
                        observer))
            .direct(LimitServiceGrpc.getCheckOrderMethod(), orders::checkOrder)
            .queued(
                CallKind.ORDER_BATCH,
                LimitServiceGrpc.getBatchCheckOrdersMethod(),
                orders::batchCheckOrders)
            .lengthy(LimitServiceGrpc.getCheckPositionsMethod(), PositionsRpc::checkPositions)
            .build();
  }

  private static GetTradingStatusResponse getTradingStatus(
      Read read, GetTradingStatusRequest request) {
    Trail trail = read.trail();
    TradingStatus status =
        read.view()
            .resolver()
            .status(
                request.getSymbol(), read.timeOrNow(request.hasTime(), request.getTime()), trail);
    return GetTradingStatusResponse.newBuilder()
        .setStatus(Messages.status(status, trail))
        .setBasis(
            read.basis(read.view().resolver().leadNotices(request.getSymbol(), status.tradeDate())))
        .build();
  }
}
