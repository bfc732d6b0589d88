package dev.almanac.exchange;

import static dev.almanac.testing.MadeDay.CALL;
import static dev.almanac.testing.MadeDay.JUNE;
import static dev.almanac.testing.MadeDay.MARCH;
import static dev.almanac.testing.MadeDay.PUT;
import static dev.almanac.testing.MadeDay.at;
import static dev.almanac.testing.MadeDay.everything;
import static dev.almanac.testing.TestGateway.records;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.almanac.sdk.OrderGate;
import dev.almanac.testing.Desk;
import dev.almanac.testing.ExchangeFiles;
import dev.almanac.testing.FollowerRun;
import dev.almanac.testing.MadeDay;
import dev.almanac.testing.TestGateway;
import dev.almanac.testing.TestServer;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The {@code follow} command, between a gateway on loopback and a real server. */
class FollowTest {
  private static final String STATUS = "state lower_limit accepts_orders source";

  private final TestGateway gateway = new TestGateway();
  private final List<FollowerRun> followers = new ArrayList<>();
  private TestServer server;
  private Desk desk;

  @BeforeEach
  void start(@TempDir Path directory) {
    server = new TestServer(directory, "ALMANAC_READING=exchange");
    desk = new Desk(server);
    gateway.publish(MadeDay.opening());
  }

  @AfterEach
  void stop() throws IOException {
    followers.forEach(FollowerRun::close);
    gateway.close();
    server.close();
  }

  @Test
  void anEmptyServerLearnsWhatIsListedAndWhatIsAddedOrDeletedInTheDay() {
    FollowerRun follower = follow("NQ");
    assertThat(server.rows("resolve id:101 id:102 id:202", "symbol"))
        .containsExactly("NQH7", "NQM7", "Q4AZ6 P25000");
    assertThat(server.rows("status NQ --at 2026-12-21T03:00", "state lower_limit upper_limit"))
        .containsExactly("open 23450.00 26950.00");
    desk.assertVerdict("ACCEPTED", "id:201 --price 100");
    desk.assertVerdict("NOT_LISTED", "Q4AZ6 C25100 --price 100");

    String now = "event=" + at("09:00") + " received=" + at("09:00");
    gateway.publish(MadeDay.option(records(), 203, "C25100", now + " activation=" + at("09:00")));
    eventually(() -> desk.assertVerdict("ACCEPTED", "Q4AZ6 C25100 --price 100"));
    desk.assertVerdict("ACCEPTED", "Q4AZ6 C25000 --price 100");
    desk.assertVerdict("ACCEPTED ?EXCHANGE_DISAGREES", "Q4AZ6 P25100 --price 100");

    gateway.publish(MadeDay.option(records(), CALL, "C25000", now + " action=D"));
    eventually(() -> desk.assertVerdict("NOT_LISTED", "Q4AZ6 C25000 --price 100"));
    desk.assertVerdict("ACCEPTED", "Q4AZ6 P25000 --price 100");

    List<String> facts = facts();
    follower.close();
    follow("NQ");
    assertThat(facts()).isEqualTo(facts);

    gateway.publish(MadeDay.option(records(), 204, "C25000", now));
    eventually(() -> desk.assertVerdict("ACCEPTED", "Q4AZ6 C25000 --price 100"));
  }

