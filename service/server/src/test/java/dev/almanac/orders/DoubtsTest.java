package dev.almanac.orders;

import static dev.almanac.testing.Fixtures.chicago;
import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.cli.frame.Converters;
import dev.almanac.sdk.GateBuilder;
import dev.almanac.sdk.OrderGate;
import dev.almanac.testing.Cli;
import dev.almanac.testing.Secdef;
import dev.almanac.testing.TestServer;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Each verdict and its doubts, from CheckOrder and from the gate alike, on Monday 2026-12-21. The
 * files and prices are made up.
 */
class DoubtsTest {
  private static final String EXPIRY = "2026-12-28 15:00";
  private static final String MORNING = "2026-12-21 09:00";

  @TempDir Path directory;
  @AutoClose private TestServer server;

  @BeforeEach
  void start() {
    server = new TestServer(directory, "ALMANAC_READING=exchange");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # settled    | order         | verdict
          2026-12-18   | Q4AZ6 C25000  | ACCEPTED
          2026-12-18   | Q4AZ6 P25000  | ACCEPTED ?EXCHANGE_DISAGREES
          2026-12-18   | Q4AZ6 C99000  | NOT_LISTED ?STRIKE_UNKNOWN
          2026-12-18   | Q4AZ6 C25001  | OFF_STRIKE_GRID
          2026-12-18   | QNEZ9 C25000  | NOT_LISTED
          2026-12-18   | Q4AZ6         | ACCEPTED ?STRIKE_UNKNOWN
          2026-12-18   | QNEF7 C990000 | ACCEPTED ?STRIKE_UNKNOWN ?TERMS_UNCONFIRMED ?EXCHANGE_DISAGREES
          2026-12-17   | Q4AZ6 C25000  | ACCEPTED
          2026-12-17   | Q4AZ6 C99000  | NOT_LISTED ?STRIKE_UNKNOWN ?LISTINGS_STALE
          2026-12-17   | QNEZ9 C25000  | NOT_LISTED ?LISTINGS_STALE ?TERMS_UNCONFIRMED
          2026-12-11   | Q4AZ6 C25000  | ACCEPTED
          2026-12-10   | Q4AZ6 C25000  | ACCEPTED ?LISTINGS_STALE
          """)
  void aWholeStatementClearsWhatItAnswersWhileItIsFresh(
      String settled, String order, String verdict) {
    server.write(
        "import --whole "
            + server.file(
                new Secdef(settled).calls("Q4AZ6", EXPIRY, 25000, 25100, 100, "6350=18").bytes()));

    assertVerdict(verdict, order, "10", "");
  }

  @Test
  void aFileThatDropsStrikesInSilenceTakesNoneAwayUntilAPersonDeclaresItComplete() {
    load(new Secdef("2026-12-16").calls("Q4AZ6", EXPIRY, 25000, 25200, 100, "6350=18"));
    load(new Secdef("2026-12-17").calls("Q4AZ6", EXPIRY, 25000, 25100, 100, "6350=18"));
    Secdef cutShort = new Secdef("2026-12-18").calls("Q4AZ6", EXPIRY, 25000, 25100, 100, "6350=18");
    load(cutShort);
    assertVerdict("ACCEPTED", "Q4AZ6 C25200", "10", "");
    assertVerdict("NOT_LISTED ?STRIKE_UNKNOWN", "Q4AZ6 C25300", "10", "");

    server.write("import --whole " + server.file(cutShort.bytes()));
    assertVerdict("NOT_LISTED ?STRIKE_UNKNOWN", "Q4AZ6 C25200", "10", "");
  }

  @Test
  void aMistypedPriceIsADoubtUntilItIsCorrected() {
    server.write("price 2026-12-18 NDX index_close 25600");
    server.write("price 2026-12-18 NQH7 reference 2565");
    assertVerdict("ACCEPTED ?PRICE_SUSPECT", "NQH7", "1000", "");
    assertVerdict("IN_DOUBT ?PRICE_SUSPECT", "NQH7", "1000", "--strict");

    server.write("price 2026-12-18 NQH7 reference 25650");
    assertVerdict("BELOW_LIMIT", "NQH7", "1000", "--strict");
  }

  @Test
  void aRealJumpIsADoubtUntilAPersonConfirmsItAndAFileDoesNotUndoThat() {
    Path prices =
        server.file(
            "date,symbol,kind,value",
            "2026-12-17,NDX,index_close,23000",
            "2026-12-17,NQH7,reference,25600",
            "2026-12-18,NDX,index_close,25600",
            "2026-12-18,NQH7,reference,25650");
    server.write("import " + prices);
    assertVerdict("ACCEPTED ?PRICE_SUSPECT", "NQH7", "25000", "");

    server.write("price 2026-12-18 NDX index_close 25600 --confirm");
    server.write("import " + prices);
    assertVerdict("ACCEPTED", "NQH7", "25000", "");
  }

  @Test
  void aCloseThatThePublishedBandContradictsIsADoubtAndOneThatItProvesIsNot() {
    // 7% of 25000 is 1750.
    load(new Secdef("2026-12-18").add("NQH7", "2027-03-19 08:30", "1148=2325000,1149=2675000"));
    server.write("price 2026-12-17 NDX index_close 20000");
    server.write("price 2026-12-18 NDX index_close 25200");
    assertVerdict("ACCEPTED ?PRICE_SUSPECT", "NQH7", "25000", "");

    server.write("price 2026-12-18 NDX index_close 25000");
    assertVerdict("ACCEPTED", "NQH7", "25000", "");
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          2026-12-21 15:30, 20000,    '',                   LIMITS_UNKNOWN
          2026-12-21 15:30, 20000,    --provisional-limits, ACCEPTED ?LIMITS_PROVISIONAL
          2026-12-21 15:30, 19999.75, --provisional-limits, BELOW_LIMIT
          2026-12-21 14:30, 20000,    --provisional-limits, ACCEPTED
          2026-12-21 17:30, 25000,    --provisional-limits, ACCEPTED ?LIMITS_PROVISIONAL
          """)
  void theLastThirdFloorIsOfferedWhileThereIsNothingToEstimateFrom(
      String time, String price, String flags, String verdict) {
    server.write(
        "import "
            + server.file(
                "date,symbol,kind,value",
                "2026-12-18,NDX,index_close,25000",
                "2026-12-18,NQH7,reference,25000"));

    assertVerdict(verdict, "NQH7", price, time, 1, flags);
  }

