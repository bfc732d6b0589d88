package dev.almanac.sheet;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class LongTableTest {
  @Property(seed = "7", tries = 100)
  void holdsWhatAMapWouldAsItGrows(@ForAll List<Long> keys) {
    LongTable<Integer> table = new LongTable<>(0);
    Map<Long, Integer> expected = new HashMap<>();
    for (long key : keys) {
      if (key != 0) {
        table.put(key, expected.size());
        expected.put(key, expected.size());
      }
    }

    assertThat(table.size()).isEqualTo(expected.size());
    expected.forEach((key, value) -> assertThat(table.get(key)).isEqualTo(value));
  }
}
