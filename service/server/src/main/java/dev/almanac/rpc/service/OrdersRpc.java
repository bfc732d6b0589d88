package dev.almanac.rpc.service;

import static dev.almanac.answer.Refusal.Reason.INVALID_FIELD;
import static java.util.Objects.requireNonNull;

import dev.almanac.answer.Refusal;
import dev.almanac.answer.Trail;
import dev.almanac.answer.Words;
import dev.almanac.checks.Doubt;
import dev.almanac.checks.OptionSpread;
import dev.almanac.checks.Order;
import dev.almanac.checks.OrderCheck;
import dev.almanac.engine.OrderCheckerCache;
import dev.almanac.engine.View;
import dev.almanac.messages.Fields;
import dev.almanac.messages.Messages;
import dev.almanac.proto.Wire;
import dev.almanac.rpc.call.Errors;
import dev.almanac.rpc.call.Read;
import dev.almanac.v1.BatchCheckOrdersRequest;
import dev.almanac.v1.BatchCheckOrdersResponse;
import dev.almanac.v1.CheckOrderRequest;
import dev.almanac.v1.CheckOrderResponse;
import dev.almanac.v1.OrderResult;
import dev.almanac.v1.RejectionReason;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;

/** LimitService's checks of orders. */
public final class OrdersRpc {
  private static final int MAX_ORDERS = 1000;
  private static final int MAX_RATIO = 1000;

  private final Map<Doubt, Counter> doubtCounts = new EnumMap<>(Doubt.class);

  public OrdersRpc(MeterRegistry metrics) {
    for (Doubt doubt : Doubt.values()) {
      doubtCounts.put(
          doubt,
          Counter.builder("almanac.verdict.doubts")
              .description("Verdicts on orders that had this doubt")
              .tag("doubt", Words.of(doubt))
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
    for (dev.almanac.v1.Order order :
        Fields.sized(request.getOrdersList(), 1, MAX_ORDERS, "orders")) {
      OrderResult.Builder result = response.addResultsBuilder();
      try {
        result.setCheck(check(read, order));
      } catch (Refusal refusal) {
        result.setError(Errors.status(refusal));
      }
    }
    return response.build();
  }

  private dev.almanac.v1.OrderCheck check(Read read, dev.almanac.v1.Order fields) {
    View view = read.view();
    Order order =
        new Order(
            Fields.decimal(fields.getPrice(), "price"),
            Fields.quantityOrOne(fields.getQuantity()),
            read.timeOrNow(fields.hasTime(), fields.getTime()),
            Fields.optionalChoice(fields.getVenue(), Order.Venue.class, "venue")
                .orElse(Order.Venue.GLOBEX),
            Wire.optional(fields.hasNetPremium(), fields.getNetPremium())
                .map(net -> Fields.decimal(net, "net_premium")),
            fields.getCalendarSpread() ? Order.Pricing.DIFFERENTIAL : Order.Pricing.OUTRIGHT,
            fields.getProvisionalLimits());
    Trail trail = read.trail();
    OrderCheckerCache orders = view.engine().orders();
    OrderCheck check =
        (fields.getLegsCount() == 0
                ? orders.check(view, fields.getSymbol(), order, trail)
                : orders.check(view, spread(fields), order, trail))
            .rejectingOn(rejectedDoubts(fields));
    var message =
        dev.almanac.v1.OrderCheck.newBuilder()
            .setSymbol(check.symbol())
            .setAccepted(check.isAccepted())
            .setTick(Wire.decimal(check.tick()))
            .setDollarValue(Wire.decimal(check.dollarValue()))
            .addAllNotices(Messages.notices(check.notices()))
            .addAllSteps(Messages.steps(trail));
    for (OrderCheck.Rejection rejection : check.rejections()) {
      message
          .addRejectionsBuilder()
          .setReason(Messages.constant(RejectionReason.class, rejection.reason()))
          .setMessage(rejection.message());
    }
    for (Doubt doubt : check.doubts()) {
      message.addDoubts(Messages.constant(dev.almanac.v1.Doubt.class, doubt));
      requireNonNull(doubtCounts.get(doubt)).increment();
    }
    check.validBelow().map(Wire::decimal).ifPresent(message::setValidPriceBelow);
    check.validAbove().map(Wire::decimal).ifPresent(message::setValidPriceAbove);
    return message.build();
  }

  private static OptionSpread spread(dev.almanac.v1.Order fields) {
    if (!fields.getSymbol().isEmpty() || fields.hasNetPremium() || fields.getCalendarSpread()) {
      throw INVALID_FIELD.because(
          "An order with legs takes no symbol, net_premium or calendar_spread; its price is the net"
              + " price.");
    }
    if (fields.getLegsCount() < 2 || fields.getLegsCount() > OptionSpread.MAX_LEGS) {
      throw INVALID_FIELD.because(
          "A spread has 2 to %s legs, not %s.", OptionSpread.MAX_LEGS, fields.getLegsCount());
    }
    return new OptionSpread(
        Fields.each(
            fields.getLegsList(),
            "legs",
            leg -> {
              if (leg.getRatio() == 0
                  || leg.getRatio() < -MAX_RATIO
                  || leg.getRatio() > MAX_RATIO) {
                throw INVALID_FIELD.because(
                    "A ratio must be from 1 to %s, or negative for a leg that is sold, not %s.",
                    MAX_RATIO, leg.getRatio());
              }
              return new OptionSpread.Leg(leg.getRatio(), leg.getSymbol());
            }));
  }

  private static Set<Doubt> rejectedDoubts(dev.almanac.v1.Order fields) {
    if (fields.getStrict()) {
      return EnumSet.allOf(Doubt.class);
    }
    return fields.getRejectOnCount() == 0
        ? Set.of()
        : Set.copyOf(
            Fields.each(
                fields.getRejectOnList(),
                "reject_on",
                doubt -> Fields.choice(doubt, Doubt.class, "reject_on")));
  }
}
