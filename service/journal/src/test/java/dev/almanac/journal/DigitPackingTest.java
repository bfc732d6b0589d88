package dev.almanac.journal;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.NumericChars;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DigitPackingTest {
  @ParameterizedTest
  @CsvSource({"'', 0", "7, 1", "25000.25, 4", "1999=-763936 1, 7", "a, 2", "1a, 2", "4:1=5, 4"})
  void aCommonCharacterTakesHalfAByteAndAnyOtherThreeHalves(String text, int bytes) {
    assertThat(DigitPacking.pack(text)).hasSize(bytes);
  }

  @Property(seed = "4")
  void anyTextComesBack(
      @ForAll @NumericChars @Chars({' ', '=', '-', '.', ',', ':', '?', '\0'}) String numbers,
      @ForAll String other) {
    String text = numbers + other + numbers;
    byte[] packed = DigitPacking.pack(text);

    assertThat(DigitPacking.unpack(packed, 0, packed.length)).isEqualTo(text);
  }
}
