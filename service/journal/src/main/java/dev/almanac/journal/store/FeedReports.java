package dev.almanac.journal.store;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * When each feed last reported. Reports are not facts. Replicas share them through a table, by the
 * database's clock, so each learns of a silence whichever of them the follower called. Thread-safe.
 */
public final class FeedReports {
  /** A follower reports every second, and replicas read the table as often. */
  public static final Duration SILENCE = Duration.ofSeconds(5);

  private static final String NOW = "CAST(EXTRACT(EPOCH FROM clock_timestamp()) * 1000 AS BIGINT)";

  /** Whether a feed is heard and has caught up, and since when this server has known that. */
  public record State(boolean live, Instant since) {}

  private record Key(String feed, String product) {}

  /** The times are in the timekeeper's ticks. */
  private record Report(boolean caughtUp, long heard, long since) {}

  private final Database database;
  private final Timekeeper timekeeper;
  private final long started;
  private final Map<Key, Report> reports = new ConcurrentHashMap<>();
  private @Nullable Connection connection;

  FeedReports(Database database, Timekeeper timekeeper) {
    this.database = database;
    this.timekeeper = timekeeper;
    started = timekeeper.ticks();
  }

  public State state(String feed, String product) {
    Report report =
        reports.getOrDefault(new Key(feed, product), new Report(false, started, started));
    long now = timekeeper.ticks();
    boolean lapsed = report.caughtUp() && now - report.heard() > SILENCE.toMillis();
    return new State(
        report.caughtUp() && !lapsed,
        timekeeper.clock().instant().minusMillis(now - (lapsed ? report.heard() : report.since())));
  }

  /** Notes a report whose facts are stored. */
  public void note(String feed, List<String> products, boolean caughtUp) {
    if (database instanceof Postgres) {
      share(feed, products, caughtUp);
    }
    products.forEach(product -> take(new Key(feed, product), caughtUp, timekeeper.ticks()));
  }

  /**
   * Reads the other replicas' reports. The result applies them, once the facts that they follow
   * have been read too.
   */
  Runnable read(Connection shared) throws SQLException {
    List<Runnable> read = new ArrayList<>();
    long asked = timekeeper.ticks();
    try (Statement select = shared.createStatement();
        ResultSet rows =
            select.executeQuery(
                "SELECT feed, product, caught_up, " + NOW + " - heard_at FROM feed_reports")) {
      while (rows.next()) {
        Key key = new Key(rows.getString(1), rows.getString(2));
        boolean caughtUp = rows.getInt(3) != 0;
        long heard = asked - Math.abs(rows.getLong(4));
        read.add(() -> take(key, caughtUp, heard));
      }
    }
    return () -> read.forEach(Runnable::run);
  }

  synchronized void close() {
    try {
      if (connection != null) {
        connection.close();
      }
    } catch (SQLException broken) {
      // It is of no more use either way.
    }
    connection = null;
  }

  private void take(Key key, boolean caughtUp, long heard) {
    reports.merge(
        key,
        new Report(caughtUp, heard, heard),
        (old, fresh) -> {
          boolean lapsed = old.caughtUp() && heard - old.heard() > SILENCE.toMillis();
          return heard < old.heard()
              ? old
              : old.caughtUp() == caughtUp && !lapsed
                  ? new Report(caughtUp, heard, old.since())
                  : fresh;
        });
  }

  /** It has a connection of its own, so that no import holds it up. */
  private synchronized void share(String feed, List<String> products, boolean caughtUp) {
    try {
      if (connection == null) {
        connection = database.connect();
        connection.setNetworkTimeout(Runnable::run, (int) SILENCE.toMillis());
      }
      try (PreparedStatement upsert =
          connection.prepareStatement(
              "INSERT INTO feed_reports VALUES (?, ?, ?, "
                  + NOW
                  + ") ON CONFLICT (feed, product) DO UPDATE SET caught_up = EXCLUDED.caught_up,"
                  + " heard_at = EXCLUDED.heard_at")) {
        for (String product : new TreeSet<>(products)) {
          upsert.setString(1, feed);
          upsert.setString(2, product);
          upsert.setInt(3, caughtUp ? 1 : 0);
          upsert.addBatch();
        }
        upsert.executeBatch();
      }
      connection.commit();
    } catch (SQLException e) {
      close();
      throw database.unavailable(e);
    }
  }
}
