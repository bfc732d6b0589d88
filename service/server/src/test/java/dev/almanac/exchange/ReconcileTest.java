package dev.almanac.exchange;

import static dev.almanac.testing.ExchangeFiles.dbn;
import static dev.almanac.testing.ExchangeFiles.secdef;
import static dev.almanac.testing.Fixtures.split;
import static dev.almanac.testing.RealDefinitions.ESM9;
import static dev.almanac.testing.RealDefinitions.EW2F6;
import static dev.almanac.testing.RealDefinitions.NQM4;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.luben.zstd.Zstd;
import com.google.protobuf.ByteString;
import dev.almanac.sdk.Almanac;
import dev.almanac.testing.Cli;
import dev.almanac.testing.ExchangeFiles;
import dev.almanac.testing.TestServer;
import dev.almanac.v1.JournalServiceGrpc;
import dev.almanac.v1.ReconcileRequest;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReconcileTest {
  private static final String CSV_HEADING =
      "ts_recv,ts_event,rtype,publisher_id,raw_symbol,security_update_action,min_price_increment,expiration,activation,high_limit_price,low_limit_price,unit_of_measure_qty,underlying,strike_price,tick_rule";

  @TempDir Path directory;
  @AutoClose private TestServer server;

  @BeforeEach
  void start() {
    server = new TestServer(directory, "ALMANAC_READING=exchange");
    server.write("price 2024-05-03 NDX index_close 17890.80");
    server.write("price 2024-05-03 NQM4 reference 18000.50");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void realDefinitionsAgreeInEachVersionAndTheRestIsSkipped(int version) {
    byte[] file =
        dbn(version)
            .definition("NQM4", NQM4)
            .definition("NQM4-NQU4", NQM4)
            .definition("EW2F6 C7000", EW2F6)
            .definition("UD:1V: 12 2861383", EW2F6)
            .definition("CLM4", NQM4)
            .definition("NQM4", NQM4)
            .bytes();

    assertThat(server.cli("reconcile --date 2026-01-09 " + server.file(Zstd.compress(file))))
        .isEqualTo(
            new Cli(
                0,
                "2 of 2 instruments agreed (dbn of 2026-01-09; 3 other records skipped). Compared:"
                    + " listing, expiry, underlying, tick, multiplier, limit.\n",
                ""));
    assertThat(server.rows("facts --type listing", "id")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          NQM4        | tick=0.5                        | NQM4 tick 0.25 0.5
          NQM4        | multiplier=25                   | NQM4 multiplier 20 25
          NQM4        | high=19253                      | NQM4 limit 16748.25 to 19252.75 on 2024-05-06 16748.25 to 19253.00
          NQM4        | expiration=2024-06-20T13:30:00Z | NQM4 expiry 2024-06-21T13:30:00Z 2024-06-20T13:30:00Z
          EW2F6 C7000 | underlying=ESM6                 | EW2F6 C7000 underlying ESH6 ESM6
          EW2F6 C7001 | strike=7001                     | EW2F6 C7001 not_listed off the strike grid listed
          # Its cycle adds it when the sixth Friday before it expires, which is 2025-11-07.
          EW2F6 C7000 | received=2025-11-04T00:00:00Z   | EW2F6 C7000 not_listed first listed on 2025-11-07 listed
          """)
  void namesEachDifference(String symbol, String change, String row) {
    byte[] file =
        dbn(3).definition(symbol, (symbol.equals("NQM4") ? NQM4 : EW2F6) + " " + change).bytes();

    Cli run = reconcile(server.file(file), "");

    assertThat(run.rows(4, "symbol difference almanac exchange")).containsExactly(row);
    assertThat(run.err()).contains("0 of 1 instruments agreed");
  }

  @Test
  void readsDatabentosCsvPrettyOrRaw() {
    Path file =
        server.file(
            CSV_HEADING,
            "2024-05-09T00:00:00.000000000Z,2024-05-05T11:04:09.803000000Z,19,1,NQM4,A,0.500000000,2024-06-21T13:30:00.000000000Z,2023-03-17T13:30:00.000000000Z,19252.750000000,16748.250000000,20.000000000,,,255",
            "1767916800000000000,1767531355529000000,19,1,EW2F6"
                + " C7000,A,9223372036854775807,1767992400000000000,18446744073709551615,9223372036854775807,50000000,5000000000,ESH6,7000000000000,15");

    assertThat(reconcile(file, "").rows(4, "symbol difference exchange"))
        .containsExactly("NQM4 tick 0.5", "EW2F6 C7000 multiplier 5");
  }

  @Test
  void readsSecdefWithItsTagsInAnyOrderAndMatchesAProductWhole() {
    String reversed = String.join(",", com.google.common.collect.Lists.reverse(split(ESM9, ",")));
    server.write("price 2018-04-06 SPX index_close 2604.47");
    server.write("price 2018-04-06 ESM19 reference 2629.50");

    Cli run =
        server.cli(
            "reconcile "
                + server.file(
                    secdef(
                        reversed,
                        ESM9.replace("6937=ES", "6937=0ES"),
                        ESM9.replace("ESM9", "ESM8-ESZ8").replace("FFIXSX", "FMIXSX"))));

    assertThat(run)
        .isEqualTo(
            new Cli(
                0,
                "1 of 1 instruments agreed (secdef of 2018-04-09; 2 other records skipped)."
                    + " Compared: listing, expiry, tick, multiplier, limit.\n",
                "notice OLD_FILE: The file is of 2018-04-09, and the trade date is 2026-12-21;"
                    + " --fresh refuses such a file.\n"));
  }

  @Test
  void aDifferenceThatASeriesOptionsShareIsOneRow() {
    Path file =
        server.file(
            "underlying_symbol,symbol,expiration_date",
            "/ESH6,./EWF26C7500:XCME,2026-01-29",
            "/ESH6,./EWF26P7500:XCME,2026-01-29",
            "/CLZ5,./CLZ5 LOZ5  251117C60.5,2025-11-17",
            ",./ESZ5 EW3X5 251121C7000,",
            "/ESZ5,,2025-12-19");

    Cli run = reconcile(file, "--date 2025-09-01");

    assertThat(run.rows(4, "symbol difference almanac exchange instruments"))
        .containsExactly("EWF6 expiry 2026-01-30 2026-01-29 2");
    assertThat(run.err()).contains("1 of 3 instruments agreed (symbols of 2025-09-02; 2 other");
    assertThat(reconcile(file, "").rows(4, "almanac"))
        .anyMatch(why -> why.contains("give its date"));
  }

  @Test
  void whatAFileLacksCountsOnlyIfItIsWhole() {
    Path file = server.file("YMH7", "@YMM27", "YM 09-27", "YMH8");

    assertThat(reconcile(file, "").rows(4, "symbol difference")).containsExactly("YMH8 not_listed");
    assertThat(reconcile(file, "--whole").rows(4, "symbol difference"))
        .containsExactly("YMH8 not_listed", "YMZ7 not_in_file");
  }

  @Test
  void theCallTakesAFilesOwnBytesAndNoAdminToken() {
    try (Almanac reader = server.connect(Almanac.builder(server.target)).build()) {
      var request =
          ReconcileRequest.newBuilder()
              .setContent(ByteString.copyFrom(dbn(2).definition("NQM4", NQM4).bytes()));

      assertThat(
              reader
                  .calls()
                  .read(JournalServiceGrpc.getReconcileMethod(), request.build())
                  .getAgreed())
          .isEqualTo(1);
    }
  }

  static Stream<Arguments> badFiles() {
    byte[] whole = dbn(3).definition("NQM4", NQM4).definition("EW2F6 C7000", EW2F6).bytes();
    byte[] later = whole.clone();
    later[3] = 4;
    byte[] lines = secdef(ESM9, ESM9);
    return Stream.of(
        Arguments.of(Arrays.copyOf(whole, whole.length - 1), "Record 2: the file is cut short"),
        Arguments.of(Arrays.copyOf(whole, 60), "cut short inside its DBN metadata"),
        Arguments.of(later, "DBN version 4"),
        Arguments.of(
            new ExchangeFiles(3, "XNAS.ITCH").definition("MSFT", NQM4).bytes(),
            "'XNAS.ITCH', not of CME's"),
        Arguments.of(dbn(3).bytes(), "no definitions"),
        Arguments.of(dbn(3).statistic(1, 3, "2026-12-18", "25000", 3).bytes(), "name no symbols"),
        Arguments.of(
            dbn(3).definition("NQM4", NQM4 + " expiration=2200-01-01T00:00:00Z").bytes(),
            "Record 1: 2199-12-31 is outside"),
        Arguments.of(
            Arrays.copyOf(lines, lines.length - "1234=0".length() - 2),
            "Line 2: the file is cut short"),
        Arguments.of(
            secdef(ESM9, ESM9.replace("969=25.0000000", "969=2x")), "Line 2: tag 969 is '2x'"),
        Arguments.of(
            secdef(ESM9.replace("9787=0.0100000,", "")), "Line 1: its prices have no scale"),
        Arguments.of(
            (CSV_HEADING + "\n1,1767531355529000000,19,2,MSFT,A,,,,,,,,,").getBytes(UTF_8),
            "publisher 2"),
        Arguments.of(
            "symbol\nESH7\nESH7 X100\n".getBytes(UTF_8), "Line 3: 'ESH7 X100' is not a symbol"),
        Arguments.of(
            "date,close\n2026-12-18,25000\n".getBytes(UTF_8),
            "no column of the catalog's symbols"));
  }

  @ParameterizedTest
  @MethodSource("badFiles")
  void refusesABadFileByItsRecordOrLine(byte[] file, String cause) {
    Cli run = server.cli("reconcile " + server.file(file));

    assertThat(run.err()).contains(cause).hasLineCount(1);
    assertThat(run.exitCode()).isEqualTo(1);
  }

  private Cli reconcile(Path file, String flags) {
    return server.cli("reconcile " + file + " --format csv " + flags);
  }
}
