package dev.almanac.answer;

import com.google.errorprone.annotations.FormatMethod;
import com.google.errorprone.annotations.FormatString;
import java.util.Locale;

/** Something to know before relying on an answer: a stable code and a sentence. */
public record Notice(String code, String message) {
  public static final String UNCONFIRMED = "UNCONFIRMED";
  public static final String READINGS_DIFFER = "READINGS_DIFFER";

  @FormatMethod
  public static Notice of(String code, @FormatString String format, Object... args) {
    return new Notice(code, String.format(Locale.ROOT, format, args));
  }

  /** The answer rests on a fact with no primary source in hand. */
  @FormatMethod
  public static Notice unconfirmed(@FormatString String format, Object... args) {
    return of(UNCONFIRMED, format, args);
  }

  /** The other reading gives another answer. */
  @FormatMethod
  public static Notice readingsDiffer(@FormatString String format, Object... args) {
    return of(READINGS_DIFFER, format, args);
  }

  public boolean isDoubt() {
    return code.equals(UNCONFIRMED);
  }
}
