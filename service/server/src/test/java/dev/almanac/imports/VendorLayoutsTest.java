package dev.almanac.imports;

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

/**
 * Files in the shipped layouts, and in the kinds that the general reader knows. A tilde ends a
 * line, and the figures are made up.
 */
class VendorLayoutsTest {
  @TempDir Path directory;
  @AutoClose private TestServer server;

  @BeforeEach
  void start() {
    server = new TestServer(directory, "ALMANAC_READING=exchange");
  }

  // 1797487200 is 2026-12-17 at midnight in Chicago.
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ,NDX Index,SPX Index~Dates,PX_LAST,PX_LAST~12/17/2026,25001,7001                     | --symbol SPX | 2026-12-17 SPX 7001.00
          ,NDX Index,,SPX Index,~,Open,Last,Open,Last~Dates,PX_OPEN,PX_LAST,PX_OPEN,PX_LAST~12/17/2026,1,25001,2,7001 | --symbol SPX | 2026-12-17 SPX 7001.00
          NDX Index,,,SPX Index,~Date,PX_LAST,,Date,PX_LAST~12/16/2026,25001,,12/17/2026,7001  | `` | 2026-12-16 NDX 25001.00, 2026-12-17 SPX 7001.00
          NDX Index,,SPX Index,~Close,Date,Close,Date~25001,2026-12-16,7001,2026-12-17         | --symbol SPX | 2026-12-17 SPX 7001.00
          ,ESH7 Index~Dates,PX_SETTLE~2026-12-10,7050               | --symbol ES   | 2026-12-10 ESH2027 7050.00
          ,ESH7 Index,~Dates,PX_LAST,PX_SETTLE~2026-12-10,7051,7050 | ``            | 2026-12-10 ESH2027 7050.00
          Date,Close (NDX),Close (SPX)~2026-12-17,25001,7001                                   | --symbol SPX | 2026-12-17 SPX 7001.00
          Date,Close,Close~2026-12-17,25001,7001                    | --symbol SPX --column close=column3 | 2026-12-17 SPX 7001.00
          Date,Close,Close~2026-12-17,7001,7001                     | --symbol SPX  | 2026-12-17 SPX 7001.00
          Underlying,SPX~Date,Close~2026-12-17,7050                 | --symbol ESH7 | 2026-12-17 ESH2027 7050.00
          DATETIME,CARRY,CARRY_CONTRACT,PRICE,PRICE_CONTRACT~2026-12-10,1,20270600,7050,20270300 | --symbol ES | 2026-12-10 ESH2027 7050.00
          Date,Close,Contract~2026-12-10,7050,20270300              | --symbol ES   | 2026-12-10 ESH2027 7050.00
          Date,Close,Delivery Month~2026-12-10,7050,202703.0        | --symbol ES   | 2026-12-10 ESH2027 7050.00
          ticker,close,window_start~I:SPX,7001,1797487200000000000  | --date 2026-12-18 | 2026-12-17 SPX 7001.00
          Symbol,Settle,Updated~ESH7,7050,2026-12-18 06:00          | --date 2026-12-17 | 2026-12-17 ESH2027 7050.00
          BizDt,Sym,StrkPx,SecTyp,MMY,MatDt,PutCall,SettlePrice,UndlyMMY~2026-12-17,ES,,FUT,202703,2027-03-19,,7050,~2026-12-17,ES,7000,OOF,202703,2027-03-19,1,90,202703~2026-12-17,MID,,FUT,202703,,,3,~2026-12-17,ES,,FWD,202706,,,9, | `` | 2026-12-17 ESH2027 7050.00
          Contract,Last,Change,Previous,Time~ETY00 (Cash),7001.00s,1,1,12/10/26~"ETH27 (Mar '27)",7050.00s,1,1,12/10/26~NMH27,25100.00s,1,1,12/10/26~QRH27\u00a0(Mar '27),2500.10s,1,1,12/10/26~ETM27,7100.00,1,1,09:00 CT | `` | 2026-12-10 MESH2027 7050.00, 2026-12-10 MNQH2027 25100.00, 2026-12-10 RTYH2027 2500.10
          Date,Symbol,Sec Type,Close~2026-12-17,ES,STK,61~2026-12-17,ESH7,FUT,7050~2026-12-17,ESH7,FOP,90 | `` | 2026-12-17 ESH2027 7050.00
          Date,Open,Close~2026-12-17,1,7001~~Dividends~Date,Amount~2026-12-01,2 | --symbol SPX | 2026-12-17 SPX 7001.00
          """)
  void storesThePricesThatAreMeant(String lines, String flags, String prices) {
    server.write("import " + file(lines) + " " + flags);
    assertThat(server.rows("facts", "when subject value")).containsExactly(prices.split(", ", -1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Date,Close,Close~2026-12-17,25001,7001                    | --symbol SPX      | --column 'close=column2' or --column 'close=column3'
          Date,Close,Close.1~2026-12-17,25001,7001                  | --symbol SPX      | 'Close' is repeated
          ,NDX Index~Dates,PX_LAST~12/17/2026,25001                 | --symbol SPX      | says that it is 'NDX Index'
          ,SPX Index~Dates,PX_LAST~12/17/2026,7001                  | --symbol ES       | says that it is 'SPX Index'
          Date,Close,Lieferung~2026-12-10,7050,20270300             | --symbol ES       | --column 'expiry=Lieferung'
          ticker,close,t~I:SPX,7001,1797487200000                   | ``                | --column 'date=t'
          ticker,close,t~I:SPX,7001,1797487200000                   | --date 2026-12-18 --as prices | dates the file 2026-12-17, and --date says 2026-12-18
          Symbol,Settle,Updated~ESH7,7050,2026-12-17 16:00          | --date 2026-12-18 | dates the file 2026-12-17
          Settlements of 17 Dec 2026~Symbol,Settle~ESH7,7050        | --date 2026-12-18 | title dates it 2026-12-17
          ticker,close,window_start~I:SPX,7001,1797487200000000000  | --date 2026-12-18 --fresh | not fresh
          Date,Open,Close~2026-12-17,1,7001~~Date,Last~2026-12-18,2 | --symbol SPX      | Line 5: it is in a second section
          HEADER,POST,Symbol,Quantity~DATA,POST,ESH7,4              | ``                | looks like positions
          Contract,Last,Change,Previous,Time~ESY00,1,1,1,12/17/26~ESH27,x1,1,1,12/17/26 | `` | .csv: Line 3: the close 'x1'
          """)
  void refusesAndStoresNothing(String lines, String flags, String cause) {
    assertThat(server.cli("import " + file(lines) + " " + flags).err()).contains(cause);
    assertThat(server.rows("facts", "id")).isEmpty();
  }

