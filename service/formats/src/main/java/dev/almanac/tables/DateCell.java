package dev.almanac.tables;

import java.text.Normalizer;
import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A cell that has the shape of a date, split into its three numbers and whatever follows them.
 *
 * @param orders those that its spelling leaves possible
 * @param rest the time of day, if any
 */
public record DateCell(int first, int second, int third, Set<DateOrder> orders, String rest) {
  private static final int MAX_LENGTH = 60;
  private static final String GAP = "[-/., \u5E74\u6708]{1,3}";
  private static final String TIME = "\\d{1,2}:.*|\\d\\d\\.?\\d\\d\\.?\\d\\d.*";
  private static final String REST = "[.\u65E5]?(?:(?:[T_-]|[,;] *| +)(" + TIME + "))?";
  private static final Pattern NUMERIC =
      Pattern.compile("(\\d{1,4})" + GAP + "(\\d{1,2})" + GAP + "(\\d{1,4})" + REST);
  private static final Pattern COMPACT =
      Pattern.compile("((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)(?:(?:[T_-]|[,;]? *)(" + TIME + "))?\\.?");
  private static final Pattern NAME_FIRST =
      Pattern.compile("(\\p{L}{3,10})" + GAP + "(\\d{1,2})" + GAP + "(\\d{4}|\\d{2})" + REST);
  private static final Pattern NAME_SECOND =
      Pattern.compile("(\\d{1,4})(?:" + GAP + ")?(\\p{L}{3,10})(?:" + GAP + ")?(\\d{1,4})" + REST);
  private static final Pattern WEEKDAY_OR_ORDINAL =
      Pattern.compile(
          "(?i)^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,? +|(?<=\\d)(?:st|nd|rd|th)\\b");
  private static final Pattern SPREADSHEET_SERIAL = Pattern.compile("([3-7]\\d{4})(?:[.,]0+)?");
  private static final LocalDate SPREADSHEET_EPOCH = LocalDate.of(1899, 12, 30);
  private static final Set<DateOrder> YEAR_FIRST = Set.of(DateOrder.YMD);
  // Index histories reach back past 2000; no file of prices reaches forward this far.
  private static final int FIRST_YEAR_OF_1900S = 70;

  static Optional<DateCell> of(String cell) {
    if (cell.length() > MAX_LENGTH) {
      return Optional.empty();
    }
    Matcher parts = NUMERIC.matcher(cell);
    if (parts.matches() || parts.usePattern(COMPACT).matches()) {
      Set<DateOrder> orders =
          parts.group(1).length() > 2
              ? YEAR_FIRST
              : parts.group(3).length() > 2
                  ? EnumSet.of(DateOrder.MDY, DateOrder.DMY)
                  : EnumSet.allOf(DateOrder.class);
      return Optional.of(from(parts, number(parts, 1), number(parts, 2), orders));
    }
    if (parts.usePattern(SPREADSHEET_SERIAL).matches()) {
      LocalDate date = SPREADSHEET_EPOCH.plusDays(number(parts, 1));
      return Optional.of(
          new DateCell(date.getYear(), date.getMonthValue(), date.getDayOfMonth(), YEAR_FIRST, ""));
    }
    String bare = WEEKDAY_OR_ORDINAL.matcher(cell).replaceAll("");
    return bare.equals(cell) ? named(cell) : of(bare);
  }

  boolean needsOrder() {
    return orders.size() > 1;
  }

  /** Returns the date under each order that could be meant. */
  public static Stream<LocalDate> possibleDates(String cell) {
    return of(cell).stream()
        .flatMap(date -> date.orders.stream().flatMap(order -> date.date(order).stream()));
  }

  /** The date under the file's order; a cell whose spelling fixes its own ignores that. */
  Optional<LocalDate> date(DateOrder fileOrder) {
    DateOrder order = needsOrder() ? fileOrder : orders.iterator().next();
    if (!orders.contains(order)) {
      return Optional.empty();
    }
    return switch (order) {
      case MDY -> date(third, first, second);
      case DMY -> date(third, second, first);
      case YMD -> date(first, second, third);
    };
  }

  private static Optional<LocalDate> date(int year, int month, int day) {
    int fullYear = year >= 100 ? year : year + (year >= FIRST_YEAR_OF_1900S ? 1900 : 2000);
    boolean valid =
        fullYear >= 1800
            && month >= 1
            && month <= 12
            && YearMonth.of(fullYear, month).isValidDay(day);
    return valid ? Optional.of(LocalDate.of(fullYear, month, day)) : Optional.empty();
  }

  private static Optional<DateCell> named(String cell) {
    Matcher parts = NAME_FIRST.matcher(Normalizer.normalize(cell, Normalizer.Form.NFC));
    if (parts.matches()) {
      return month(parts.group(1))
          .map(month -> from(parts, month, number(parts, 2), Set.of(DateOrder.MDY)));
    }
    if (parts.usePattern(NAME_SECOND).matches()) {
      Set<DateOrder> orders = parts.group(1).length() > 2 ? YEAR_FIRST : Set.of(DateOrder.DMY);
      return month(parts.group(2)).map(month -> from(parts, number(parts, 1), month, orders));
    }
    return Optional.empty();
  }

  /** The month whose name starts so, in the first of these languages that has exactly one. */
  private static Optional<Integer> month(String name) {
    String start = Column.normalize(name);
    for (Locale language :
        List.of(Locale.US, Locale.GERMAN, Locale.FRENCH, Locale.forLanguageTag("es"))) {
      List<Month> months = new ArrayList<>(List.of(Month.values()));
      months.removeIf(
          one -> !Column.normalize(one.getDisplayName(TextStyle.FULL, language)).startsWith(start));
      if (months.size() == 1) {
        return Optional.of(months.get(0).getValue());
      }
    }
    return Optional.empty();
  }

  private static DateCell from(Matcher parts, int first, int second, Set<DateOrder> orders) {
    return new DateCell(
        first,
        second,
        number(parts, 3),
        orders,
        Moments.withColons(Objects.requireNonNullElse(parts.group(4), "")));
  }

  private static int number(Matcher parts, int group) {
    return Integer.parseInt(parts.group(group));
  }
}