  @Test
  void aCrashMorningIsFollowedAndNoReplayOrSecondFollowerStoresItTwice() throws IOException {
    server.write(MadeDay.INDEX_CLOSE);
    follow("NQ");
    assertStatus("NQ", "open 23450.00 true observed");
    desk.assertVerdict("ACCEPTED", "NQH7 --price 23450");
    desk.assertVerdict("BELOW_LIMIT", "NQH7 --price 23449.75");

    publishAt("09:10", records().trade(MARCH, at("09:10"), "23450", 3));
    eventually(() -> assertThat(observations()).contains("floor_reached 1"));
    List<String> before = facts();
    publishAt("09:12", everything(records(), "2026-12-21 09:12", "NY"));
    assertStatus("NQ", "halted 23450.00 true observed");
    desk.assertVerdict("HALTED", "NQM7 --price 24000");
    desk.assertVerdict("HALTED", "Q4AZ6 P25000 --price 100");
    desk.assertVerdict("ACCEPTED", "NQH7 --price 24000 --pre-open");

    publishAt("09:14", everything(records(), "2026-12-21 09:14", "YY"));
    assertStatus("NQ", "open 21950.00 true observed");
    assertThat(facts()).as("the halt and the reopening").hasSize(before.size() + 2);
    publishAt("09:15", records().trade(MARCH, at("09:15"), "23000", 1));
    eventually(() -> desk.assertVerdict("ACCEPTED", "NQH7 --price 21950"));
    // The stop's cause is unknown, so it may have lowered the floor further.
    desk.assertVerdict("BELOW_LIMIT ?STATE_UNOBSERVED", "NQH7 --price 21949.75");
    desk.assertVerdict("BELOW_LIMIT", "NQH7 --price 20199.75");

    publishAt("10:00", records().trade(MARCH, at("10:00"), "21900", 1));
    assertStatus("NQM7", "open 20400.00 true observed");

    List<String> facts = facts();
    gateway.disconnect();
    FollowerRun backup = follow("NQ --name backup");
    eventually(() -> assertThat(followers.get(0).output().split("is live", -1)).hasSize(3));
    backup.close();
    follow("NQ --name backup");
    assertThat(facts()).isEqualTo(facts);
  }

  @Test
  void oneMonthOrSeriesStopsAlone() {
    follow("NQ");
    publishAt(
        "09:05",
        records()
            .status(JUNE, at("09:05"), "NY")
            .status(CALL, at("09:05"), "NN")
            .status(PUT, at("09:05"), "NN"));
    eventually(() -> desk.assertVerdict("HALTED", "Q4AZ6 C25000 --price 100"));
    assertThat(states("NQM7")).containsExactly("halted true");
    assertThat(states("Q4AZ6")).containsExactly("halted false");
    assertThat(states("NQH7")).containsExactly("open true");

    publishAt("09:06", records().status(JUNE, at("09:06"), "YY"));
    eventually(() -> assertThat(states("NQM7")).containsExactly("open true"));
    assertThat(states("Q4AZ6")).containsExactly("halted false");
  }

  @Test
  void theLeadMonthStopsAlone() {
    follow("NQ");
    publishAt("09:05", records().status(MARCH, at("09:05"), "NY"));
    eventually(() -> assertThat(states("NQH7")).containsExactly("halted true"));
    publishAt("09:06", records().status(MARCH, at("09:06"), "YY"));
    eventually(() -> assertThat(states("NQH7")).containsExactly("open true"));
    assertThat(states("NQM7")).containsExactly("open true");
  }

  @Test
  void theCloseGivesReferencesSettlementsAFixingAndLimits() {
    follow("NQ");
    // (3 * 25000.25 + 25001.00) / 4 is 25000.4375, which rounds down to 25000.25.
    publishAt(
        "15:00",
        records()
            .trade(MARCH, at("14:59:29.999"), "24000", 50)
            .trade(MARCH, at("14:59:30"), "25000.25", 3)
            .trade(MARCH, at("14:59:59.999"), "25001", 1)
            .trade(MARCH, at("15:00"), "26000", 50));
    eventually(() -> assertThat(prices()).containsExactly("NQH2027 reference 25000.25"));

    publishAt(
        "15:40",
        records()
            .statisticAt(MARCH, 10, at("15:00:05"), "25000.44")
            .statistic(MARCH, 3, "2026-12-21", "25000.50", 3)
            .statisticAt(MARCH, 17, at("15:30"), "26740.50")
            .statisticAt(MARCH, 18, at("15:30"), "23260.50"));
    eventually(
        () ->
            assertThat(prices())
                .containsExactlyInAnyOrder(
                    "NQH2027 reference 25000.50",
                    "NQH2027 settlement 25000.50",
                    "Q3AZ2026 fixing 25000.44"));
    assertThat(server.rows("status NQH7 --at 2026-12-21T18:00", "lower_limit upper_limit"))
        .containsExactly("23260.50 26740.50");

    List<String> facts = facts();
    follow("NQ --name backup");
    assertThat(facts()).isEqualTo(facts);
  }

