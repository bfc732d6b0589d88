package dev.almanac.product;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalTime;
import java.util.List;

/**
 * One way of setting limits, and of stepping a trading day through them.
 *
 * @param rule what steps cite
 * @param percents the three floors of regular hours
 * @param increment what offsets are rounded down to
 * @param overnightIncrement the same for the overnight band, where that differs
 * @param observation absent when being limit offered starts no clock
 * @param stockHaltLength how long futures stop for a level 1 or 2 stock halt; absent if until it is
 *     lifted
 * @param lockChecks the two times before the open at which a locked market halts until it
 * @param earlyCloseLapse when the lapse comes on a scheduled early close, where that differs
 */
public record LimitRegime(
    Kind kind,
    Dated<String> rule,
    Dated<BigDecimal> overnightPercent,
    Dated<List<BigDecimal>> percents,
    Dated<Grid> increment,
    Dated<Grid> overnightIncrement,
    Dated<Observation> observation,
    Dated<Duration> stockHaltLength,
    Dated<List<LocalTime>> lockChecks,
    Dated<Lapse> lapse,
    Dated<LocalTime> earlyCloseLapse) {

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
  public record Lapse(LocalTime at, int level) {}
}
