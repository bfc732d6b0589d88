package dev.almanac.listings;

import static dev.almanac.testing.Fixtures.split;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StrikeSetTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          6000                               | 6000
          6005 6000 6000.00                  | 6000 6005
          6000 6005 6010 6015 6100 6200 6300 | 6000-6015/5 6100-6300/100
          100 2000 2002.5 2005 3000          | 100 2000-2005/2.5 3000
          """)
  void writesEvenlySpacedStrikesAsOneRun(String strikes, String text) {
    assertThat(StrikeSet.of(split(strikes, " ").stream().map(BigDecimal::new).toList()))
        .hasToString(text);
  }

  @Property(seed = "13")
  void readsBackWhatItWrites(
      @ForAll @Size(min = 1, max = 60) Set<@IntRange(min = 1, max = 90) Integer> quarters) {
    List<BigDecimal> strikes =
        quarters.stream().sorted().map(count -> BigDecimal.valueOf(count * 25L, 2)).toList();

    assertThat(StrikeSet.parse(StrikeSet.of(strikes).toString()).stream())
        .usingElementComparator(BigDecimal::compareTo)
        .containsExactlyElementsOf(strikes);
  }
}
