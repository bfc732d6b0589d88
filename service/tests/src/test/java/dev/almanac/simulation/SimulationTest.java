package dev.almanac.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Multiset;
import com.google.common.collect.Sets;
import com.google.common.collect.TreeMultiset;
import dev.almanac.journal.Caches;
import dev.almanac.sdk.GateVerdict;
import dev.almanac.simulation.ModelExchange.Order;
import dev.almanac.simulation.Operator.Morning;
import dev.almanac.testing.Cli;
import dev.almanac.testing.TestClock;
import dev.almanac.testing.TestServer;
import dev.almanac.v1.RejectionReason;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs a desk against {@link ModelExchange}, with a careless {@link Operator}, through a real
 * server and a gate. `make test-years` runs whole years.
 */
class SimulationTest {
  private static final int ORDERS = 40;

  @TempDir Path directory;
  @AutoClose private TestServer server;
  @AutoClose private Router router;
  private ModelExchange exchange;
  private Operator operator;
  private Random random;
  private final Multiset<String> counts = TreeMultiset.create();
  private final Map<String, String> synced = new HashMap<>();

  static LongStream seeds() {
    long first = Long.getLong("simulation.seed", 1);
    return LongStream.range(first, first + Long.getLong("simulation.runs", 2));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void noVerdictIsWrongWithoutADoubt(long seed) {
    List<LocalDate> days = ModelCalendar.days(Long.getLong("simulation.months", 1));
    random = new Random(seed);
    exchange = new ModelExchange(seed % 2 == 0 ? ModelProduct.ES : ModelProduct.NQ, random, days);
    start(new TestClock(days.get(0).minusDays(3) + " 05:00"));
    operator = new Operator(() -> server, exchange, random);
    days.forEach(this::trade);

    counts
        .elementSet()
        .forEach(
            what -> System.out.println("Seed " + seed + ": " + what + ": " + counts.count(what)));
    assertThat(counts)
        .contains(
            "valid and sure after a good load",
            "wrong, with a doubt",
            "restarts",
            "comparisons with the caches off");
  }

  private void start(TestClock clock) {
    server = new TestServer(directory, clock, "ALMANAC_READING=exchange");
    router = new Router(server, exchange.product);
  }

  private void trade(LocalDate day) {
    exchange.open(day);
    operator.prepare(day);
    // The weekend, any holiday, the daily break and the evening all belong to this trade date.
    for (LocalDate off : exchange.calendar.daysOffBefore(day)) {
      checkOrders(off.atTime(11, 0), false);
      checkOrders(off.atTime(13, 0), false);
    }
    checkOrders(day.minusDays(1).atTime(random.nextInt(3) == 0 ? 16 : 19, 30), false);
    server.clock.set(day + " 06:00");
    Morning morning = operator.startDay();
    boolean good = morning == Morning.GOOD || morning == Morning.TWICE;
    checkOrders(day.atTime(7, 0), good);
    if (day.equals(exchange.crashDay)) {
      checkOrders(day.atTime(9, 56), false);
      if (random.nextInt(3) > 0) {
        operator.recordHalt();
      } else {
        good = false;
      }
      checkOrders(day.atTime(10, 0), false);
    }
    checkOrders(day.atTime(10, 30), good);
    if (day.equals(exchange.calendar.closure())) {
      return;
    }
    if (morning == Morning.LATE) {
      operator.loadWell();
    } else if (random.nextInt(10) == 0 && operator.undoTodaysFile()) {
      good = false;
    }
    if (random.nextInt(4) == 0) {
      List<ModelExchange.Definition> created = exchange.createStrike();
      if (random.nextBoolean()) {
        operator.add(created);
      }
      good = false;
    }
    switch (day.getDayOfYear() % 6) {
      case 0 -> compareSync();
      case 1 -> compareWithCachesOff();
      case 2 -> restart();
      default -> {}
    }
    LocalDateTime close = ModelCalendar.close(day);
    checkOrders(close.minusMinutes(20), good);
    checkOrders(close.plusMinutes(2), false);
    good &= operator.endDay();
    checkOrders(close.plusMinutes(10), good);
  }

  private void restart() {
    router.close();
    server.close();
    start(server.clock);
    counts.add("restarts");
  }

  private void checkOrders(LocalDateTime time, boolean afterGoodLoad) {
    server.clock.set(time.toString().replace('T', ' '));
    router.catchUp();
    for (int i = 0; i < ORDERS; i++) {
      Order order = exchange.anyOrder();
      GateVerdict verdict = router.check(order);
      String what = order + " at " + time + ": " + verdict;
      boolean valid = exchange.accepts(order, time);
      boolean right = verdict.accepted() == valid;
      counts.add("orders");
      if (afterGoodLoad && valid && !exchange.isOdd(order)) {
        assertThat(verdict).as(what).hasToString("ACCEPTED");
        counts.add("valid and sure after a good load");
      } else if (right || verdict.isInDoubt()) {
        counts.add(
            (right ? "right" : "wrong")
                + (verdict.isInDoubt() ? ", with a doubt" : ", with no doubt"));
      } else if (verdict.reasons().contains(RejectionReason.REJECTION_REASON_LIMITS_UNKNOWN)) {
        counts.add("rejected as limits_unknown");
      } else {
        counts.add(
            "wrong and unknowable, "
                + operator
                    .blindSpot(order, time)
                    .orElseThrow(() -> new AssertionError("Wrong with no doubt: " + what)));
      }
    }
  }

  /** A second server, on a copy of the journal, works every answer out anew. */
  private void compareWithCachesOff() {
    try {
      Path copy = Files.createTempDirectory(directory, "uncached");
      for (String file : List.of("journal.db", "journal.db-wal")) {
        if (Files.exists(directory.resolve(file))) {
          Files.copy(directory.resolve(file), copy.resolve(file));
        }
      }
      try (TestServer uncached =
          new TestServer(copy, server.clock, Caches.OFF, "ALMANAC_READING=exchange")) {
        for (int i = 0; i < 20; i++) {
          Order order = exchange.anyOrder();
          assertThat(Router.call(uncached, order)).isEqualTo(Router.call(server, order));
        }
        for (String line :
            List.of("series NQ", "limits NQ --all", "status NQ", "instruments NQ --futures")) {
          String own = line.replace("NQ", exchange.product.code());
          assertThat(uncached.cli(own)).isEqualTo(server.cli(own));
        }
      }
      counts.add("comparisons with the caches off");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** For want of a price `sync` refuses and prints nothing, which leaves its consumer as it was. */
  private void compareSync() {
    String columns = "id last_trade_time security_id max_quantity tick_bands";
    Cli run =
        server.cli(
            "sync "
                + exchange.product.code()
                + " --instruments --format csv --state "
                + directory.resolve("sync.json"));
    if (run.out().isEmpty() && run.exitCode() != 0) {
      assertThat(run.err()).contains("price");
      counts.add("runs of sync refused");
      return;
    }
    Iterator<String> changes = run.rows("change").iterator();
    Iterator<String> ids = run.rows("id").iterator();
    run.rows(columns)
        .forEach(
            row ->
                synced.compute(
                    ids.next(), (id, old) -> changes.next().equals("removed") ? null : row));
    Cli master = server.cli("instruments " + exchange.product.code() + " --format csv");
    assertThat(
            Sets.symmetricDifference(
                Set.copyOf(synced.values()), Set.copyOf(master.rows(master.exitCode(), columns))))
        .isEmpty();
    counts.add("runs of sync compared");
  }
}
