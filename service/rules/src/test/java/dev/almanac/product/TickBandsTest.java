package dev.almanac.product;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TickBandsTest {
  // ES's bands of June 2026 (358A01.C).
  private static final TickBands BANDS =
      new TickBands(
          List.of(band("0.05", "5"), band("0.10", "20"), band("0.25", "100"), band("0.50", null)));

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          # premium, tick, valid below, valid above
          5.00,   0.05, 5.00,   5.00
          5.05,   0.10, 5.00,   5.10
          19.95,  0.10, 19.90,  20.00
          20.10,  0.25, 20.00,  20.25
          100.00, 0.25, 100.00, 100.00
          100.25, 0.50, 100.00, 100.50
          """)
  void eachBandEndsWithItsOwnTick(
      BigDecimal premium, BigDecimal tick, BigDecimal below, BigDecimal above) {
    assertThat(BANDS.at(premium).increment()).isEqualTo(tick);
    assertThat(BANDS.atOrBelow(premium).orElseThrow()).isEqualByComparingTo(below);
    assertThat(BANDS.atOrAbove(premium)).isEqualByComparingTo(above);
  }

  @Property(seed = "12")
  void theNearestPricesAreValidAndHaveNoValidOneBetweenThem(
      @ForAll @IntRange(min = 5, max = 12_000) int cents) {
    BigDecimal price = BigDecimal.valueOf(cents, 2);
    List<BigDecimal> valid =
        IntStream.rangeClosed(cents - 50, cents + 50)
            .filter(
                near ->
                    near > 0
                        && near % (near <= 500 ? 5 : near <= 2000 ? 10 : near <= 10_000 ? 25 : 50)
                            == 0)
            .mapToObj(near -> BigDecimal.valueOf(near, 2))
            .toList();
    NavigableSet<BigDecimal> sorted = new TreeSet<>(valid);

    assertThat(BANDS.atOrBelow(price).orElseThrow()).isEqualByComparingTo(sorted.floor(price));
    assertThat(BANDS.atOrAbove(price)).isEqualByComparingTo(sorted.ceiling(price));
  }

  private static TickBands.TickBand band(String tick, String upTo) {
    return new TickBands.TickBand(
        new Grid(new BigDecimal(tick)), Optional.ofNullable(upTo).map(BigDecimal::new));
  }
}
