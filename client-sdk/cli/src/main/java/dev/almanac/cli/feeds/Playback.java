package dev.almanac.cli.feeds;

import dev.almanac.definitions.FeedReader;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Set;

/** Plays a capture to the server, each record as the server's clock reaches it. */
final class Playback {
  private static final Duration POLL = Duration.ofMillis(100);
  private static final int MOST_HELD = 100_000;

  private final FeedReader records;
  private final Reporter reporter;

  private Playback(FeedReader records, Reporter reporter) {
    this.records = records;
    this.reporter = reporter;
  }

  /** Returns how many records there were. */
  static long play(InputStream capture, Set<String> codes, Reporter reporter) throws IOException {
    return new Playback(new FeedReader(capture, codes), reporter).play();
  }

  private long play() throws IOException {
    reporter.reportSilence();
    long count = 0;
    for (; records.next(); count++) {
      awaitClock(Instant.ofEpochSecond(0, records.receivedAt()));
      var unused = records.apply();
      if (records.size() > MOST_HELD) {
        reporter.report(records.take(true), false);
      }
    }
    // The reference interval ends on the hour, and its price is known only then.
    records
        .latestTrade()
        .map(time -> time.plusSeconds(30).truncatedTo(ChronoUnit.HOURS))
        .ifPresent(this::awaitClock);
    reporter.report(records.take(true), true);
    return count;
  }

  /**
   * Every record from before the clock's last reading has been read, so the feed has caught up with
   * that.
   */
  private void awaitClock(Instant time) {
    while (time.isAfter(reporter.serverTime())) {
      records.heardUpTo(reporter.serverTime());
      reporter.report(records.take(true), true);
      if (time.isAfter(reporter.serverTime())) {
        Reporter.pause(POLL);
      }
    }
    records.heardUpTo(time);
  }
}