  @Test
  void oneRefusalNamesEveryColumnWithTheCommandThatReadsTheFile() {
    Path file =
        file(
            "Handelstag,Symbol,Way,Lieferung,Settle~2026-12-17,ES,Buy,202703,7050~2026-12-17,ES,Sell,202706,7100");
    String refusal = server.cli("import --as prices " + file).err().strip();

    assertThat(refusal)
        .contains("The column 'Handelstag'", "The column 'Way'", "The column 'Lieferung'");
    String command = refusal.substring(refusal.indexOf("run: almanac ") + "run: almanac ".length());
    server.write(command);
    assertThat(server.rows("facts", "when subject"))
        .containsExactly("2026-12-17 ESH2027", "2026-12-17 ESM2027");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Position ID,Net Pos,Contract,Pair ID~1,4,MESH7,10~1,4,MESH7,11~2,1,MESH7,12                    | MES 5 0.5
          Pos Id,Symbol,Position~7,ESH7,4~7,ESH7,4                                                       | ES 4 4
          Pos Id,Symbol,Qty~7,ESH7,4~7,ESH7,1                                                            | ES 5 5
          Account,Symbol,Long,Short~A,QCNH7,80,30~A,QCNM7,,5                                             | QCN 45 45
          Account,Symbol,Quantity,Long,Short~A,QCNH7,110,80,30~A,QCNM7,5,0,5                             | QCN 45 45
          Account,Symbol,Asset Class,Qty~A,ES,Equity,300~A,ESH7,Equity,2                                 | ES 2 2
          Symbol,Type,Qty~ES,Stock,300~ESH7,Future,2                                                     | ES 2 2
          Symbol,Expiry,Qty~ES,202703,2~MES,Jun 27,0                                                     | ES 2 2, MES 0 2
          Symbol,Underlying,Put/Call,Qty~ESH7,ES,,3~ZZ1F7 C7000,ESH7,C,1                                 | ES 3
          Symbol,Put/Call,Strike,Qty,Delta~ES,P,7000,10,-0.3~ESH7,,,5,5                                  | ES 5 2
          ClientAccountID,AssetClass,Symbol,Put/Call,Strike,Quantity~U1,STK,ES,,,9~U1,OPT,ES 270115C00060000,C,60,1~U1,FUT,ESH7,,,3 | ES 3 3
          ClientAccountID,AssetClass,Symbol,Put/Call,Strike,Quantity~U1,FUT,ESH7,,,3~U1,FOP,EW3F7 C7000,C,7000,1 | ES 3
          HEADER,TRNT,Symbol,Quantity~DATA,TRNT,ESH7,9~HEADER,POST,Symbol,Quantity~DATA,POST,ESH7,3      | ES 3 3
          BOF,U1~BOS,POST,Position~Symbol,Quantity~ESH7,3~EOS,POST,1~BOS,TRNT,Trades~Symbol,Quantity~ESH7,9~EOS,TRNT,1 | ES 3 3
          Open Positions,Header,Symbol,Quantity~Open Positions,Data,IBM,9~Open Positions,Header,Quantity,Mult,Symbol~Open Positions,Data,3,50,ESH7 | ES 3 3
          Portfolio~Financial Instrument Description,Position,Security Type~ES,9,STK~ES   JUN2027,-3,FUT~~Cash Balances~Currency,Total Cash,Settled Cash~USD,1,1 | ES -3 -3
          Account Statement for 1 since 12/1/26 through 12/2/26~~Account Trade History~Side,Qty,Symbol~BUY,+9,/ESH27~~Futures~Symbol,Exp,Qty~/ESH27,MAR 27,+3~,OVERALL TOTALS,~~Profits and Losses~Symbol,P/L Open,P/L Day~/ESH27,1,1 | ES 3 3
          Account Statement for 1 since 12/1/26 through 12/2/26~~Futures~Symbol,Exp,Qty~/ESH27,MAR 27,+3~~Futures Options~Symbol,Option Code,Strike,Type,Qty~/ESH27 1/50,/EW3F27C7000,7000,CALL,-1 | ES 3
          Position Statement~~Instrument,Qty,Days,Trade Price~/ES,+3,,1~"E-mini S&P 500, Mar-27 (prev. /ESH7)",+3,88,1~~Other~Instrument,Qty,Days,Trade Price~ES,+9,,1~/ES,+1,,1~E-mini (prev. /ESM7),+1,9,1~~Cash,$1.00 | ES 4 4
          Instrument,Qty,Days,Trade Price,Delta~/ES,,,,~1/50 JAN 27 /EW3F27 7000 CALL,+2,25,1,45        | ES 0
          Date,Symbol,Qty~2026-12-17,ESH7,3~2026-12-17,ESZ6,2                                            | ES 5 5
          Account Statement for 1 since 12/1/26 through 12/2/26~~Futures~Symbol,Exp,Qty~/ESH27,MAR 27,+3~~Futures Options~Symbol,Option Code,Strike,Type,Qty~/ESH27 1/50,/ZZ3F27C7000,7000,CALL,-1 | ES 3
          Symbol,Qty,Mark~ESH7,3,1~~Balances~Currency,Cash~USD,100                                       | ES 3 3
          """)
  void netsWhatTheRowsMean(String lines, String nets) {
    assertThat(server.rows("positions " + file(lines), "product net combined_net"))
        .containsExactly(nets.split(", ", -1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Pos Id,Symbol,Net Pos~7,ESH7,4~7,ESH7,5                   | Line 3: the id '7' is that of a row above, with another net
          Pos Id,Symbol,Qty~7,ESH7,4~7,ESH7,4                       | --column id=
          Symbol,Qty,Qty~ESH7,4,5                                   | 'Qty' is repeated
          Symbol,Quantity,Long,Short~ESH7,7,8,3                     | Line 2: the quantity '7' is not the net or the sum
          Symbol,Long,Short~ESH7,#N/A,3                             | Line 2: the long '#N/A' is not a number
          Symbol,Underlying,Qty~EPH27,ES,3                          | though its underlying is ES
          Symbol,Qty,Delta~EW3F7 C7000,2,45                         | Line 2: the delta '45' is not that of one long contract
          Symbol,Qty,Delta~EW3F7 P7000,2,0.4                        | Line 2: the delta '0.4'
          Symbol,Qty,Mark~ESH7,24,1~Symbol,Traded,Price~ESH7,-5,1   | Line 4: it is in a second section
          BOF,U1~BOS,POST,Position~Symbol,Quantity~ESH7,3           | Line 4: the file stops here
          ClientAccountID,AssetClass,Symbol,Quantity,TradePrice~U1,FUT,ESH7,5,7000 | is that of a trade
          Account Statement for 1 since 12/1/26 through 12/2/26~~Futures~Symbol,Exp,Qty~/ESH27,MAR 27,+3~,JUN 27,+5 | Line 6: the symbol
          Account Statement for 1 since 12/1/26 through 12/2/26~~Futures~Symbol,Exp,Qty~/ESH27,MAR 27,+3~~Futures Options~Symbol,Strike,Quantity~/EW3F27C7000,7000,1 | Line 8: its section counts
          Symbol,Qty~ES,2                                           | Line 2: 'ES' is not a symbol
          HEADER,TRNT,Symbol,Quantity~DATA,TRNT,ESH7,9              | ibkr_flex_coded
          HEADER,TRNT,Symbol,Quantity~DATA,TRNT,ESH7,9~HEADER,POST,Symbol,Quantity~DATA,POST,ESH7,1.5 | Line 4: the quantity
          Symbol,Qty,Mark~ESH7,3,1~~Options~Contract,Lots~EW3F7 C7000,100 | Line 6: it is in a second section
          Instrument,Qty,Days,Trade Price~1/50 JAN 27 7000 CALL,+2,25,1   | Line 2: the symbol '1/50 JAN 27 7000 CALL' names no series
          """)
  void refusesPositionsThatItCannotBeSureOf(String lines, String cause) {
    Cli run = server.cli("positions " + file(lines));
    assertThat(run.err()).contains(cause);
    assertThat(run.exitCode()).isEqualTo(1);
  }

