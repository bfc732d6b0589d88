package dev.almanac.symbols;

import java.time.YearMonth;

/** A Globex code and a contract month: what names a future or a series for all time. */
public record ContractCode(String root, YearMonth month) {
  static final String MONTH_LETTERS = "FGHJKMNQUVXZ";

  /** Reads what {@link #id} writes. */
  public static ContractCode ofId(String id) {
    int letter = id.length() - 5;
    return new ContractCode(
        id.substring(0, letter).intern(),
        YearMonth.of(
            Integer.parseInt(id.substring(letter + 1)),
            MONTH_LETTERS.indexOf(id.charAt(letter)) + 1));
  }

  public static boolean isQuarterly(YearMonth month) {
    return month.getMonthValue() % 3 == 0;
  }

  /** As Globex writes it, with the year's last digit: Q3AZ6. */
  public String symbol() {
    return root + letter() + month.getYear() % 10;
  }

  /** Unique across decades: Q3AZ2026. */
  public String id() {
    return root + letter() + month.getYear();
  }

  public String withTwoDigitYear() {
    return root + letter() + Integer.toString(month.getYear()).substring(2);
  }

  private char letter() {
    return MONTH_LETTERS.charAt(month.getMonthValue() - 1);
  }
}
