package dev.almanac.sdk;

/** A code or a contract's symbol as a number in base 37, so that reading one makes no object. */
final class PackedNames {
  /** The longest that fits in a long. */
  static final int MAX_LENGTH = 12;

  static final int BASE = 37;

  /** The value of 9; those of letters are higher. */
  static final int LAST_DIGIT = 10;

  private static final byte[] VALUES = new byte[128];

  static {
    for (char c = 0; c < VALUES.length; c++) {
      VALUES[c] = (byte) (Character.digit(c, Character.MAX_RADIX) + 1);
    }
  }

  private PackedNames() {}

  /** The same for either letter case, and zero for anything but a letter or a digit. */
  static int value(char c) {
    return c < VALUES.length ? VALUES[c] : 0;
  }

  /** Zero if the text from the index on is no name. */
  static long pack(String text, int from) {
    long name = 0;
    for (int i = from; i < text.length(); i++) {
      int value = value(text.charAt(i));
      if (value == 0 || i - from == MAX_LENGTH) {
        return 0;
      }
      name = name * BASE + value;
    }
    return name;
  }
}
