package dev.almanac.exchange;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.almanac.testing.Cli;
import dev.almanac.testing.ExchangeFiles;
import dev.almanac.testing.RealDefinitions;
import dev.almanac.testing.Secdef;
import dev.almanac.testing.TestServer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * How far an import reaches, and how old it is. The server's clock is at Monday 2026-12-21. The
 * files are made up.
 */
class StatementTest {
  private static final String EXPIRY = "2026-12-28 15:00";

  @TempDir Path directory;
  @AutoClose private TestServer server;

  @BeforeEach
  void start() {
    server = new TestServer(directory, "ALMANAC_READING=exchange");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void oneStrikeIsAddedAndTheRestStandAsTheyDid(boolean byHand) {
    server.write("price 2026-12-18 ESH7 settlement 7000");
    List<String> before = strikes("2026-12-21");

    Cli run =
        server.cli(
            byHand
                ? "listing add 'E4AZ6 C7905'"
                : "import " + server.file("symbol", "E4AZ6 C7905"));

    assertThat(run.err().contains("PARTIAL_LIST")).isEqualTo(!byHand);
    assertThat(strikes("2026-12-21"))
        .containsAll(before)
        .contains("7905")
        .hasSize(before.size() + 1);
    assertThat(reasons(7000, "2026-12-21")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          # strikes, flag,     a strike that the table lacks
          19,        '',       ''
          20,        '',       not_listed
          1,         --whole,  not_listed
          40,        --partial, ''
          """)
  void aTableIsWholeFromTwentyStrikesUnlessAFlagSays(int count, String flag, String reasons) {
    String[] rows =
        Stream.concat(
                Stream.of("symbol"),
                IntStream.range(0, count).mapToObj(i -> "E4AZ6 C" + (7000 + 5 * i)))
            .toArray(String[]::new);
    server.write("import " + server.file(rows) + " " + flag);

    assertThat(reasons(7000, "2026-12-21")).isEmpty();
    assertThat(reasons(6000, "2026-12-21")).isEqualTo(reasons);
  }

  @Test
  void aFileThatIsOnlyGuessedCompleteSaysWhatItLacksAndTakesNothingAway() {
    load("2026-12-18", 7000, 7010);
    Cli tuesday = server.cli("import " + file("2026-12-21", 7005, 7015));

    assertThat(tuesday.err()).contains("STRIKES_DROPPED", "such as 7000");
    assertThat(strikes("2026-12-21")).containsExactly("7000", "7005", "7010");
    assertThat(strikes("2026-12-22")).containsExactly("7000", "7005", "7010", "7015");
    assertThat(server.cli("strikes E4AZ6 --date 2026-12-22").err())
        .doesNotContain("LISTINGS_STALE");
    assertThat(server.cli("strikes E4AZ6 --date 2026-12-23").err())
        .contains("LISTINGS_STALE", "as of 2026-12-22");
  }

  @ParameterizedTest
  @CsvSource({"E4AZ6 E4BZ6, '', 86 of the 88", "ESH7, '', 87 of the 88", "E4AZ6, --partial, ''"})
  void aFileCutBetweenTwoSeriesSaysHowMuchItLacks(String contracts, String flag, String lacking) {
    // The 88 are ES's 21 futures and 67 series.
    Cli run = server.cli("import " + fileOf("2026-12-21", contracts) + " " + flag);

    assertThat(run.exitCode()).isZero();
    assertThat(run.err().contains("SERIES_NOT_IN_FILE")).isEqualTo(!lacking.isEmpty());
    assertThat(run.err()).contains(lacking);
  }

  @Test
  void aStrikeAddedByHandOutlastsEveryFileUntilOneIsDeclaredComplete() {
    load("2026-12-18", 7000, 7005);
    server.write("listing add 'E4AZ6 C7905'");
    load("2026-12-18", 7000, 7010);
    server.write("import --whole " + file("2026-12-21", 7000, 7010));

    assertThat(strikes("2026-12-21")).containsExactly("7000", "7005", "7010", "7905");
    assertThat(strikes("2026-12-22")).containsExactly("7000", "7005", "7010");
  }

  @Test
  void undoingMondaysFileLeavesAllThatTuesdaysProved() {
    long monday = load("2026-12-18", 7000, 7010);
    load("2026-12-21", 7000, 7015);
    server.write("undo " + monday);

    assertThat(strikes("2026-12-22")).containsExactly("7000", "7005", "7010", "7015");
  }

  @Test
  void theRightFileAgainTakesThePlaceOfAWrongOne() {
    load("2026-12-18", 7000, 7010);
    load("2026-12-18", 7000, 7000);
    load("2026-12-18", 7000, 7010);

    assertThat(strikes("2026-12-21")).containsExactly("7000", "7005", "7010");
  }

  @Test
  void anOptionDeletedAfterItsExpiryWasListedUntilThen() {
    String option = RealDefinitions.EW2F6 + " strike=7001";
    server.write(
        "import "
            + server.file(
                ExchangeFiles.dbn(3)
                    .definition("EW2F6 C7001", option)
                    .definition("EW2F6 C7001", option + " action=D received=2026-01-12T00:00:00Z")
                    .bytes()));

    assertThat(server.rows("check 'EW2F26 C7001' --price 1 --at 2026-01-08T09:00", "accepted"))
        .containsExactly("true");
  }

  @Test
  void aMidweekSecdefIsOfTheTradeDateAfterItsSettlementsUnlessADateIsGiven() {
    Path thursday = file("2026-12-23", 7000, 7000);

    assertThat(server.rows("import --whole " + thursday, "as_of whole"))
        .containsExactly("2026-12-24 ES");
    Cli dated = server.cli("import --format csv --date 2026-12-22 " + thursday);
    assertThat(dated.rows("as_of")).containsExactly("2026-12-22");
    assertThat(dated.err()).contains("DATE_OVERRIDDEN", "2026-12-24");
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          # settled,  flags,             fresh
          2026-12-11, '',                false
          2026-12-17, '',                false
          2026-12-18, '',                true
          2026-12-21, '',                true
          2026-12-22, '',                false
          2026-12-11, --date 2026-12-14, true
          2026-12-18, --date 2026-12-14, false
          """)
  void freshTakesOnlyAFileOfTheDay(String settled, String flags, boolean fresh) {
    String rest = " --fresh " + file(settled, 7000, 7000) + " " + flags;

    assertThat(server.cli("reconcile" + rest).exitCode() == 1).isEqualTo(!fresh);
    assertThat(server.cli("import --whole" + rest).exitCode()).isEqualTo(fresh ? 0 : 1);
    assertThat(server.rows("facts", "id").isEmpty()).isEqualTo(!fresh);
  }

  @Test
  void aFileOfOtherProductsIsRefusedForThatAndNotForItsDate() {
    assertThat(server.cli("import --fresh --product NQ " + file("2026-12-18", 7000, 7000)).err())
        .contains("no future or option of the products asked for");
  }

  @Test
  void aFileThatIsSaidToBeWholeDropsStrikesWithoutAdvisingAnUndo() {
    load("2026-12-18", 7000, 7010);

    Cli tuesday = server.cli("import --whole " + file("2026-12-21", 7005, 7015));

    assertThat(tuesday.err())
        .contains("STRIKES_DROPPED", "no longer listed")
        .doesNotContain("undo");
    assertThat(strikes("2026-12-22")).containsExactly("7005", "7010", "7015");
  }

  @Test
  void anOldFileDrawsANoticeAndAnUndatedOneIsNeverFresh() {
    assertThat(server.cli("import " + file("2026-12-11", 7000, 7000)).err())
        .contains("OLD_FILE", "of 2026-12-14");
    assertThat(server.cli("import --fresh " + server.file("symbol", "E4AZ6 C7000")).err())
        .contains("no date of its own");
    assertThat(
            server
                .cli(
                    "import --fresh "
                        + server.file("date,symbol,kind,value", "2026-12-17,NDX,index_close,25000"))
                .err())
        .contains("not fresh");
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          # settled,  flags,             mistyped
          2026-12-18, '',                false
          2026-12-21, '',                false
          2026-12-22, '',                true
          2027-01-18, '',                true
          2026-12-18, --date 2027-12-21, true
          """)
  void aFileDatedAfterTheNextTradeDateHidesNoMissingOne(
      String settled, String flags, boolean mistyped) {
    server.write("import --whole " + file("2026-12-16", 7000, 7000));
    Path file = server.file(new Secdef(settled).add("ESH8", "2028-03-17 08:30", "").bytes());

    Cli run = server.cli("import --whole " + file + " " + flags);

    assertThat(run.err().contains("FUTURE_DATE")).isEqualTo(mistyped);
    assertThat(
            server
                .cli("missing ES --definitions --format csv")
                .rows(4, "kind as_of")
                .contains("definitions 2026-12-17"))
        .isEqualTo(mistyped);
    assertThat(server.metrics.get("almanac.definitions.age").tag("product", "ES").gauge().value())
        .isEqualTo(mistyped ? 2 : 0);
  }

  @Test
  void aFileDatedFarAheadDoesNotProveThatASeriesIsUnlistedToday() {
    server.write("import --whole " + file("2026-12-16", 7000, 7000));
    server.write(
        "import --whole --date 2027-12-21 "
            + server.file(new Secdef("2026-12-18").add("ESH8", "2028-03-17 08:30", "").bytes()));

    assertThat(server.rows("check E1AH7 C7000 --price 1", "reasons doubts"))
        .containsExactly("not_listed listings_stale terms_unconfirmed");
  }

  @Test
  void productKeepsAnImportToWhatADeskTrades() {
    Path file =
        server.file(
            new Secdef("2026-12-18")
                .add("NQH7", "2027-03-19 08:30", "1150=2500000")
                .add("ESH7", "2027-03-19 08:30", "1150=700000")
                .bytes());
    server.write("import --product nq " + file);
    server.write(
        "import --product NQ "
            + server.file(
                "date,symbol,kind,value",
                "2026-12-18,NDX,index_close,24900",
                "2026-12-18,SPX,index_close,6990"));

    assertThat(server.rows("facts", "subject")).containsOnly("NQH2027", "NDX");
    assertThat(server.metrics.get("almanac.prices.missing").tag("product", "ES").gauge().value())
        .isZero();
    assertThat(server.cli("import --product XX " + file).err()).contains("no product 'XX'");
  }

  @Test
  void theWholeFileCanBeUndoneOnceItsOneProductIsImportedAlone() {
    Path file =
        server.file(
            new Secdef("2026-12-18")
                .add("NQH7", "2027-03-19 08:30", "1150=2500000")
                .add("ESH7", "2027-03-19 08:30", "1150=700000")
                .bytes());
    long all = server.write("import " + file);
    server.write("import --product NQ " + file);
    server.write("undo " + all);

    assertThat(server.rows("facts", "subject kind"))
        .containsExactly("NQH2027 settlement", "NQH2027 listed");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          48=7O00         | tag 48 is '7O00'
          1140=-5         | tag 1140 is '-5'
          6350=4.5        | tag 6350 is '4.5'
          6350=9999999999 | tag 6350 is '9999999999'
          48=9999999999999 | the security id must be from 1
          """)
  void aBadTagIsRefusedByItsLineAndNothingIsStored(String tag, String cause) {
    Path file =
        server.file(
            new Secdef("2026-12-18")
                .add("ESH7", "2027-03-19 08:30", "")
                .add("E4AZ6 C7000", EXPIRY, tag)
                .bytes());

    assertThat(server.cli("import " + file).err()).contains("Line 2", cause);
    assertThat(server.rows("facts", "id")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"E4AZ6 C7OO5", "E4AZ6 X7005", "E4AZ6 C", "E4AZG C7005", "E4A C7005"})
  void aGarbledSymbolOfAWantedProductIsRefusedAndNotTakenForUnlisted(String symbol) {
    String whole =
        new String(
            new Secdef("2026-12-18").calls("E4AZ6", EXPIRY, 7000, 7005, 5, "461=OCEFPS").bytes(),
            UTF_8);

    Cli run =
        server.cli("import " + server.file(whole.replace("E4AZ6 C7005", symbol).getBytes(UTF_8)));

    assertThat(run.err()).contains("Line 2", symbol);
    assertThat(server.rows("facts", "id")).isEmpty();
  }

  @Test
  void aGarbledStrikeInDbnIsRefusedByItsRecord() {
    byte[] file =
        ExchangeFiles.dbn(3)
            .definition("EW2F6 C7000", RealDefinitions.EW2F6)
            .definition("EW2F6 C7OO5", RealDefinitions.EW2F6)
            .bytes();

    assertThat(server.cli("import " + server.file(file)).err()).contains("Record 2", "C7OO5");
    assertThat(server.rows("facts", "id")).isEmpty();
  }

  private Path file(String settled, int first, int last) {
    return server.file(new Secdef(settled).calls("E4AZ6", EXPIRY, first, last, 5, "").bytes());
  }

  private Path fileOf(String settled, String contracts) {
    Map<String, String> lastTrades =
        Map.of(
            "E3AZ6", "2026-12-21 15:00",
            "E4BZ6", "2026-12-22 15:00",
            "E4AZ6", EXPIRY,
            "ESH7", "2027-03-19 08:30");
    Secdef file = new Secdef(settled);
    for (String contract : Splitter.on(' ').split(contracts)) {
      file.add(contract + (contract.equals("ESH7") ? "" : " C7000"), lastTrades.get(contract), "");
    }
    return server.file(file.bytes());
  }

  @CanIgnoreReturnValue
  private long load(String settled, int first, int last) {
    return server.write("import " + file(settled, first, last));
  }

  private List<String> strikes(String day) {
    return server.rows("strikes E4AZ6 --date " + day, "strike");
  }

  private String reasons(int strike, String day) {
    return server
        .rows("check E4AZ6 C" + strike + " --price 1 --at " + day + "T09:00", "reasons")
        .get(0);
  }
}