  @Test
  void aReplayDoesNotBringBackAPreliminarySettlement() {
    follow("NQ");
    publishAt("16:10", records().statistic(JUNE, 3, "2026-12-21", "25300", 2));
    eventually(() -> assertThat(prices()).containsExactly("NQM2027 settlement 25300.00"));
    publishAt("16:30", records().statistic(JUNE, 3, "2026-12-21", "25301", 3));
    eventually(() -> assertThat(prices()).containsExactly("NQM2027 settlement 25301.00"));
    List<String> facts = facts();
    follow("NQ --name backup");
    assertThat(facts()).isEqualTo(facts);
  }

  @Test
  void aHungGatewayIsSilentUntilTheReplayHasCaughtUp() {
    server.write(MadeDay.INDEX_CLOSE);
    FollowerRun follower = follow("NQ");
    gateway.setStalled(true);
    gateway.hang();
    gateway.skip(everything(records(), "2026-12-21 09:00", "NY"));
    eventually(() -> assertThat(gateway.sessions()).isEqualTo(2));
    assertThat(follower.output()).contains("it sent nothing for 7 seconds");
    desk.assertVerdict("ACCEPTED ?FEED_SILENT", "NQH7 --price 25000");

    gateway.setStalled(false);
    eventually(() -> desk.assertVerdict("HALTED", "NQH7 --price 25000"));
  }

  @Test
  void aDeadFollowerIsSilentInARunningGateUntilItIsRetired() {
    server.write(MadeDay.INDEX_CLOSE);
    assertThat(server.rows("feeds", "feed")).isEmpty();
    FollowerRun follower = follow("NQ");
    assertThat(server.rows("feeds", "product feed state")).containsExactly("NQ databento live");
    assertThat(server.cli("feeds NQ ES").exitCode()).isEqualTo(4);
    assertThat(server.cli("feeds NQ ES").err()).contains("No live feed: ES.");
    try (OrderGate gate = OrderGate.builder(server.client, "NQ").clock(server.clock).start()) {
      long price = new BigDecimal(25_000).movePointRight(OrderGate.PRICE_DECIMALS).longValueExact();
      assertThat(gate.check("NQH7", price, 1, OrderGate.NOW)).hasToString("ACCEPTED");
      follower.close();
      server.clock.set("2026-12-21 09:00:06");
      eventually(
          () ->
              assertThat(gate.check("NQH7", price, 1, OrderGate.NOW))
                  .hasToString("ACCEPTED ?FEED_SILENT"));
      desk.assertVerdict("ACCEPTED ?FEED_SILENT", "NQH7 --price 25000");
      assertThat(server.cli("feeds --format csv").rows(4, "feed state"))
          .containsExactly("databento silent");
      assertThat(gauge("almanac.feeds.declared")).isOne();
      assertThat(gauge("almanac.feeds.live")).isZero();

      assertThat(server.rows("feeds --retire databento", "feed")).isEmpty();
      eventually(
          () -> assertThat(gate.check("NQH7", price, 1, OrderGate.NOW)).hasToString("ACCEPTED"));
      assertThat(server.cli("feeds --retire databento").err()).contains("No feed");
    }
  }

  @Test
  void skippedRecordsAndGarbageAreMadeGoodByAReplay() {
    follow("NQ");
    server.clock.set("2026-12-21 09:05");
    gateway.skip(everything(records(), "2026-12-21 09:01", "NY"));
    gateway.inject(records().error(7, "Records were skipped"));
    eventually(() -> assertThat(states("NQ")).containsExactly("halted true"));

    gateway.skip(everything(records(), "2026-12-21 09:03", "YY"));
    gateway.inject("\1\2 is no record".getBytes(UTF_8));
    eventually(() -> assertThat(states("NQ")).containsExactly("open true"));
    assertThat(gateway.sessions()).isEqualTo(3);
  }

  @Test
  void textThatFramesAsRecordsDoesNotSwallowAHalt() {
    follow("NQ");
    // Its first byte reads as the length of a record, which then takes in what follows.
    gateway.inject("zzzz".getBytes(UTF_8));
    publishAt("09:01", everything(records(), "2026-12-21 09:01", "NY"));
    eventually(() -> assertThat(states("NQ")).containsExactly("halted true"));
  }

