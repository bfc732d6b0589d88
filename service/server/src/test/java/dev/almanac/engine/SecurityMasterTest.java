package dev.almanac.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.testing.Cli;
import dev.almanac.testing.TestServer;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Prices are illustrative, and so low that the strike table gives few strikes. */
class SecurityMasterTest {
  @TempDir Path directory;
  @AutoClose private TestServer server;

  @BeforeEach
  void start() {
    server = new TestServer(directory, "ALMANAC_READING=exchange");
  }

  @Test
  void withoutPricesItGivesTheFuturesAndSaysWhichPricesTheStrikesNeed() {
    Cli run = server.cli("instruments RTY --format csv");

    assertThat(run.rows(1, "symbol type multiplier tick basis"))
        .hasSize(11)
        .startsWith("RTYH7 future 50 0.10 rules");
    assertThat(run.err())
        .contains(
            "STRIKES_UNKNOWN",
            "RTOH7",
            "settlement of RTYH2027, RTYM2027, RTYU2027, RTYZ2027 for 2026-12-18");
    assertThat(server.rows("instruments RTY --futures", "symbol")).hasSize(11);
    assertThat(server.rows("instruments MNQ --symbology iqfeed", "symbol")).startsWith("@MNQH27");
  }

  @Test
  void everySeriesHasACallAndAPutAtEachOfItsStrikes() {
    Stream.of("H", "M", "U", "Z")
        .forEach(month -> server.write("price 2026-12-18 RTY" + month + "7 settlement 1000"));

    List<String> rows =
        server.rows("instruments RTY", "series symbol id expiry_date underlying tick basis");

    assertThat(rows).hasSizeGreaterThan(1000).doesNotHaveDuplicates();
    assertThat(rows.stream().skip(11).map(row -> row.split(" ", 2)[0]).distinct())
        .containsExactlyElementsOf(server.rows("series RTY", "symbol"));
    // Every 100 from 80% under to 30% over.
    assertThat(rows.stream().filter(row -> row.startsWith("RTOZ7 ")))
        .hasSize(2 * 12)
        .startsWith(
            "RTOZ7 RTOZ7 C200 RTOZ2027 C200 2027-12-17 RTYZ7 0.05 rules",
            "RTOZ7 RTOZ7 P200 RTOZ2027 P200 2027-12-17 RTYZ7 0.05 rules");
  }

  @Test
  void recordedStrikesNeedNoPriceAndAreWrittenInAnySpelling() {
    server.write("listing add 'R3AZ26 C2500' --from 2026-12-21");
    server.write("listing add RTYH27 --from 2026-12-21");

    assertThat(
            server.rows("instruments RTY --symbology tastytrade", "symbol type underlying basis"))
        .startsWith("/RTYH7 future  recorded", "/RTYM7 future  rules")
        .endsWith(
            "./RTYH7R3AZ6 261221C2500 call /RTYH7 recorded",
            "./RTYH7R3AZ6 261221P2500 put /RTYH7 recorded");
    assertThat(server.cli("instruments RTY --symbology yahoo").err()).contains("not in hand");

    server.clock.set("2026-12-21 15:00");
    assertThat(server.cli("instruments RTY").out()).doesNotContain("R3AZ6");
    assertThat(server.cli("instruments RTY --date 2026-12-21").out()).contains("R3AZ6");
  }
}
