package dev.almanac.rpc.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.testing.Cli;
import dev.almanac.testing.ExchangeFiles;
import dev.almanac.testing.RealDefinitions;
import dev.almanac.testing.TestServer;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** NQM4's real band for 2024-05-06 is 16748.25 to 19252.75, from an NDX close of 17890.80. */
class PublishedBandTest {
  @TempDir Path directory;
  @AutoClose private TestServer server;

  @BeforeEach
  void importDefinitions() {
    server = new TestServer(directory, "ALMANAC_READING=exchange");
    server.write(
        "import "
            + server.file(ExchangeFiles.dbn(1).definition("NQM4", RealDefinitions.NQM4).bytes()));
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          NQM4,  07:00, 16748.25 19252.75
          NQM4,  09:00, 16748.25
          MNQM4, 09:00, 16748.25
          NQM4,  14:30, ''
          """)
  void isEnforcedWithNoIndexCloseAsFarAsItReaches(String future, String time, String limits) {
    assertThat(limitsAt(future, time)).isEqualTo(limits);
  }

  @Test
  void limitsStillNamesWhatTheLowerFloorsLack() {
    Cli run = server.cli("limits NQM4 --date 2024-05-06");

    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.err()).contains("index_close of NDX", "16748.25 to 19252.75");
  }

  @ParameterizedTest
  @ValueSource(strings = {"NDX index_close 17980.80", "NQM4 reference 18050.50"})
  void standsAgainstAMistypedPriceWhoseWriteWarnsOfIt(String price) {
    assertThat(server.cli("price 2024-05-03 NDX index_close 17890.80").err()).isEmpty();

    assertThat(server.cli("price 2024-05-03 " + price).err()).contains("BAND_CONTRADICTED");
    assertThat(limitsAt("NQM4", "07:00")).isEqualTo("16748.25 19252.75");
    assertThat(limitsAt("NQM4", "09:00")).isEqualTo("16748.25");
  }

  @Test
  void anImportWarnsOfACloseThatCameBeforeIt() {
    server.write("undo 1");
    server.write("price 2024-05-03 NDX index_close 17980.80");

    assertThat(
            server
                .cli(
                    "import "
                        + server.file(
                            ExchangeFiles.dbn(1).definition("NQM4", RealDefinitions.NQM4).bytes()))
                .err())
        .contains("offset of 1258.50, and CME published 1252.25");
  }

  @Test
  void aFloorAtOrBelowZeroIsUnknown() {
    server.write("price 2026-12-18 NDX index_close 25600");
    server.write("price 2026-12-18 NQH7 reference 2565");

    assertThat(server.rows("check NQH7 --price 1000 --at 2026-12-21T14:30", "reasons"))
        .containsExactly("limits_unknown");
    assertThat(server.cli("limits NQH7").err()).contains("at or below zero", "2565");
  }

  private String limitsAt(String future, String time) {
    return server
        .rows("status " + future + " --at 2024-05-06T" + time, "lower_limit upper_limit")
        .get(0);
  }
}
