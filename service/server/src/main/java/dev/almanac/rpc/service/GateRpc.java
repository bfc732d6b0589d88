package dev.almanac.rpc.service;

import dev.almanac.messages.Fields;
import dev.almanac.orders.SheetParts;
import dev.almanac.rpc.call.Routes;
import dev.almanac.rpc.stream.DayChanges;
import dev.almanac.rpc.stream.TradableTopic;
import dev.almanac.rpc.stream.Watches;
import dev.almanac.v1.GateServiceGrpc;
import io.grpc.ServerServiceDefinition;

/** GateService. */
public final class GateRpc {
  private GateRpc() {}

  public static ServerServiceDefinition bind(
      Routes.Shared shared, Watches watches, SheetParts parts) {
    return new Routes(GateServiceGrpc.getServiceDescriptor(), shared)
        .stream(
                GateServiceGrpc.getWatchTradableStateMethod(),
                (request, observer) ->
                    watches.open(
                        new TradableTopic(
                            Fields.code(request.getProduct(), "product"),
                            new DayChanges(
                                request.getChangedSeriesOnly(), request.getCompactSchedules()),
                            parts),
                        request.getOptions(),
                        request.getResumeToken(),
                        observer))
            .build();
  }
}
