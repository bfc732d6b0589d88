package dev.almanac.product;

import java.time.DayOfWeek;
import java.util.List;
import java.util.stream.Stream;

/** The seven kinds of option series, with the paragraphs of 359A01.D and I that govern each. */
public enum Family {
  QUARTERLY(1),
  FRIDAY(2),
  MONDAY(3),
  TUESDAY(4),
  WEDNESDAY(5),
  THURSDAY(6),
  END_OF_MONTH(7);

  private final String underlyingRule;
  private final String terminationRule;

  Family(int paragraph) {
    underlyingRule = "359A01.D." + paragraph;
    terminationRule = "359A01.I." + paragraph;
  }

  public static List<Family> weeklies() {
    return Stream.of(values()).filter(Family::isWeekly).toList();
  }

  public String underlyingRule() {
    return underlyingRule;
  }

  public String terminationRule() {
    return terminationRule;
  }

  /** 359A01.G: only a quarterly may be exercised early. */
  public boolean isEuropean() {
    return this != QUARTERLY;
  }

  public boolean isWeekly() {
    return this != QUARTERLY && this != END_OF_MONTH;
  }

  /** The day of the week that names a weekly family. */
  public DayOfWeek weekday() {
    return DayOfWeek.valueOf(name());
  }
}
