package dev.almanac.rpc.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.testing.Cli;
import dev.almanac.testing.Fixtures;
import dev.almanac.testing.TestServer;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * What the chapters forbid or leave out, and the terms that are not in them. The clock is at Monday
 * 2026-12-21.
 */
class ChapterLimitsTest {
  @AutoClose private TestServer server;

  @BeforeEach
  void start(@TempDir Path directory) {
    server = new TestServer(directory, "ALMANAC_READING=exchange");
  }

  @ParameterizedTest
  @CsvSource({"2026-12-19, 1", "2026-12-21, 0", "2025-01-06, 1"})
  void aQuarterlyIsAssignedOnlyOnADayThatItTrades(String day, int exitCode) {
    Path holdings = server.file("firm,quantity", "A,1");
    Cli run =
        server.cli(
            "assign 'NQH27 C25000' --date "
                + day
                + " --exercises "
                + holdings
                + " --shorts "
                + holdings);

    assertThat(run.exitCode()).as(run.err()).isEqualTo(exitCode);
    assertThat(run.err().contains("359A02.A.1")).isEqualTo(exitCode == 1);
  }

  @Test
  void aStrikeOffEveryGridIsExercisedOnlyIfItIsRecorded() {
    assertThat(server.cli("exercise 'Q2AF27 C25001.37' --price 26000").err()).contains("359A01.E");

    server.write("listing add 'Q2AF27 C25001.37'");
    assertThat(server.rows("exercise 'Q2AF27 C25001.37' --price 26000", "exercised"))
        .containsExactly("true");
  }

  /** The front month's settlements would average under 5000, and give 490. */
  @Test
  void theQuartersOffsetAveragesTheLeadMonth() {
    List<String> rows = new ArrayList<>(List.of("date,symbol,kind,value"));
    for (LocalDate day :
        LocalDate.of(2026, 12, 1)
            .datesUntil(LocalDate.of(2027, 1, 1))
            .filter(Fixtures.CALENDAR.tradeDates()::contains)
            .toList()) {
      rows.add(day + ",BIOH7,settlement,5030");
      if (day.getDayOfMonth() <= 18) {
        rows.add(day + ",BIOZ6,settlement,4980");
      }
    }
    server.write("import " + server.file(rows.toArray(String[]::new)));

    assertThat(server.rows("limits BIOH27 --date 2027-01-04 --reading rulebook", "level offset"))
        .contains("level_1 500.00");
  }

  @ParameterizedTest
  @CsvSource({
    "series ES --first 2015-02-01 --last 2015-02-28",
    "series MNQ --first 2025-09-01 --last 2025-09-30",
    "resolve './MNQZ5D4AU5 250922C24575'"
  })
  void whatIsLeftOutIsSaidToBe(String line) {
    Cli run = server.cli(line);

    assertThat(run.out() + run.err()).contains("left out");
  }

  @Test
  void aCashSettledSeriesDeliversNothing() {
    assertThat(server.cli("explain MN4BZ6").out())
        .contains("settled in cash, on MNQH7")
        .doesNotContain("delivers MNQH7");
    assertThat(server.cli("series MNQ --format ics").out())
        .contains("settled in cash")
        .doesNotContain("they deliver");
  }

  @Test
  void theENanosHaveTwoMonthsAndTheirEMinisLimits() {
    server.write("price 2026-12-18 NDX index_close 25000");
    server.write("price 2026-12-18 NQH7 reference 25250");

    assertThat(server.rows("futures NNQ", "symbol")).containsExactly("NNQH7", "NNQM7");
    assertThat(server.rows("status NNQ", "lower_limit")).containsExactly("23500.00");
    assertThat(server.rows("check NNQH7 --price 25000.25", "reasons dollar_value"))
        .containsExactly("off_tick 5000.05");
    assertThat(server.cli("limits NNQH7").err()).contains("UNCONFIRMED");
  }
}
