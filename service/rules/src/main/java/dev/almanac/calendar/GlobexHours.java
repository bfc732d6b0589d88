package dev.almanac.calendar;

import java.time.LocalDate;
import java.time.LocalTime;

/** The history of a full Globex equity day, which always opens at 17:00 the evening before. */
enum GlobexHours {
  /** Then, Monday to Thursday, 15:30 to 16:30 for the next trade date. */
  CLOSE_AT_1515(LocalDate.MIN, LocalTime.of(15, 15), false),
  CLOSE_AT_1615(LocalDate.of(2012, 11, 18), LocalTime.of(16, 15), true),
  CLOSE_AT_1600(LocalDate.of(2015, 9, 20), LocalTime.of(16, 0), true),
  NO_PAUSE(LocalDate.of(2021, 6, 27), LocalTime.of(16, 0), false);

  private final LocalDate from;
  private final LocalTime close;
  private final boolean pauses;

  GlobexHours(LocalDate from, LocalTime close, boolean pauses) {
    this.from = from;
    this.close = close;
    this.pauses = pauses;
  }

  static GlobexHours on(LocalDate date) {
    GlobexHours current = CLOSE_AT_1515;
    for (GlobexHours hours : values()) {
      if (!date.isBefore(hours.from)) {
        current = hours;
      }
    }
    return current;
  }

  LocalTime close() {
    return close;
  }

  /** Whether trading breaks from 15:15 to 15:30 within the trade date. */
  boolean pauses() {
    return pauses;
  }
}