  @Test
  void anUnusableRecordIsCountedAndNamedAndStopsNothing() {
    FollowerRun follower = follow("NQ");
    ExchangeFiles feed =
        records()
            .definition("Q4AZ6 Cxyz", "id=300 event=" + at("09:00"))
            .status(JUNE, at("09:01"), "~~")
            .trade(MARCH, at("09:01"), "-1", 1);
    publishAt("09:01", everything(feed, "2026-12-21 09:01", "NY"));
    eventually(() -> assertThat(states("NQ")).containsExactly("halted true"));
    eventually(
        () ->
            assertThat(follower.output())
                .contains(
                    "Q4AZ6 Cxyz", "1 statuses that do not say", "1 trades with no usable price"));
    assertThat(unused()).isEqualTo(3);
    assertThat(gateway.sessions()).isOne();
  }

  @Test
  void whatEveryFeedCarriesIsNotCountedAsUnusable() {
    FollowerRun follower = follow("NQ");
    ExchangeFiles feed =
        records()
            // A session's high, and the statuses of a spread and a strategy.
            .statisticAt(MARCH, 5, at("09:01"), "25300")
            .mapping(401, "NQH7-NQM7")
            .status(401, at("09:01"), "YY")
            .definition("UD:1V: VT 1", "id=402 event=" + at("09:01"))
            .status(402, at("09:01"), "YY");
    publishAt("09:01", everything(feed, "2026-12-21 09:01", "NY"));
    eventually(() -> assertThat(gauge("almanac.feeds.live")).isOne());
    eventually(() -> assertThat(states("NQ")).containsExactly("halted true"));
    follower.close();
    assertThat(follower.output()).doesNotContain("Left out");
    assertThat(unused()).isZero();
  }

  @Test
  void aRefusedKeyEndsItAndIsNeverPrinted() throws Exception {
    try (FollowerRun wrong = new FollowerRun(server, gateway, "db-someone0elses0key", "NQ")) {
      assertThat(wrong.exitCode()).isOne();
      assertThat(wrong.output()).contains("refused the key").doesNotContain("someone");
    }
    assertThat(server.rows("feeds", "feed")).isEmpty();

    FollowerRun revoked = follow("NQ");
    gateway.inject(records().error(2, "The key " + TestGateway.KEY + " is deactivated"));
    assertThat(revoked.exitCode()).isOne();
    assertThat(revoked.output()).contains("is deactivated").doesNotContain(TestGateway.KEY);
    assertThat(gateway.requests().toString()).doesNotContain(TestGateway.KEY);
  }

  @Test
  void tradingAfterAHolidaysCloseIsANoticeAndAMetric() {
    // Christmas Eve closes at 12:15.
    server.clock.set("2026-12-24 12:00");
    gateway.publish(
        everything(everything(records(), "2026-12-23 16:00", "NN"), "2026-12-23 17:00", "YY"));
    FollowerRun follower = follow("NQ");
    assertThat(gauge("almanac.feed.contradicts.rules")).isZero();

    server.clock.set("2026-12-24 12:20");
    gateway.publish(records().trade(MARCH, "2026-12-24T18:19:00Z", "25000", 1));
    eventually(() -> assertThat(states("NQ")).containsExactly("open true"));
    assertThat(server.cli("status NQ").err()).contains("FEED_CONTRADICTS_RULES");
    assertThat(server.rows("status NQ --reading rulebook", "state")).containsExactly("closed");
    assertThat(gauge("almanac.feed.contradicts.rules")).isOne();
    eventually(() -> assertThat(follower.output()).contains("FEED_CONTRADICTS_RULES"));

    server.clock.set("2026-12-24 12:30");
    gateway.publish(everything(records(), "2026-12-24 12:30", "NN"));
    eventually(() -> assertThat(states("NQ")).containsExactly("closed false"));
    assertThat(gauge("almanac.feed.contradicts.rules")).isZero();
  }

