package dev.almanac.journal.facts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.listings.OrderTerms;
import dev.almanac.listings.Roster;
import dev.almanac.listings.StatedInstrument;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class StoredRosterTest {
  @Test
  void writesEachKeyAndIdAsAStep() {
    OrderTerms terms =
        new OrderTerms(
            OptionalLong.of(3000), Optional.empty(), Optional.empty(), OptionalInt.of(17));
    Roster roster =
        Roster.of(
            List.of(
                new StatedInstrument(100, OptionalLong.of(500), Optional.empty(), terms),
                new StatedInstrument(101, OptionalLong.of(498), Optional.empty(), terms)));

    assertThat(StoredRoster.of(roster).changes()).isEqualTo(",3000,,,17:100=500 1=-2");
  }

  @Property(seed = "22")
  void anyRosterComesBackFromItsDifferenceFromAnyOther(@ForAll long seed) {
    Random random = new Random(seed);
    Roster base = roster(random);
    Roster wanted =
        Roster.of(
            Stream.concat(
                    base.instruments().stream().filter(one -> random.nextInt(9) > 0),
                    roster(random).instruments().stream().limit(3))
                .toList());

    StoredRoster stored =
        StoredRoster.of(wanted).against(StoredRoster.of(base).fingerprint(), base);
    Map<Long, StatedInstrument> start =
        stored.base() == 0 ? new HashMap<>() : StoredRoster.of(base).applyTo(new HashMap<>());

    assertThat(Roster.of(stored.applyTo(start).values()).instruments())
        .isEqualTo(wanted.instruments());
  }

  private static Roster roster(Random random) {
    return Roster.of(
        Stream.generate(
                () ->
                    new StatedInstrument(
                        random.nextInt(60),
                        random.longs(random.nextInt(2), 1, 1L << 32).findAny(),
                        random
                            .ints(random.nextInt(2), 20_000, 20_003)
                            .mapToObj(LocalDate::ofEpochDay)
                            .findAny(),
                        new OrderTerms(
                            random.longs(random.nextInt(2), 1, 3).findAny(),
                            random
                                .ints(random.nextInt(2), 1, 3)
                                .mapToObj(cents -> BigDecimal.valueOf(cents, 2))
                                .findAny(),
                            Optional.of(new BigDecimal("0.25"))
                                .filter(tick -> random.nextBoolean()),
                            random.ints(random.nextInt(2), 17, 19).findAny())))
            .limit(random.nextInt(40))
            .toList());
  }
}
