package dev.almanac.checks;

import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Options of one product that are bought and sold as one order, at a net price. */
public record OptionSpread(List<Leg> legs) {
  /** The most that Globex takes in one strategy. */
  public static final int MAX_LEGS = 40;

  /** One option, and how many of it a spread buys; negative if it sells them. */
  public record Leg(long ratio, String symbol) {}

  /** Checks each leg with the spread's net price. */
  public OrderCheck check(Order order, BiFunction<String, Order, OrderCheck> checker) {
    List<OrderCheck> checks =
        legs.stream()
            .map(
                leg ->
                    checker.apply(
                        leg.symbol(),
                        order.asLeg(Order.Pricing.NET, Math.abs(leg.ratio()) * order.quantity())))
            .toList();
    String symbol =
        IntStream.range(0, legs.size())
            .mapToObj(
                i ->
                    String.format(
                        Locale.ROOT, "%+d %s", legs.get(i).ratio(), checks.get(i).symbol()))
            .collect(Collectors.joining(" "));
    return OrderCheck.ofLegs(
        symbol,
        checks,
        checker
            .apply(legs.get(0).symbol(), order.asLeg(Order.Pricing.NET, order.quantity()))
            .dollarValue());
  }
}
