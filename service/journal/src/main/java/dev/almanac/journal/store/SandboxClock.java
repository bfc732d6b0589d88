package dev.almanac.journal.store;

import dev.almanac.answer.Refusal;
import dev.almanac.calendar.Chicago;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;

/**
 * A clock that runs at the usual rate from a chosen instant, and can be moved forward. Thread-safe.
 */
final class SandboxClock extends Clock {
  // An advance that is retried finds the clock a little past its time.
  private static final Duration LEEWAY = Duration.ofSeconds(1);

  private volatile Duration offset;

  SandboxClock(Instant start) {
    offset = Duration.between(Instant.now(), start);
  }

  void advanceTo(Instant time) {
    Duration step = Duration.between(instant(), time);
    if (step.plus(LEEWAY).isNegative()) {
      throw Refusal.Reason.INVALID_FIELD.because(
          "The clock only moves forward, and it is at %s Chicago time.",
          Chicago.format(instant().truncatedTo(ChronoUnit.SECONDS)));
    }
    offset = offset.plus(step.isNegative() ? Duration.ZERO : step);
  }

  @Override
  public Instant instant() {
    return Instant.now().plus(offset);
  }

  @Override
  public ZoneId getZone() {
    return ZoneOffset.UTC;
  }

  @Override
  public Clock withZone(ZoneId zone) {
    return Clock.offset(Clock.system(zone), offset);
  }
}
