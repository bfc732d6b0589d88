package dev.almanac.checks;

import static dev.almanac.testing.Fixtures.assertRefused;
import static dev.almanac.testing.Fixtures.codes;
import static dev.almanac.testing.Fixtures.date;
import static dev.almanac.testing.Fixtures.split;
import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.answer.Refusal;
import dev.almanac.catalog.Catalog;
import dev.almanac.product.Reading;
import dev.almanac.testing.Market;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PositionLimitsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # account, future, quantity, exempt        | net    | within | to buy | to sell
          A BIOH7 10000 0                            | 10000  | true   | 0      | 20000
          A BIOH7 10001 0                            | 10001  | false  | -1     | 20001
          A BIOH7 -10001 0                           | -10001 | false  | 20001  | -1
          A BIOH7 12000 0; A BIOM7 -3000 0           | 9000   | true   | 1000   | 19000
          A BIOH7 6000 0; B BIOH7 6000 0             | 12000  | false  | -2000  | 22000
          A BIOH7 12000 2000                         | 10000  | true   | 0      | 20000
          A QCNH7 -26000 1000                        | -25000 | true   | 50000  | 0
          A BIOH7 10500 0; A BIOM7 -1000 1000        | 9500   | true   | 500    | 19500
          A BIOH7 12000 1500; A BIOM7 -1000 1000     | 9500   | true   | 500    | 19500
          A BIOH7 20000 20000; A BIOM7 -11000 0      | 0      | true   | 10000  | 10000
          """)
  void netsAcrossMonthsAndAccountsLessExemptions(
      String positions, long net, boolean within, long toBuy, long toSell) {
    assertThat(check(positions(positions), Map.of()))
        .singleElement()
        .satisfies(
            standing -> {
              PositionLimits.Headroom headroom = standing.headroom().orElseThrow();
              assertThat(
                      List.of(
                          standing.net(),
                          !standing.limit().orElseThrow().passed().orElseThrow(),
                          headroom.toBuy(),
                          headroom.toSell()))
                  .isEqualTo(List.of(net, within, toBuy, toSell));
            });
  }

  @Test
  void sumsEachPersonsAccountsAndLeavesOthersAlone() {
    var standings =
        check(
            positions("A BIOH7 1 0; B BIOH7 10 0; C BIOH7 100 0; A QCNH7 7 0"),
            Map.of("first", Set.of("A", "B"), "second", Set.of("B")));
    assertThat(standings)
        .map(standing -> standing.person() + " " + standing.product().code() + " " + standing.net())
        .containsExactly("C BIO 100", "first BIO 11", "first QCN 7", "second BIO 10");
  }

  @Test
  void saysWhenTheLimitIsNotInHand() {
    PositionLimits.Standing standing = check(positions("A NQH7 999999 0"), Map.of()).get(0);
    assertThat(standing.headroom()).isEmpty();
    assertThat(codes(standing.notices())).containsExactly("LIMIT_NOT_IN_HAND");
  }

  @Test
  void refusesAnExemptionLargerThanThePosition() {
    assertRefused(Refusal.Reason.INVALID_FIELD, () -> positions("A BIOH7 -5 6"));
  }

  private static List<PositionLimits.Position> positions(String text) {
    return split(text, ";").stream()
        .map(row -> split(row, " "))
        .map(
            words ->
                new PositionLimits.Position(
                    words.get(0),
                    HeldContract.future(Market.rulebook().future(words.get(1))),
                    Long.parseLong(words.get(2)),
                    Long.parseLong(words.get(3)),
                    ""))
        .toList();
  }

  private static List<PositionLimits.Standing> check(
      List<PositionLimits.Position> positions, Map<String, Set<String>> persons) {
    return new PositionLimits(Catalog.shipped(), Reading.RULEBOOK, date("2026-12-01"))
        .check(positions, persons);
  }
}
