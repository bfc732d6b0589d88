package dev.almanac.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonParser;
import dev.almanac.proto.Wire;
import dev.almanac.testing.Cli;
import dev.almanac.testing.TestServer;
import dev.almanac.v1.ClosureKind;
import dev.almanac.v1.JournalServiceGrpc;
import dev.almanac.v1.RecordFactsRequest;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands and columns that scripts rely on, against a real server on 2026-12-21 at 09:00. */
class CommandLineTest {
  @TempDir Path directory;
  @AutoClose private TestServer server;

  @BeforeEach
  void start() {
    server = new TestServer(directory);
    server.write("import ../../docs/samples/prices.csv");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          holidays --first 2024-12-24 --last 2025-01-09 | date kind | 2024-12-24 early_close; 2024-12-25 holiday; 2025-01-01 holiday; 2025-01-09 closure
          day 2025-01-09                                | business_day scheduled kind | false true closure
          last-business-day 2027-05                     | date  | 2027-05-28
          adjust 2027-05-31 modified-following          | date  | 2027-05-28
          add 2025-01-10 -1                             | date  | 2025-01-08
          add 2025-01-10 -1 --scheduled                 | date  | 2025-01-09
          count --first 2026-01-01 --last 2026-12-31    | count | 251
          products | code dollars_per_point tick_value position_limit | BIO 50 5.00 10000; EMD 100 10.00; ES 50 12.50; M2K 5 0.50; MES 5 1.25; MNQ 2 0.50; MYM 0.50 0.50; N2K 0.50 0.10; NDOW 0.05 0.10; NES 0.50 0.25; NNQ 0.20 0.10; NQ 20 5.00; QCN 20 10.00 25000; RTY 50 5.00; YM 5 5.00
          futures nq --first 2026-06-01 --last 2026-06-30 | symbol final_settlement_date last_trade_time | NQM6 2026-06-18 2026-06-18T13:30:00Z
          futures BIO                                   | symbol | BIOH7; BIOM7; BIOU7; BIOZ7; BIOH8
          series NQ --first 2026-12-24 --last 2026-12-25 | symbol family expiry_date last_trade_time underlying | Q4DZ6 thursday 2026-12-24 2026-12-24T18:00:00Z NQH7
          series NQ --family quarterly --listed-on 2017-01-06 | symbol style | NQH7 american; NQM7 american; NQU7 american; NQZ7 american
          series NQ --listed-on 2025-02-28 --family monday | symbol first_listing_date | Q1AH5 2025-02-10; Q2AH5 2025-02-24
          resolve /nqz6 './NQH7 Q3AZ6 261221C25000'     | symbol expiry_date underlying | NQZ6 2026-12-18; Q3AZ6 C25000 2026-12-21 NQH7
          resolve ESH2 --date 2026-12-17                | id | ESH2022
          resolve ESH2 --date 2026-12-18                | id | ESH2032
          resolve Q3AZ6 --date 2015-06-01               | id | Q3AZ2016
          explain q2df25                                | rule | 359A01.I.6; 359A01.D.6; 359A01.D.6; 359A01.I.8; 359A01.I.6; 359A02.A.2; terms; listing cycle
          strikes NQM25 --date 2025-01-06 --price 1000  | strike | 500; 1000
          session NQ --at 2026-06-19T16:59:59Z          | trade_date open | 2026-06-22 true
          session es --at '2026-06-19 12:00'            | trade_date open next_change | 2026-06-22 false 2026-06-21T22:00:00Z
          session NQ --first 2026-12-24 --last 2026-12-25 | phase end | overnight 2026-12-24T14:30:00Z; regular 2026-12-24T18:15:00Z
          limits nqz4 --date 2014-10-23 | level offset price | overnight_up 197.25 4138.25; overnight_down 197.25 3743.75; level_1 276.25 3664.75; level_2 513.25 3427.75; level_3 789.75 3151.25
          status NQM5 --at 2025-04-07T08:00             | state lower_limit upper_limit | open 16321.25 18756.75
          status NQZ6                                   | state lower_limit upper_limit | expired
          check NQM5 --price 16321.10 --at 2025-04-07T09:00 | accepted reasons valid_above | false below_limit off_tick 16321.25
          check Q3AZ6 C25000 --price 5.05 --venue clearport --quantity 3 | accepted reasons dollar_value | true  303.00
          exercise Q3AZ6 --price 25000 --strike 25000 --settlement 24990 | right exercised holder_position mark_to_market | call true 1 -200.00; put false 0
          exercise Q3AZ6 P25000 --price 24999           | right exercised | put true
          exercise NQZ6 --price 25000 --strike 25000    | right exercised | call false; put false
          """)
  void prints(String line, String columns, String rows) {
    assertThat(String.join("; ", server.rows(line, columns))).isEqualTo(rows);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          series XX                                       | 1 | no product 'XX'
          series NQ --first 2026-03-01 --last 2026-02-01  | 1 | swap the dates
          explain QN4G6                                   | 1 | 359A01.D.2
          limits NQ                                       | 1 | almanac import
          check NQH7 --price 1e999999999                  | 1 | at most 15 digits
          import no-such-file.csv                         | 1 | no such file
          closure add 2026-12-25 --reason Snow            | 1 | Christmas
          closure remove 2025-01-09                       | 1 | No such closure is recorded
          event NQ halt_lifted --at 2026-12-21T09:00      | 1 | no halt is in effect
          retract 99                                      | 1 | no fact 99
          day --target localhost:99999                    | 1 | no port 99999
          series BIO                                      | 1 | no option series
          fixing Q3AZ6                                    | 1 | give --trades or --quotes
          """)
  void refusesInOneLine(String line, int exitCode, String cause) {
    Cli run = server.cli(line);
    assertThat(run.exitCode()).isEqualTo(exitCode);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).startsWith("almanac: ").contains(cause).hasLineCount(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          series NQ                                       | 1
          series NQ --listed-on 2026-10-16                | 0
          series NQ --listed-on 2025-02-28                | 0
          series RTY --listed-on 2026-07-30               | 0
          futures NQ                                      | 0
          futures YM --first 2010-01-01 --last 2012-12-31 | 1
          series ES --first 2015-01-01 --last 2015-03-31 --family friday | 1
          """)
  void saysADoubtOnceAndOnNoRow(String line, int doubts) {
    Cli run = server.cli(line + " --reading exchange --format csv");
    assertThat(run.rows("notices")).isNotEmpty().allMatch(String::isEmpty);
    assertThat(run.err().lines().filter(notice -> notice.contains("UNCONFIRMED"))).hasSize(doubts);
  }

  @Test
  void printsChicagoTimeForPeopleAndKeepsNoticesOffStandardOutput() {
    String line = "series NQ --first 2026-12-28 --last 2026-12-28 --family friday";
    assertThat(server.cli(line).out())
        .contains("QN4Z6   friday  2026-12-28   2026-12-28 15:00 CT  NQH7");
    assertThat(server.cli(line + " --format ics").out()).contains("DTSTART:20261228T210000Z");
    Cli json = server.cli("--format json " + line + " --explain");
    assertThat(
            JsonParser.parseString(json.out())
                .getAsJsonArray()
                .get(0)
                .getAsJsonObject()
                .get("last_trade_time")
                .getAsString())
        .isEqualTo("2026-12-28T21:00:00Z");
    assertThat(json.err()).contains("READINGS_DIFFER", "359A01.I.2");
  }

  // Christmas 2026 is a Friday: the rulebook moves its weekly to Monday, and CME lists none.
  @Test
  void aRangeNamesTheExpiriesThatOnlyTheOtherReadingHas() {
    String range = "series NQ --first 2026-12-28 --last 2026-12-28 --reading exchange";
    assertThat(server.cli(range).err()).isEmpty();
    assertThat(server.cli(range + " --explain").err())
        .contains("Under the rulebook reading this range has QN4Z6 on 2026-12-28.");
    assertThat(server.cli(range + " --family monday").err()).doesNotContain("READINGS_DIFFER");
    assertThat(server.cli(range.replace("12-28", "12-29")).err()).doesNotContain("READINGS_DIFFER");
    assertThat(server.cli(range.replace("--first 2026", "--first 2005") + " --explain").err())
        .contains(", and more.");
  }

  @Test
  void aRowThatTheServerRefusesIsNamedByItsLine() {
    Path book = server.file("account,symbol,quantity", "A,BIOH7,1", "", "A,BIOX7,1");
    assertThat(server.cli("positions " + book).err())
        .contains(book + ": Line 4: ", "BIOX7 is not listed");
  }

  @Test
  void theServerTooRefusesAnEarlyCloseWithNoTime() {
    var request = RecordFactsRequest.newBuilder();
    request
        .addFactsBuilder()
        .getClosureBuilder()
        .setDate(Wire.date(LocalDate.of(2027, 1, 14)))
        .setKind(ClosureKind.CLOSURE_KIND_EARLY_CLOSE)
        .setReason("Snow");
    assertThatThrownBy(
            () ->
                server
                    .client
                    .calls()
                    .write(JournalServiceGrpc.getRecordFactsMethod(), request.build()))
        .hasMessageContaining("needs the time");
  }

  @Test
  void aRetractionSaysWhatItWithdraws() {
    assertThat(server.cli("retract 1 --dry-run").err())
        .contains("Fact 1 is the index_close of NDX on 2025-04-04.");
  }

  @Test
  void resolvePrintsWhatItCanAndFailsForTheRest() {
    Cli run = server.cli("resolve NQH7 QN4G6");
    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.out()).contains("NQH7");
    assertThat(run.err()).contains("QN4G6 (2026-02) is not listed");
  }

  @Test
  void aClosureMovesAnswersAtOnceAndHistoryKeepsTheOldOnes() {
    String closure = "closure add 2027-03-19 --reason '=Storm, \"big\"' --author desk";
    assertThat(server.rows(closure + " --dry-run", "revision moves").get(0))
        .startsWith("1 ")
        .contains(
            "BIOH7 future: 2027-03-19T13:30:00Z, settling 2027-03-19 -> 2027-03-22T13:30:00Z",
            "QN3H7: 2027-03-19T20:00:00Z into NQM7 -> 2027-03-18T20:00:00Z into NQM7");
    server.clock.set("2026-12-21 10:00");
    assertThat(server.write(closure)).isEqualTo(2);
    assertThat(server.rows("closure list", "date reason author"))
        .containsExactly("2027-03-19 '=Storm, \"big\" desk");
    assertThat(server.rows("resolve NQH7", "expiry_date")).containsExactly("2027-03-18");

    server.clock.set("2026-12-21 11:00");
    server.write("closure remove 2027-03-19");
    assertThat(
            Stream.of("", "--revision 1", "--revision 2", "--as-of 2026-12-21T10:30")
                .flatMap(when -> server.rows("resolve NQH7 " + when, "expiry_date").stream()))
        .containsExactly("2027-03-19", "2027-03-19", "2027-03-18", "2027-03-18");
  }

  @Test
  void aLateEventCorrectsTheStatusAndAHaltCannotBeRetractedFromUnderItsLift() {
    server.write("event NQ limit_offered --at 2025-04-07T09:00");
    assertThat(server.rows("status NQM5 --at 2025-04-07T09:03", "state lower_limit"))
        .containsExactly("halted 16321.25");
    server.write("event NQ limit_cleared --at 2025-04-07T09:01");
    assertThat(server.rows("status NQM5 --at 2025-04-07T09:03", "state lower_limit"))
        .containsExactly("open 15277.50");

    server.write("event NQ halt_level_2 --at 2025-04-07T10:00");
    server.write("event ES halt_lifted --at 2025-04-07T10:15");
    assertThat(server.cli("retract 7").err()).contains("no halt is in effect");
    server.write("event NQ delayed_open --at 2025-04-07T16:30");
    assertThat(server.rows("session NQ --at 2025-04-07T17:30", "open")).containsExactly("false");
  }

  @Test
  void fixingSendsOnlyWhatItNeedsOfADayTooLargeToSend() {
    Stream<String> day =
        IntStream.range(0, 120_000)
            .mapToObj(i -> LocalTime.of(9, 0).plusSeconds(i % 20_000) + ",500,1");
    Path trades =
        server.file(
            Stream.concat(
                    Stream.of("time,price,size", "2026-12-21T20:59:45Z,101,3", "14:59:30,100,1"),
                    day)
                .toArray(String[]::new));
    Path quotes =
        server.file(
            "time;bid;ask", "14:59:40;99,75;100,25", "14:59:41;100;101", "14:59:42;101;100");
    assertThat(
            server.rows(
                "fixing Q3AZ6 --trades " + trades + " --quotes " + quotes,
                "price tier trades_used trades_left_out"))
        .containsExactly("100.75 1 2 120000");
    assertThat(server.rows("fixing Q3AZ6 --quotes " + quotes, "price tier too_wide crossed"))
        .containsExactly("100.00 2 1 1");
    assertThat(
            server.rows(
                "fixing Q3AZ6 --trades "
                    + server.file("time,price,size", "14:00:29,90,1", "14:00,92,1", "13:59:59,1,1"),
                "price tier"))
        .containsExactly("91.00 3");
    assertThat(
            server
                .cli("fixing Q3AZ6 --trades " + server.file("time,price,size", "14:59:40,100,-1"))
                .err())
        .contains("Line 2", "under 1");

    server.write("price 2026-12-21 Q3AZ6 fixing 25000.13");
    assertThat(server.rows("fixing Q3AZ6 --quotes " + quotes, "price published"))
        .containsExactly("25000.13 true");
  }

  @Test
  void positionsAssignmentAndFinalSettlementReadFiles() {
    Path book =
        server.file(
            "Account,Symbol,Quantity,Exempt,Person",
            "A,BIOH7,\"11,000.0\",500,Fund",
            "B,BIOM7,-400,,Fund",
            "C,NQH7,5,,");
    assertThat(server.rows("positions " + book, "person product net within_limit headroom_long"))
        .containsExactly("C NQ 5", "Fund BIO 10100 false -100");

    String assign =
        "assign 'Q3AZ6 P25000' --exercises "
            + server.file("member,quantity", "x,40")
            + " --shorts "
            + server.file("member,quantity", "a,30", "b,70");
    List<String> drawn = server.rows(assign, "position seed");
    assertThat(drawn.stream().mapToLong(row -> Long.parseLong(row.split(" ", 2)[0])).sum())
        .as("longs less shorts")
        .isZero();
    assertThat(drawn.get(2)).startsWith("-40 ");
    assertThat(server.rows(assign + " --seed " + drawn.get(0).split(" ", 2)[1], "position seed"))
        .isEqualTo(drawn);

    // (100 x 50 + 200 x 20) / 2 = 4500; ten points on two contracts at $50.
    Path stocks = server.file("symbol,shares,open,previous_close", "AAA,100,50,49", "BBB,200,,20");
    assertThat(
            server.rows(
                "final-settlement BIOZ6 --components "
                    + stocks
                    + " --divisor 2 --position -2 --previous 4490",
                "price payment"))
        .containsExactly("4500.00 -1000.00");
  }
}
