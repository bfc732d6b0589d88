package dev.almanac.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;

import com.google.common.collect.ConcurrentHashMultiset;
import com.google.common.collect.Multiset;
import dev.almanac.sdk.GateVerdict;
import dev.almanac.simulation.ModelExchange.Order;
import dev.almanac.testing.ExchangeFiles;
import dev.almanac.testing.FollowerRun;
import dev.almanac.testing.TestClock;
import dev.almanac.testing.TestGateway;
import dev.almanac.testing.TestServer;
import io.micrometer.core.instrument.Timer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs a desk against {@link ModelExchange} with no operator: a follower reads its feed from a
 * gateway, and is often cut off. `make test-years` runs whole years.
 */
class FeedSimulationTest {
  private static final int ORDERS = 20;
  private static final String USUAL = "usual and valid under a live feed";
  private static final String CRASH = USUAL + ", on the day of a crash";
  private static final String DOUBTED = ", with a doubt";
  private static final long MONTHS = Long.getLong("simulation.months", 1);

  private final Multiset<String> counts = ConcurrentHashMultiset.create();

  /** The runs go side by side, as each mostly waits for its follower's next report. */
  @Test
  void noVerdictIsWrongWithoutADoubtAndFewValidOrdersHaveOne(@TempDir Path directory)
      throws Exception {
    ExecutorService threads = Executors.newCachedThreadPool();
    List<Callable<Long>> runs =
        SimulationTest.seeds()
            .<Callable<Long>>mapToObj(
                seed ->
                    () -> {
                      try (Run run =
                          new Run(seed, Files.createDirectory(directory.resolve("seed" + seed)))) {
                        run.tradeEveryDay();
                      }
                      return seed;
                    })
            .toList();
    try {
      List<Future<Long>> ended = threads.invokeAll(runs);
      new TreeSet<>(counts.elementSet())
          .forEach(what -> System.out.println(what + ": " + counts.count(what)));
      assertAll(ended.stream().map(run -> run::get));
    } finally {
      threads.shutdown();
    }

    assertThat(counts).contains("disconnections", "wrong, with a doubt");
    assertThat(counts).contains(USUAL).doesNotContain(USUAL + DOUBTED);
    // Each run has a crash, however short it is.
    if (MONTHS == 12) {
      assertThat(1_000L * counts.count(CRASH + DOUBTED))
          .isLessThan(counts.count(USUAL) + counts.count(CRASH));
    }
    assertThat(counts.count("kilobytes of journal from the feed"))
        .isLessThanOrEqualTo(counts.count("kilobytes of journal from daily files"));
  }

  /**
   * One exchange, with a desk that follows it, and a second server that is given its daily files.
   */
  private final class Run implements AutoCloseable {
    private final List<LocalDate> days = ModelCalendar.days(MONTHS);
    private final TestGateway gateway = new TestGateway();
    private final long seed;
    private final Path directory;
    private final Random random;
    private final ModelExchange exchange;
    private final ModelFeed feed;
    private final TestServer server;
    private final TestServer fromFiles;
    private final Router router;
    private FollowerRun follower;
    private LocalDate today;
    private boolean cutOff;

    Run(long seed, Path directory) throws IOException {
      this.seed = seed;
      this.directory = directory;
      random = new Random(seed);
      exchange = new ModelExchange(seed % 2 == 0 ? ModelProduct.ES : ModelProduct.NQ, random, days);
      // Before the days off that belong to the first trade date, as time must never run backwards.
      LocalDateTime start = days.get(0).minusDays(3).atTime(5, 0);
      feed = new ModelFeed(exchange, random, start);
      TestClock clock = new TestClock(start.toString().replace('T', ' '));
      server =
          new TestServer(
              Files.createDirectory(directory.resolve("feed")), clock, "ALMANAC_READING=exchange");
      fromFiles =
          new TestServer(
              Files.createDirectory(directory.resolve("files")), clock, "ALMANAC_READING=exchange");
      router = new Router(server, exchange.product);
      follower = follow();
    }

    void tradeEveryDay() throws IOException {
      Operator operator = new Operator(() -> fromFiles, exchange, random);
      for (LocalDate day : days) {
        trade(day);
        operator.prepare(day);
        operator.loadWell();
      }
      close();
      counts.add("kilobytes of journal from the feed", kilobytes("feed"));
      counts.add("kilobytes of journal from daily files", kilobytes("files"));
    }

