package dev.almanac.imports;

import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.testing.Cli;
import dev.almanac.testing.TestServer;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImporterTest {
  // The NQ and BIO figures are from CME's report of that day.
  private static final String[] REPORT = {
    "         FINAL PRE-CLEARING PRICES AS OF 01/06/17 06:00 PM (CST)",
    "MTH/          ---- DAILY ---              PT      PRIOR DAY",
    "STRIKE     OPEN      LAST      SETT    CHGE       SETT",
    "NQ CME E-MINI NASDAQ-100 FUTURES",
    "MAR17   4962.50   5004.75   5004.00  +42.00    4962.00",
    "JUN17             5003.75B  5003.75  +42.75    4961.00",
    "SEP17      ----      ----      ----    UNCH    4963.75",
    "TOTAL                                           169656",
    "NQT BTIC ON NQ",
    "MAR17     -4.05     -4.25     -4.05    -.35      -3.70",
    "BIO CME EMINI NASDAQ BIOTECH FUTURES",
    "MAR17      ----      ----   2929.80  +19.70    2910.10",
    "NQ MAR17 NASDAQ OPTIONS CALL",
    "5000       ----      ----    120.25  +20.00     100.25"
  };

  @TempDir Path directory;
  @AutoClose private TestServer server;

  @BeforeEach
  void start() {
    server = new TestServer(directory);
  }

  @Test
  void takesASettlementReportsColumnsFromItsHeading() {
    String[] wider =
        Stream.of(REPORT)
            .map(
                line ->
                    line.replace("01/06/17", "01/06/2017")
                        .replaceFirst("^(STRIKE|[A-Z]{3}17|5000 )", "$1      ")
                        .replaceFirst("^([A-Z]{3})17  ", "$12017"))
            .toArray(String[]::new);
    assertThat(importFile("", REPORT)).containsExactly("1 settlement_report 3 0 0 2");
    assertThat(importFile("", wider)).containsExactly("1 settlement_report 0 0 3 2");
    assertThat(facts())
        .containsExactly(
            "2017-01-06 NQH2017 settlement 5004.00",
            "2017-01-06 NQM2017 settlement 5003.75",
            "2017-01-06 BIOH2017 settlement 2929.80");
  }

  @ParameterizedTest
  @CsvSource({"^ndx, NDX index_close", "nq, NQ settlement", "NQZ4, NQZ2014 settlement"})
  void aHistoryIsOfItsSymbolRoundedWithGapsSkipped(String symbol, String stored) {
    assertThat(
            importFile(
                "--symbol " + symbol,
                "Date,Adj Close,Close",
                "2014-10-22,1,3949.590088",
                "2014-10-21,1,0.000",
                "2014-10-20,null,null",
                "2014-10-17,1,",
                "1999-12-31,1,3707.83"))
        .containsExactly("1 history 1 0 0 4");
    assertThat(facts()).containsExactly("2014-10-22 " + stored + " 3949.59");
  }

  @Test
  void theSameFileTwiceChangesNothingAndACorrectionReplaces() {
    String[] file = {
      "date,symbol,kind,value",
      "2025-04-03,NDX,index_close,18521.48",
      "2025-04-04,NDX,index_close,17397.70"
    };
    assertThat(importFile("--dry-run", file)).containsExactly("0 prices 2 0 0 0");
    assertThat(importFile("", file)).containsExactly("1 prices 2 0 0 0");
    assertThat(importFile("", file)).containsExactly("1 prices 0 0 2 0");
    Cli slip =
        server.cli(
            "import --format csv "
                + server.file(file[0], file[1], "2025-04-04,NDX,index_close,1739.77"));
    assertThat(slip.rows("revision stored replaced unchanged")).containsExactly("2 0 1 1");
    assertThat(slip.err()).contains("PRICE_JUMP", "1739.77", "18521.48");
  }

  // 17397.70 is on record for 2025-04-04, and 1% of it is 173.977. The trade date is 2026-12-21.
  @ParameterizedTest
  @CsvSource({
    "price 2025-04-04 NDX index_close 17571.67, ''",
    "price 2025-04-04 NDX index_close 17571.68, LARGE_CORRECTION",
    "price 2026-12-21 NDX index_close 25000, ''",
    "price 2026-12-22 NDX index_close 25000, FUTURE_DATE",
    "price 2027-01-01 NQ quarterly_limit 100, ''",
    "event NQ halt_level_3 --at 2027-04-08T09:00, FUTURE_DATE"
  })
  void warnsOfALikelySlip(String write, String code) {
    server.write("price 2025-04-04 NDX index_close 17397.70");
    Cli run = server.cli(write);
    assertThat(run.exitCode()).isZero();
    assertThat(run.err().replaceAll("notice (\\w+): .*", "$1").strip()).isEqualTo(code);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2025-02-30,NDX,index_close,1            | not a day of the calendar
          2100-01-04,NDX,index_close,1            | outside the supported dates
          2025-04-04,DAX,index_close,1            | no index 'DAX'
          2025-04-04,NDX,close,1                  | not one of settlement
          2025-04-04,NDX,index_close,-1           | at least 0.01
          2025-04-04,NDX,index_close,1e99         | under 1000000000
          2025-04-03,NDX,index_close,2            | contradicts an earlier one for the index_close of NDX
          2025-04-04,NQ,reference,1               | that of a future
          2025-04-04,NDX,settlement,1             | that of a future
          2025-04-04,Q1AK5,settlement,1           | names an option
          2025-04-02,NQ,quarterly_limit,100       | first day, 2025-04-01
          2025-04-04,Q1AK5,fixing,1               | expiry, 2025-05-05
          2025-06-19,NQM5,final_settlement,1      | final settlement day, 2025-06-20
          """)
  void aBadRowRefusesTheWholeFileByLine(String row, String cause) {
    Cli result =
        server.cli(
            "import "
                + server.file("date,symbol,kind,value", "2025-04-03,NDX,index_close,1", "", row));
    assertThat(result.exitCode()).isEqualTo(1);
    assertThat(result.err()).contains("Line 4:", cause).hasLineCount(1);
    assertThat(facts()).isEmpty();
  }

  @Test
  void saysWhatAFileLeavesOpen() {
    Path ambiguous = server.file("Date,Close", "01/02/2025,100");
    assertThat(server.cli("import " + ambiguous).err()).contains("--symbol");
    assertThat(server.cli("import --symbol NDX " + ambiguous).err()).contains("--date-order");

    assertThat(server.cli("import " + server.file("hello")).err()).contains("layout is unknown");
    server.write("import --symbol NDX --date-order mdy " + ambiguous);
    assertThat(facts()).containsExactly("2025-01-02 NDX index_close 100.00");
  }

  @Test
  void anEventsFileIsCheckedAsAWholeInAnyOrder() {
    assertThat(
            server
                .cli(
                    "import "
                        + server.file(
                            "time,product,event",
                            "2020-03-09T08:00,NQ,pause",
                            "2020-03-09T08:49,NQ,halt_lifted"))
                .err())
        .contains("no halt is in effect");
    assertThat(
            importFile(
                "",
                "time,product,event",
                "2020-03-09T08:49,NQ,halt_lifted",
                "2020-03-09T13:35:00Z,NQ,halt_level_1",
                "2020-03-09T08:35,ES,halt_level_1",
                "2020-03-10T17:30,NQM0,lead_month"))
        .containsExactly("1 events 3 0 1 0");
    assertThat(server.rows("status NQ --at 2020-03-11T09:00", "symbol")).containsExactly("NQM0");
    assertThat(server.rows("status NQ --at 2020-03-10T09:00", "symbol")).containsExactly("NQH0");
  }

  private List<String> importFile(String flags, String... lines) {
    return server.rows(
        "import " + server.file(lines) + " " + flags,
        "revision layout stored replaced unchanged skipped");
  }

  private List<String> facts() {
    return server.rows("facts", "when subject kind value");
  }
}
