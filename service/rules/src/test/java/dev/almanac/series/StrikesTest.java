package dev.almanac.series;

import static dev.almanac.testing.Fixtures.assertRefused;
import static dev.almanac.testing.Fixtures.codes;
import static dev.almanac.testing.Fixtures.date;
import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.answer.Refusal;
import dev.almanac.answer.Trail;
import dev.almanac.testing.Market;
import java.math.BigDecimal;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StrikesTest {
  // Around 20000: 45 of 500 from 4000 to 26000; then 121 of 100, 25 of them shared; then 121 of 50,
  // 61 shared; then 301 of 10, 61 shared.
  @ParameterizedTest
  @CsvSource({"97, 45", "96, 141", "36, 141", "35, 201", "15, 201", "14, 441", "0, 441"})
  void addsAFinerTierAtEachThreshold(int daysToExpiry, int count) {
    Strikes strikes = strikes("NQZ24", date("2024-12-20").minusDays(daysToExpiry), "20000");
    assertThat(strikes.prices())
        .hasSize(count)
        .isSorted()
        .startsWith(new BigDecimal("4000"))
        .endsWith(new BigDecimal("26000"));
    assertThat(codes(strikes.notices())).contains("UNCONFIRMED");
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          # Around 20000. A weekly has 17 of 500 from 14000 to 22000, and 19 of 250 from 17000 to 21500, 10 of them shared.
          QN4N25, 2025-06-02, 14000, 22000, 26
          # Week 3 has 45 of 500 from 4000 to 26000, and the same 9 more.
          QN3N25, 2025-06-02, 4000,  26000, 54
          """)
  void aTierMayBeForSomeCyclesAlone(
      String symbol, LocalDate day, BigDecimal lowest, BigDecimal highest, int count) {
    assertThat(strikes(symbol, day, "20000").prices())
        .hasSize(count)
        .startsWith(lowest)
        .endsWith(highest);
  }

  @Test
  void theFittedTableStopsWhereARealLadderDid() {
    // Barchart's ladder of Q2AM5 on its last day had 20250, 20300 and 20325, but no 20275.
    assertThat(strikes("Q2AM25", date("2025-06-09"), "21789").prices())
        .map(BigDecimal::intValue)
        .containsSequence(20250, 20300, 20325);
  }

  @Test
  void staysInsideEachRange() {
    // +5% and -10% of 20000.25 are 21000.26 and 18000.23.
    assertThat(strikes("NQZ24", date("2024-12-20"), "20000.25").prices())
        .map(BigDecimal::intValue)
        .contains(18010, 20990, 4500)
        .doesNotContain(17990, 21010, 4000);
  }

  @ParameterizedTest
  @CsvSource({
    "NQU22, 2022-08-19, 13000, NOT_DEFINED",
    "NQZ26, 2026-12-21, 20000, NOT_TRADING",
    "NQZ26, 2026-12-18, 999999999, TOO_LARGE"
  })
  void refuses(String symbol, LocalDate day, String price, Refusal.Reason reason) {
    assertRefused(reason, () -> strikes(symbol, day, price));
  }

  private static Strikes strikes(String symbol, LocalDate day, String price) {
    return Strikes.of(
        Market.rulebook().series(symbol),
        day,
        Market.rulebook().futures(Market.symbol(symbol).product().code()),
        () -> new BigDecimal(price),
        Trail.OFF);
  }
}
