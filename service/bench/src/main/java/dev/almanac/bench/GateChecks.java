package dev.almanac.bench;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.almanac.sdk.Almanac;
import dev.almanac.sdk.OrderGate;
import dev.almanac.v1.Instrument;
import dev.almanac.v1.Reading;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The gate against a bare look-up, and against the call that it replaces, on the same orders. */
final class GateChecks {
  private static final int INSTRUMENTS = 20_000;

  private record Limits(long lowest, long highest, long lastTrade) {}

  private final String[] symbols;
  private final long[] prices;
  private final long[] ids;
  private final Instant time;
  private final long nanos;
  private final Map<String, Limits> bare = new HashMap<>();
  private final Map<Long, Limits> bareById = new HashMap<>();
  private final OrderGate gate;

  private GateChecks(List<Instrument> instruments, Instant time, OrderGate gate) {
    this.time = time;
    this.gate = gate;
    nanos = TimeUnit.SECONDS.toNanos(time.getEpochSecond());
    for (Instrument instrument : instruments) {
      Limits limits = new Limits(1, Long.MAX_VALUE, nanos + 1);
      bare.put(instrument.getSymbol(), limits);
      bareById.put(instrument.getSecurityId(), limits);
    }
    // An order brings its own copy of the symbol, and orders come in no order.
    List<Instrument> orders = new ArrayList<>(instruments);
    Collections.shuffle(orders, new Random(2));
    symbols =
        orders.stream()
            .map(one -> String.valueOf(one.getSymbol().toCharArray()))
            .toArray(String[]::new);
    ids = orders.stream().mapToLong(Instrument::getSecurityId).toArray();
    prices =
        IntStream.range(0, symbols.length)
            .mapToLong(
                i -> (symbols[i].contains(" ") ? 1 + i % 200 : MadeMarket.LEVEL) * 1_000_000_000L)
            .toArray();
  }

  @CanIgnoreReturnValue
  static List<Comparison> ratios() throws Exception {
    try (Running server = Running.onAMorning();
        Almanac client = server.client().withReading(Reading.READING_EXCHANGE)) {
      MadeMarket market = new MadeMarket(client);
      var unused = market.record(2);
      try (OrderGate gate = OrderGate.start(client, market.codes())) {
        Instant time = market.morning();
        List<Instrument> instruments =
            market.instruments().stream()
                .filter(
                    one ->
                        gate.check(one.getSymbol(), BigDecimal.valueOf(MadeMarket.LEVEL), time)
                            .accepted())
                .collect(Collectors.toCollection(ArrayList::new));
        Collections.shuffle(instruments, new Random(1));
        GateChecks checks = new GateChecks(instruments.subList(0, INSTRUMENTS), time, gate);
        List<Comparison> ratios = checks.compare(client);
        GateTail.measure(gate, client, market, checks::check);
        return ratios;
      }
    }
  }

  private List<Comparison> compare(Almanac client) throws Exception {
    Callable<Double> local = () -> rate(this::checkAll, 0.5);
    Callable<Double> lookUp = () -> rate(this::lookUpAll, 0.5);
    Callable<Double> call = () -> rate(() -> callAll(client), 0.5);
    Callable<Double> byId = () -> rate(this::checkAllById, 0.5);
    Callable<Double> lookUpById = () -> rate(this::lookUpAllById, 0.5);
    for (int round = 0; round < 4; round++) {
      byId.call();
      lookUpById.call();
      local.call();
      lookUp.call();
      call.call();
    }
    return List.of(
        Comparison.of("gate_check", "a second", local, lookUp),
        Comparison.of("gate_check_by_id", "a second", byId, lookUpById),
        Comparison.of("gate_against_call", "a second", local, call));
  }

  private static double rate(IntSupplier accepted, double seconds) {
    long start = System.nanoTime();
    long done = 0;
    for (; Bench.secondsSince(start) < seconds; done += INSTRUMENTS) {
      Bench.require(accepted.getAsInt() == INSTRUMENTS, "every order is accepted");
    }
    return done / Bench.secondsSince(start);
  }

  private int checkAll() {
    int accepted = 0;
    for (int i = 0; i < symbols.length; i++) {
      accepted += gate.checkAt(symbols[i], prices[i], nanos).accepted() ? 1 : 0;
    }
    return accepted;
  }

  private boolean check(int number) {
    return gate.checkAt(symbols[number % INSTRUMENTS], prices[number % INSTRUMENTS], nanos)
        .accepted();
  }

  private int checkAllById() {
    int accepted = 0;
    for (int i = 0; i < ids.length; i++) {
      accepted += gate.checkById(ids[i], prices[i], 1, nanos).accepted() ? 1 : 0;
    }
    return accepted;
  }

  private int lookUpAll() {
    int accepted = 0;
    for (int i = 0; i < symbols.length; i++) {
      accepted += passes(bare.get(symbols[i]), prices[i]) ? 1 : 0;
    }
    return accepted;
  }

  private int lookUpAllById() {
    int accepted = 0;
    for (int i = 0; i < ids.length; i++) {
      accepted += passes(bareById.get(ids[i]), prices[i]) ? 1 : 0;
    }
    return accepted;
  }

  private boolean passes(@Nullable Limits limits, long price) {
    return limits != null
        && price >= limits.lowest()
        && price <= limits.highest()
        && nanos < limits.lastTrade();
  }

  private int callAll(Almanac client) {
    int accepted = 0;
    for (int i = 0; i < symbols.length; i++) {
      accepted +=
          client
                  .checkOrder(
                      symbols[i], BigDecimal.valueOf(prices[i], OrderGate.PRICE_DECIMALS), time)
                  .accepted()
              ? 1
              : 0;
    }
    return accepted;
  }
}
