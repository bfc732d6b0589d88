package dev.almanac.rpc.service;

import static dev.almanac.testing.Fixtures.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.answer.Refusal;
import dev.almanac.testing.Cli;
import dev.almanac.testing.TestServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Operators' own files, on a real server. The changes of terms here are illustrative. */
class DatedTermsTest {
  private static final String NEXT_MONDAYS_TICK =
      """
      code: NQ
      like: NQ
      futures:
        tick:
          - {value: 0.50, from: 2026-12-28, source: Globex notice of 2026-12-14}
      """;

  @TempDir Path data;
  @TempDir Path products;

  @Test
  void anEntryTakesEffectOnItsTradeDateAndLeavesThePastAlone() throws IOException {
    try (TestServer server = serverWith(NEXT_MONDAYS_TICK)) {
      assertThat(server.rows("products", "code tick")).contains("NQ 0.25");
      assertThat(server.rows("products --date 2026-12-28", "code tick tick_value"))
          .contains("NQ 0.50 10.00");

      // Sunday evening trades for Monday.
      server.clock.set("2026-12-27 17:00");

      assertThat(server.rows("products", "code tick")).contains("NQ 0.50");
      assertThat(server.rows("check NQH7 --price 25000.25", "tick valid_above"))
          .containsExactly("0.50 25000.50");
      assertThat(server.rows("check NQH7 --price 25000.25 --at 2026-12-24T09:00", "tick"))
          .containsExactly("0.25");
    }
  }

