package dev.almanac.orders;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.calendar.Chicago;
import dev.almanac.sdk.GateTerms;
import dev.almanac.sdk.LimitRange;
import dev.almanac.sdk.OrderGate;
import dev.almanac.sdk.PriceLimits;
import dev.almanac.testing.Cli;
import dev.almanac.testing.Desk;
import dev.almanac.testing.Secdef;
import dev.almanac.testing.TestServer;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Verdicts that rest on less than full evidence, from CheckOrder and the gate alike. The clock
 * starts at Monday 2026-12-21 09:00, and prices are made up unless a test names their source.
 */
class EvidenceTest {
  private static final String EXPIRY = "2026-12-28 15:00";
  private static final String TERMS = "6350=18,1140=3000";

  @AutoClose private TestServer server;
  private Desk desk;

  @BeforeEach
  void start(@TempDir Path directory) {
    server = new TestServer(directory, "ALMANAC_READING=exchange");
    desk = new Desk(server);
  }

  @Test
  void aFileThatRepeatsItselfRevertsNoCorrection() {
    Path file = server.file(day("").add("NQH7", "2027-03-19 08:30", "1150=2500000").bytes());
    server.write("import " + file);
    server.write("listing remove 'Q4AZ6 C25100'");
    server.write("listing remove NQM7");
    server.write("price 2026-12-18 NQH7 settlement 25010");

    assertThat(server.cli("import " + file).err()).contains("CORRECTION_KEPT");
    load(day("").calls("Q4AZ6", EXPIRY, 25200, 25200, 100, TERMS));

    desk.assertVerdict("NOT_LISTED", "Q4AZ6 C25100 --price 10");
    desk.assertVerdict("NOT_LISTED", "NQM7 --market");
    assertThat(server.rows("facts --type price", "value")).containsExactly("25010.00");

    load(day("").add("NQH7", "2027-03-19 08:30", "1150=2502000"));
    assertThat(server.rows("facts --type price", "value")).containsExactly("25020.00");

    server.write(
        "import " + server.file("date,symbol,kind,value", "2026-12-18,NQH7,settlement,25030"));
    server.write("import " + file);
    assertThat(server.rows("facts --type price", "value")).containsExactly("25030.00");
  }

  @Test
  void strikesThatCameDuringTheDayAreAddedToTheMornings() {
    load(day(""));
    load(new Secdef("2026-12-18").calls("Q4AZ6", EXPIRY, 26000, 26260, 10, TERMS));

    desk.assertVerdict("ACCEPTED", "Q4AZ6 C25000 --price 10");
    desk.assertVerdict("ACCEPTED", "Q4AZ6 C26260 --price 10");
    desk.assertVerdict("NOT_LISTED ?STRIKE_UNKNOWN", "Q4AZ6 C25010 --price 10");
  }

  @Test
  void aFewLinesAreNotTheDaysDefinitionsUnlessAPersonSaysSo() {
    Path few =
        server.file(
            new Secdef("2026-12-18").calls("Q4AZ6", EXPIRY, 25000, 25200, 100, TERMS).bytes());

    Cli refused = server.cli("import --fresh " + few);
    assertThat(refused.exitCode()).isEqualTo(1);
    assertThat(refused.err()).contains("--whole");
    server.write("import " + few);
    assertThat(server.cli("missing --definitions --format csv").rows(4, "symbol kind"))
        .contains("NQ definitions");

    assertThat(server.rows("import --fresh --whole " + few, "whole")).containsExactly("NQ");
    assertThat(server.rows("import --fresh " + server.file(day("").bytes()), "whole"))
        .containsExactly("NQ");
  }

  /** CME's chain of 2026-09-30 had EW3M7, which by the rules is E3DM7. */
  @Test
  void aSeriesThatNoRuleHasIsInDoubtUntilItsExpiryIsRecorded() {
    load(new Secdef("2026-12-18").add("EW3M7 C7000", "2027-06-17 15:00", ""));

    desk.assertVerdict(
        "NOT_LISTED ?TERMS_UNCONFIRMED ?EXCHANGE_DISAGREES", "EW3M7 C7000 --price 10");
    assertThat(disagreements("ES")).isEqualTo(1);

    server.write("listing add EW3M27 --expiry 2027-06-17");
    assertThat(disagreements("ES")).isZero();
  }