    private void trade(LocalDate day) throws IOException {
      today = day;
      exchange.open(day);
      for (LocalDate off : exchange.calendar.daysOffBefore(day)) {
        if (off.getDayOfWeek() == DayOfWeek.MONDAY) {
          startWeek(off.minusDays(1));
        }
        step(off.atTime(11, 0));
        step(off.atTime(13, 0));
      }
      if (day.getDayOfWeek() == DayOfWeek.MONDAY) {
        startWeek(day.minusDays(1));
      }
      step(day.minusDays(1).atTime(random.nextInt(3) == 0 ? 16 : 19, 30));
      step(day.atTime(7, 0));
      if (day.equals(exchange.crashDay)) {
        step(day.atTime(9, 56));
        step(day.atTime(10, 6));
      }
      if (random.nextInt(4) == 0) {
        var unused = exchange.createStrike();
      }
      step(day.atTime(10, 30));
      if (!day.equals(exchange.calendar.closure())) {
        LocalDateTime close = ModelCalendar.close(day);
        step(close.minusMinutes(20));
        step(close.plusMinutes(2));
        step(close.plusMinutes(10));
      }
    }

    /** On Sunday the gateway starts anew, with nothing of the last week to replay. */
    private void startWeek(LocalDate sunday) throws IOException {
      cutOff();
      gateway.forget();
      feed.startWeek();
      step(sunday.atTime(12, 0));
    }

    /** Moves to a time, with the records up to it, and checks orders. */
    private void step(LocalDateTime time) throws IOException {
      boolean wasCutOff = cutOff;
      if (!cutOff && random.nextInt(30) == 0) {
        cutOff();
      } else if (cutOff && random.nextInt(3) > 0) {
        cutOff = false;
      }
      ExchangeFiles records = feed.upTo(time, today);
      server.clock.set(time.toString().replace('T', ' '));
      gateway.publish(records);
      if (!cutOff) {
        if (wasCutOff) {
          resume();
        }
        awaitReport();
      }
      router.catchUp();
      router.awaitFeed(!cutOff);
      for (int i = 0; i < ORDERS; i++) {
        check(exchange.anyOrder(), time, false);
        check(exchange.usualOrder(time), time, true);
      }
    }

    private void check(Order order, LocalDateTime time, boolean usual) {
      GateVerdict verdict = router.check(order);
      boolean valid = exchange.accepts(order, time);
      boolean right = verdict.accepted() == valid;
      assertThat(right || verdict.isInDoubt())
          .as("Seed %s: %s at %s: %s", seed, order, time, verdict)
          .isTrue();
      counts.add("orders");
      counts.add(
          (right ? "right" : "wrong")
              + (verdict.isInDoubt() ? ", with a doubt" : ", with no doubt"));
      if (!valid || cutOff) {
        return;
      }
      String kind = kindOfValid(order, usual);
      counts.add(kind);
      if (verdict.isInDoubt()) {
        counts.add(kind + DOUBTED);
      }
    }

    /**
     * The connection drops, or the follower is restarted, and no replay begins until a later step.
     */
    private void cutOff() throws IOException {
      if (cutOff) {
        return;
      }
      cutOff = true;
      counts.add("disconnections");
      gateway.setStalled(true);
      gateway.disconnect();
      if (random.nextInt(3) == 0) {
        follower.close();
        follower = follow();
      }
      Router.until(() -> !isLive());
    }

    /**
     * A record from a day ahead is taken for garbage, so the follower must first learn the time.
     */
    private void resume() {
      long before = reports();
      Router.until(() -> reports() > before + 1);
      gateway.setStalled(false);
    }

    private long reports() {
      return server
          .metrics
          .find("grpc.server.processing.duration")
          .tag("method", "ReportFeed")
          .timers()
          .stream()
          .mapToLong(Timer::count)
          .sum();
    }

    /** A trade with no price follows the records, and the server counts it once it has them all. */
    private void awaitReport() {
      Router.until(this::isLive);
      double before = unused();
      gateway.inject(TestGateway.records().trade(0, "1970-01-01T00:00:00Z", "0", 0));
      Router.until(() -> unused() > before && isLive());
    }

    private FollowerRun follow() {
      return new FollowerRun(
          server,
          gateway,
          TestGateway.KEY,
          exchange.product.code() + " " + exchange.product.micro());
    }

    /**
     * Nobody records the closure, so its moved expiry and the next day's limits may stay in doubt.
     */
    private String kindOfValid(Order order, boolean usual) {
      if (exchange.isOdd(order) || exchange.isMovedByClosure(order)) {
        return "valid under a live feed, with an expiry that is not the rules'";
      }
      if (!usual) {
        return "near an edge and valid under a live feed";
      }
      if (today.equals(exchange.calendar.closure().plusDays(1))) {
        return USUAL + ", after an unrecorded closure";
      }
      return today.equals(exchange.crashDay) ? CRASH : USUAL;
    }

    private boolean isLive() {
      return server
          .node
          .engine()
          .journal()
          .feedReports()
          .state("databento", exchange.product.code())
          .live();
    }

    private double unused() {
      return server.metrics.counter("almanac.feed.records.unused", "feed", "databento").count();
    }

    private int kilobytes(String journal) throws IOException {
      return Math.toIntExact(Files.size(directory.resolve(journal).resolve("journal.db")) / 1_000);
    }

    @Override
    public void close() throws IOException {
      follower.close();
      gateway.close();
      router.close();
      server.close();
      fromFiles.close();
    }
  }
}
