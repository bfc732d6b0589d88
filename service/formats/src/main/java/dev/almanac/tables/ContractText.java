package dev.almanac.tables;

import java.time.DateTimeException;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.ChronoField;
import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells text that names a contract, by its shape alone. */
public final class ContractText {
  private static final int MAX_LENGTH = 80;
  private static final Pattern CONTRACT =
      Pattern.compile(
          "(?i)(?:\\w+:|[./@]+)?([A-Z][A-Z0-9]{1,4}?[FGHJKMNQUVXZ])(?:\\d{4}|\\d\\d?)(?:["
              + " :.A-Z].*)?");
  private static final Pattern STRIKE =
      Pattern.compile("(?i).*\\d ?[CP] ?\\d{3,}.*|.*\\d{3} ?(C|P|CALL|PUT)");
  private static final DateTimeFormatter MONTH =
      new DateTimeFormatterBuilder()
          .parseCaseInsensitive()
          .appendPattern("[MMMM][MMM]")
          .appendValueReduced(ChronoField.YEAR, 2, 4, 2000)
          .toFormatter(Locale.US);
  private static final Pattern NUMERIC_MONTH =
      Pattern.compile("(20\\d\\d)[-/]?(0[1-9]|1[0-2])(?:00)?(?:[.,]0+)?");

  private ContractText() {}

  /** Whether a text looks meant as a contract of one of these Globex codes, in any spelling. */
  public static Predicate<String> mentionsOneOf(Collection<String> codes) {
    return Pattern.compile(
            "(?i)(?<![A-Z0-9])(?:e-?mini|(?:"
                + String.join("|", codes)
                + ")(?:[FGHJKMNQUVXZ]\\d|(?![A-Z])|(?:MAR|JUN|SEP|DEC)))")
        .asPredicate();
  }

  /** Reads a contract month, as in MAR 27, March 2027, 2027-03, 202703, 20270300 or 202703.0. */
  public static Optional<YearMonth> month(String text) {
    Matcher numeric = NUMERIC_MONTH.matcher(text);
    if (numeric.matches()) {
      return Optional.of(
          YearMonth.of(Integer.parseInt(numeric.group(1)), Integer.parseInt(numeric.group(2))));
    }
    try {
      return Optional.of(text)
          .filter(words -> words.matches("\\p{Alpha}{3,9}[ '-]{0,2}\\d{2,4}"))
          .map(words -> YearMonth.parse(words.replaceAll("[ '-]", ""), MONTH));
    } catch (DateTimeException noMonth) {
      return Optional.empty();
    }
  }

  static boolean isContract(String text) {
    return text.length() <= MAX_LENGTH && CONTRACT.matcher(text).matches();
  }

  /** Whether a second symbol only spells the first again, or is the future of the first. */
  static boolean addsNothingTo(String first, String second) {
    Matcher parts = CONTRACT.matcher(second);
    return isOption(first)
        || (!isOption(second)
            && parts.matches()
            && first.toUpperCase(Locale.ROOT).contains(parts.group(1).toUpperCase(Locale.ROOT)));
  }

  private static boolean isOption(String text) {
    return text.length() <= MAX_LENGTH && STRIKE.matcher(text).matches();
  }
}
