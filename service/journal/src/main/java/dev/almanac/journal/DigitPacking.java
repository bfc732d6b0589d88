package dev.almanac.journal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Halves a text that is mostly numbers, as a roster's keys and ids are. Each common character takes
 * half a byte, and any other byte takes an escape and two halves. A general compressor would add
 * seconds to a start.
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

  static int mostBytesFor(byte[] text) {
    return text.length + (text.length + 1) / 2;
  }

  static void pack(byte[] text, ByteBuffer out) {
    int pending = 0;
    int bits = 0;
    for (byte one : text) {
      int code = CODES[one & 0xFF];
      if (code == ESCAPE) {
        pending = (pending << 12) | (ESCAPE << 8) | (one & 0xFF);
        bits += 4;
        out.put((byte) (pending >> bits));
      } else {
        pending = (pending << 4) | code;
        bits += 4;
      }
      if (bits == 8) {
        out.put((byte) pending);
        bits = 0;
      }
    }
    if (bits > 0) {
      out.put((byte) (pending << 4));
    }
  }

  /** The length is the text's, before it was packed. */
  static byte[] unpack(ByteBuffer in, int length) {
    byte[] text = new byte[length];
    int next = 0;
    for (int i = 0; i < length; i++) {
      int code = half(in, next++);
      if (code == ESCAPE) {
        text[i] = (byte) ((half(in, next) << 4) | half(in, next + 1));
        next += 2;
      } else {
        text[i] = COMMON[code];
      }
    }
    return text;
  }

  private static int half(ByteBuffer in, int index) {
    int both = in.get(in.position() + index / 2);
    return (index % 2 == 0 ? both >> 4 : both) & 0xF;
  }
}
