package dev.almanac.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.almanac.calendar.Chicago;
import dev.almanac.proto.Wire;
import dev.almanac.sdk.GateVerdict;
import dev.almanac.sdk.OrderGate;
import dev.almanac.simulation.ModelExchange.Order;
import dev.almanac.testing.TestServer;
import dev.almanac.v1.CheckOrderRequest;
import dev.almanac.v1.Doubt;
import dev.almanac.v1.LimitServiceGrpc;
import dev.almanac.v1.OrderCheck;
import dev.almanac.v1.Rejection;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/** An order system: a gate and CheckOrder on one server, which must agree on every order. */
final class Router implements AutoCloseable {
  private final TestServer server;
  private final ModelProduct product;
  private final OrderGate gate;

  Router(TestServer server, ModelProduct product) {
    this.server = server;
    this.product = product;
    gate =
        OrderGate.builder(server.client, product.code(), product.micro())
            .provisionalLimits()
            .clock(server.clock)
            .start();
  }

  /** Waits until the gate has all that the server has, and a sheet for the server's time. */
  void catchUp() {
    until(
        () ->
            gate.revision() == server.node.engine().journal().current().number()
                && !gate.checkById(Long.MAX_VALUE, 0, 1, OrderGate.NOW).isStale());
  }

  /** Waits until the gate has heard how the feed stands for both products. */
  void awaitFeed(boolean live) {
    until(
        () ->
            Stream.of(product.code(), product.micro())
                .allMatch(
                    code ->
                        gate.check(code + "Z7", BigDecimal.ONE)
                                .doubts()
                                .contains(Doubt.DOUBT_FEED_SILENT)
                            != live));
  }

  /** Returns the verdict that both give. */
  GateVerdict check(Order order) {
    GateVerdict verdict = inGate(order);
    String what = order + " at " + Chicago.format(server.clock.instant()) + ": " + verdict;
    OrderCheck called = call(server, order);
    assertThat(verdict.reasons())
        .as(what)
        .containsExactlyInAnyOrderElementsOf(
            called.getRejectionsList().stream().map(Rejection::getReason).toList());
    assertThat(verdict.doubts())
        .as(what)
        .containsExactlyInAnyOrderElementsOf(called.getDoubtsList());
    return verdict;
  }

  private GateVerdict inGate(Order order) {
    long price = order.price() * 10_000_000;
    if (order.symbols().size() > 1) {
      return gate.checkSpread(
          order.symbols().toArray(String[]::new),
          new int[] {1, -1},
          price,
          order.quantity(),
          OrderGate.NOW);
    }
    return order.id() != 0
        ? gate.checkById(order.id(), price, order.quantity(), OrderGate.NOW)
        : gate.check(order.symbols().get(0), price, order.quantity(), OrderGate.NOW);
  }

  static OrderCheck call(TestServer server, Order order) {
    var request = CheckOrderRequest.newBuilder();
    var fields = request.getOrderBuilder();
    if (order.symbols().size() > 1) {
      fields.addLegsBuilder().setRatio(1).setSymbol(order.symbols().get(0));
      fields.addLegsBuilder().setRatio(-1).setSymbol(order.symbols().get(1));
    } else {
      fields.setSymbol(order.id() != 0 ? "id:" + order.id() : order.symbols().get(0));
    }
    fields
        .setProvisionalLimits(true)
        .setPrice(Wire.decimal(BigDecimal.valueOf(order.price(), 2)))
        .setQuantity(order.quantity());
    return server
        .client
        .calls()
        .read(LimitServiceGrpc.getCheckOrderMethod(), request.build())
        .getCheck();
  }

  static void until(Callable<Boolean> condition) {
    await()
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(10))
        .pollInSameThread()
        .atMost(Duration.ofMinutes(2))
        .until(condition);
  }

  @Override
  public void close() {
    gate.close();
  }
}
