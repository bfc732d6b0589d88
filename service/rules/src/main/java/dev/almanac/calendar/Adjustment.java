package dev.almanac.calendar;

import java.time.LocalDate;

/** Which way a closed day moves. The modified forms turn round rather than leave the month. */
public enum Adjustment {
  FOLLOWING,
  PRECEDING,
  MODIFIED_FOLLOWING,
  MODIFIED_PRECEDING;

  public LocalDate apply(LocalDate date, BusinessDays days) {
    LocalDate following = days.nextOrSame(date);
    LocalDate preceding = days.previousOrSame(date);
    return switch (this) {
      case FOLLOWING -> following;
      case PRECEDING -> preceding;
      case MODIFIED_FOLLOWING -> following.getMonth() == date.getMonth() ? following : preceding;
      case MODIFIED_PRECEDING -> preceding.getMonth() == date.getMonth() ? preceding : following;
    };
  }
}
