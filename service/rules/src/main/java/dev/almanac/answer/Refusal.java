package dev.almanac.answer;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.FormatMethod;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Almanac will not answer, and says why. An expected outcome, so it has no stack trace. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final int MAX_QUOTED = 60;

  /** The API's {@code ErrorReason} describes each of these. */
  public enum Reason {
    INVALID_FIELD,
    INVALID_SYMBOL,
    INVALID_TOKEN,
    INVALID_FILE,
    TOO_LARGE,
    DATE_OUT_OF_RANGE,
    UNKNOWN_REVISION,
    UNKNOWN_PRODUCT,
    NOT_LISTED,
    UNKNOWN_FACT,
    MISSING_PRICE,
    NOT_DEFINED,
    NOT_TRADING,
    NOT_PERMITTED,
    INSUFFICIENT_DATA,
    IMPOSSIBLE_FACT,
    REQUEST_ID_REUSED,
    BAD_TOKEN,
    READ_ONLY_TOKEN,
    BUSY,
    SLOW_READER,
    STORE_UNAVAILABLE,
    SHUTTING_DOWN,
    INTERNAL,
    CONFLICT,
    OLD_FILE;

    @FormatMethod
    public Refusal because(String format, @Nullable Object... args) {
      return new Refusal(this, String.format(Locale.ROOT, format, args), Map.of());
    }
  }

  private final Reason reason;
  private final Map<String, String> metadata;

  private Refusal(Reason reason, String message, Map<String, String> metadata) {
    super(message, null, false, false);
    this.reason = reason;
    this.metadata = metadata;
  }

  /** A user's text, cut short and kept to one line, for use in a message. */
  public static String quote(String text) {
    String shown = text.length() > MAX_QUOTED ? text.substring(0, MAX_QUOTED) + "..." : text;
    return "'" + shown.replaceAll("[\\p{Cc}\\p{Cs}]", "?") + "'";
  }

  public Refusal withMetadata(Map<String, String> metadata) {
    return new Refusal(reason, sentence(), metadata);
  }

  /** Returns this refusal, said of one part of a larger input, such as "Line 7". */
  public Refusal at(String place) {
    return new Refusal(reason, place + ": " + sentence(), metadata);
  }

  public Reason reason() {
    return reason;
  }

  public String sentence() {
    return requireNonNull(getMessage());
  }

  public Map<String, String> metadata() {
    return metadata;
  }
}
