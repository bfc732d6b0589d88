package dev.almanac.tables;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Pattern;

/** How a number sets off its fraction. The other mark may group its thousands. */
public enum DecimalMark {
  POINT('.', ','),
  COMMA(',', '.');

  private static final int MAX_LENGTH = 60;
  private static final Pattern CURRENCY =
      Pattern.compile("US\\$|USD|EUR|GBP|CHF|\\p{Sc}", Pattern.CASE_INSENSITIVE);
  private static final Pattern SPACED_GROUP = Pattern.compile("(?<=\\d)[\\p{Z}'\u2019](?=\\d{3})");
  // Barchart marks a settled price so.
  private static final Pattern SUFFIX = Pattern.compile("(?<=\\d[.,]\\d{2,3})s$");
  private static final Pattern PLAIN = Pattern.compile("[\\d.,]+");

  private final char mark;
  private final char group;
  private final Pattern shape;

  DecimalMark(char mark, char group) {
    this.mark = mark;
    this.group = group;
    String whole = "\\d+|[1-9]\\d{0,2}(?:[" + group + "]\\d{3})+";
    String digits = "(?:" + whole + ")(?:[" + mark + "]\\d*)?|[" + mark + "]\\d+";
    shape = Pattern.compile("[+-]?(?:" + digits + ")(?:[eE][+-]?\\d{1,2})?");
  }

  Optional<BigDecimal> parse(String cell) {
    String bare = cell.length() > MAX_LENGTH ? "" : undecorated(cell);
    if (!shape.matcher(bare).matches()) {
      return Optional.empty();
    }
    return Optional.of(new BigDecimal(bare.replace(String.valueOf(group), "").replace(mark, '.')));
  }

  static boolean isNumber(String cell) {
    return POINT.parse(cell).isPresent() || COMMA.parse(cell).isPresent();
  }

  /** Positive if the cell is a number only with a decimal point, negative if only with a comma. */
  static int evidenceForPoint(String cell) {
    String bare = withoutRight(cell);
    return Boolean.compare(POINT.parse(bare).isPresent(), COMMA.parse(bare).isPresent());
  }

  /** Some chains write a strike with its right, as in 25,000.00C. */
  static String withoutRight(String cell) {
    return cell.endsWith("C") || cell.endsWith("P") ? cell.substring(0, cell.length() - 1) : cell;
  }

  private static String undecorated(String cell) {
    if (PLAIN.matcher(cell).matches()) {
      return cell;
    }
    String bare = CURRENCY.matcher(SUFFIX.matcher(cell).replaceFirst("")).replaceAll("");
    bare = SPACED_GROUP.matcher(bare).replaceAll("");
    bare = bare.replaceAll("^\\p{Z}+|\\p{Z}+$", "").replace('\u2212', '-');
    return bare.startsWith("(") && bare.endsWith(")")
        ? "-" + bare.substring(1, bare.length() - 1)
        : bare;
  }
}