  @Test
  void anExpiryThatAFileMovesIsInDoubtUntilTheClosureIsRecorded() {
    load(new Secdef("2026-12-18").add("Q4CZ6 C25000", "2026-12-22 15:00", ""));
    assertThat(server.rows("check Q4CZ6 C25000 --price 10 --at 2026-12-23T09:00", "doubts").get(0))
        .contains("exchange_disagrees");

    server.write("closure add 2026-12-23 --reason Storm");
    assertThat(disagreements("NQ")).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "NQU7, NQU7 --market",
    "QN2F7, QN2F7 C25000 --market",
    "NQH7-NQM7, NQH7-NQM7 --price 200",
    "Q4AZ6 P25000, Q4AZ6 P25000 --price 10"
  })
  void whatTheDaysCompleteFileLacksIsInDoubt(String lacking, String order) {
    load(day(lacking));
    assertThat(server.rows("check " + order, "accepted doubts").get(0))
        .startsWith("true")
        .contains("exchange_disagrees");

    load(day(""));
    desk.assertVerdict("ACCEPTED", order);
  }

  @Test
  void deletingACallLeavesItsPut() {
    load(day(""));
    server.write(
        "import "
            + server.file(
                new String(new Secdef("2026-12-18").add("Q4AZ6 C25000", EXPIRY, "").bytes(), UTF_8)
                    .replace("980=A", "980=D")
                    .getBytes(UTF_8)));

    desk.assertVerdict("NOT_LISTED", "Q4AZ6 C25000 --price 10");
    desk.assertVerdict("ACCEPTED", "Q4AZ6 P25000 --price 10");
  }

  @Test
  void aQuantityIsSureOnlyUpToWhatSomeDefinitionAllows() {
    desk.assertVerdict("ACCEPTED", "MNQH7 --market --quantity 100");
    desk.assertVerdict("IN_DOUBT ?QUANTITY_UNCHECKED", "MNQH7 --market --quantity 101 --strict");

    load(day(""));
    server.write("listing add 'Q4AZ6 C25050'");
    desk.assertVerdict("ACCEPTED", "Q4AZ6 C25050 --price 10 --quantity 1500");
    desk.assertVerdict("ACCEPTED ?QUANTITY_UNCHECKED", "Q4AZ6 C25050 --price 10 --quantity 1501");
    try (OrderGate gate = OrderGate.builder(server.client, "NQ").clock(server.clock).start()) {
      assertThat(gate.terms("NQH7"))
          .contains(
              new GateTerms(
                  new BigDecimal("20"), Optional.of(new BigDecimal("24")), OptionalLong.of(1500)));
      assertThat(gate.terms("NQZ6")).isEmpty();
    }
  }

  @Test
  void anOptionsFixedTickWinsAndConfirms() {
    load(new Secdef("2026-12-18").add("OYMH7 C48000", "2027-03-19 08:30", "48=1,969=100,6350=00"));

    desk.assertVerdict("ACCEPTED", "OYMH7 C48000 --price 3 --strict");
    desk.assertVerdict("OFF_TICK", "OYMH7 C48000 --price 3.20");
  }

  @ParameterizedTest
  @CsvSource({"2500000, 25000", "2510000, ''"})
  void aStrikeThatIsNotTheSymbolsIsNeverRecordedInSilence(String tag, String recorded) {
    assertThat(
            server
                .cli(
                    "import "
                        + server.file(
                            new Secdef("2026-12-18")
                                .add("Q4AZ6 C2500", EXPIRY, "202=" + tag)
                                .bytes()))
                .err())
        .contains("STRIKE_DIFFERS");

    assertThat(String.join("", server.rows("facts --type listing", "value")))
        .isEqualTo(recorded.isEmpty() ? "" : "strike " + recorded + ", whole");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # Friday's index and the two months' references | another price                     | suspect
          25100 25350 25600                               |                                   | false
          25000 25250 25500                               |                                   | true
          25200 25250 25700                               |                                   | true
          25100 25600 25350                               |                                   | true
          25100 25350 25600                               | 2026-12-18,NQH7,settlement,25350.25 | false
          25100 25350 25600                               | 2026-12-18,NQH7,settlement,24950  | true
          22600 22830 23050                               |                                   | false
          22600 25350 25600                               |                                   | true
          """)
  void pricesAreHeldAgainstEachOtherAndTheDayBefores(String friday, String other, boolean suspect) {
    prices("2026-12-17", "25000 25250 25500");
    prices("2026-12-18", friday);
    if (other != null) {
      server.write("price " + other.replace(',', ' '));
    }

    desk.assertVerdict(suspect ? "ACCEPTED ?PRICE_SUSPECT" : "ACCEPTED", "NQH7 --price 25300");
  }

  @Test
  void aConfirmationDoesNotOutlastLaterEvidenceAndCanBeGivenAgain() {
    Path mistyped = server.file("date,symbol,kind,value", "2026-12-18,NDX,index_close,25200");
    server.write("import --confirm " + mistyped);
    // 7% of 25000 is 1750.
    Secdef band =
        new Secdef("2026-12-18").add("NQH7", "2027-03-19 08:30", "1148=2325000,1149=2675000");
    load(band);
    desk.assertVerdict("ACCEPTED ?PRICE_SUSPECT", "NQH7 --price 25000");

    server.write("import --confirm " + mistyped);
    load(band.add("NQM7", "2027-06-17 08:30", ""));
    desk.assertVerdict("ACCEPTED", "NQH7 --price 25000");
  }

  @Test
  void aBandFromAnotherDayIsSuspectBesideTheSettlement() {
    load(
        new Secdef("2026-12-18")
            .add("NQH7", "2027-03-19 08:30", "1148=2325000,1149=2675000,1150=2560000"));

    desk.assertVerdict("ACCEPTED ?PRICE_SUSPECT", "NQH7 --price 25000");
  }

  @ParameterizedTest
  @CsvSource({
    "16748.00, BELOW_LIMIT",
    "16748.25, BELOW_LIMIT ?LIMITS_PROVISIONAL",
    "16748.50, ACCEPTED",
    "19252.75, ACCEPTED",
    "19253.00, ACCEPTED ?LIMITS_PROVISIONAL",
    "19253.25, ABOVE_LIMIT"
  })
  void aSettlementLeavesOneTickOfEachLimitInDoubt(String price, String verdict) {
    // Real prices. CME's band for 2024-05-06 was 16748.25 to 19252.75.
    server.clock.set("2024-05-06 02:00");
    server.write("price 2024-05-03 NDX index_close 17890.80");
    server.write("price 2024-05-03 NQM4 settlement 18000.75");

    desk.assertVerdict(verdict, "NQM4 --price " + price);
  }

  /**
   * With no index, the offset is 7% of 24250 to 25750: 1697.50 to 1802.50. The far month has moved
   * by 25000 / 24000, give or take 1%.
   */
  @ParameterizedTest
  @CsvSource({
    "NQH7, 23197.25, BELOW_LIMIT",
    "NQH7, 23197.50, ACCEPTED ?LIMITS_PROVISIONAL",
    "NQH7, 23302.50, ACCEPTED",
    "NQH7, 26697.50, ACCEPTED",
    "NQH7, 26697.75, ACCEPTED ?LIMITS_PROVISIONAL",
    "NQH7, 26802.75, ABOVE_LIMIT",
    "NQM7, 23194.75, BELOW_LIMIT",
    "NQM7, 23195, ACCEPTED ?LIMITS_PROVISIONAL",
    "NQM7, 23805, ACCEPTED",
    "NQU7, 25000, LIMITS_UNKNOWN"
  })
  void aLimitThatLacksAPriceIsARange(String future, String price, String verdict) {
    server.clock.set("2026-12-21 02:00");
    server.write("price 2026-12-17 NQH7 reference 24000");
    server.write("price 2026-12-17 NQM7 reference 24240");
    server.write("price 2026-12-18 NQH7 reference 25000");

    desk.assertVerdict(verdict, future + " --provisional-limits --price " + price);
    desk.assertVerdict("LIMITS_UNKNOWN", future + " --price " + price);
    assertThat(server.rows("status NQH7", "lower_range")).containsExactly("23197.50 to 23302.50");
  }

  /** From CME's price limit guide, Newsquawk and Globex's definitions. */
  @ParameterizedTest
  @CsvSource({
    "2014-10-22, 2014-10-23, ESZ4, 1920.50, 2016.50 1824.50 1786.00 1670.00 1535.50",
    "2014-10-22, 2014-10-23, NQU5, 3907.75, 4105.00 3710.50 3631.50 3394.50 3118.00",
    "2025-04-04, 2025-04-07, NQM5, 17539.00, - - 16321.25 15277.50 14059.50",
    "2024-05-03, 2024-05-06, NQM4, 18000.50, 19252.75 16748.25"
  })
  void everyPublishedLimitLiesInTheRangeOfItsReferenceAlone(
      String before, String date, String future, String reference, String published) {
    server.write("price " + before + " " + future + " reference " + reference);

    Iterator<PriceLimits.Limit> limits =
        server.client.provisionalPriceLimits(future, LocalDate.parse(date)).levels().iterator();
    for (String price : published.split(" ", -1)) {
      LimitRange range = limits.next().range().orElseThrow();
      if (!price.equals("-")) {
        assertThat(new BigDecimal(price)).isBetween(range.low(), range.high());
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # now             | write                                            | order                                  | verdict
          2026-12-21 02:00 | event NQ pause                                    | NQH7 --market --at 2026-12-21T02:01    | HALTED
          2026-12-21 02:00 | event NQ pause                                    | NQH7 --market --at 2026-12-21T11:00    | HALTED ?STATE_UNOBSERVED
          2026-12-21 02:00 | event NQ pause                                    | NQH7 --market --pre-open               | ACCEPTED
          2026-12-21 02:00 | event NQ pause --for 5m                           | NQH7 --market --at 2026-12-21T02:04    | HALTED
          2026-12-21 02:00 | event NQ pause --for 5m                           | NQH7 --market --at 2026-12-21T02:05    | ACCEPTED
          2026-12-21 02:00 | event NQM7 pause                                  | NQH7 --market                          | ACCEPTED
          2026-12-21 02:00 | event NQM7 pause                                  | NQH7-NQM7 --price 250                  | HALTED
          2026-12-21 09:00 | event NQ halt_level_1 --at 2026-12-22T09:00       | NQH7 --market --at 2026-12-22T09:01    | HALTED ?STATE_UNOBSERVED
          2026-12-21 09:00 | event NQ halt_level_1                             | NQH7 --market --pre-open               | HALTED ?STATE_UNOBSERVED
          2026-12-21 09:10 |                                                   | NQH7 --price 23499.75                  | BELOW_LIMIT ?STATE_UNOBSERVED
          2026-12-21 09:10 |                                                   | NQH7 --price 20249.75                  | BELOW_LIMIT
          2026-12-21 09:00 | closure add 2026-12-22 --reason Storm             | NQH7 --market --at 2026-12-21T20:00    | CLOSED ?STATE_UNOBSERVED
          2026-12-21 09:00 |                                                   | NQH7 --market --pre-open --at 2026-12-21T16:44 | CLOSED
          2026-12-21 09:00 |                                                   | NQH7 --market --pre-open --at 2026-12-21T16:45 | ACCEPTED
          2026-12-21 09:00 |                                                   | NQH7 --market --at 2026-12-21T16:45    | CLOSED
          2026-12-20 16:10 |                                                   | NQH7 --price 25000 --pre-open          | ACCEPTED ?STATE_UNOBSERVED
          2026-12-20 16:50 |                                                   | NQH7 --price 27000.25 --pre-open       | ABOVE_LIMIT
          """)
  void aStateIsSureOnlyWhereSomebodySawItOrARuleConfirmsIt(
      String now, String write, String order, String verdict) {
    // The floors are 23500, 22000 and 20250, and the ceiling 27000.
    prices("2026-12-18", "25000 25250 25500");
    server.clock.set(now);
    if (write != null) {
      server.write(write);
    }

    assertThat(server.rows("check " + order, "reasons doubts").get(0).toUpperCase(Locale.ROOT))
        .isEqualTo(verdict.replace("ACCEPTED", "").replace("?", "").strip());
    if (!order.contains("--at")) {
      desk.assertVerdict(verdict, order);
    }
  }

  @Test
  void aDeferralCastsNoDoubtOnADelisting() {
    server.clock.set("2026-12-21 15:10");
    load(day("").calls("Q3AZ6", "2026-12-21 15:00", 25000, 25000, 100, TERMS));
    server.write("event NQ halt_level_1 --at 2026-12-21T09:00");
    server.write("event NQ limit_offered --at 2026-12-21T14:58");
    server.write("event NQ halt_lifted --at 2026-12-21T15:02");
    desk.assertVerdict("ACCEPTED ?STATE_UNOBSERVED", "Q3AZ6 C25000 --price 10");

    server.write("listing remove Q3AZ6 --from 2026-12-21");
    desk.assertVerdict("NOT_LISTED", "Q3AZ6 C25000 --price 10");

    // That it has expired does rest on the deferral. By then Friday's file is stale too.
    server.clock.set("2026-12-22 08:31");
    desk.assertVerdict(
        "EXPIRED ?LISTINGS_STALE ?TERMS_UNCONFIRMED ?STATE_UNOBSERVED", "Q3AZ6 C25000 --price 10");
  }

  @ParameterizedTest
  @CsvSource({"'', 2026-12-21", "15:02, 2026-12-22"})
  void aHaltWithNoLiftIsOverForADeferralOnceTheFuturesReopen(String lifted, String expiry) {
    server.clock.set("2026-12-21 15:10");
    server.write("event NQ halt_level_1 --at 2026-12-21T09:00");
    server.write("event NQ limit_offered --at 2026-12-21T14:58");
    if (!lifted.isEmpty()) {
      server.write("event NQ halt_lifted --at 2026-12-21T" + lifted);
    }

    assertThat(server.rows("resolve Q3AZ6", "expiry_date")).containsExactly(expiry);
  }

  @Test
  void aLaterFileProvesNothingOfAnEarlierDay() {
    load(day(""));

    assertThat(server.rows("check Q1AZ6 C25000 --price 10 --at 2026-11-10T09:00", "doubts").get(0))
        .contains("terms_unconfirmed");
  }

  @Test
  void missingCanKeepToTheNearestMonthsAndTakesAReferenceForANewOne() {
    prices("2026-12-18", "25000 25250 25500");
    assertThat(server.rows("missing NQ --months 2", "symbol")).isEmpty();
    assertThat(server.cli("missing NQ --months 3 --format csv").rows(4, "symbol"))
        .containsExactly("NQU2027");

    server.write("price 2026-12-17 NDX index_close 24900");
    server
        .rows("futures NQ --listed-on 2026-12-17", "id")
        .forEach(id -> server.write("price 2026-12-17 " + id + " reference 25000"));
    assertThat(server.rows("missing NQ --date 2026-12-18", "symbol")).isEmpty();
  }

  /**
   * Returns Monday's file of every NQ future and series, but for the lines that start with some
   * text.
   */
  private Secdef day(String lacking) {
    Secdef file = new Secdef("2026-12-18");
    Map<String, Instant> lines = new LinkedHashMap<>();
    server
        .client
        .listedFutures("NQ", LocalDate.of(2026, 12, 21))
        .forEach(future -> lines.put(future.symbol(), future.lastTradeTime()));
    lines.put("NQH7-NQM7", lines.get("NQH7"));
    server
        .client
        .listedSeries("NQ", LocalDate.of(2026, 12, 21))
        .forEach(
            series ->
                Stream.of(" C25000", " P25000", " C25100", " P25100")
                    .forEach(
                        option -> lines.put(series.symbol() + option, series.lastTradeTime())));
    int id = 0;
    for (Map.Entry<String, Instant> line : lines.entrySet()) {
      id++;
      if (lacking.isEmpty()
          || !(line.getKey().equals(lacking) || line.getKey().startsWith(lacking + " "))) {
        file.add(
            line.getKey(),
            LocalDateTime.ofInstant(line.getValue(), Chicago.ZONE).toString().replace('T', ' '),
            "48=" + id + "," + (line.getKey().contains(" ") ? TERMS : "1140=1500,1143=2400"));
      }
    }
    return file;
  }

  private void prices(String day, String indexAndTwoMonths) {
    String[] prices = indexAndTwoMonths.split(" ", 3);
    server.write(
        "import "
            + server.file(
                "date,symbol,kind,value",
                day + ",NDX,index_close," + prices[0],
                day + ",NQH7,reference," + prices[1],
                day + ",NQM7,reference," + prices[2]));
  }

  private double disagreements(String product) {
    return server
        .metrics
        .get("almanac.exchange.disagreements")
        .tag("product", product)
        .gauge()
        .value();
  }

  private void load(Secdef file) {
    server.write("import " + server.file(file.bytes()));
  }
}
