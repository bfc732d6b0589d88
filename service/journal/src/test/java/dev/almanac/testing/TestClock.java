package dev.almanac.testing;

import com.google.common.base.Ticker;
import dev.almanac.journal.store.Timekeeper;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;

/** A clock that moves only when told to. */
public final class TestClock extends Clock {
  private volatile Instant now;
  private volatile Duration stepped = Duration.ZERO;

  public TestClock(String chicagoTime) {
    now = Fixtures.chicago(chicagoTime);
  }

  /** Time passes. */
  public void set(String chicagoTime) {
    now = Fixtures.chicago(chicagoTime);
  }

  /** The clock jumps, and no time passes. */
  public void step(Duration by) {
    stepped = stepped.plus(by);
    now = now.plus(by);
  }

  public Timekeeper keeper() {
    return new Timekeeper(
        this,
        new Ticker() {
          @Override
          public long read() {
            return ChronoUnit.NANOS.between(Instant.EPOCH, now.minus(stepped));
          }
        });
  }

  @Override
  public Instant instant() {
    return now;
  }

  @Override
  public ZoneId getZone() {
    return ZoneOffset.UTC;
  }

  @Override
  public Clock withZone(ZoneId zone) {
    throw new UnsupportedOperationException();
  }
}
