package dev.almanac.journal.facts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.listings.InstrumentKey;
import dev.almanac.listings.InstrumentList;
import dev.almanac.listings.ListedInstrument;
import dev.almanac.listings.OrderTerms;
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

class StoredInstrumentListTest {
  @Test
  void writesEachKeyAndIdAsAStep() {
    OrderTerms terms =
        new OrderTerms(
            OptionalLong.of(3000), Optional.empty(), Optional.empty(), OptionalInt.of(17));
    InstrumentList list =
        InstrumentList.of(
            List.of(
                new ListedInstrument(
                    new InstrumentKey(100), OptionalLong.of(500), Optional.empty(), terms),
                new ListedInstrument(
                    new InstrumentKey(101), OptionalLong.of(498), Optional.empty(), terms)));

    assertThat(StoredInstrumentList.of(list).changes()).isEqualTo(",3000,,,17:100=500 1=-2");
  }

  @Property(seed = "22")
  void anyListComesBackFromItsDifferenceFromAnyOther(@ForAll long seed) {
    Random random = new Random(seed);
    InstrumentList base = list(random);
    InstrumentList wanted =
        InstrumentList.of(
            Stream.concat(
                    base.instruments().stream().filter(one -> random.nextInt(9) > 0),
                    list(random).instruments().stream().limit(3))
                .toList());

    StoredInstrumentList stored =
        StoredInstrumentList.of(wanted).against(StoredInstrumentList.of(base).fingerprint(), base);
    Map<InstrumentKey, ListedInstrument> start =
        stored.base() == 0
            ? new HashMap<>()
            : StoredInstrumentList.of(base).applyTo(new HashMap<>());

    assertThat(InstrumentList.of(stored.applyTo(start).values()).instruments())
        .isEqualTo(wanted.instruments());
  }

  private static InstrumentList list(Random random) {
    return InstrumentList.of(
        Stream.generate(
                () ->
                    new ListedInstrument(
                        new InstrumentKey(random.nextInt(60)),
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
