package dev.almanac.cli.feeds;

import dev.almanac.cli.frame.Console;
import dev.almanac.cli.frame.Problem;
import dev.almanac.definitions.FeedReader;
import dev.almanac.tables.TableException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One connection to the gateway. It runs on one thread, and reports between reads, so it holds no
 * more than has come since the last report. Not thread-safe.
 */
final class GatewaySession {
  private static final Duration POLL = Duration.ofMillis(100);
  private static final Duration REPORT_EVERY = Duration.ofMillis(500);
  // A feed whose bytes have all been read within this time is level with the gateway.
  private static final Duration LEVEL = Duration.ofSeconds(2);
  private static final int MOST_HELD = 100_000;
  private static final Set<Integer> KEY_ERRORS = Set.of(1, 2);
  private static final int SYMBOL_NOT_FOUND = 4;
  private static final int SLOW_READER = 2;
  private static final int REPLAY_COMPLETE = 3;

  private final Gateway gateway;
  private final Reporter reporter;
  private final Console console;
  private final Set<String> replayed = new HashSet<>();
  private int unnamedReplays;
  private @Nullable FeedReader reader;
  private long lastHeard = System.nanoTime();
  private long lastLevel = lastHeard;
  private long lastReport = lastHeard;
  private boolean begun;
  private boolean caughtUp;
  private boolean toldCaughtUp;
  private Optional<Instant> reportedTrades = Optional.empty();

  GatewaySession(Gateway gateway, Reporter reporter, Console console) {
    this.gateway = gateway;
    this.reporter = reporter;
    this.console = console;
  }

  /** Whether the gateway took the key, and so the feed has been declared. */
  boolean hasBegun() {
    return begun;
  }

  /** Whether it got as far as the present. */
  boolean hasCaughtUp() {
    return toldCaughtUp;
  }

  /** Returns the time of the last trade that the server has. */
  Optional<Instant> reportedTrades() {
    return reportedTrades;
  }

  /** Follows the feed until it fails, and throws why. */
  void run(Set<String> codes, Optional<Instant> tradesFrom) throws IOException {
    try (Socket socket = gateway.connect(tradesFrom)) {
      begun = true;
      reporter.reportSilence();
      if (reporter.wasForgotten() && tradesFrom.isPresent()) {
        throw forgotten();
      }
      socket.setSoTimeout((int) POLL.toMillis());
      lastHeard = System.nanoTime();
      FeedReader records = new FeedReader(new Reporting(socket.getInputStream()), codes);
      reader = records;
      setHorizon(records);
      try {
        while (records.next()) {
          Optional<FeedReader.Message> message = records.apply();
          if (message.isPresent()) {
            heed(message.get());
          }
        }
      } finally {
        // A halt may be among the last records of a connection.
        if (caughtUp) {
          reporter.report(records.take(false), false);
        }
      }
      throw new IOException("it closed the connection");
    } catch (TableException garbage) {
      throw new IOException(garbage.getMessage(), garbage);
    }
  }

  private void heed(FeedReader.Message message) throws IOException {
    String text = gateway.withoutKey(message.text());
    if (message.error() && KEY_ERRORS.contains(message.code())) {
      throw gateway.refusedKey(text);
    }
    if (message.error() && message.code() == SYMBOL_NOT_FOUND) {
      console.error("The gateway says: " + text);
    }
    // Any other error may mean that records were skipped, which only a replay brings back.
    else if (message.error()) {
      throw new IOException(text);
    } else if (message.code() == SLOW_READER) {
      console.error("The gateway says: " + text);
    } else if (message.code() == REPLAY_COMPLETE || text.matches("Finished .*replay.*")) {
      Gateway.SCHEMAS.stream()
          .filter(text::contains)
          .findAny()
          .ifPresentOrElse(replayed::add, () -> unnamedReplays++);
      caughtUp |= replayed.size() + unnamedReplays >= Gateway.SCHEMAS.size();
    }
  }

  /**
   * Reports if that is due.
   *
   * @param level whether every byte that has come is read
   */
  private void tick(boolean level) throws IOException {
    long now = System.nanoTime();
    lastLevel = level ? now : lastLevel;
    boolean idle = level && now - lastHeard >= REPORT_EVERY.toNanos();
    if (level && now - lastHeard > Gateway.SILENCE.toNanos()) {
      throw new IOException("it sent nothing for " + Gateway.SILENCE.toSeconds() + " seconds");
    }
    // A gateway that names no schema may say only once that its replay is complete.
    caughtUp |= idle && unnamedReplays > 0;
    FeedReader records = reader;
    boolean urgent =
        records != null
            && (records.size() > MOST_HELD
                || (level && caughtUp && (records.isUrgent() || !toldCaughtUp)));
    if (!urgent && now - lastReport < REPORT_EVERY.toNanos()) {
      return;
    }
    boolean live = caughtUp && now - lastLevel < LEVEL.toNanos();
    if (records == null || !(caughtUp || idle || urgent)) {
      reporter.reportSilence();
    } else {
      reporter.report(records.take(caughtUp), live);
      reportedTrades = records.latestTrade();
    }
    if (records != null) {
      setHorizon(records);
    }
    lastReport = System.nanoTime();
    if (reporter.wasForgotten()) {
      throw forgotten();
    }
    if (live && !toldCaughtUp) {
      toldCaughtUp = true;
      console.error("The feed is live.");
    }
  }

  private IOException forgotten() {
    reportedTrades = Optional.empty();
    return new IOException("the server no longer knew this feed, and needs all of it again");
  }

  private void setHorizon(FeedReader records) {
    records.setHorizon(reporter.serverTime().plus(Duration.ofDays(1)));
  }

  /** The socket's bytes, with a chance to report before each read and while one waits. */
  private final class Reporting extends FilterInputStream {
    Reporting(InputStream in) {
      super(in);
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      while (true) {
        tick(in.available() == 0);
        try {
          int read = in.read(buffer, offset, length);
          lastHeard = System.nanoTime();
          return read;
        } catch (SocketTimeoutException quiet) {
          if (Thread.currentThread().isInterrupted()) {
            throw new Problem("The follower was stopped.");
          }
        }
      }
    }
  }
}
