package dev.almanac.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.cli.frame.Converters;
import dev.almanac.engine.View;
import dev.almanac.sdk.Almanac;
import dev.almanac.sdk.GateBuilder;
import dev.almanac.sdk.GateVerdict;
import dev.almanac.sdk.OrderGate;
import dev.almanac.v1.Doubt;
import dev.almanac.v1.Reading;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Puts an order, written as `almanac check` takes it, to CheckOrder and to a gate. */
public record Desk(TestServer server) {
  private static final Pattern LEG = Pattern.compile("--leg '([+-]?\\d+) ([^']*)'");

  /** Asserts that both give this verdict, which is written as a gate's is. */
  public void assertVerdict(String verdict, String order) {
    Cli run = server.cli("check --format csv " + order);
    String reasons = run.rows("reasons").get(0);
    String called =
        (reasons.isEmpty() ? "accepted" : reasons)
            + run.rows("doubts").get(0).replaceAll(" ?(\\w+)", " ?$1");
    assertThat(called.toUpperCase(Locale.ROOT)).as("CheckOrder: " + order).isEqualTo(verdict);
    try (OrderGate gate = gate(order, run.rows("symbol").get(0))) {
      assertThat(check(gate, order)).as("the gate: " + order).hasToString(verdict);
    }
  }

  private OrderGate gate(String order, String symbol) {
    Almanac client =
        flag(order, "reading")
            .map(word -> server.client.withReading(Converters.constant(Reading.class, word)))
            .orElse(server.client);
    View view = server.node.engine().view(server.node.engine().defaultReading());
    String[] products =
        symbol.startsWith("id:")
            ? new String[] {"NQ", "ES"}
            : new String[] {
              view.resolver()
                  .parse(
                      symbol.replaceFirst("^[+-]\\d+ ", "").replaceFirst("[ -].*", ""),
                      view.today())
                  .product()
                  .code()
            };
    GateBuilder gate = OrderGate.builder(client, products).clock(server.clock);
    flag(order, "reject-on")
        .ifPresent(word -> gate.rejectOn(Converters.constant(Doubt.class, word)));
    if (order.contains("--pre-open")) {
      gate.preOpen();
    }
    if (order.contains("--strict")) {
      gate.strict();
    }
    if (order.contains("--provisional-limits")) {
      gate.provisionalLimits();
    }
    return gate.start();
  }

  private static GateVerdict check(OrderGate gate, String order) {
    long price =
        new BigDecimal(flag(order, "price").orElse("0"))
            .movePointRight(OrderGate.PRICE_DECIMALS)
            .longValueExact();
    long quantity = flag(order, "quantity").map(Long::parseLong).orElse(1L);
    long time =
        flag(order, "at")
            .map(at -> ChronoUnit.NANOS.between(Instant.EPOCH, Fixtures.chicago(at)))
            .orElse(OrderGate.NOW);
    List<MatchResult> legs = LEG.matcher(order).results().toList();
    if (!legs.isEmpty()) {
      return gate.checkSpread(
          legs.stream().map(leg -> leg.group(2)).toArray(String[]::new),
          legs.stream().mapToInt(leg -> Integer.parseInt(leg.group(1))).toArray(),
          price,
          quantity,
          time);
    }
    String symbol = order.replaceFirst(" --.*", "");
    if (order.contains("--market")) {
      return gate.checkMarket(symbol, quantity, time);
    }
    return symbol.startsWith("id:")
        ? gate.checkById(Long.parseLong(symbol.substring(3)), price, quantity, time)
        : gate.check(symbol, price, quantity, time);
  }

  private static Optional<String> flag(String order, String name) {
    return Pattern.compile("--" + name + " (\\S+)")
        .matcher(order)
        .results()
        .map(found -> found.group(1))
        .findAny();
  }
}
