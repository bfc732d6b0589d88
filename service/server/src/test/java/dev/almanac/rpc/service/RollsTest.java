package dev.almanac.rpc.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.testing.Cli;
import dev.almanac.testing.TestServer;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Rolls through a real server on 2026-12-21. */
class RollsTest {
  @TempDir Path directory;
  @AutoClose private TestServer server;

  @BeforeEach
  void start() {
    server = new TestServer(directory);
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          # 2014 is from CME's page of roll dates; 2025 and 2026 from accounts of it.
          NQ, 2014-09-11, NQU4, NQZ4, false
          NQ, 2014-12-11, NQZ4, NQH5, false
          NQ, 2025-03-17, NQH5, NQM5, false
          NQ, 2026-06-15, NQM6, NQU6, false
          ES, 2026-12-14, ESZ6, ESH7, false
          # ES changed from Thursday to Monday a quarter before the others.
          ES, 2022-06-13, ESM2, ESU2, false
          NQ, 2022-06-09, NQM2, NQU2, true
          NQ, 2022-09-12, NQU2, NQZ2, true
          # The market was shut on the Thursday and the Friday.
          NQ, 2001-09-17, NQU1, NQZ1, false
          """)
  void rollsOnCmesDate(String product, LocalDate day, String from, String to, boolean unconfirmed) {
    Cli run =
        server.cli(
            "rolls "
                + product
                + " --first "
                + day.minusDays(20)
                + " --last "
                + day.plusDays(20)
                + " --format csv");

    assertThat(run.rows("roll_date from to")).containsExactly(day + " " + from + " " + to);
    assertThat(run.err().contains("UNCONFIRMED")).isEqualTo(unconfirmed);
    assertThat(server.rows("status " + product + " --at " + day + "T09:00", "symbol"))
        .containsExactly(to);
  }

  @Test
  void givesTheLeadAndFrontMonthOfEveryDay() {
    assertThat(periods())
        .containsExactly(
            "2026-12-01 2026-12-13 NQZ6 NQZ6",
            "2026-12-14 2026-12-18 NQH7 NQZ6",
            "2026-12-19 2026-12-31 NQH7 NQH7");
    assertThat(server.rows("rolls NQ --first 2000-01-01 --last 2099-12-31", "to")).hasSize(400);
    assertThat(
            server.rows(
                "rolls MNQ --first 2019-01-01 --last 2019-05-31 --periods", "first_date lead"))
        .containsExactly("2019-05-06 MNQM9");
  }

  @Test
  void aRecordedChoiceBringsARollForwardOrPutsItOff() {
    server.write("event NQH27 lead_month --at 2026-12-10T09:00");
    assertThat(server.rows("rolls NQ --first 2026-12-01 --last 2027-03-31", "roll_date to basis"))
        .containsExactly("2026-12-10 NQH7 recorded", "2027-03-15 NQM7 rules");

    server.write("retract 1");
    server.write("event NQZ26 lead_month --at 2026-12-14T09:00");
    assertThat(periods())
        .containsExactly(
            "2026-12-01 2026-12-17 NQZ6 NQZ6",
            "2026-12-18 2026-12-18 NQH7 NQZ6",
            "2026-12-19 2026-12-31 NQH7 NQH7");
  }

  @Test
  void aPriceUnderTheProductsCodeStaysWithTheFrontMonthAfterTheRoll() {
    server.write("price 2026-12-15 NDX index_close 25000");
    server.write("price 2026-12-15 NQ settlement 25010");

    assertThat(server.rows("limits NQZ6 --date 2026-12-16", "level price"))
        .contains("level_3 20010.00");
    assertThat(server.cli("limits NQ --date 2026-12-16").err())
        .contains("NQH2027", "only the front month's, NQZ2026");
  }

  @Test
  void aContinuousPriceOnASettlementDayIsWarnedOf() {
    assertThat(server.cli("price 2026-12-18 NQ settlement 25300").err())
        .contains("SETTLEMENT_AS_FINAL", "NQZ2026");
    assertThat(server.cli("price 2026-12-18 NQH7 settlement 25500").err()).isEmpty();
  }

  @Test
  void limitsAndStatusNameOneLeadMonthOnAFuturesLastDay() {
    server.write("price 2027-03-18 NDX index_close 25000");
    server.write("price 2027-03-18 NQM7 reference 25200");

    assertThat(server.rows("limits NQ --date 2027-03-19", "symbol")).containsOnly("NQM7");
    assertThat(server.rows("status NQ --at 2027-03-19T08:00", "symbol")).containsOnly("NQM7");
  }

  private List<String> periods() {
    return server.rows(
        "rolls NQ --first 2026-12-01 --last 2026-12-31 --periods",
        "first_date last_date lead front");
  }
}
