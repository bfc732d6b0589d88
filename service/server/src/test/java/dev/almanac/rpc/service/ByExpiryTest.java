package dev.almanac.rpc.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.testing.TestServer;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ByExpiryTest {
  @AutoClose private static TestServer server;

  @BeforeAll
  static void start(@TempDir Path directory) {
    server = new TestServer(directory, "ALMANAC_READING=exchange");
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          NQ 2026-12-28,            Q4AZ6 series
          nq 20261231 25000 put,    QNEZ6 P25000 option
          MNQ 2026-09-30 C31000,    MN5CU6 C31000 option
          QN3 2026-12-18 C25000,    QN3Z6 C25000 option
          NQ 2025-01-02,            Q1DF5 series
          ES 19DEC25,               ESZ5 future
          ES 19DEC25 6000 C,        ESZ5 C6000 option
          ES 22DEC25 6000 C,        E4AZ5 C6000 option
          ES19Z25,                  ESZ5 future
          CON.F.US.ENQ.Z25,         NQZ5 future
          @ES,                      ESH7 future
          ES1 Index,                ESH7 future
          ESZ5-ESH6,                ESZ5-ESH6 spread
          """)
  void findsWhatABrokerNames(String text, String found) {
    assertThat(server.rows("resolve '" + text + "'", "symbol type")).containsExactly(found);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          NQ 2026-12-18 C25000 | NQZ6 (08:30), QN3Z6 (15:00)
          NQ 2025-01-08        | Q2CF5 (15:00), Q2DF5 (15:00)
          NQ 2026-12-25        | No series of NQ expires on 2026-12-25
          Q1A 2026-12-28       | No series of Q1A
          NQ 2026-02-30        | no date
          CL 2026-12-28        | is not a symbol
          """)
  void refusesRatherThanPicks(String text, String cause) {
    assertThat(server.cli("resolve '" + text + "'").err()).contains(cause);
  }

  @Test
  void anOrderMayBeNamedSo() {
    assertThat(server.rows("check 'NQ 2026-12-28 C25000' --price 10", "symbol accepted"))
        .containsExactly("Q4AZ6 C25000 true");
  }

  /** Juneteenth brings NQM6's last trade to Thursday 2026-06-18. */
  @ParameterizedTest
  @CsvSource({"0, 2026-06-18", "5, 2026-06-11", "20, 2026-05-20"})
  void aCallerMayRollByItsOwnRule(int days, String roll) {
    assertThat(
            server.rows(
                "rolls NQ --first 2026-05-01 --last 2026-06-30 --days-before " + days,
                "roll_date from to"))
        .containsExactly(roll + " NQM6 NQU6");
  }

  @Test
  void aRollMustComeAfterTheOneBefore() {
    assertThat(server.cli("rolls NQ --days-before 70").err()).contains("from 0 to 50");
  }
}
