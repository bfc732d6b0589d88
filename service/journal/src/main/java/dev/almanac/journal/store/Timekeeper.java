package dev.almanac.journal.store;

import com.google.common.base.Ticker;
import dev.almanac.answer.Refusal;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * Gives revisions their times, and watches the wall clock for large steps. It holds that clock
 * against a reference that only ticks: the database's clock where one is shared, and otherwise the
 * wall clock as it ran before. Thread-safe.
 */
public final class Timekeeper {
  /** Clocks that differ by more are in doubt. */
  private static final Duration TOLERANCE = Duration.ofMinutes(1);

  /** A step that lasts this long was a correction, unless a database says otherwise. */
  private static final Duration PROBATION = Duration.ofMinutes(5);

  private static final long NOT_IN_DOUBT = Long.MIN_VALUE;

  private final Clock wall;
  private final Ticker ticker;

  // In milliseconds: the reference's time less the ticker's, and the ticker's when the doubt began.
  private volatile long referenceOffset;
  private volatile long doubtedSince = NOT_IN_DOUBT;

  private Instant settled = Instant.EPOCH;
  private Instant underWay = Instant.MAX;

  public Timekeeper(Clock wall, Ticker ticker) {
    this.wall = wall;
    this.ticker = ticker;
    referenceOffset = wall.millis() - ticks();
  }

  public static Timekeeper system() {
    return new Timekeeper(Clock.systemUTC(), Ticker.systemTicker());
  }

  /** Returns a sandbox's timekeeper, whose clock runs on from an instant and can be advanced. */
  public static Timekeeper startingAt(Instant start) {
    return new Timekeeper(new SandboxClock(start), Ticker.systemTicker());
  }

  /** Moves a sandbox's clock forward, and refuses any other. */
  public synchronized void advanceTo(Instant time) {
    if (!(wall instanceof SandboxClock sandbox)) {
      throw Refusal.Reason.NOT_PERMITTED.because(
          "Only a sandbox's clock can be moved; start one with `almanac-server sandbox --now"
              + " TIME`.");
    }
    sandbox.advanceTo(time);
    compareWith(wall.instant());
  }

  public Clock clock() {
    return wall;
  }

  /** Whether the clock has stepped, or is well behind a time that has been stamped. */
  boolean isInDoubt(Instant stamped) {
    long now = wall.millis();
    return hasStepped(now) || stamped.toEpochMilli() > now + TOLERANCE.toMillis();
  }

  private boolean hasStepped(long now) {
    long ticks = ticks();
    long offset = now - ticks;
    long since = doubtedSince;
    if (Math.abs(offset - referenceOffset) <= TOLERANCE.toMillis()) {
      if (since != NOT_IN_DOUBT) {
        doubtedSince = NOT_IN_DOUBT;
      }
      return false;
    }
    if (since == NOT_IN_DOUBT) {
      doubtedSince = ticks;
    } else if (ticks - since >= PROBATION.toMillis()) {
      referenceOffset = offset;
      return false;
    }
    return true;
  }

  void compareWith(Instant databaseTime) {
    referenceOffset = databaseTime.toEpochMilli() - ticks();
    doubtedSince = NOT_IN_DOUBT;
  }

  /** Later than the revision before, and than any time that has been settled. */
  synchronized Instant stampAfter(Instant previous) {
    Instant floor = Collections.max(List.of(previous, settled)).plusNanos(1_000);
    underWay = Collections.max(List.of(surelyReached(), floor)).truncatedTo(ChronoUnit.MICROS);
    return underWay;
  }

  /** The write that was last stamped can be read by now, or never will be. */
  synchronized void writeEnded() {
    underWay = Instant.MAX;
  }

  /** Promises that no later stamp is at or before the time. False if that is still to come. */
  synchronized boolean settle(Instant time) {
    if (time.isAfter(settled)) {
      if (time.isAfter(surelyReached())) {
        return false;
      }
      settled = time;
    }
    if (!time.isBefore(underWay)) {
      throw Refusal.Reason.STORE_UNAVAILABLE.because(
          "A write of %s is still being stored; ask again in a moment.", underWay);
    }
    return true;
  }

  /**
   * Returns the earlier of two clocks in dispute, as a stamp in the future holds up all that
   * follow.
   */
  private Instant surelyReached() {
    Instant now = wall.instant();
    return hasStepped(now.toEpochMilli())
        ? Collections.min(List.of(now, Instant.ofEpochMilli(referenceOffset + ticks())))
        : now;
  }

  /** Returns milliseconds that only ever rise, whatever the clock does. */
  long ticks() {
    return TimeUnit.NANOSECONDS.toMillis(ticker.read());
  }
}