  @Test
  void aLineBreakInANameMakesNoNewPerson() {
    Path book =
        file("account,person,symbol,quantity~A,\"East~Fund\",QCNH7,70~B,East Fund,QCNH7,-20");
    assertThat(server.rows("positions " + book, "person net")).containsExactly("East Fund 50");
  }

  // One at 25010 and three at 25011, at 14:59:40 and 14:59:50 in Chicago, of which the first is
  // 1797886780.
  @ParameterizedTest
  @ValueSource(
      strings = {
        "time,price,size~20261221-145940-0600,25010,1~20261221-145950-0600,25011,3",
        "time,price,size~20261221T205940Z,25010,1~20261221T205950.5Z,25011,3",
        "time,price,size~20261221145940,25010,1~20261221145950123,25011,3",
        "time,price,size~20261221;145940,25010,1~2026-12-21;14:59:50,25011,3",
        "time,price,size~20261221-14:59:40.123,25010,1~12/21/2026 2:59:50 p.m.,25011,3",
        "date,time,price,size~20261221,145940.250,25010,1~20261221,14:59:50:250,25011,3",
        "time,price,size~1797886780123.456,25010,1~1797886790000000.5,25011,3",
        "trade id,time,price,size~1,14:59:40,25010,1~1,14:59:40,25010,1~2,14:59:50,25011,3",
        "20261221 205940 5000000;25010;25010;25011;1~20261221 205950 0000000;25011;25010;25011;3",
        "20261221 205940;25010;1~20261221 205950;25011;3"
      })
  void readsTheCommonSpellingsOfTicks(String lines) {
    assertThat(server.rows("fixing Q3AZ26 --trades " + file(lines), "price"))
        .containsExactly("25010.75");
  }

  @ParameterizedTest
  @CsvSource({
    "EW3F7 C7000.GLBX, EW3F7 C7000",
    "ESH7.XCME, ESH7",
    "YMH7.XCBT, YMH7",
    "ES JUN2027, ESM7"
  })
  void readsASymbolWithItsVenue(String written, String symbol) {
    assertThat(server.rows("resolve '" + written + "'", "symbol")).containsExactly(symbol);
  }

  private Path file(String lines) {
    return server.file(lines.split("~", -1));
  }
}
