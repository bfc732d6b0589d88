package dev.almanac.messages;

import static dev.almanac.answer.Refusal.Reason.INVALID_FIELD;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import com.google.protobuf.Timestamp;
import com.google.type.Date;
import com.google.type.Decimal;
import com.google.type.TimeOfDay;
import dev.almanac.answer.Refusal;
import dev.almanac.answer.Words;
import dev.almanac.calendar.Chicago;
import dev.almanac.calendar.DateRange;
import dev.almanac.product.Grid;
import dev.almanac.proto.Wire;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Reads the fields of a request, and refuses a bad one by name. */
public final class Fields {
  private static final int MAX_TEXT = 500;
  private static final BigDecimal MAX_STRIKE = BigDecimal.TEN.pow(9);
  private static final long MAX_QUANTITY = 1_000_000_000_000L;
  // Bounded before it is parsed, as arithmetic on 1e999999999 would never end.
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d{1,30}\\.?\\d{0,30}|\\.\\d{1,30})([eE][+-]?\\d{1,2})?");
  // Controls, separators of lines and paragraphs, and the marks that reorder text on a screen.
  private static final Pattern UNSAFE =
      Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}\\u202A-\\u202E\\u2066-\\u2069]");
  private static final int MAX_WHOLE_DIGITS = 15;
  private static final int MAX_DECIMALS = 18;
  private static final long MAX_SECONDS = 253_402_300_799L; // the end of year 9999

  private static final Instant FIRST_INSTANT =
      Chicago.at(DateRange.SUPPORTED.first(), LocalTime.MIDNIGHT);
  private static final Instant END_INSTANT =
      Chicago.at(DateRange.SUPPORTED.last().plusDays(1), LocalTime.MIDNIGHT);

  private Fields() {}

  public static LocalDate date(Date date, String name) {
    if (date.equals(Date.getDefaultInstance())) {
      throw INVALID_FIELD.because("%s is missing; give its year, month and day.", name);
    }
    try {
      return DateRange.requireSupported(Wire.date(date));
    } catch (DateTimeException e) {
      throw INVALID_FIELD.because(
          "%s is %04d-%02d-%02d, which is not a day of the calendar.",
          name, date.getYear(), date.getMonth(), date.getDay());
    }
  }

  public static DateRange range(Date first, Date last) {
    return new DateRange(date(first, "first_date"), date(last, "last_date"));
  }

  public static Instant time(Timestamp time, String name) {
    if (time.equals(Timestamp.getDefaultInstance())) {
      throw INVALID_FIELD.because("%s is missing.", name);
    }
    if (time.getNanos() < 0
        || time.getNanos() > 999_999_999
        || time.getSeconds() < -MAX_SECONDS
        || time.getSeconds() > MAX_SECONDS) {
      throw INVALID_FIELD.because("%s is not a valid timestamp.", name);
    }
    Instant instant = Wire.time(time);
    if (instant.isBefore(FIRST_INSTANT) || !instant.isBefore(END_INSTANT)) {
      throw DateRange.unsupported(Chicago.date(instant).toString());
    }
    return instant;
  }

  static LocalTime minuteOfDay(TimeOfDay time, String name) {
    boolean valid =
        time.getHours() >= 0
            && time.getHours() < 24
            && time.getMinutes() >= 0
            && time.getMinutes() < 60;
    if (!valid || time.getSeconds() != 0 || time.getNanos() != 0) {
      throw INVALID_FIELD.because("%s must be a whole minute of the day, such as 12:15.", name);
    }
    return Wire.timeOfDay(time);
  }

  public static BigDecimal decimal(Decimal decimal, String name) {
    String text = decimal.getValue();
    if (text.isEmpty()) {
      throw INVALID_FIELD.because("%s is missing.", name);
    }
    if (isShortAndPlain(text)) {
      return new BigDecimal(text);
    }
    if (DECIMAL.matcher(text).matches()) {
      BigDecimal value = new BigDecimal(text);
      if (value.precision() - value.scale() <= MAX_WHOLE_DIGITS
          && value.stripTrailingZeros().scale() <= MAX_DECIMALS) {
        return value.scale() < 0 ? value.setScale(0, RoundingMode.UNNECESSARY) : value;
      }
    }
    throw INVALID_FIELD.because(
        "%s is %s; give a decimal number with at most %s digits before the point and %s after.",
        name, Refusal.quote(text), MAX_WHOLE_DIGITS, MAX_DECIMALS);
  }

  /** As nearly every price is, and too short to pass any bound. */
  private static boolean isShortAndPlain(String text) {
    int digits = 0;
    for (int i = 0; i < text.length(); i++) {
      digits += text.charAt(i) >= '0' && text.charAt(i) <= '9' ? 1 : 0;
    }
    return digits > 0
        && digits <= MAX_WHOLE_DIGITS
        && digits == text.length() - (text.indexOf('.') < 0 ? 0 : 1);
  }

  public static BigDecimal positive(Decimal decimal, String name) {
    BigDecimal value = decimal(decimal, name);
    if (value.signum() <= 0) {
      throw INVALID_FIELD.because("%s must be above zero, not %s.", name, value.toPlainString());
    }
    return value;
  }

  public static Optional<BigDecimal> positive(boolean present, Decimal decimal, String name) {
    return present ? Optional.of(positive(decimal, name)) : Optional.empty();
  }

  public static BigDecimal strike(Decimal decimal, String name) {
    BigDecimal value = positive(decimal, name);
    if (value.compareTo(MAX_STRIKE) >= 0) {
      throw INVALID_FIELD.because(
          "%s must be under %s, not %s.", name, MAX_STRIKE, value.toPlainString());
    }
    if (!Grid.CENTS.contains(value)) {
      throw INVALID_FIELD.because(
          "%s must have at most two decimals, not %s.", name, value.toPlainString());
    }
    return value;
  }

  /** A count of contracts, small enough that sums of them cannot overflow. */
  public static long quantity(long quantity, long min, String name) {
    if (quantity < min || quantity > MAX_QUANTITY) {
      throw INVALID_FIELD.because(
          "%s must be from %s to %s, not %s.", name, min, MAX_QUANTITY, quantity);
    }
    return quantity;
  }

  public static long signedQuantity(long quantity, String name) {
    return quantity(quantity, -MAX_QUANTITY, name);
  }

  public static long quantityOrOne(long quantity) {
    return quantity == 0 ? 1 : quantity(quantity, 1, "quantity");
  }

  /** One line, so that it cannot pass for another in a log or a terminal. */
  public static String text(String text, String name) {
    if (text.length() > MAX_TEXT || UNSAFE.matcher(text).find()) {
      throw INVALID_FIELD.because(
          "%s must be one line of at most %s characters, with no control characters.",
          name, MAX_TEXT);
    }
    return text;
  }

  public static String requiredText(String text, String name) {
    if (text.isBlank()) {
      throw INVALID_FIELD.because("%s is missing.", name);
    }
    return text(text, name);
  }

  /** A product's code, in any letter case. */
  public static String code(String text, String name) {
    return requiredText(text, name).strip().toUpperCase(Locale.ROOT);
  }

  /** The rules' constant of the same name; empty if the field is unspecified. */
  public static <E extends Enum<E>> Optional<E> optionalChoice(
      Enum<?> field, Class<E> type, String name) {
    if (field.name().endsWith("_UNSPECIFIED")) {
      return Optional.empty();
    }
    return Optional.of(
        Words.parse(type, Wire.shortName(field))
            .orElseThrow(
                () -> INVALID_FIELD.because("%s must be one of %s.", name, Words.choices(type))));
  }

  public static <E extends Enum<E>> E choice(Enum<?> field, Class<E> type, String name) {
    return optionalChoice(field, type, name)
        .orElseThrow(
            () ->
                INVALID_FIELD.because("%s is missing; give one of %s.", name, Words.choices(type)));
  }

  @CanIgnoreReturnValue
  public static <T> List<T> sized(List<T> items, int min, int max, String name) {
    if (items.size() < min) {
      throw INVALID_FIELD.because("%s is empty; give at least one.", name);
    }
    if (items.size() > max) {
      throw Refusal.Reason.TOO_LARGE.because(
          "%s has %s items; the most in one call is %s.", name, items.size(), max);
    }
    return items;
  }

  /** Reads each item of a list; a refusal says which. */
  public static <T> void forEach(List<T> items, String name, Consumer<T> reader) {
    for (int i = 0; i < items.size(); i++) {
      try {
        reader.accept(items.get(i));
      } catch (Refusal refusal) {
        throw items.size() == 1 ? refusal : refusal.at(name + "[" + i + "]");
      }
    }
  }

  public static <T, R> List<R> each(List<T> items, String name, Function<T, R> reader) {
    List<R> results = new ArrayList<>(items.size());
    forEach(items, name, item -> results.add(reader.apply(item)));
    return results;
  }
}
