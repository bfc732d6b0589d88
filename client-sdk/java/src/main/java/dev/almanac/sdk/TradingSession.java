package dev.almanac.sdk;

import dev.almanac.v1.Notice;
import dev.almanac.v1.Phase;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;

/** All the hours of one trade date. The fields are those of {@code Session}. */
public record TradingSession(LocalDate tradeDate, List<Hours> periods, List<Notice> notices) {
  /** A stretch of one phase, up to but not including its end. */
  public record Hours(Phase phase, Instant startTime, Instant endTime) {}
}
