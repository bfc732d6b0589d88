package dev.almanac.imports;

import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.testing.Cli;
import dev.almanac.testing.TestServer;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Files of positions and holdings as brokers lay them out. A semicolon ends a line, and the figures
 * are made up.
 */
class PositionFilesTest {
  @AutoClose private static TestServer server;

  @BeforeAll
  static void start(@TempDir Path directory) {
    server = new TestServer(directory);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Account,Contract,B/S,Quantity;A,QCNH7,Buy,700;A,QCNM7,Sell,200                 | QCN 500
          account,symbol,quantity,quantity-direction;A,/ESH7,4,Short;A,/ESM7,1,Long      | ES -3
          Instrument,Market pos.,Qty,Account;NQ 03-27,Short,2,A;NQ 06-27,Flat,0,A        | NQ -2
          account,symbol,Type,quantity;A,NQH7,S,-2;A,NQM7,B,5                            | NQ 3
          person,account,symbol,quantity;Fund Two,A,NQH7,1;FUND\u00a0 two,B,NQH7,2        | NQ 3
          Account,Symbol,Quantity,Level;A,NQH7,5,Summary;A,NQH7,3,Lot;A,NQH7,2,Lot;A,NQM7,1,Lot | NQ 6
          Account,Symbol,Quantity;A,NQH7,2;A,Q4AZ6 C25000,-3;A,GCG7,5;A,MSFT,100         | NQ 2
          Account,Symbol,Quantity,Put/Call,Strike;A,NQH7,2,,0;A,NQH7,9,P,24000           | NQ 2
          ClientAccountID,Instrument,Qty,Note;A,QCNH7,"1,250",hedge                      | QCN 1250
          Account,Symbol,Quantity,Expiry,Open Date;A,NQH7,2,20270319,2026-11-02          | NQ 2
          account,symbol,side,quantity;A,NQH7,Buy,"6,000";A,NQM7,Sell,"1,500" | NQ 4500
          account,symbol,quantity;Max,NQH7,2;A,NQM7,1;Total,,3                           | NQ 3
          Trades,Header,Symbol,Quantity;Trades,Data,NQH7,40;Open Positions,Header,DataDiscriminator,Symbol,Quantity;Open Positions,Data,Summary,NQH7,-4;Open Positions,Data,Lot,NQH7,-4;Open Positions,Total,,, | NQ -4
          """)
  void netsWhatTheRowsMean(String lines, String net) {
    assertThat(server.rows("positions " + file(lines), "product net")).containsExactly(net);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          account,symbol,side,quantity;A,NQH7,Buy,-2                  | contradicts the side
          account,symbol,side,quantity;A,NQH7,Sel,2                   | Line 2: the side 'Sel' is not buy
          account,symbol,side,quantity;A,NQH7,Sell,2;A,NQM7,,2        | Line 3: the side '' is empty
          account,symbol,Richtung,quantity;A,NQH7,Short,2             | --column 'side=Richtung' to read it so, or --column 'Richtung=' to ignore
          account,symbol,quantity;A,NQH7,6;A,NQM7,                    | Line 3: the quantity is empty
          account,symbol,quantity;A,NQM7,;A,NQH7,6                    | Line 2: the quantity is empty
          account,symbol,quantity;A,NQH7,6;A,NQM7                     | Line 3
          A,NQM7,4;account,symbol,quantity;A,NQH7,6                   | Line 1: it is a row of data above the heading
          account,symbol,quantity;A,NQH7,6;A,NQ Jun'27 Fut,1          | Line 3: the symbol
          date,account,symbol,quantity;2026-12-17,A,NQH7,6;2026-12-18,A,NQH7,6 | several days
          account,symbol,quantity,state;A,NQH7,6,Open;A,NQM7,1,Closed | 'state' holds rows that are not final
          account,symbol,quantity;A,MSFT,6                            | No row is a position
          """)
  void refusesWhatItCannotBeSureOf(String lines, String cause) {
    Cli run = server.cli("positions " + file(lines));

    assertThat(run.err()).contains(cause);
    assertThat(run.exitCode()).isEqualTo(1);
  }

  @Test
  void tellsWhatItMadeOfEachColumnAndRow() {
    Cli run =
        server.cli(
            "positions --explain --column side=Way --column Kind= "
                + file("Symbol,Way,Qty,Kind,Mark;NQH7,Sell,2,C,1;MSFT,Buy,1,P,1;End of report"));

    assertThat(run.out())
        .contains(
            "'Way' is read as the side",
            "'Kind' is ignored, as asked",
            "'Mark' is not read",
            "Of 3 rows, 1 are used",
            "1 left out: other products",
            "1 left out: titles or footers");
    assertThat(run.err()).contains("ROWS_LEFT_OUT", "1 of other products");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "member,symbol,quantity;M1,Q4AZ6 C25000,10;M2,Q4AZ6 P24000,90",
        "member,symbol,right,strike,quantity;M1,Q4AZ6,C,25000,10;M2,Q4AZ6,P,25000,90",
        "member,side,quantity;M1,Short,10;M2,Long,90",
        "member,quantity;M1,4;m1,6"
      })
  void assignsOnlyToThoseShortTheOption(String shorts) {
    assertThat(
            server.rows(
                "assign Q4AZ6C25000 --exercises "
                    + file("member,quantity;M3,10")
                    + " --shorts "
                    + file(shorts),
                "role member options"))
        .containsExactly("assigned M1 10", "exercised M3 10");
  }

  private static Path file(String lines) {
    return server.file(lines.split(";"));
  }
}
