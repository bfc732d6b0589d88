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
  private static final Duration SHORTEST_PAUSE = Duration.ofMillis(500);
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(16);

  /** How the replica stands with its database. */
  enum State {
    FOLLOWING,
    /** The database is out of reach, so other servers' writes may be missing. */
    CUT_OFF,
    /** The database has a write that this server cannot read, and so it lacks all that follow. */
    STUCK
  }

  /** Reads whatever is new. */
  interface CatchUp {
    void run(Connection connection) throws SQLException;
  }

  private final Database database;
  private final CatchUp catchUp;
  private final Thread thread = new Thread(this::follow, "journal-follower");
  private volatile State state = State.FOLLOWING;

  Follower(Database database, CatchUp catchUp) {
    this.database = database;
    this.catchUp = catchUp;
    thread.setDaemon(true);
  }

  void start() {
    thread.start();
  }

  State state() {
    return state;
  }

  @Override
  public void close() {
    thread.interrupt();
  }

  private void follow() {
    long pause = SHORTEST_PAUSE.toNanos();
    while (!thread.isInterrupted()) {
      try (Connection connection = database.connect()) {
        connection.setNetworkTimeout(Runnable::run, (int) SILENCE.toMillis());
        Postgres.listen(connection);
        while (!thread.isInterrupted()) {
          catchUp.run(connection);
          connection.commit();
          if (state != State.FOLLOWING) {
            state = State.FOLLOWING;
            pause = SHORTEST_PAUSE.toNanos();
            LOG.info("The database is back.");
          }
          Postgres.awaitAnnouncement(connection, POLL);
        }
      } catch (SQLException outage) {
        // One that is stuck stays so, as it is known to lack a write.
        if (state == State.FOLLOWING && !thread.isInterrupted()) {
          LOG.warnf("Reads go on from memory. %s", database.unavailable(outage).sentence());
          state = State.CUT_OFF;
        }
      } catch (RuntimeException unreadable) {
        if (state != State.STUCK && !thread.isInterrupted()) {
          LOG.errorf(
              "This server cannot follow the journal, and is not ready. %s",
              unreadable.getMessage());
          state = State.STUCK;
        }
        pause = Math.min(2 * pause, LONGEST_PAUSE.toNanos());
      }
      LockSupport.parkNanos(pause);
    }
  }
}
