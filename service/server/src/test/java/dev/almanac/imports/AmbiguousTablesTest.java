package dev.almanac.imports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.testing.Cli;
import dev.almanac.testing.ExchangeFiles;
import dev.almanac.testing.Secdef;
import dev.almanac.testing.TestServer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Tables that a careless reader takes for something else. A semicolon ends a line, and the figures
 * are made up.
 */
class AmbiguousTablesTest {
  @TempDir Path directory;
  @AutoClose private TestServer server;

  @BeforeEach
  void start() {
    server = new TestServer(directory, "ALMANAC_READING=exchange");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Symbol,Settle;ESH7,7000.25;ESM7,7050                         | --date 2026-12-18 | 2026-12-18 ESH2027 7000.25, 2026-12-18 ESM2027 7050.00
          BizDt,Symbol,Settle;2026-12-17,ESH7,7000.25                  | ``                | 2026-12-17 ESH2027 7000.25
          Date,Symbol,C/P,Strike,Settle;2026-12-18,ESH7,P,7000,90;2026-12-18,ESH7,,,7001 | `` | 2026-12-18 ESH2027 7001.00
          Date,Symbol,Expiry,Settle;2026-12-18,ES,202706,7050          | ``                | 2026-12-18 ESM2027 7050.00
          Month,Last,Settle;MAR 27,1,"7,000.25";JUN 27,-,"7,050.00"    | --symbol ES --date 2026-12-18 | 2026-12-18 ESH2027 7000.25, 2026-12-18 ESM2027 7050.00
          Date,Month,Close;2026-12-17,Dec 2026,7000                    | --symbol SPX      | 2026-12-17 SPX 7000.00
          Time,Last;12/17/2026,"7,000.25s"                             | --symbol ESH7     | 2026-12-17 ESH2027 7000.25
          Date,Close;2026-12-16 23:00:00,7000                          | --symbol ESH7 --dates-as-written | 2026-12-16 ESH2027 7000.00
          Date,Close;2026-12-16 23:00:00,7000                          | --symbol ESH7 --zone UTC | 2026-12-17 ESH2027 7000.00
          Symbol,Last;ESH7,7000                                        | --as prices --date 2026-12-18 | 2026-12-18 ESH2027 7000.00
          """)
  void storesThePricesThatAreMeant(String lines, String flags, String prices) {
    server.write("import " + file(lines) + " " + flags);

    assertThat(server.rows("facts", "when subject value")).containsExactly(prices.split(", "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Account,Symbol,Quantity,Mark;A,E4AZ6 C7000,-3,10             | ``                | looks like positions
          Date,Symbol,Qty,Price;2026-12-18,ESH7,2,7000                 | ``                | looks like positions
          Symbol,Settle;ESH7,7000                                      | ``                | --date
          Symbol,Last;ESH7,7000                                        | --date 2026-12-18 | --as prices or --as listings
          Symbol,Settle;ESH7,7000;E4AZ6 C7000,10                       | --date 2026-12-18 | --as prices or --as listings
          Tag,Symbol,Settle;2026-12-17,ESH7,7000                       | --date 2026-12-18 | --column 'date=Tag'
          Date,Symbol,Expiry,Settle;2026-12-18,ESH7,JUN 27,7050        | ``                | is not that of ESH2027
          Date,Close;2026-12-16 23:00:00,7000                          | --symbol ESH7     | --zone, or import it with --dates-as-written
          date,symbol,kind,value;2026-12-17,SPX,index_close,7000;2026-12-18,SPX,index_close, | `` | Line 3
          ts_event,rtype,open,close,symbol;2026-12-17T00:00:00Z,35,1,7000,ESH7 | ``        | no settlement
          """)
  void refusesAndStoresNothing(String lines, String flags, String cause) {
    assertThat(server.cli("import " + file(lines) + " " + flags).err()).contains(cause);
    assertThat(server.rows("facts", "id")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Account,Symbol,Quantity;A,E4AZ6 C7000,-3;A,E4AZ6 P7025,1     | --as listings
          Strike,Type,Last;"7,000.00C",Call,1.25s;"7,025.00P",Put,2.50s | --symbol E4AZ6
          Symbol,Expiry,;E4AZ6 C7000,2026-12-28,;E4AZ6 C7025,2026-12-28, | ``
          Symbol,Last;E4AZ6 C7000,10;E4AZ6 C7025,8                     | ``
          """)
  void storesAChain(String lines, String flags) {
    server.write("import --whole " + file(lines) + " " + flags);

    assertThat(server.rows("strikes E4AZ6", "strike")).containsExactly("7000", "7025");
  }

  @Test
  void reconcileComparesEveryFieldThatItIsGivenAndSaysWhich() {
    Cli run =
        server.cli(
            "reconcile --format csv "
                + file("Symbol,Last Trade Dt,Point Value,Min Tick;ESH7,2027-03-18,20,0.10"));

    assertThat(run.rows(4, "difference")).containsExactlyInAnyOrder("expiry", "multiplier", "tick");
    assertThat(run.err()).contains("Compared: listing, expiry, tick, multiplier.");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Date,Symbol,Settle;2026-12-18,ESH7,7000;2026-12-18,ES Jun'27 Fut,7050",
        "Symbol;ESH7;ES Jun'27 Fut"
      })
  void aRowOfOurOwnInAnUnknownSpellingIsNamed(String lines) {
    assertThat(server.cli("import " + file(lines)).err())
        .contains("UNREAD_SYMBOLS", "ES Jun'27 Fut");
  }

  @Test
  void aPreliminaryReportReplacesNoFinalPrice() {
    server.write("price 2026-12-18 ESH7 settlement 7000");
    Cli run =
        server.cli(
            "import "
                + server.file(
                    "  PRELIMINARY PRICES AS OF 12/18/26 03:05 PM (CST)",
                    "STRIKE     OPEN      SETT    CHGE",
                    "ES E-MINI S&P 500 FUTURES",
                    "MAR27      ----   7001.00    UNCH",
                    "JUN27      ----   7050.00    UNCH"));

    assertThat(run.err()).contains("PRELIMINARY");
    assertThat(server.rows("facts", "subject value"))
        .containsExactly("ESH2027 7000.00", "ESM2027 7050.00");
  }

  @Test
  void severalFilesAreStoredAllOrNone() throws IOException {
    byte[] thursday =
        new Secdef("2026-12-16").calls("E4AZ6", "2026-12-28 15:00", 7000, 7000, 5, "").bytes();
    byte[] friday =
        new Secdef("2026-12-17").calls("E4AZ6", "2026-12-28 15:00", 7000, 7005, 5, "").bytes();
    ByteArrayOutputStream zip = new ByteArrayOutputStream();
    try (ZipOutputStream files = new ZipOutputStream(zip)) {
      for (var entry :
          Map.of(
                  "thursday.dat",
                  thursday,
                  "friday.dat",
                  friday,
                  "manifest.json",
                  "{}".getBytes(UTF_8))
              .entrySet()) {
        files.putNextEntry(new ZipEntry(entry.getKey()));
        files.write(entry.getValue());
      }
    }
    Path days = server.file(zip.toByteArray());
    Path bad = file("date,symbol,kind,value;2026-12-17,SPX,index_close,x");

    assertThat(server.cli("import " + days + " " + bad).err())
        .contains(bad.getFileName() + ": Line 2");
    assertThat(
            server.write(
                "import "
                    + days
                    + " "
                    + file("date,symbol,kind,value;2026-12-17,SPX,index_close,7000")))
        .isEqualTo(1);
    assertThat(server.rows("strikes E4AZ6 --date 2026-12-17", "strike")).containsExactly("7000");
    assertThat(server.rows("strikes E4AZ6 --date 2026-12-18", "strike"))
        .containsExactly("7000", "7005");
  }

  /** 1797886785 is 2026-12-21 at 14:59:45 in Chicago. */
  @Test
  void aFixingReadsDatabentosRecordsAndItsJson() {
    byte[] dbn =
        ExchangeFiles.dbn(3, "NQH7", "NQM7")
            .trade(1, "2026-12-21T20:59:45Z", "25000", 1)
            .trade(2, "2026-12-21T20:59:45Z", "25300", 9)
            .trade(1, "2026-12-21T20:59:46Z", "25001", 3)
            .bytes();
    Path json =
        server.file(
            "{\"ts_recv\":\"1797886785000000000\",\"hd\":{\"ts_event\":\"1797886785000000000\",\"rtype\":1,\"instrument_id\":1},\"levels\":[{\"bid_px\":\"25000000000000\",\"ask_px\":\"25000500000000\"}],\"symbol\":\"NQH7\"}");

    assertThat(server.rows("fixing Q3AZ26 --trades " + server.file(dbn), "price"))
        .containsExactly("25000.75");
    assertThat(server.rows("fixing Q3AZ26 --quotes " + json, "price")).containsExactly("25000.25");
  }

  private Path file(String lines) {
    return server.file(lines.split(";"));
  }
}
