package dev.almanac.imports;

import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.testing.Cli;
import dev.almanac.testing.TestServer;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Vendors' layouts. The ES, NQ and NDX closes of 2020 and 2025 are real; round figures are not. */
class PriceHistoryTest {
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
          ES  | 2020-03-10T22:00:00Z      | ''         | 2020-03-11
          ES  | 2020-03-08T17:00:00-05:00 | ''         | 2020-03-09
          ES  | 1743717600                | ''         | 2025-04-04
          ES  | 1743717600000             | ''         | 2025-04-04
          ES  | 2025-04-03 22:00          | --zone UTC | 2025-04-04
          ES  | 2025-04-03 18:00          | --zone ET  | 2025-04-04
          # Monday the 20th is a holiday, so Sunday's opening is Tuesday's.
          ES  | 2025-01-20T00:00:00+01:00 | ''         | 2025-01-21
          ES  | 2025-04-03 16:00          | ''         | 2025-04-03
          ES  | 2025-04-04T21:00:00Z      | ''         | 2025-04-04
          ES  | 2025-04-03T23:59:59Z      | ''         | 2025-04-03
          ES  | 2025-04-04 00:00:00-04:00 | ''         | 2025-04-04
          NDX | 1743724800                | ''         | 2025-04-04
          NDX | 1743739200                | ''         | 2025-04-04
          NDX | 2025-04-04T13:30:00Z      | ''         | 2025-04-04
          NDX | 2025-04-03 20:00          | ''         | 2025-04-03
          NDX | 02.06.2008                | ''         | 2008-06-02
          """)
  void aRowsDayIsItsTradeDate(String symbol, String time, String flags, String day) {
    assertThat(
            run("--symbol " + symbol + " " + flags, "time,close; " + time + ",5000")
                .rows("layout symbol price_column first_day last_day"))
        .containsExactly("history " + symbol + " close " + day + " " + day);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''            | Symbol,Time,Latest; NQZ24,2024-12-20,21000; NQH25,2024-12-23,21700 | NQZ2024 21000.00; NQH2025 21700.00
          --symbol NQ   | Symbol,Time,Last; NQH25,2024-12-16,22400; ESH25,2024-12-16,6100    | NQH2025 22400.00
          --symbol NQH5 | Symbol,Time,Last; NQZ24,2024-12-16,22100; NQH25,2024-12-16,22400   | NQH2025 22400.00
          ''            | Price,Close,Open; Ticker,^NDX,^NDX; Date,,; 2025-04-04,17397.699,1 | NDX 17397.70
          --symbol COMP | Price,Close,Close; Ticker,^NDX,^IXIC; Date,,; 2025-04-04,17000,15000 | COMP 15000.00
          ''            | Ticker,^NDX,^GSPC; Price,Close,Close; Date,,; 2025-04-04,17000,5000 | NDX 17000.00; SPX 5000.00
          ''            | Date,NDX.Open,NDX.Close; 2025-04-04,1,17397.70                     | NDX 17397.70
          --symbol SPX  | Date,NDX,SP500; 2025-04-04,17000,5000                              | SPX 5000.00
          --symbol NDX  | Date and Time,Latest; 2025-04-04 16:00,17397.70                    | NDX 17397.70
          --symbol NQH5 | date,type,price; 2025-01-06,high,22000; 2025-01-06,settlement,21000 | NQH2025 21000.00
          --symbol NDX --column date=Jour --column close=Fin | Jour,Close,Fin; 2025-04-04,1,17397.70 | NDX 17397.70
          --symbol NDX --column symbol= | date,ticker,close; 2025-04-04,US100,17397.70       | NDX 17397.70
          """)
  void eachRowIsStoredUnderWhatTheFileSaysItIs(String flags, String lines, String stored) {
    assertThat(run(flags, lines).rows("layout")).containsExactly("history");
    assertThat(server.rows("facts", "subject value")).containsExactly(stored.split("; "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --symbol COMP | Price,Close; Ticker,^NDX; Date,; 2025-04-04,17397.70          | says that it is '^NDX'
          --symbol COMP | observation_date,NASDAQ100; 2025-04-04,17397.70               | says that it is 'NASDAQ100'
          --symbol NDX  | date,ticker,close; 2025-04-04,QQQ,422                         | says that it is 'QQQ'
          --symbol NQ   | date,ticker,close; 2025-04-04,NDX,17397.70                    | says that it is 'NDX'
          --symbol NDX  | Date,Fin; 2025-04-04,17397.70                                 | --column close=
          --symbol NDX --column clsoe=Open | Date,Open,Close; 2025-04-04,1,2            | 'clsoe'
          --symbol NQ   | time,close; 2026-01-05,1; 2026-01-12,1; 2026-01-20,1          | weekly bars
          --symbol NQ   | time,close; 2026-01-04T23:00Z,1; 2026-01-11T23:00Z,1; 2026-01-18T23:00Z,1 | weekly bars
          --symbol NDX  | time,close; 2025-01-06,1; 2025-01-13,1; 2025-01-27,1          | weekly bars
          --symbol NDX  | time,close; 2026-01-02,1; 2026-02-02,1; 2026-03-02,1          | monthly
          --symbol NQ   | time,close; 2026-01-05 17:00,1; 2026-01-06 09:00,1            | intraday bars
          --symbol NDX  | Date,Time,Close; 2026-01-05,09:00,1; 2026-01-05,09:05,1       | intraday bars
          --symbol NDX  | <PER>,<DATE>,<CLOSE>; W,20260109,1                            | is not a day
          --symbol NQ   | time,close; 2026-01-09 21:00,1                                | --zone
          """)
  void refusesWhatIsNotTheDailyHistoryAskedFor(String flags, String lines, String cause) {
    Cli run = run(flags, lines);
    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.err()).contains(cause);
    assertThat(server.rows("facts", "value")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2026-01-05 2026-01-12                       | ''
          2026-01-05 2026-01-06 2026-01-13 2026-03-02 | PRICE_REPEATED
          2025-03-21 2025-06-20 2025-09-19            | ''
          2026-03-20 2026-03-27 2026-04-02            | NOT_DAILY
          2026-01-30 2026-02-27 2026-03-31            | NOT_DAILY
          """)
  void aShortOrGappyHistoryIsWelcome(String days, String notice) {
    Cli run = run("--symbol NDX", "date,close; " + days.replace(" ", ",25000; ") + ",25000");
    assertThat(run.rows("skipped")).containsExactly("0");
    assertThat(run.err().replaceAll("notice (\\w+): .*", "$1").strip()).isEqualTo(notice);
  }

  // NQM5 settled at 17539.00 on that day; a history that is adjusted for later rolls has 18404.00.
  @ParameterizedTest
  @CsvSource({
    "NQ, 18404.00, 17397.70, true",
    "NQ, 17539.00, 17397.70, false",
    "NQM5, 17539.00, 1739.77, true",
    "NQZ6, 18404.00, 17397.70, false"
  })
  void aFutureTooFarFromItsIndexIsFlaggedAtTheWriteAndOnItsLimits(
      String symbol, String price, String close, boolean far) {
    String index = "price 2025-04-04 NDX index_close " + close;
    long revision = server.write(index);
    assertThat(
            run("--symbol " + symbol, "time,close; 2025-04-04," + price)
                .err()
                .contains("FAR_FROM_INDEX"))
        .isEqualTo(far);
    server.write("undo " + revision);
    assertThat(server.cli(index).err().contains("FAR_FROM_INDEX")).isEqualTo(far);
    Cli limits = server.cli("limits " + symbol + " --date 2025-04-07");
    assertThat(limits.exitCode()).isZero();
    assertThat(limits.err().contains("FAR_FROM_INDEX")).isEqualTo(far);
  }

  @ParameterizedTest
  @CsvSource({
    "2025-03-20, 1967.76, true",
    "2025-04-14, 187960.20, true",
    "2025-03-20, 19677.61, false"
  })
  void aCloseOutByAFactorOfTenIsFlaggedAcrossAGap(String day, String close, boolean flagged) {
    server.write("price 2025-04-04 NDX index_close 17397.70");
    assertThat(
            run("--symbol NDX", "date,close; " + day + "," + close).err().contains("OUT_OF_SCALE"))
        .isEqualTo(flagged);
  }

  private Cli run(String flags, String lines) {
    return server.cli("import --format csv " + flags + " " + server.file(lines.split("; ")));
  }
}
