package dev.almanac.orders;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dev.almanac.calendar.Chicago;
import dev.almanac.calendar.Globex;
import dev.almanac.engine.View;
import dev.almanac.proto.Wire;
import dev.almanac.sdk.Almanac;
import dev.almanac.sdk.FutureContract;
import dev.almanac.sdk.GateBuilder;
import dev.almanac.sdk.GateVerdict;
import dev.almanac.sdk.OrderGate;
import dev.almanac.sdk.Series;
import dev.almanac.testing.Secdef;
import dev.almanac.testing.TestClock;
import dev.almanac.testing.TestServer;
import dev.almanac.v1.BatchCheckOrdersRequest;
import dev.almanac.v1.CalendarServiceGrpc;
import dev.almanac.v1.Doubt;
import dev.almanac.v1.GetDayRequest;
import dev.almanac.v1.Leg;
import dev.almanac.v1.LimitServiceGrpc;
import dev.almanac.v1.Order;
import dev.almanac.v1.OrderCheck;
import dev.almanac.v1.OrderResult;
import dev.almanac.v1.ReadOptions;
import dev.almanac.v1.Reading;
import dev.almanac.v1.Rejection;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;

/**
 * Random days through a real server: the gate, CheckOrder, and CheckOrder step by step all agree.
 */
class GateAgreementTest {
  private static final List<String> PRODUCTS = List.of("NQ", "ES", "MNQ", "RTY", "BIO");
  private static final List<String> EVENTS =
      List.of(
          "limit_offered",
          "limit_offered",
          "limit_bid",
          "limit_cleared",
          "halt_level_1",
          "halt_level_2",
          "halt_level_3",
          "halt_lifted",
          "pause",
          "resume",
          "delayed_open");
  private static final List<String> CLOSURES =
      List.of(
          "closure",
          "holiday",
          "futures_closed",
          "early_close --time 11:00",
          "short_session --time 10:15");

  /**
   * Near an expiry of futures, a holiday, a change of clocks, a year's end, and under the first
   * regime.
   */
  private static final List<String> DAYS =
      List.of(
          "2026-12-16",
          "2026-11-24",
          "2027-03-11",
          "2026-06-16",
          "2026-12-29",
          "2027-03-23",
          "2020-03-17",
          "2012-09-19");

  private static final List<String> MOMENTS =
      List.of(
          "08:15", "08:25", "08:30", "08:31", "10:15", "12:00", "12:15", "14:25", "15:00", "15:15",
          "15:30", "16:00", "17:00", "18:00", "00:00");

  private Random random;
  private TestServer server;
  private LocalDateTime now;
  private long seed;
  private boolean provisional;
  private List<Doubt> rejectOn;
  private final List<Instant> eventTimes = new ArrayList<>();

  /** A failure can be run again with {@code -Dagreement.seed}. */
  @Example
  void theGateGivesCheckOrdersVerdictsOnNewDays() throws IOException {
    long first = Long.getLong("agreement.seed", new Random().nextLong(1L << 40));
    // Maven keeps a test's own output off the console.
    Files.writeString(Path.of("target/agreement-seed"), first + "\n");
    for (long seed = first; seed < first + Integer.getInteger("agreement.runs", 3); seed++) {
      compareOnDays(seed);
    }
  }

