package dev.almanac.sheet;

/** A code or a contract's symbol as a number in base 37, so that reading one makes no object. */
public final class PackedNames {
  /** The longest that fits in a long. */
  public static final int MAX_LENGTH = 12;

  public static final int BASE = 37;

  /** The value of 9; those of letters are higher. */
  public static final int LAST_DIGIT = 10;

  private static final int MAX_STRIKE_DIGITS = 9;
  private static final byte[] VALUES = new byte[128];

  static {
    for (char c = 0; c < VALUES.length; c++) {
      VALUES[c] = (byte) (Character.digit(c, Character.MAX_RADIX) + 1);
    }
  }

  private PackedNames() {}

  /** The same for either letter case, and zero for anything but a letter or a digit. */
  public static int value(char c) {
    return c < VALUES.length ? VALUES[c] : 0;
  }

  /** Zero if the text from the index on is no name. */
  public static long pack(String text, int from) {
    return pack(text, from, text.length());
  }

  public static long pack(String text, int from, int to) {
    long name = 0;
    for (int i = from; i < to; i++) {
      int value = value(text.charAt(i));
      if (value == 0 || i - from == MAX_LENGTH) {
        return 0;
      }
      name = name * BASE + value;
    }
    return name;
  }

  /** Returns the index of the first character that is no letter or digit, or else the length. */
  public static int endOfName(String text) {
    int end = 0;
    while (end < text.length() && value(text.charAt(end)) != 0) {
      end++;
    }
    return end;
  }

  /**
   * Returns the Globex code in the name that ends at the index: all before its last letter, which
   * is the month's.
   */
  public static long code(String text, int end) {
    int month = end - 1;
    while (month > 0 && value(text.charAt(month)) <= LAST_DIGIT) {
      month--;
    }
    return end > MAX_LENGTH ? 0 : pack(text, 0, month);
  }

  /**
   * Reads " C25000" or " P612.5" as twice the strike in hundredths, plus 1 for a put. Zero if the
   * text is not of that form.
   */
  public static long optionKey(String symbol, int from) {
    int length = symbol.length();
    int right = from + 1 < length ? symbol.charAt(from + 1) | 0x20 : 0;
    if ((right != 'c' && right != 'p') || symbol.charAt(from) != ' ') {
      return 0;
    }
    long strike = 0;
    int point = -1;
    for (int i = from + 2; i < length; i++) {
      char c = symbol.charAt(i);
      if (c >= '0' && c <= '9') {
        strike = strike * 10 + (c - '0');
      } else if (c == '.' && point < 0) {
        point = i;
      } else {
        return 0;
      }
    }
    int digits = (point < 0 ? length : point) - from - 2;
    int decimals = point < 0 ? 0 : length - point - 1;
    boolean wellFormed =
        digits >= 1 && digits <= MAX_STRIKE_DIGITS && decimals <= 2 && point != length - 1;
    return wellFormed && strike > 0
        ? 2 * strike * (decimals == 0 ? 100 : decimals == 1 ? 10 : 1) + (right == 'p' ? 1 : 0)
        : 0;
  }
}
