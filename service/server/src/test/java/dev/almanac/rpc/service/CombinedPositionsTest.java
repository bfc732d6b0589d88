package dev.almanac.rpc.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.almanac.sdk.PositionStanding;
import dev.almanac.sdk.PositionsQuery;
import dev.almanac.testing.Cli;
import dev.almanac.testing.TestServer;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Smaller contracts and options against the made-up levels that docs/positions.md enters: 2,000,
 * 1,000 and 25.
 */
class CombinedPositionsTest {
  @AutoClose private static TestServer server;

  @BeforeAll
  static void start(@TempDir Path data, @TempDir Path products) throws IOException {
    Files.writeString(
        products.resolve("nq.yaml"),
        Pattern.compile("(?s)```yaml\n(.*?)```")
            .matcher(Files.readString(Path.of("../../docs/positions.md")))
            .results()
            .findFirst()
            .orElseThrow()
            .group(1));
    Files.writeString(
        products.resolve("tiny.yaml"),
        """
        code: TNQ
        like: MNQ
        name: A hundredth of NQ
        source: A test
        futures: {dollars_per_point: 0.2, position_limit: 500}
        """);
    server = new TestServer(data, "ALMANAC_PRODUCTS_DIR=" + products);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # symbol, quantity, delta, exempt                            | combined, within, to buy, to sell, accountable, reportable | exit
          NQH7,700,,;MNQH7,2500,,;QN3F7 C25000,100,0.6,;QN3F7 P24000,40,-0.25, | 1000 true 1000 3000 false true  | 0
          NQH7,1990,,;MNQH7,101,,                                      | 2000.1 false -1 4000 true true | 4
          MNQH7,-20001,,                                               | -2000.1 false 4000 -1 true true | 4
          NQH7,1990,,;QN3F7 P24000,-50,-0.4,                           | 2010 false -10 4010 true true  | 4
          NQH7,1990,,;QN3F7 P24000,-50,-0.4,25                         | 2000 true 0 4000 true true     | 0
          NQH7,20,,;MN4AZ6 C25000,80,0.5,                              | 24 true 1976 2024 false false  | 0
          NQH7,25,,;NQM7,-25,,                                         | 0 true 2000 2000 false true    | 0
          NQH7,1,,;QN3F7 C25000,1,,                                    | ''                             | 4
          NQH7,1,,;QN3F7 C25000,0,,;Q1AZ6 C25000,9,,                   | 1 true 1999 2001 false false   | 0
          """)
  void everyProductOfTheFamilyRestsOnTheCombinedNet(String rows, String standing, int exitCode) {
    assertThat(
            run(rows)
                .rows(
                    exitCode,
                    "combined_net within_limit headroom_long headroom_short over_accountability"
                        + " reportable"))
        .containsOnly(standing);
  }

  @Test
  void aSmallerContractWithItsOwnLimitMustKeepBoth() {
    String columns = "product combined_product combined_net limit within_limit";
    assertThat(run("TNQH7,501,,").rows(4, columns)).containsExactly("TNQ NQ 5.01 500 false");
    assertThat(run("TNQH7,100,,;NQH7,2000,,").rows(4, columns))
        .containsExactly("NQ NQ 2001 2000 false", "TNQ NQ 2001 500 false");
  }

  @Test
  void theApiCountsAsTheCommandDoes() {
    PositionsQuery book =
        new PositionsQuery()
            .position("A", "NQH7", 10)
            .position("A", "NQ", 8)
            .asOption()
            .withDelta(new BigDecimal("-0.25"));
    PositionStanding standing = server.client.checkPositions(book).get(0);
    assertThat(standing.combinedNet()).contains(new BigDecimal("8"));
    assertThat(standing.notices()).extracting(notice -> notice.getCode()).contains("UNCONFIRMED");

    standing = server.client.checkPositions(book.position("A", "QN3F7 C25000", 1)).get(0);
    assertThat(standing.limit()).contains(2000L);
    assertThat(standing.withinLimit()).isEmpty();
    assertThat(standing.notices()).extracting(notice -> notice.getCode()).contains("DELTA_UNKNOWN");

    assertThatThrownBy(() -> server.client.checkPositions(book.withDelta(new BigDecimal("-0.5"))))
        .hasMessageContaining("from 0 to 1");
  }

  private static Cli run(String rows) {
    return server.cli(
        "positions --fail-on-breach --format csv "
            + server.file(("symbol,quantity,delta,exempt;" + rows).split(";", -1)));
  }
}
