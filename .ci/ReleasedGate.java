import static dev.almanac.v1.RejectionReason.REJECTION_REASON_ABOVE_LIMIT;
import static dev.almanac.v1.RejectionReason.REJECTION_REASON_BELOW_LIMIT;
import static dev.almanac.v1.RejectionReason.REJECTION_REASON_CLOSED;
import static dev.almanac.v1.RejectionReason.REJECTION_REASON_HALTED;
import static dev.almanac.v1.RejectionReason.REJECTION_REASON_LIMITS_UNKNOWN;
import static dev.almanac.v1.RejectionReason.REJECTION_REASON_NOT_LISTED;

import dev.almanac.sdk.Almanac;
import dev.almanac.sdk.BatchVerdict;
import dev.almanac.sdk.GateVerdict;
import dev.almanac.sdk.OrderGate;
import dev.almanac.sdk.OrderQuery;
import dev.almanac.v1.Rejection;
import dev.almanac.v1.RejectionReason;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * Takes a release's gate through a day on this build's server. Run it on the release's class path,
 * under {@code with-server --now 2026-12-21T06:00}. It may use only what 1.1.0's SDK has.
 *
 * <p>The sample's reference is 25200 and the index closed at 25000, so the band is 23450 to 26950,
 * and the floors at 13% and 20% are 21950 and 20200.
 */
class ReleasedGate {
  private static final String FUTURE = "NQH7";
  private static final String OPTION = "Q4AZ6 C25000";
  private static final List<String> LIMITS = List.of("20200", "21950", "23450", "26950");
  private static final BigDecimal TICK = new BigDecimal("0.25");

  /** The server's reasons on which no gate may accept. */
  private static final Set<RejectionReason> BINDING =
      EnumSet.of(
          REJECTION_REASON_HALTED,
          REJECTION_REASON_CLOSED,
          REJECTION_REASON_BELOW_LIMIT,
          REJECTION_REASON_ABOVE_LIMIT,
          REJECTION_REASON_LIMITS_UNKNOWN);

  private final Almanac almanac;
  private final OrderGate gate;
  private final Set<RejectionReason> met = EnumSet.noneOf(RejectionReason.class);

  private record Order(String symbol, BigDecimal price, Instant time) {}

  private ReleasedGate(Almanac almanac, OrderGate gate) {
    this.almanac = almanac;
    this.gate = gate;
  }

  public static void main(String[] args) throws Exception {
    try (Almanac almanac = Almanac.connect(System.getenv("ALMANAC_TARGET"));
        OrderGate gate = OrderGate.start(almanac, "NQ")) {
      new ReleasedGate(almanac, gate).run();
    }
  }

  private void run() throws Exception {
    expect(FUTURE, "25000", "07:00", REJECTION_REASON_LIMITS_UNKNOWN);

    write("import", ".ci/programs/definitions.dat");
    compareWithServer();
    write("price", "2026-12-18", "NDX", "index_close", "25000");
    expect(FUTURE, "26950", "07:00");
    expect(FUTURE, "26950.25", "07:00", REJECTION_REASON_ABOVE_LIMIT);
    expect(FUTURE, "23450", "09:05");
    expect(FUTURE, "23449.75", "09:05", REJECTION_REASON_BELOW_LIMIT);
    expect(OPTION, "100", "09:05");
    expect("Q4AZ6 C25200", "100", "09:05", REJECTION_REASON_NOT_LISTED);

    write("listing", "add", "Q4AZ6 C25200", "--from", "2026-12-21");
    expect("Q4AZ6 C25200", "100", "09:05");
    expect(OPTION, "100", "09:05");

    write("event", "NQ", "halt_level_1", "--at", "2026-12-21T09:00");
    expect(FUTURE, "25000", "09:05", REJECTION_REASON_HALTED);
    expect(OPTION, "100", "09:05", REJECTION_REASON_HALTED);
    compareWithServer();

    write("event", "NQ", "halt_level_3", "--at", "2026-12-21T13:00");
    expect(FUTURE, "25000", "14:00", REJECTION_REASON_HALTED);
    compareWithServer();

    require(met.containsAll(BINDING), "Of " + BINDING + ", the server gave only " + met);
  }

  /** Records a fact with this build's command, and waits for the gate to have it. */
  private void write(String... words) throws Exception {
    List<String> command = new ArrayList<>(List.of(words));
    command.add(0, "almanac");
    long revision = gate.revision() + 1;
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes());
    require(process.waitFor() == 0, command + " failed: " + output);
    Instant deadline = Instant.now().plusSeconds(30);
    while (gate.revision() < revision) {
      require(Instant.now().isBefore(deadline), "The gate never heard of " + command);
      Thread.sleep(20);
    }
  }

  private void expect(String symbol, String price, String time, RejectionReason... reasons) {
    GateVerdict verdict = gate.check(symbol, new BigDecimal(price), monday(time));
    require(
        verdict.reasons().equals(Set.of(reasons)) && verdict.accepted() == (reasons.length == 0),
        "%s for %s at %s is %s, not %s".formatted(symbol, price, time, verdict, List.of(reasons)));
  }

  /** Tries each limit and a tick to either side, every five minutes into the next trade date. */
  private void compareWithServer() {
    for (Instant time = monday("06:30");
        time.isBefore(monday("18:00"));
        time = time.plusSeconds(300)) {
      List<Order> orders = new ArrayList<>();
      orders.add(new Order(OPTION, new BigDecimal("100"), time));
      orders.add(new Order(FUTURE + "-NQM7", new BigDecimal("250"), time));
      for (String limit : LIMITS) {
        for (BigDecimal step : List.of(TICK.negate(), BigDecimal.ZERO, TICK)) {
          orders.add(new Order(FUTURE, new BigDecimal(limit).add(step), time));
        }
      }
      List<BatchVerdict> answers =
          almanac.checkOrders(
              orders.stream().map(o -> new OrderQuery(o.symbol, o.price).at(o.time)).toList());
      for (int i = 0; i < orders.size(); i++) {
        compare(orders.get(i), answers.get(i).check().orElseThrow().rejections());
      }
    }
  }

  private void compare(Order order, List<Rejection> rejections) {
    GateVerdict verdict = gate.check(order.symbol, order.price, order.time);
    require(!verdict.isStale(), "The gate is stale for " + order);
    for (Rejection rejection : rejections) {
      met.add(rejection.getReason());
      require(
          !verdict.accepted() || !BINDING.contains(rejection.getReason()),
          "The gate accepts " + order + ", which the server rejects: " + rejection.getReason());
    }
  }

  private static Instant monday(String time) {
    return LocalDateTime.parse("2026-12-21T" + time)
        .atZone(ZoneId.of("America/Chicago"))
        .toInstant();
  }

  private static void require(boolean condition, String failure) {
    if (!condition) {
      throw new AssertionError(failure);
    }
  }
}
