package dev.almanac.journal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.Bytes;
import java.nio.ByteBuffer;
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
    assertThat(packed(text.getBytes(UTF_8)).remaining()).isEqualTo(bytes);
  }

  @Property(seed = "4")
  void anyTextComesBack(
      @ForAll @NumericChars @Chars({' ', '=', '-', '.', ',', ':', '?', '\0'}) String numbers,
      @ForAll byte[] other) {
    byte[] text = Bytes.concat(numbers.getBytes(UTF_8), other, numbers.getBytes(UTF_8));

    assertThat(DigitPacking.unpack(packed(text), text.length)).isEqualTo(text);
  }

  private static ByteBuffer packed(byte[] text) {
    ByteBuffer out = ByteBuffer.allocate(DigitPacking.mostBytesFor(text));
    DigitPacking.pack(text, out);
    return out.flip();
  }
}
