package dev.almanac.calendar;

import dev.almanac.answer.Notice;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;

/** All the hours of one trade date, in order. The market is shut between its periods. */
public record Session(LocalDate tradeDate, List<Period> periods, List<Notice> notices) {

  /** The part of the Globex day. */
  public enum Phase {
    OVERNIGHT,
    REGULAR,
    PAUSED,
    CLOSED;

    public boolean isOpen() {
      return this == OVERNIGHT || this == REGULAR;
    }
  }

  /** A stretch of one phase, from its start up to but not including its end. */
  public record Period(Phase phase, Instant start, Instant end) {}

  public Instant start() {
    return periods.get(0).start();
  }

  public Instant end() {
    return periods.get(periods.size() - 1).end();
  }

  public Phase phaseAt(Instant time) {
    for (Period period : periods) {
      if (!time.isBefore(period.start()) && time.isBefore(period.end())) {
        return period.phase();
      }
    }
    return Phase.CLOSED;
  }

  /** When the phase next changes, for an instant before the session's end. */
  public Instant nextPhaseChange(Instant time) {
    for (Period period : periods) {
      if (time.isBefore(period.end())) {
        return time.isBefore(period.start()) ? period.start() : period.end();
      }
    }
    throw new IllegalArgumentException(time + " is after the session of " + tradeDate);
  }

  /** When the market next opens or stops, passing over a change between open phases. */
  public Instant nextOpenOrStop(Instant time) {
    Instant change = nextPhaseChange(time);
    boolean same = change.isBefore(end()) && phaseAt(change).isOpen() == phaseAt(time).isOpen();
    return same ? nextOpenOrStop(change) : change;
  }
}
