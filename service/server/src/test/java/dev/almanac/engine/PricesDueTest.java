package dev.almanac.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.testing.Cli;
import dev.almanac.testing.TestServer;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The evening check, on a server whose clock starts on Monday 2026-12-21. Prices are illustrative.
 */
class PricesDueTest {
  private static final List<String> YM_FUTURES =
      List.of("YMH2027", "YMM2027", "YMU2027", "YMZ2027");

  @TempDir Path directory;
  @AutoClose private TestServer server;

  @BeforeEach
  void loadFridaysPrices() {
    server = new TestServer(directory);
    server.write("price 2026-12-18 DJI index_close 50000");
    YM_FUTURES.forEach(id -> server.write("price 2026-12-18 " + id + " settlement 50100"));
  }

  @Test
  void theDaysPricesAreDueWhenTheStockMarketCloses() {
    server.clock.set("2026-12-21 14:59:59");
    assertThat(server.rows("missing", "symbol")).isEmpty();
    assertThat(gauge("YM")).isZero();

    server.clock.set("2026-12-21 15:00");
    assertThat(server.cli("missing --format csv").rows(4, "date symbol kind"))
        .containsExactly(
            "2026-12-21 DJI index_close",
            "2026-12-21 YMH2027 reference",
            "2026-12-21 YMM2027 reference",
            "2026-12-21 YMU2027 reference",
            "2026-12-21 YMZ2027 reference");
    assertThat(gauge("YM")).isEqualTo(5);
    assertThat(gauge("NQ")).isZero();
  }

  @Test
  void anEarlyCloseMakesThemDueAtNoon() {
    server.clock.set("2026-12-24 12:00");

    assertThat(server.cli("missing --format csv").rows(4, "date")).containsOnly("2026-12-24");
  }

  @Test
  void aProductIsCheckedOnlyWhileItHasAPrice() {
    server.write("undo " + server.write("price 2026-12-17 NQH7 settlement 25000"));
    assertThat(server.cli("missing").out()).contains("limits of YM on 2026-12-21: 0.");

    assertThat(server.cli("missing MYM QCN --format csv").rows(4, "date symbol kind"))
        .containsExactly(
            "2026-10-01 QCN quarterly_limit",
            "2026-12-18 QCNH2027 settlement",
            "2026-12-18 QCNM2027 settlement");
  }

  @Test
  void aNewFutureNeedsOnlyTheSettlementsThatItsOwnIsImpliedFrom() {
    assertThat(server.cli("missing YM --date 2026-12-18 --format csv").rows(4, "symbol kind"))
        .contains("YMM2027 settlement", "YMU2027 settlement")
        .noneMatch(row -> row.startsWith("YMZ2027"));
  }

  @Test
  void allCoversEveryListedFutureOrNamesEveryMissingPrice() {
    // 20% of 50000 under 50100.
    assertThat(server.rows("limits YM --all", "symbol level price"))
        .hasSize(4 * 5)
        .contains("YMH7 level_3 40100.00", "YMZ7 level_3 40100.00");

    Cli refused = server.cli("limits YM --all --date 2026-12-22");
    assertThat(refused.exitCode()).isEqualTo(1);
    assertThat(refused.err())
        .contains(
            "index_close of DJI for 2026-12-21", "reference of " + String.join(", ", YM_FUTURES));
    assertThat(server.cli("limits YM --date 2026-12-22").err()).contains("DJI", "YMH2027");
  }

  private double gauge(String product) {
    return server.metrics.get("almanac.prices.missing").tag("product", product).gauge().value();
  }
}
