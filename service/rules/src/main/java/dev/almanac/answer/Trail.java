package dev.almanac.answer;

import com.google.errorprone.annotations.FormatMethod;
import com.google.errorprone.annotations.FormatString;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Collects the steps of one answer. Rules write to it as they decide, so an explanation cannot
 * drift from the code that it explains. Not thread-safe, except for {@link #OFF}.
 */
public final class Trail {
  /** Keeps nothing and formats nothing. */
  public static final Trail OFF = new Trail(false);

  /** A rule number, and what that rule gave. */
  public record Step(String rule, String text) {}

  private final boolean on;
  private final List<Step> steps = new ArrayList<>();

  private Trail(boolean on) {
    this.on = on;
  }

  public static Trail recording() {
    return new Trail(true);
  }

  @FormatMethod
  public void add(String rule, @FormatString String format, Object... args) {
    if (on) {
      steps.add(new Step(rule, String.format(Locale.ROOT, format, args)));
    }
  }

  /** Adds a step unless it is there, as one answer may use a term many times. */
  @FormatMethod
  public void addOnce(String rule, @FormatString String format, Object... args) {
    Step step = new Step(rule, String.format(Locale.ROOT, format, args));
    if (on && !steps.contains(step)) {
      steps.add(step);
    }
  }

  public boolean isRecording() {
    return on;
  }

  public List<Step> steps() {
    return List.copyOf(steps);
  }
}