  @Test
  void anOpeningThatIsReportedLateStillOpens() {
    server.clock.set("2026-12-21 16:50");
    gateway.publish(everything(records(), "2026-12-21 16:45", "NY"));
    follow("NQ");
    server.clock.set("2026-12-21 17:00:10");
    eventually(() -> assertThat(states("NQ")).containsExactly("halted true"));

    gateway.publish(everything(records(), "2026-12-21 17:00", "YY"));

    eventually(() -> assertThat(states("NQ")).containsExactly("open true"));
    assertThat(states("Q4AZ6")).containsExactly("open true");
    List<String> facts = facts();
    follow("NQ --name backup");
    assertThat(facts()).isEqualTo(facts);
  }

  @Test
  void aHaltThatComesWhileTheServerIsDownIsStoredWhenItIsBack(@TempDir Path own) {
    server.close();
    server = new TestServer(own, "ALMANAC_READING=exchange", TestServer.ON_A_PORT);
    String port = "ALMANAC_GRPC_PORT=" + server.node.grpc().port();
    FollowerRun follower = follow("NQ");

    server.close();
    gateway.publish(everything(records(), "2026-12-21 08:59", "NY"));
    eventually(() -> assertThat(follower.output()).contains("The server did not answer"));
    server = new TestServer(own, "ALMANAC_READING=exchange", port);

    eventually(() -> assertThat(states("NQ")).containsExactly("halted true"));
    eventually(() -> assertThat(server.rows("feeds", "state")).containsExactly("live"));
  }

  @Test
  void betweenAPersonAndTheFeedTheLaterWordWins() {
    follow("NQ");
    server.clock.set("2026-12-21 09:01");
    server.write("event NQ pause");
    follow("NQ --name backup");
    assertThat(server.rows("status NQ", "state source")).containsExactly("halted rules");

    publishAt(
        "09:02",
        everything(everything(records(), "2026-12-21 09:01:30", "NY"), "2026-12-21 09:02", "YY"));
    eventually(() -> assertThat(states("NQ")).containsExactly("open true"));

    publishAt("09:03", everything(records(), "2026-12-21 09:03", "NY"));
    eventually(() -> assertThat(states("NQ")).containsExactly("halted true"));
    server.clock.set("2026-12-21 09:04");
    server.write("event NQ resume");
    follow("NQ --name third");
    assertThat(states("NQ")).containsExactly("open true");
  }

  /** Starts a follower, and waits until it has caught up. */
  @CanIgnoreReturnValue
  private FollowerRun follow(String arguments) {
    FollowerRun follower = new FollowerRun(server, gateway, TestGateway.KEY, arguments);
    followers.add(follower);
    eventually(() -> assertThat(follower.output()).contains("The feed is live."));
    return follower;
  }

  /** Moves the clock, which lapses the last report, and waits for the next before it publishes. */
  private void publishAt(String time, ExchangeFiles records) {
    server.clock.set("2026-12-21 " + time + ":03");
    eventually(() -> assertThat(gauge("almanac.feeds.live")).isPositive());
    gateway.publish(records);
  }

  private void assertStatus(String symbol, String expected) {
    eventually(() -> assertThat(server.rows("status " + symbol, STATUS)).containsExactly(expected));
  }

  private List<String> states(String symbol) {
    return server.rows("status " + symbol, "state accepts_orders");
  }

  /** Returns the journal, but for the feeds' declarations. */
  private List<String> facts() {
    return server.rows("facts --history", "kind when subject value state").stream()
        .filter(fact -> !fact.startsWith("feed "))
        .toList();
  }

  private List<String> observations() {
    return server.rows("facts --type observation", "kind value");
  }

  /** Returns Monday's prices. */
  private List<String> prices() {
    return server.rows("facts --type price", "when subject kind value").stream()
        .filter(price -> price.startsWith("2026-12-21 "))
        .map(price -> price.substring(11))
        .toList();
  }

  private double gauge(String name) {
    return server.metrics.get(name).tag("product", "NQ").gauge().value();
  }

  private double unused() {
    return server.metrics.get("almanac.feed.records.unused").counter().count();
  }

  private static void eventually(ThrowingRunnable assertion) {
    await()
        .atMost(Duration.ofMinutes(1))
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(100))
        .untilAsserted(assertion);
  }
}
