package dev.almanac.product;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * How limits are set and how a trading day steps through them, from a date on.
 *
 * @param percents the three floors of regular hours
 * @param increment what offsets are rounded down to
 * @param observation absent when being limit offered starts no clock
 * @param lockChecks the two times before the open at which a locked market halts until it
 */
public record LimitRegime(
    Kind kind,
    LocalDate from,
    Set<Reading> readings,
    String rule,
    BigDecimal overnightPercent,
    List<BigDecimal> percents,
    Grid increment,
    Grid overnightIncrement,
    Optional<Observation> observation,
    List<LocalTime> lockChecks,
    Lapse lapse,
    Set<Term> unconfirmed) {

  /** Where the offsets come from. */
  public enum Kind {
    /** The lead month's average settlement; after regular hours the overnight band returns. */
    QUARTERLY,
    /** The index close; at the stock market's close a new band is set. */
    DAILY
  }

  /** The wait once the lead month is limit offered, and the halt if it still is by then. */
  public record Observation(Duration period, Duration halt) {}

  /** The time of day from which the floor is at least the given level. */
  public record Lapse(LocalTime at, LocalTime onEarlyClose, int level) {}

  /** The terms that a file may mark as unconfirmed. */
  public enum Term {
    INCREMENT("rounding increment"),
    OBSERVATION("observation period, or lack of one,"),
    LOCK_CHECKS("checks before the open"),
    EARLY_CLOSE("boundaries on an early close");

    private final String description;

    Term(String description) {
      this.description = description;
    }

    public String description() {
      return description;
    }
  }
}
