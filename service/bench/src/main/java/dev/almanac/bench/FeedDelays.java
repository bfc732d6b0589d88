package dev.almanac.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.almanac.proto.Wire;
import dev.almanac.sdk.OrderGate;
import dev.almanac.testing.ExchangeFiles;
import dev.almanac.testing.TestGateway;
import dev.almanac.v1.Instrument;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.stream.LongStream;

/**
 * The packaged follower on a made day of NQ and ES: how fast it replays the day, and how soon a
 * halt reaches a gate.
 */
final class FeedDelays {
  private static final int RECORDS = 5_000_000;
  private static final int WARM_UP = 150;
  private static final long SETTLING = TimeUnit.MILLISECONDS.toNanos(30);
  private static final List<String> PRODUCTS = List.of("NQ", "ES");

  private final HaltedMarket market;
  private final TestGateway gateway;
  private final List<Instrument> instruments;
  private final List<Instrument> halted;

  private FeedDelays(HaltedMarket market, TestGateway gateway) {
    this.market = market;
    this.gateway = gateway;
    instruments = PRODUCTS.stream().flatMap(market.made::instruments).toList();
    halted = market.made.instruments("NQ").toList();
  }

  @CanIgnoreReturnValue
  static List<Comparison> ratios() throws Exception {
    try (HaltedMarket market = new HaltedMarket();
        TestGateway gateway = new TestGateway()) {
      FeedDelays feed = new FeedDelays(market, gateway);
      feed.holdADay();
      var unused = feed.replayRate() + feed.pythonRate();
      return List.of(
          Comparison.of("feed_replay", "a second", feed::replayRate, feed::pythonRate),
          feed.halt());
    }
  }

  /**
   * A definition and a status for every instrument, and the lead months' trades of the last 23
   * hours.
   */
  private void holdADay() {
    Instant now = market.made.morning();
    Instant open = now.minus(Duration.ofHours(17));
    ExchangeFiles opening = TestGateway.records();
    for (Instrument one : instruments) {
      opening
          .mapping(id(one), one.getSymbol())
          .definition(
              one.getSymbol(),
              String.join(
                  " ",
                  "id=" + id(one),
                  "event=" + open,
                  "received=" + open,
                  "expiration=" + Wire.time(one.getLastTradeTime()),
                  "max=3000",
                  one.hasStrike() ? "table=4" : ""))
          .status(id(one), open.toString(), "YY");
    }
    gateway.skip(opening);
    List<Instrument> leads = PRODUCTS.stream().map(this::lead).toList();
    int count = RECORDS - 3 * instruments.size();
    long step = Duration.ofHours(23).toNanos() / count;
    Random random = new Random(1);
    ExchangeFiles trades = TestGateway.records();
    for (int left = count; left > 0; left--) {
      trades.trade(
          id(leads.get(left % 2)),
          now.minusNanos(step * left).toString(),
          Double.toString(MadeMarket.LEVEL + random.nextInt(-40, 41) / 4.0),
          1 + random.nextInt(9));
    }
    gateway.holdTogether(trades);
    Bench.report("The made day has %,d instruments and %,d trades.", instruments.size(), count);
  }

  /** From the follower's launch until the server has it all. */
  private double replayRate() throws Exception {
    long start = System.nanoTime();
    Process follower = follow();
    double rate = RECORDS / Bench.secondsSince(start);
    stop(follower);
    return rate;
  }

  private double pythonRate() throws Exception {
    long start = System.nanoTime();
    Process client =
        new ProcessBuilder(
                "client-sdk/target/databento/bin/python",
                "service/tests/src/test/gateway/replay.py",
                gateway.address(),
                TestGateway.KEY)
            .redirectErrorStream(true)
            .start();
    String count = new String(client.getInputStream().readAllBytes(), UTF_8).strip();
    Bench.require(
        client.waitFor() == 0 && count.equals(Integer.toString(RECORDS)),
        "Databento's client reads every record: " + count);
    return RECORDS / Bench.secondsSince(start);
  }

  private Comparison halt() throws Exception {
    Process follower = follow();
    Clock clock = market.writer.serverClock();
    try (OrderGate gate = OrderGate.builder(market.writer, "NQ").clock(clock).start()) {
      String lead = lead("NQ").getSymbol();
      BooleanSupplier accepts =
          () -> gate.check(lead, BigDecimal.valueOf(MadeMarket.LEVEL)).accepted();
      DoubleSupplier byFeed =
          () -> {
            long before = gate.revision();
            double millis = timed(statuses(clock.instant(), "NY"), () -> !accepts.getAsBoolean());
            var unused = timed(statuses(clock.instant(), "YY"), accepts);
            // As after a written halt, so that the day does not grow.
            LongStream.rangeClosed(before + 1, gate.revision()).forEach(market::undo);
            LockSupport.parkNanos(SETTLING);
            return millis;
          };
      DoubleSupplier direct =
          () -> {
            double millis = market.haltMillis(List.of(gate));
            LockSupport.parkNanos(SETTLING);
            return millis;
          };
      for (int i = 0; i < WARM_UP; i++) {
        var unused = direct.getAsDouble() + byFeed.getAsDouble();
      }
      Comparison result =
          Comparison.of(
              "feed_halt", "ms", () -> HaltDelays.median(direct), () -> HaltDelays.median(byFeed));
      Bench.report("The follower has %s", Running.memory(follower));
      return result;
    } finally {
      stop(follower);
    }
  }

  /** Returns a status for each of NQ's instruments, in the master's order, a moment ago. */
  private byte[] statuses(Instant now, String flags) {
    ExchangeFiles records = TestGateway.records();
    halted.forEach(one -> records.status(id(one), now.minusMillis(20).toString(), flags));
    return records.body();
  }

  private double timed(byte[] records, BooleanSupplier heard) {
    long start = System.nanoTime();
    gateway.inject(records);
    Bench.await(heard);
    double millis = 1000 * Bench.secondsSince(start);
    LockSupport.parkNanos(SETTLING);
    return millis;
  }

  /** Returns once the follower has caught up. */
  private Process follow() throws IOException {
    ProcessBuilder command =
        new ProcessBuilder(
                "dist/bin/almanac",
                "follow",
                "NQ",
                "ES",
                "--gateway",
                gateway.address(),
                "--target",
                "127.0.0.1:" + market.server.port)
            .redirectErrorStream(true);
    command
        .environment()
        .putAll(Map.of("ALMANAC_TOKEN", Running.TOKEN, "DATABENTO_API_KEY", TestGateway.KEY));
    Process follower = command.start();
    Bench.require(
        follower.inputReader().lines().anyMatch(line -> line.contains("The feed is live")),
        "the follower catches up");
    return follower;
  }

  private Instrument lead(String product) {
    String symbol = market.writer.status(product).symbol();
    return instruments.stream()
        .filter(one -> one.getSymbol().equals(symbol))
        .findFirst()
        .orElseThrow();
  }

  private static int id(Instrument instrument) {
    return Math.toIntExact(instrument.getSecurityId());
  }

  private static void stop(Process follower) {
    follower.destroy();
    follower.onExit().join();
  }
}
