package dev.almanac.rpc.service;

import static java.util.Objects.requireNonNull;

import dev.almanac.answer.Refusal;
import dev.almanac.messages.Fields;
import dev.almanac.orders.OrderChecks;
import dev.almanac.proto.Wire;
import dev.almanac.rpc.call.Errors;
import dev.almanac.rpc.call.Read;
import dev.almanac.v1.BatchCheckOrdersRequest;
import dev.almanac.v1.BatchCheckOrdersResponse;
import dev.almanac.v1.CheckOrderRequest;
import dev.almanac.v1.CheckOrderResponse;
import dev.almanac.v1.Doubt;
import dev.almanac.v1.Order;
import dev.almanac.v1.OrderCheck;
import dev.almanac.v1.OrderResult;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;

/** LimitService's checks of orders. */
public final class OrdersRpc {
  private static final int MAX_ORDERS = 1000;

  private final OrderChecks orders;
  private final Map<Doubt, Counter> doubtCounts = new EnumMap<>(Doubt.class);

  public OrdersRpc(OrderChecks orders, MeterRegistry metrics) {
    this.orders = orders;
    for (Doubt doubt :
        EnumSet.complementOf(EnumSet.of(Doubt.DOUBT_UNSPECIFIED, Doubt.UNRECOGNIZED))) {
      doubtCounts.put(
          doubt,
          Counter.builder("almanac.verdict.doubts")
              .description("Verdicts on orders that had this doubt")
              .tag("doubt", Wire.shortName(doubt).toLowerCase(Locale.ROOT))
              .register(metrics));
    }
  }

  CheckOrderResponse checkOrder(Read read, CheckOrderRequest request) {
    return CheckOrderResponse.newBuilder()
        .setCheck(check(read, request.getOrder()))
        .setBasis(read.basis())
        .build();
  }

  BatchCheckOrdersResponse batchCheckOrders(Read read, BatchCheckOrdersRequest request) {
    var response = BatchCheckOrdersResponse.newBuilder().setBasis(read.basis());
    for (Order order : Fields.sized(request.getOrdersList(), 1, MAX_ORDERS, "orders")) {
      OrderResult.Builder result = response.addResultsBuilder();
      try {
        result.setCheck(check(read, order));
      } catch (Refusal refusal) {
        result.setError(Errors.status(refusal));
      }
    }
    return response.build();
  }

  private OrderCheck check(Read read, Order order) {
    OrderCheck check = orders.check(read.view(), order, read.trail());
    for (Doubt doubt : check.getDoubtsList()) {
      requireNonNull(doubtCounts.get(doubt)).increment();
    }
    return check;
  }
}
