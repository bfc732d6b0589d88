package dev.almanac.calendar;

import dev.almanac.answer.Refusal;
import dev.almanac.answer.Words;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Optional;

/** A departure from the calendar's rules on one day. */
public record Closure(LocalDate date, Kind kind, Optional<LocalTime> closeTime, String reason) {

  /** Who is shut, and whether it was planned. */
  public enum Kind {
    /** The stock market, unscheduled (359A01.I.8). */
    CLOSURE,
    /** The stock market from the close time, unscheduled. */
    EARLY_CLOSE,
    /** The futures market alone (359A01.I.2 to 7). */
    FUTURES_CLOSED,
    /** The stock market, newly scheduled. */
    HOLIDAY,
    /** Globex from the close time. */
    SHORT_SESSION
  }

  public Closure {
    boolean timed = kind == Kind.EARLY_CLOSE || kind == Kind.SHORT_SESSION;
    if (timed != closeTime.isPresent()) {
      throw Refusal.Reason.INVALID_FIELD.because(
          "A closure of kind %s %s.",
          Words.of(kind), timed ? "needs the time at which trading stops" : "takes no time of day");
    }
  }
}