  @Property(seed = "16", tries = 8, shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  void theGateGivesEveryReasonAndDoubtThatCheckOrderDoes(@ForAll long seed) throws IOException {
    compareOnDays(seed);
    Statistics.coverage(
        coverage ->
            Stream.of(
                    "ACCEPTED",
                    "NOT_LISTED",
                    "EXPIRED",
                    "CLOSED",
                    "HALTED",
                    "BELOW_LIMIT",
                    "ABOVE_LIMIT",
                    "LIMITS_UNKNOWN",
                    "OFF_STRIKE_GRID",
                    "OFF_TICK",
                    "OVER_MAX_QUANTITY",
                    "IN_DOUBT",
                    "?STRIKE_UNKNOWN",
                    "?LISTINGS_STALE",
                    "?TERMS_UNCONFIRMED",
                    "?READINGS_DIFFER",
                    "?PRICE_SUSPECT")
                .forEach(kind -> coverage.check(kind).count(count -> count >= 20)));
  }

  private void compareOnDays(long seed) throws IOException {
    this.seed = seed;
    random = new Random(seed);
    eventTimes.clear();
    provisional = random.nextBoolean();
    rejectOn =
        Stream.generate(() -> Doubt.forNumber(1 + random.nextInt(Doubt.values().length - 2)))
            .limit(random.nextInt(3))
            .toList();
    now = LocalDate.parse(pick(DAYS)).plusDays(random.nextInt(3)).atTime(random.nextInt(24), 7);
    Reading reading = random.nextBoolean() ? Reading.READING_EXCHANGE : Reading.READING_RULEBOOK;
    List<String> products =
        now.getYear() < 2020
            ? List.of("NQ")
            : List.of("NQ", pick(PRODUCTS.subList(1, PRODUCTS.size())));
    Path directory = Files.createTempDirectory("gate");
    server = new TestServer(directory, new TestClock(chicagoText()));
    Almanac client = server.client.withReading(reading);
    try (OrderGate gate = gate(client, products)) {
      for (int step = 0; step < 4; step++) {
        for (String product : products) {
          recordFacts(client, product);
        }
        now = now.plusMinutes(random.nextInt(900));
        server.clock.set(chicagoText());
        long revision = server.node.engine().journal().current().number();
        await()
            .atMost(Duration.ofMinutes(2))
            .pollInterval(Duration.ofMillis(10))
            .until(
                () ->
                    gate.revision() == revision
                        && products.stream()
                            .noneMatch(
                                product ->
                                    gate.check(
                                            product + "H7", BigDecimal.ONE, horizon().minusNanos(1))
                                        .isStale()));
        for (String product : products) {
          compare(gate, client, product);
        }
      }
    } finally {
      server.close();
      MoreFiles.deleteRecursively(directory, RecursiveDeleteOption.ALLOW_INSECURE);
    }
  }

  /** Some are impossible on the day, and are refused. */
  private void recordFacts(Almanac client, String product) {
    LocalDate today = now.toLocalDate();
    List<String> futures = futures(client, product);
    List<String> prices = new ArrayList<>(List.of("date,symbol,kind,value"));
    String index = server.node.engine().catalog().product(product).index();
    today
        .minusDays(4)
        .datesUntil(today.plusDays(2))
        .filter(day -> random.nextInt(5) > 0)
        .forEach(
            day -> {
              prices.add(
                  day
                      + ","
                      + index
                      + ",index_close,"
                      + (random.nextInt(12) == 0 ? 9_000 : 9_900 + random.nextInt(200)));
              prices.add(
                  day
                      + ","
                      + futures.get(random.nextInt(2))
                      + ","
                      + pick(List.of("reference", "settlement"))
                      + ","
                      + (9_900 + random.nextInt(200)));
            });
    prices.add(
        today.withDayOfMonth(1).withMonth(today.getMonth().firstMonthOfQuarter().getValue())
            + ","
            + product
            + ",quarterly_limit,1000");
    server.cli("import " + server.file(prices.toArray(String[]::new)));
    for (int event = 0; event < 3; event++) {
      LocalDateTime time = today.atTime(8, 10).plusSeconds(random.nextInt(7 * 3600));
      eventTimes.add(time.atZone(Chicago.ZONE).toInstant());
      server.cli("event " + product + " " + pick(EVENTS) + " --at " + time);
    }
    LocalDate soon = today.plusDays(random.nextInt(3));
    if (random.nextInt(6) == 0) {
      server.cli("closure add " + soon + " --reason Drill --kind " + pick(CLOSURES));
    }
    for (String symbol :
        List.of(
            pick(futures),
            option(pick(series(client, product))),
            option(pick(series(client, product))),
            pick(series(client, product)))) {
      server.cli(
          "listing " + pick(List.of("add", "add", "remove")) + " '" + symbol + "' --from " + soon);
    }
    importDefinitions(client, product);
    if (random.nextInt(4) == 0) {
      server.cli("undo " + (1 + random.nextInt(10)));
    }
  }

  private void importDefinitions(Almanac client, String product) {
    LocalDate today = now.toLocalDate();
    Secdef file =
        new Secdef(today.minusDays(random.nextInt(4) == 0 ? 12 : random.nextInt(3)).toString());
    List<FutureContract> futures = client.futures(product, today, today.plusYears(1)).toList();
    String end = Chicago.format(futures.get(0).lastTradeTime());
    file.add(
            futures.get(0).symbol(),
            end,
            "48=" + anId() + ",1140=10" + pick(List.of("", ",1148=930000,1149=1070000", ",969=50")))
        .add(
            futures.get(0).symbol() + "-" + futures.get(1).symbol(),
            end,
            "48=" + anId() + ",1140=11,969=10");
    if (server.node.engine().catalog().product(product).options().isPresent()) {
      client
          .series(product, today, today.plusDays(45))
          .filter(series -> random.nextBoolean())
          .forEach(
              series -> {
                String terms = pick(List.of("", ",1140=9", ",6350=17", ",6350=99"));
                for (int strike = 10_000, last = pick(List.of(10_000, 10_100));
                    strike <= last;
                    strike += 25) {
                  file.add(
                      series.symbol() + " C" + strike,
                      Chicago.format(series.lastTradeTime()),
                      "48=" + anId() + terms);
                }
              });
    }
    server.cli(
        "import " + server.file(file.bytes()) + pick(List.of("", "", " --partial", " --whole")));
  }

  /** There are few, so that many are used again, and some twice on one day. */
  private int anId() {
    return 1 + random.nextInt(150);
  }

  private OrderGate gate(Almanac client, List<String> products) {
    GateBuilder gate = OrderGate.builder(client, products.toArray(String[]::new));
    gate.rejectOn(rejectOn.toArray(Doubt[]::new));
    return (provisional ? gate.provisionalLimits() : gate).start();
  }

  private void compare(OrderGate gate, Almanac client, String product) {
    List<String> futures = futures(client, product);
    List<String> series = series(client, product);
    var request = BatchCheckOrdersRequest.newBuilder();
    for (int i = 0; i < 300; i++) {
      request.addOrders(order(futures, series));
    }
    List<OrderResult> results =
        client
            .calls()
            .read(LimitServiceGrpc.getBatchCheckOrdersMethod(), request.build())
            .getResultsList();
    List<OrderResult> explained =
        client
            .calls()
            .read(
                LimitServiceGrpc.getBatchCheckOrdersMethod(),
                request
                    .setOptions(
                        ReadOptions.newBuilder()
                            .setExplain(true)
                            .setReading(
                                client
                                    .calls()
                                    .read(
                                        CalendarServiceGrpc.getGetDayMethod(),
                                        GetDayRequest.getDefaultInstance())
                                    .getBasis()
                                    .getReading()))
                    .build())
            .getResultsList();
    for (int i = 0; i < results.size(); i++) {
      Order order = request.getOrders(i);
      GateVerdict verdict = check(gate, order);
      String what =
          "Seed "
              + seed
              + ": "
              + order.getSymbol()
              + order.getLegsList()
              + " at "
              + order.getPrice().getValue()
              + ", "
              + Chicago.format(Wire.time(order.getTime()))
              + ", now "
              + now;
      OrderCheck check = results.get(i).getCheck();
      assertThat(verdict.isStale()).as(what).isFalse();
      assertThat(verdict.accepted())
          .as(what + ": " + results.get(i))
          .isEqualTo(check.getAccepted());
      assertThat(explained.get(i).getCheck().toBuilder().clearSteps().build())
          .as(what)
          .isEqualTo(check);
      if (results.get(i).hasCheck()) {
        assertThat(verdict.reasons())
            .as(what)
            .containsExactlyInAnyOrderElementsOf(
                check.getRejectionsList().stream().map(Rejection::getReason).toList());
        assertThat(verdict.doubts())
            .as(what)
            .containsExactlyInAnyOrderElementsOf(check.getDoubtsList());
        Stream.of(verdict.toString().split(" ")).forEach(Statistics::collect);
      }
    }
  }

  private static GateVerdict check(OrderGate gate, Order order) {
    long price =
        Wire.decimal(order.getPrice()).movePointRight(OrderGate.PRICE_DECIMALS).longValueExact();
    long time = ChronoUnit.NANOS.between(Instant.EPOCH, Wire.time(order.getTime()));
    if (order.getLegsCount() > 0) {
      return gate.checkSpread(
          order.getLegsList().stream().map(Leg::getSymbol).toArray(String[]::new),
          order.getLegsList().stream().mapToInt(Leg::getRatio).toArray(),
          price,
          order.getQuantity(),
          time);
    }
    return order.getSymbol().startsWith("id:")
        ? gate.checkById(
            Long.parseLong(order.getSymbol().substring(3)), price, order.getQuantity(), time)
        : gate.check(order.getSymbol(), price, order.getQuantity(), time);
  }

  private Order order(List<String> futures, List<String> series) {
    String future = random.nextBoolean() ? futures.get(random.nextInt(2)) : respelt(pick(futures));
    String symbol =
        switch (random.nextInt(8)) {
          case 6 -> "id:" + anId();
          case 7 -> "";
          case 0, 1, 2 -> future;
          case 3 -> future + "-" + respelt(pick(futures));
          default ->
              random.nextInt(10) == 0 ? respelt(pick(series)) : option(respelt(pick(series)));
        };
    long cents =
        symbol.equals(future)
            ? 650_000 + 25L * random.nextInt(20_000)
            : 5L * random.nextInt(-20, random.nextBoolean() ? 400 : 20_000);
    List<Leg> legs =
        Stream.generate(
                () ->
                    Leg.newBuilder()
                        .setSymbol(option(respelt(pick(series))))
                        .setRatio(pick(List.of(-2, -1, 1, 3)))
                        .build())
            .limit(symbol.isEmpty() ? 2 + random.nextInt(2) : 0)
            .toList();
    return Order.newBuilder()
        .addAllLegs(legs)
        .addAllRejectOn(rejectOn)
        .setSymbol(symbol)
        .setPrice(Wire.decimal(BigDecimal.valueOf(cents + (random.nextInt(10) == 0 ? 1 : 0), 2)))
        .setTime(Wire.time(time()))
        .setQuantity(1 + random.nextInt(12))
        .setProvisionalLimits(provisional)
        .build();
  }

  /** Often on a boundary, or a nanosecond before one. */
  private Instant time() {
    Instant start = now.atZone(Chicago.ZONE).toInstant();
    long span = Duration.between(start, horizon()).toSeconds();
    Instant any = start.plusSeconds(random.nextLong(span));
    Instant chosen =
        switch (random.nextInt(3)) {
          case 0 -> any;
          case 1 ->
              Chicago.at(Chicago.date(any), LocalTime.parse(pick(MOMENTS)))
                  .minusNanos(random.nextInt(2));
          default ->
              pick(eventTimes)
                  .plusSeconds(60L * pick(List.of(0, 2, 4, 10, 12, 15)))
                  .minusNanos(random.nextInt(2));
        };
    Globex globex = view().globex();
    return chosen.isBefore(globex.start(firstDay())) || !chosen.isBefore(horizon()) ? any : chosen;
  }

  private Instant horizon() {
    return view().globex().end(view().calendar().tradeDates().next(firstDay()));
  }

  private LocalDate firstDay() {
    return view().tradeDateAt(server.clock.instant().minusSeconds(300));
  }

  private View view() {
    return server.node.engine().view(server.node.engine().defaultReading());
  }

  /** The next eight, listed or not. */
  private List<String> futures(Almanac client, String product) {
    LocalDate today = now.toLocalDate();
    return client.futures(product, today, today.plusYears(2)).map(FutureContract::id).toList();
  }

  /** Where no option expires in the period, the symbols that quarterly ones would have. */
  private List<String> series(Almanac client, String product) {
    LocalDate today = now.toLocalDate();
    List<String> series =
        server.node.engine().catalog().product(product).options().isEmpty()
            ? List.of()
            : client
                .series(
                    product, today.minusDays(3), today.plusDays(random.nextInt(4) == 0 ? 400 : 45))
                .map(Series::id)
                .toList();
    return series.isEmpty() ? futures(client, product) : series;
  }

  /**
   * With a shorter year, and now and then in another month or year, where there may be no such
   * contract.
   */
  private String respelt(String id) {
    int letter = id.length() - 5;
    char month =
        random.nextInt(8) == 0 ? "FGHJKMNQUVXZ".charAt(random.nextInt(12)) : id.charAt(letter);
    int year =
        Integer.parseInt(id.substring(letter + 1))
            + (random.nextInt(8) == 0 ? random.nextInt(-3, 7) : 0);
    return id.substring(0, letter)
        + month
        + Integer.toString(year).substring(pick(List.of(0, 2, 3, 3)));
  }

  private String option(String series) {
    return series
        + " "
        + pick(List.of("C", "P"))
        + pick(List.of("10000", "10000", "10100", "10025", "10003", "9997.5"));
  }

  private String chicagoText() {
    return now.toString().replace('T', ' ');
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
