package dev.almanac.rpc.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.testing.Cli;
import dev.almanac.testing.TestServer;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The expiry day's commands, against a real server. All prices are illustrative. */
class ExpiryCommandsTest {
  @TempDir Path directory;
  @AutoClose private TestServer server;

  @BeforeEach
  void start() {
    server = new TestServer(directory);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # A trade at 14:59:10 is at 24999; the quotes come in any order.
          14:59:20,25000.25,25000.50                                   | 25000.38 2
          10:00,,24000; 14:59:20,25000.25,25000.50; 09:00,1,1          | 25000.38 2
          14:59:25,,25000.50; 14:59:20,25000.25,25000.50               | 24999.00 3
          14:59:50,0,25002; 14:59:40,25002,25002; 08:00,25000,25000    | 25001.00 2
          """)
  void aQuoteStandsUntilTheNext(String quotes, String fixing) {
    assertThat(
            server.rows(
                "fixing Q4BZ26 --trades "
                    + server.file("time,price,size", "14:59:10,24999.00,1")
                    + " --quotes "
                    + server.file(("time,bid,ask; " + quotes).split("; ")),
                "price tier"))
        .containsExactly(fixing);
  }

  @ParameterizedTest
  @CsvSource({"NQH27, 2027-02-01, NQH7", "NQH9, 2019-02-01, NQH9"})
  void anEarlyExerciseNeedsNoPrice(String series, String day, String future) {
    Cli run =
        server.cli(
            "exercise '"
                + series
                + " P25000' --instruction exercise --format csv --at "
                + day
                + "T10:00");
    assertThat(run.rows("in_the_money exercised date future holder_position mark_to_market"))
        .containsExactly("true " + day + " " + future + " -1");
    assertThat(run.err()).contains("MARK_UNKNOWN");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"--settlement 24000", "--price 25100 --settlement 24000", "--price 24000"})
  void aPublishedFinalPriceDecidesAndMarks(String flags) {
    server.write("price 2027-09-17 NQU27 final_settlement 25100");
    Cli run = server.cli("exercise 'NQU27 C25000' --format csv " + flags);
    assertThat(run.rows("exercised mark_to_market")).containsExactly("true 2000.00");
    assertThat(run.err()).contains("PUBLISHED_PRICE_USED");
  }

  @Test
  void anAssignmentFollowsTheRecordedPrices() {
    server.write("price 2026-12-21 Q3AZ26 fixing 25090");
    server.write("price 2026-12-21 NQH27 settlement 25100");
    server.write("price 2027-02-01 NQH27 settlement 24900");
    String files =
        " --exercises "
            + server.file("member,quantity", "x,1")
            + " --shorts "
            + server.file("member,quantity", "a,1");
    assertThat(server.cli("assign 'Q3AZ26 C26000'" + files).err())
        .contains("out of the money", "359A02.A.2");
    assertThat(server.rows("assign 'Q3AZ26 C25000'" + files, "member mark_to_market"))
        .containsExactly("a -2000.00", "x 2000.00");
    assertThat(
            server.rows("assign 'NQH27 C25000' --date 2027-02-01" + files, "member mark_to_market"))
        .containsExactly("a 2000.00", "x -2000.00");
  }

  // Q3BZ25 delivers NQZ5, and is fixed from 20:59:30 to 21:00:00 UTC on 2025-12-16.
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --trades | time,price,size,symbol; 14:59:40,25100,1,NQZ5; 14:59:41,25350,1,NQH6; 14:59:42,-250,1,NQZ5-NQH6; 14:59:43,70,1,CLF6 | 25100.00 1
          --trades | time,price,size,ticker; 14:59:40,25100,1,@NQZ25; 14:59:41,25102,1,NQ 12-25; 14:59:42,9,1,MNQZ5; 14:59:42,9,1,NQZ5 C25000 | 25101.00 1
          --trades | ts_event,action,price,size; 2025-12-16 20:59:40,T,25100,1; 2025-12-16 20:59:40,F,25100,9; 2025-12-16 20:59:41,A,25000,5; 2025-12-16 20:59:41,R,,0 | 25100.00 1
          --trades | ts_event,price,size; 1765918780000000000,25100250000000,5 | 25100.25 1
          --quotes | ts_event,bid_px_00,ask_px_00; 1765918780000000000,25100000000000,25100500000000; 1765918781000000000,9223372036854775807,25100000000000 | 25100.25 2
          --quotes | ts_recv,ts_event,rtype,bid_px_00,ask_px_00; 1765918780000000000,1765900000000000000,195,25100,25100; 1765918800000000000,1765900000000000000,195,1,1 | 25100.00 2
          --zone UTC --trades | Date, Time, Open, Last, Volume; 2025/12/16, 14:59:45, 1, 1, 1; 2025/12/16, 20:59:45, 25300, 25300, 1 | 25300.00 1
          --trades | Date,Time,Price,Size; 2025-12-15,14:59:45,1,1; 2025-12-16,14:59:45,25300,1 | 25300.00 1
          --column price=px --column kind= --trades | time,px,size,type; 14:59:45,25300,1,odd | 25300.00 1
          """)
  void aFixingTakesOnlyTheUnderlyingsTradesAndQuotes(String flags, String lines, String fixing) {
    assertThat(
            server.rows(
                "fixing Q3BZ25 " + flags + " " + server.file(lines.split("; ")), "price tier"))
        .containsExactly(fixing);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          time,price,size,symbol; 14:59:40,25350,1,NQH6                     | No row is of the underlying, NQZ5
          time,price,size,instrument_id; 14:59:40,1,1,7; 14:59:41,2,1,8     | Line 3: the instrument_id
          time,price,size,type; 14:59:40,1,1,odd                            | --column kind=
          time,open,last,volume; 14:59:30,25000,25010,90                    | bars
          time,rtype,price,size; 14:59:30,195,25000,1                       | --quotes
          """)
  void aFixingRefusesWhatMayNotBeThose(String lines, String cause) {
    Cli run = server.cli("fixing Q3BZ25 --trades " + server.file(lines.split("; ")));
    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.err()).contains(cause);
  }

  @Test
  void aFixingNamesTheSymbolsThatItLeftOut() {
    Path trades =
        server.file("time,price,size,symbol", "14:59:40,25100,1,NQZ5", "14:59:41,25101,1,NZQ5");
    assertThat(server.cli("fixing Q3BZ25 --trades " + trades).err())
        .contains("OTHER_SYMBOLS", "'NZQ5'");
  }
}
