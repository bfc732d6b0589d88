package dev.almanac.journal.store;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.jboss.logging.Logger;

/**
 * Keeps a replica up with the shared database. It reads when another server announces a write, and
 * once a second regardless, in case an announcement was lost. It outlasts any outage.
 */
final class Follower implements AutoCloseable {
  private static final Logger LOG = Logger.getLogger(Follower.class);
  private static final Duration POLL = Duration.ofSeconds(1);
  private static final Duration SILENCE = Duration.ofSeconds(5);

  /** Reads whatever is new. */
  interface CatchUp {
    void run(Connection connection, boolean afterOutage) throws SQLException;
  }

  private final Database database;
  private final CatchUp catchUp;
  private final Thread thread = new Thread(this::follow, "journal-follower");
  private volatile boolean stale;

  Follower(Database database, CatchUp catchUp) {
    this.database = database;
    this.catchUp = catchUp;
    thread.setDaemon(true);
  }

  void start() {
    thread.start();
  }

  /** Whether the database is out of reach, so that other servers' writes may be missing. */
  boolean isStale() {
    return stale;
  }

  @Override
  public void close() {
    thread.interrupt();
  }

  private void follow() {
    while (!thread.isInterrupted()) {
      try (Connection connection = database.connect()) {
        connection.setNetworkTimeout(Runnable::run, (int) SILENCE.toMillis());
        Postgres.listen(connection);
        while (!thread.isInterrupted()) {
          catchUp.run(connection, stale);
          connection.commit();
          if (stale) {
            stale = false;
            LOG.info("The database is back.");
          }
          Postgres.awaitAnnouncement(connection, POLL);
        }
      } catch (SQLException | RuntimeException e) {
        if (!stale && !thread.isInterrupted()) {
          LOG.warnf("Reads go on from memory. %s", database.unavailable(e).sentence());
        }
        stale = true;
        LockSupport.parkNanos(POLL.toNanos() / 2);
      }
    }
  }
}
