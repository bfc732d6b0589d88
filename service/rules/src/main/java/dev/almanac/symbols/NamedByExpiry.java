package dev.almanac.symbols;

import dev.almanac.answer.Refusal;
import dev.almanac.calendar.DateRange;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A contract as brokers' APIs name it: by a code and its expiry date, and an option by its right
 * and strike too.
 *
 * @param code a product's, or a series' such as QN3
 * @param isTradingClass whether the code is the contract's own wherever it can be, as in {@code ES
 *     19DEC25}. In {@code ES 2025-12-19} it stands for every series of the product.
 * @param leg as Globex writes it, or empty
 */
public record NamedByExpiry(String code, LocalDate expiry, boolean isTradingClass, String leg) {
  private static final int MAX_LENGTH = 80;
  private static final String STRIKE = "\\d{1,9}(?:\\.\\d{1,2})?";
  private static final Pattern WRITTEN =
      Pattern.compile(
          "(?<code>[A-Z][A-Z0-9]{0,5}?)(?: (?<iso>\\d{4}-\\d\\d-\\d\\d|\\d{8})|"
              + " (?<named>\\d\\d?[A-Z]{3}\\d\\d)|(?<day>\\d\\d)(?<month>["
              + ContractCode.MONTH_LETTERS
              + "])(?<year>\\d\\d))"
              + "(?: (?<right>[CP])(?:ALL|UT)? ?(?<strike>"
              + STRIKE
              + ")| (?<strikeFirst>"
              + STRIKE
              + ") ?(?<rightLast>[CP])(?:ALL|UT)?)?");
  private static final Pattern SPACE = Pattern.compile("[\\s\\p{Z}]+");
  private static final DateTimeFormatter NAMED_MONTH =
      new DateTimeFormatterBuilder()
          .parseCaseInsensitive()
          .appendPattern("dMMMuu")
          .toFormatter(Locale.US)
          .withResolverStyle(ResolverStyle.STRICT);

  /** Returns empty if the text is not written in this way. */
  public static Optional<NamedByExpiry> parse(String text) {
    Matcher parts =
        WRITTEN.matcher(
            text.length() > MAX_LENGTH
                ? ""
                : SPACE.matcher(text).replaceAll(" ").strip().toUpperCase(Locale.ROOT));
    if (!parts.matches()) {
      return Optional.empty();
    }
    String leg =
        parts.group("right") != null
            ? parts.group("right") + parts.group("strike")
            : parts.group("rightLast") != null
                ? parts.group("rightLast") + parts.group("strikeFirst")
                : "";
    try {
      return Optional.of(
          new NamedByExpiry(
              parts.group("code"),
              DateRange.requireSupported(date(parts)),
              parts.group("iso") == null,
              leg));
    } catch (DateTimeException e) {
      throw Refusal.Reason.INVALID_SYMBOL.because(
          "%s has an expiry that is no date.", Refusal.quote(text));
    }
  }

  private static LocalDate date(Matcher parts) {
    if (parts.group("iso") != null) {
      return LocalDate.parse(parts.group("iso").replace("-", ""), DateTimeFormatter.BASIC_ISO_DATE);
    }
    return parts.group("named") != null
        ? LocalDate.parse(parts.group("named"), NAMED_MONTH)
        : LocalDate.of(
            2000 + Integer.parseInt(parts.group("year")),
            ContractCode.MONTH_LETTERS.indexOf(parts.group("month")) + 1,
            Integer.parseInt(parts.group("day")));
  }
}