  /** The chapter moves Christmas Day's weekly to the Monday, and CME lists none. */
  @Test
  void aSeriesThatOnlyTheRulebookHasIsInDoubt() {
    load(new Secdef("2026-12-18").calls("Q4AZ6", EXPIRY, 25000, 25000, 100, "6350=18"));

    assertVerdict(
        "ACCEPTED ?STRIKE_UNKNOWN ?TERMS_UNCONFIRMED ?READINGS_DIFFER",
        "QN4Z6 C25000",
        "10",
        "--reading rulebook");
    assertVerdict("ACCEPTED ?READINGS_DIFFER", "Q4AZ6 C25000", "100.25", "--reading rulebook");
    assertVerdict("ACCEPTED", "Q4AZ6 C25000", "100.50", "--reading rulebook");
  }

  @Test
  void aPolicyRejectsOnlyOnTheDoubtsThatItNamesAndEachIsCounted() {
    assertVerdict(
        "ACCEPTED ?STRIKE_UNKNOWN ?TERMS_UNCONFIRMED",
        "Q4AZ6 C25000",
        "10",
        "--reject-on price_suspect");
    assertVerdict(
        "IN_DOUBT ?STRIKE_UNKNOWN ?TERMS_UNCONFIRMED",
        "Q4AZ6 C25000",
        "10",
        "--reject-on strike_unknown");

    assertThat(
            server
                .metrics
                .get("almanac.verdict.doubts")
                .tag("doubt", "strike_unknown")
                .counter()
                .count())
        .isEqualTo(2);
    assertThat(
            server
                .metrics
                .get("almanac.verdict.doubts")
                .tag("doubt", "price_suspect")
                .counter()
                .count())
        .isZero();
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          Q4AZ6 C25000, 25000, 10,     3000,    ACCEPTED
          Q4AZ6 C25000, 25000, 10,     3001,    OVER_MAX_QUANTITY
          Q4AZ6 P25000, 0,     10,     1000000, ACCEPTED ?QUANTITY_UNCHECKED
          NQH7,         7,     25000,  1501,    OVER_MAX_QUANTITY
          NQH7-NQM7,    8,     -12.05, 1501,    ACCEPTED
          NQH7-NQM7,    8,     -12.05, 7501,    OVER_MAX_QUANTITY
          """)
  void theQuantityIsHeldToTheLargestOrderAndTheGateFindsAnOrderByItsId(
      String symbol, long id, BigDecimal price, long quantity, String verdict) {
    load(
        new Secdef("2026-12-18")
            .calls("Q4AZ6", EXPIRY, 25000, 25000, 100, "6350=18,1140=3000")
            .add("NQH7", "2027-03-19 08:30", "48=7,1140=1500,1148=2325000,1149=2675000")
            .add("NQH7-NQM7", "2027-03-19 08:30", "48=8,1140=7500"));

    assertVerdict(verdict, symbol, price.toString(), MORNING, quantity, "");
    try (OrderGate gate = gate("")) {
      assertThat(gate.checkById(id, billionths(price), quantity, OrderGate.NOW))
          .hasToString(id == 0 ? "NOT_LISTED ?STRIKE_UNKNOWN" : verdict);
    }
  }

  /** Table 18 has 0.05 up to 5, and then 0.25 up to 100. */
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          Q4AZ6 C25100, -1, 4.95,   1,    ACCEPTED
          Q4AZ6 C25100, -1, -4.95,  1,    ACCEPTED
          Q4AZ6 C25100, -1, 0,      1,    ACCEPTED
          Q4AZ6 C25100, -1, 5.05,   1,    OFF_TICK
          Q4AZ6 C25100, -1, -5.05,  1,    OFF_TICK
          Q4AZ6 P25000, 1,  -41.25, 1,    ACCEPTED
          Q4AZ6 C25100, -2, 1,      1501, OVER_MAX_QUANTITY
          Q4AZ6 C25200, -1, 1,      1,    NOT_LISTED ?STRIKE_UNKNOWN
          Q3DZ6 C25000, -1, 1,      1,    EXPIRED
          QNEF7 C25000, -1, 1,      1,    ACCEPTED ?STRIKE_UNKNOWN ?TERMS_UNCONFIRMED
          """)
  void anOptionSpreadIsOneOrder(
      String other, int ratio, BigDecimal net, long quantity, String verdict) {
    load(new Secdef("2026-12-18").calls("Q4AZ6", EXPIRY, 25000, 25100, 100, "6350=18,1140=3000"));

    assertThat(
            verdictOf(
                "--leg '+1 Q4AZ6 C25000' --leg '"
                    + ratio
                    + " "
                    + other
                    + "' --price "
                    + net
                    + " --quantity "
                    + quantity))
        .isEqualTo(verdict);
    try (OrderGate gate = gate("")) {
      assertThat(
              gate.checkSpread(
                  new String[] {"Q4AZ6 C25000", other},
                  new int[] {1, ratio},
                  billionths(net),
                  quantity,
                  OrderGate.NOW))
          .hasToString(verdict);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "NQH7, 1, 1, single option",
    "E4AZ6 C7000, 1, 1, one product",
    "Q4AZ6 C25100, 0, 1, ratio",
    "Q4AZ6 C25100, 1, 40, 2 to 40 legs",
    "Q4AZ6 C25100, 1, 0, 2 to 40 legs"
  })
  void whatIsNoSpreadIsRefusedAndTheGateDoesNotAcceptIt(
      String other, int ratio, int times, String cause) {
    String[] symbols =
        Stream.concat(Stream.of("Q4AZ6 C25000"), Collections.nCopies(times, other).stream())
            .toArray(String[]::new);
    int[] ratios = IntStream.rangeClosed(0, times).map(leg -> leg == 0 ? 1 : ratio).toArray();

    assertThat(
            server
                .cli(
                    "check --price 1 --leg '1 Q4AZ6 C25000'"
                        + (" --leg '" + ratio + " " + other + "'").repeat(times))
                .err())
        .contains(cause);
    try (OrderGate gate =
        OrderGate.builder(server.client, "NQ", "ES").clock(server.clock).start()) {
      assertThat(gate.checkSpread(symbols, ratios, 1_000_000_000, 1, OrderGate.NOW))
          .hasToString("NOT_LISTED");
    }
  }