  @Test
  void anExplanationNamesTheEntryAndItsSource() throws IOException {
    try (TestServer server = serverWith(NEXT_MONDAYS_TICK)) {
      assertThat(server.cli("check NQH7 --price 25000 --at 2026-12-28T09:00 --explain").out())
          .contains(
              "NQ's tick is 0.50: the entry from 2026-12-28 at 0.yaml, line 5. Source: Globex"
                  + " notice of 2026-12-14.")
          .doesNotContain(products.toString());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2019-12-31 | rulebook | 10 |
          2020-01-02 | rulebook | 10 | READINGS_DIFFER on XQ: Under the exchange reading, XQ's multiplier is 4.
          2020-01-02 | exchange | 4  | UNCONFIRMED on XQ: XQ's multiplier is unconfirmed up to 2020-06-30.
          2020-07-01 | exchange | 4  | READINGS_DIFFER on XQ: Under the rulebook reading, XQ's multiplier is 10.
          2021-01-04 | rulebook | 2  |
          """)
  void anEntryHoldsUnderItsOwnReadingAndIsDoubtedOnItsOwnDays(
      String day, String reading, String dollars, String notice) throws IOException {
    try (TestServer server =
        serverWith(
            """
            code: XQ
            like: NQ
            source: A test
            options: none
            futures:
              dollars_per_point:
                - {value: 10}
                - {value: 4, from: 2020-01-02, reading: exchange, unconfirmed: {until: 2020-06-30}}
                - {value: 2, from: 2021-01-04}
            """)) {
      Cli run = server.cli("products --format csv --date " + day + " --reading " + reading);

      assertThat(run.rows("code index tick dollars_per_point")).contains("XQ NDX 0.25 " + dollars);
      if (notice == null) {
        assertThat(run.err()).doesNotContain("XQ's multiplier");
      } else {
        assertThat(run.err()).contains(notice);
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {value: 1}                    | {value: 2}                       | 7 | overlaps the one on line 6
          {value: 1}                    | {value: 2, reading: exchange}    | 7 | overlaps the one on line 6
          {value: 1, from: 2021-01-04}  | {value: 2, from: 2020-01-02}     | 7 | overlaps the one on line 6
          {value: 1, until: 2020-01-02} | {value: 2, from: 2020-01-02}     | 7 | overlaps the one on line 6
          {value: 1, until: 2019-12-30} | {value: 2, from: 2020-01-02}     | 7 | gap from 2019-12-31 to 2020-01-01
          {value: 1, from: 2019-01-02}  | {value: 2, from: 2020-01-02}     | 5 | has none to begin with
          {value: 1}                    | {value: none, from: 2020-01-02}  | 5 | has none from 2020-01-02
          {value: 1, reading: rulebook} | {value: 2, from: 2020-01-02}     | 5 | under the exchange reading has none
          {value: 1, until: 2020-01-01} | {value: 2, from: 2020-01-02, reading: exchange} | 5 | rulebook reading has none from 2020-01-02
          {value: 1}                    | {value: 2, form: 2020-01-02}     | 7 | unknown key 'form'
          {value: 1}                    | {from: 2020-01-02}               | 7 | tick needs value
          {value: 1}                    | {value: -2, from: 2020-01-02}    | 7 | tick must be a number above zero
          """)
  void anOverlapOrAGapStopsTheStart(String first, String second, int line, String cause) {
    String file =
        "code: XQ\nlike: BIO\nsource: A test\nfutures:\n  tick:\n    - "
            + first
            + "\n    - "
            + second;

    assertRefused(Refusal.Reason.INVALID_FILE, () -> serverWith(file).close())
        .contains("0.yaml, line " + line + ":", cause);
  }

  @Test
  void anAmendmentChangesOneCycleAndLeavesTheOthers() throws IOException {
    try (TestServer server =
        serverWith(
            """
            code: NQ
            like: NQ
            options:
              cycles:
                - {family: tuesday, traded: [{value: false, from: 2027-01-04}]}
              listing:
                - {value: {monday: 3}, from: 2026-12-22}
            """)) {
      assertThat(server.rows("series NQ --reading exchange --listed-on 2026-09-22", "symbol"))
          .hasSize(30);
      assertThat(
              server.rows(
                  "series NQ --reading exchange --listed-on 2026-12-22 --family"
                      + " monday,tuesday,wednesday",
                  "symbol"))
          .containsExactly("Q4BZ6", "Q4CZ6", "Q4AZ6", "Q5BZ6", "Q5CZ6", "Q1AF7", "Q2AF7");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          tick: 0.50                                                | a plain tick would change the past too
          position_limit: {value: 5, from: 2027-01-04}              | must be in a list
          tick: [{value: 0.50, from: 2027-01-04, until: 2027-01-08}] | none from 2027-01-09; add an entry that starts then
          """)
  void anAmendmentThatCannotMeanWhatItSaysStopsTheStart(String term, String cause) {
    assertRefused(
            Refusal.Reason.INVALID_FILE,
            () -> serverWith("code: NQ\nlike: NQ\nfutures:\n  " + term).close())
        .contains("line 4:", cause);
  }

  @Test
  void refusesToTakeTermsFromNowhereOrInACircle() {
    assertRefused(Refusal.Reason.INVALID_FILE, () -> serverWith("code: XQ\nlike: CL").close())
        .contains("line 2: there is no product CL");
    assertRefused(
            Refusal.Reason.INVALID_FILE,
            () -> serverWith("code: XQ\nlike: XR", "code: XR\nlike: XQ").close())
        .contains("1.yaml, line 2:", "from each other");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          series ES                   | ES has no listing cycle on file. Ask for a range with --first and --last.
          check EWZ6 C6000 --price 1  | ES has no option tick on file
          strikes EWZ6 --price 6000   | ES has no strike table on file
          fixing EWZ6                 | ES has no widest quote for a fixing on file
          """)
  void refusesWhatAFileLeavesOut(String line, String cause) throws IOException {
    try (TestServer server =
        serverWith(
            Files.readString(
                Path.of("../tests/src/test/resources/release-1.0.0/products/es.yaml")))) {
      assertThat(server.cli(line).err()).contains(cause);
    }
  }

  @Test
  void aWeeklyOnAHolidayIsRefusedWhereThePracticeIsNotOnFile() throws IOException {
    try (TestServer server =
        serverWith(
            """
            code: XY
            like: NQ
            source: An example
            options:
              cycles: [{family: friday, code: "XY{week}", weeks: [1, 2, 3, 4, 5]}]
              listing: {friday: 3}
              holidays: none
              strikes: none
            """)) {
      // The fourth Friday of December 2026 is Christmas Day.
      for (String line :
          List.of(
              "explain XY4Z26",
              "check XY4Z26 C100 --price 1",
              "series XY --first 2026-12-21 --last 2026-12-24",
              "series XY --first 2026-12-28 --last 2026-12-30")) {
        assertThat(server.cli(line + " --reading exchange").err())
            .contains("XY4Z6 falls on a holiday");
      }
      assertThat(
              server.rows(
                  "series XY --first 2026-12-01 --last 2026-12-23 --reading exchange", "symbol"))
          .containsExactly("XY1Z6", "XY2Z6", "XY3Z6");
      assertThat(server.cli("series XY --date 2026-12-21 --reading exchange").err())
          .contains("SERIES_LEFT_OUT");
      assertThat(server.rows("resolve XY4Z26", "expiry_date")).containsExactly("2026-12-28");

      server.write("listing add XY4Z26 --from 2026-12-01 --expiry 2026-12-24");
      assertThat(server.rows("resolve XY4Z26 --reading exchange", "expiry_date"))
          .containsExactly("2026-12-24");
    }
  }

  @Test
  void theManualsExamplesWorkAsWritten() throws IOException {
    String[] examples =
        Pattern.compile("(?s)```yaml\\n(.*?)```")
            .matcher(Files.readString(Path.of("../../docs/products.md")))
            .results()
            .map(block -> block.group(1))
            .toArray(String[]::new);
    try (TestServer server = serverWith(examples)) {
      assertThat(server.rows("futures XY", "symbol"))
          .containsExactly("XYH7", "XYM7", "XYU7", "XYZ7", "XYZ8");
      assertThat(server.rows("series XY", "symbol")).containsExactly("XYEZ6", "XYEF7", "XYEG7");
      assertThat(server.rows("products --date 2027-01-04", "code tick")).contains("NQ 0.50");
      assertThat(server.cli("products --date 2027-01-04 --explain").out())
          .contains("ES's listing cycle is {monday: 6}", "ES's overnight percentage is 8");
      assertThat(server.rows("check XYEF7 C100 --price 5.05", "reasons"))
          .containsExactly("off_tick");
    }
  }

  private TestServer serverWith(String... files) throws IOException {
    for (int i = 0; i < files.length; i++) {
      Files.writeString(products.resolve(i + ".yaml"), files[i]);
    }
    return new TestServer(data, "ALMANAC_PRODUCTS_DIR=" + products);
  }
}
