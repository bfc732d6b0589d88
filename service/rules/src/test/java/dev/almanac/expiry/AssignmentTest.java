package dev.almanac.expiry;

import static dev.almanac.testing.Fixtures.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.almanac.answer.Refusal;
import dev.almanac.answer.Trail;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AssignmentTest {
  @Property(seed = "8")
  void assignsExactlyWhatWasExercisedAndNoMemberMoreThanItIsShort(
      @ForAll @Size(min = 1, max = 20) Map<String, @LongRange(max = 200) Long> holdings,
      @ForAll @IntRange(max = 100) int percent,
      @ForAll long seed) {
    SortedMap<String, Long> shorts = new TreeMap<>(holdings);
    long exercised = total(shorts) * percent / 100;
    SortedMap<String, Long> assigned = Assignment.draw(shorts, exercised, seed, Trail.OFF);
    assertThat(total(assigned)).isEqualTo(exercised);
    assertThat(assigned)
        .allSatisfy((member, count) -> assertThat(count).isBetween(0L, shorts.get(member)));
    assertThat(Assignment.draw(shorts, exercised, seed, Trail.OFF)).isEqualTo(assigned);
  }

  @Test
  void overManySeedsEachShortContractIsEquallyLikely() {
    SortedMap<String, Long> shorts =
        new TreeMap<>(Map.of("a", 1L, "b", 9L, "c", 0L, "d", 30L, "e", 60L));
    int draws = 20_000;
    Map<String, Long> totals = new HashMap<>();
    for (long seed = 0; seed < draws; seed++) {
      Assignment.draw(shorts, 10, seed, Trail.OFF)
          .forEach((member, count) -> totals.merge(member, count, Long::sum));
    }
    shorts.forEach(
        (member, count) -> {
          // The hypergeometric mean and variance for 10 of 100, within four standard errors.
          double share = count / 100.0;
          double standardError = Math.sqrt(10 * share * (1 - share) * 90 / 99 / draws);
          assertThat((double) totals.get(member) / draws)
              .isCloseTo(10 * share, within(4 * standardError));
        });
  }

  @Test
  void aHugePositionCostsOnlyWhatIsAssigned() {
    assertThat(
            total(
                Assignment.draw(
                    new TreeMap<>(Map.of("a", 1_000_000_000_000L, "b", 1_000_000_000_000L)),
                    5,
                    1,
                    Trail.OFF)))
        .isEqualTo(5);
  }

  @ParameterizedTest
  @CsvSource({"10, 11, INVALID_FIELD", "99000000, 10000001, TOO_LARGE"})
  void refuses(long open, long exercised, Refusal.Reason reason) {
    assertRefused(
        reason, () -> Assignment.draw(new TreeMap<>(Map.of("a", open)), exercised, 1, Trail.OFF));
  }

  private static long total(Map<String, Long> holdings) {
    return holdings.values().stream().mapToLong(Long::longValue).sum();
  }
}