  private void assertVerdict(String verdict, String symbol, String price, String flags) {
    assertVerdict(verdict, symbol, price, MORNING, 1, flags);
  }

  private void assertVerdict(
      String verdict, String symbol, String price, String time, long quantity, String flags) {
    assertThat(
            verdictOf(
                symbol
                    + " --price "
                    + price
                    + " --quantity "
                    + quantity
                    + " --at '"
                    + time
                    + "' "
                    + flags))
        .as("CheckOrder")
        .isEqualTo(verdict);
    try (OrderGate gate = gate(flags)) {
      assertThat(
              gate.check(
                  symbol,
                  billionths(new BigDecimal(price)),
                  quantity,
                  TimeUnit.SECONDS.toNanos(chicago(time).getEpochSecond())))
          .as("the gate")
          .hasToString(verdict);
    }
  }

  /** As a gate's verdict is written. */
  private String verdictOf(String order) {
    Cli run = server.cli("check --format csv " + order);
    String reasons = run.rows("reasons").get(0);
    return ((reasons.isEmpty() ? "accepted" : reasons)
            + run.rows("doubts").get(0).replaceAll(" ?(\\w+)", " ?$1"))
        .toUpperCase(Locale.ROOT);
  }

  private OrderGate gate(String flags) {
    GateBuilder gate =
        OrderGate.builder(
                flags.contains("rulebook")
                    ? server.client.withReading(dev.almanac.v1.Reading.READING_RULEBOOK)
                    : server.client,
                "NQ")
            .clock(server.clock);
    switch (flags.split(" ", 2)[0]) {
      case "--strict" -> gate.strict();
      case "--reject-on" ->
          gate.rejectOn(Converters.constant(dev.almanac.v1.Doubt.class, flags.split(" ", 2)[1]));
      case "--provisional-limits" -> gate.provisionalLimits();
      default -> {}
    }
    return gate.start();
  }

  private static long billionths(BigDecimal price) {
    return price.movePointRight(OrderGate.PRICE_DECIMALS).longValueExact();
  }

  private void load(Secdef file) {
    server.write("import " + server.file(file.bytes()));
  }
}
