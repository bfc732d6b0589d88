package dev.almanac.calendar;

import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Optional;

/** A weekday on which the stock market is closed, or closes at the given time. */
public record Holiday(
    LocalDate date, Kind kind, String name, Optional<LocalTime> closeTime, boolean scheduled) {

  /** How the day departs from a full one. */
  public enum Kind {
    HOLIDAY,
    EARLY_CLOSE,
    CLOSURE
  }

  static Holiday closed(LocalDate date, String name, boolean scheduled) {
    return new Holiday(
        date, scheduled ? Kind.HOLIDAY : Kind.CLOSURE, name, Optional.empty(), scheduled);
  }

  static Holiday earlyClose(LocalDate date, String name, LocalTime closeTime, boolean scheduled) {
    return new Holiday(date, Kind.EARLY_CLOSE, name, Optional.of(closeTime), scheduled);
  }
}
