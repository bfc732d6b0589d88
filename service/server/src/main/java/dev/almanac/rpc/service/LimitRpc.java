package dev.almanac.rpc.service;

import dev.almanac.answer.Names;
import dev.almanac.answer.Refusal;
import dev.almanac.answer.Trail;
import dev.almanac.checks.PositionLimits;
import dev.almanac.engine.View;
import dev.almanac.messages.Fields;
import dev.almanac.messages.Messages;
import dev.almanac.rpc.call.CallKind;
import dev.almanac.rpc.call.Read;
import dev.almanac.rpc.call.Routes;
import dev.almanac.rpc.stream.StatusTopic;
import dev.almanac.rpc.stream.Watches;
import dev.almanac.symbols.Symbol;
import dev.almanac.trading.TradingStatus;
import dev.almanac.v1.CheckPositionsRequest;
import dev.almanac.v1.CheckPositionsResponse;
import dev.almanac.v1.GetTradingStatusRequest;
import dev.almanac.v1.GetTradingStatusResponse;
import dev.almanac.v1.LimitServiceGrpc;
import dev.almanac.v1.Position;
import dev.almanac.v1.PositionCheck;
import io.grpc.ServerServiceDefinition;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** LimitService. */
public final class LimitRpc {

  private static final int MAX_POSITIONS = 10_000;
  private static final int MAX_PERSONS = 1000;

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
            .lengthy(LimitServiceGrpc.getCheckPositionsMethod(), LimitRpc::checkPositions)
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

  private static CheckPositionsResponse checkPositions(Read read, CheckPositionsRequest request) {
    LocalDate date = read.dateOrToday(request.hasDate(), request.getDate());
    Names accounts = new Names();
    Names people = new Names();
    List<PositionLimits.Position> positions =
        Fields.each(
            Fields.sized(request.getPositionsList(), 1, MAX_POSITIONS, "positions"),
            "positions",
            position ->
                position(
                    read.view(),
                    date,
                    position.toBuilder()
                        .setAccount(accounts.of(position.getAccount()))
                        .setListedFor(people.of(position.getListedFor()))
                        .build()));
    Map<String, Set<String>> persons = new HashMap<>();
    Fields.forEach(
        Fields.sized(request.getPersonsList(), 0, MAX_PERSONS, "persons"),
        "persons",
        person ->
            persons
                .computeIfAbsent(
                    people.of(Fields.requiredText(person.getName(), "name")),
                    name -> new HashSet<>())
                .addAll(person.getAccountsList().stream().map(accounts::of).toList()));
    var response = CheckPositionsResponse.newBuilder().setBasis(read.basis());
    for (PositionLimits.Standing standing :
        PositionLimits.check(positions, persons, read.view().reading(), date)) {
      PositionCheck.Builder check =
          response
              .addChecksBuilder()
              .setPerson(standing.person())
              .setProduct(standing.product().code())
              .setNet(standing.net())
              .addAllNotices(Messages.notices(standing.notices()))
              .addAllSteps(Messages.steps(read.explain() ? standing.steps() : List.of()));
      standing
          .headroom()
          .ifPresent(
              headroom ->
                  check
                      .setLimit(headroom.limit())
                      .setWithinLimit(headroom.isWithinLimit())
                      .setHeadroomLong(headroom.toBuy())
                      .setHeadroomShort(headroom.toSell()));
    }
    return response.build();
  }

  private static PositionLimits.Position position(View view, LocalDate date, Position fields) {
    Symbol symbol = view.resolver().parse(fields.getSymbol(), date);
    if (!symbol.isFuture()) {
      throw Refusal.Reason.NOT_DEFINED.because(
          "%s is an option, whose position limits are in a table that is not in hand (359A01.F);"
              + " give futures only.",
          symbol.code().symbol());
    }
    return new PositionLimits.Position(
        Fields.requiredText(fields.getAccount(), "account"),
        view.contracts(symbol.product()).future(symbol, Trail.OFF),
        Fields.signedQuantity(fields.getQuantity(), "quantity"),
        fields.getExemptQuantity(),
        fields.getListedFor());
  }
}
