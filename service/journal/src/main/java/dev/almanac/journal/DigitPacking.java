package dev.almanac.journal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;

/**
 * Halves a text that is mostly numbers, as a roster's keys and ids are. Each common character takes
 * half a byte, and any other byte of UTF-8 takes an escape and two halves. A general compressor
 * would add seconds to a start.
 */
final class DigitPacking {
  private static final byte[] COMMON = "0123456789 =-.,".getBytes(UTF_8);
  private static final int ESCAPE = 15;
  private static final byte[] CODES = new byte[256];

  static {
    Arrays.fill(CODES, (byte) ESCAPE);
    for (byte code = 0; code < COMMON.length; code++) {
      CODES[COMMON[code]] = code;
    }
  }

  private DigitPacking() {}

  static byte[] pack(String text) {
    byte[] plain = text.getBytes(UTF_8);
    byte[] packed = new byte[plain.length * 3 / 2 + 1];
    int half = 0;
    for (byte one : plain) {
      int code = CODES[one & 0xFF];
      put(packed, half++, code);
      if (code == ESCAPE) {
        put(packed, half++, (one >> 4) & 0xF);
        put(packed, half++, one & 0xF);
      }
    }
    // An escape with nothing after it fills the last byte.
    put(packed, half, ESCAPE);
    return Arrays.copyOf(packed, (half + 1) / 2);
  }

  static String unpack(byte[] packed, int offset, int length) {
    byte[] plain = new byte[2 * length];
    int size = 0;
    int end = 2 * (offset + length);
    for (int half = 2 * offset; half < end; half++) {
      int code = get(packed, half);
      if (code != ESCAPE) {
        plain[size++] = COMMON[code];
      } else if (half + 2 < end) {
        plain[size++] = (byte) ((get(packed, half + 1) << 4) | get(packed, half + 2));
        half += 2;
      }
    }
    return new String(plain, 0, size, UTF_8);
  }

  private static void put(byte[] bytes, int half, int value) {
    bytes[half >> 1] |= (byte) (value << ((half & 1) * 4));
  }

  private static int get(byte[] bytes, int half) {
    return (bytes[half >> 1] >> ((half & 1) * 4)) & 0xF;
  }
}
