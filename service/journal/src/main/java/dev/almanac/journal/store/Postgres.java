package dev.almanac.journal.store;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Optional;
import org.postgresql.PGConnection;
import org.postgresql.ds.PGSimpleDataSource;

/** The store that replicas share. */
final class Postgres extends Database {
  private static final String CHANNEL = "almanac_journal";

  private final String description;

  Postgres(String url) {
    this(PostgresUrl.source(url));
  }

  private Postgres(PGSimpleDataSource source) {
    super(source);
    description = "PostgreSQL database " + source.getDatabaseName();
  }

  @Override
  public String description() {
    return description;
  }

  @Override
  Runnable claim() {
    return () -> {};
  }

  /** Replicas take turns: Flyway's own lock does not cover the making of its history table. */
  @Override
  void runFlyway() {
    try (Connection turn = connect()) {
      execute(turn, "SELECT pg_advisory_xact_lock(hashtext('almanac_schema'))");
      super.runFlyway();
    } catch (SQLException e) {
      throw unavailable(e);
    }
  }

  @Override
  void lockJournal(Connection connection) throws SQLException {
    // The second setting frees the lock of a replica that froze or was cut off while writing.
    execute(
        connection,
        "SET LOCAL lock_timeout = '20s'; SET LOCAL idle_in_transaction_session_timeout = '60s';"
            + " LOCK TABLE revisions IN EXCLUSIVE MODE;"
            // An acknowledged write must be on disk, and on any synchronous standby.
            + " SELECT set_config('synchronous_commit', 'on', true) WHERE"
            + " current_setting('synchronous_commit') IN ('off', 'local')");
  }

  @Override
  void announce(Connection connection) throws SQLException {
    execute(connection, "NOTIFY " + CHANNEL);
  }

  @Override
  Optional<Instant> time(Connection connection) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet row = statement.executeQuery("SELECT clock_timestamp()")) {
      return row.next()
          ? Optional.of(row.getObject(1, OffsetDateTime.class).toInstant())
          : Optional.empty();
    }
  }

  @Override
  Optional<String> obstacleToWrites(Connection connection) throws SQLException {
    // A list of privileges asks for any one of them, and LOCK TABLE needs one of those three.
    String sql =
        "SELECT has_table_privilege('facts', 'INSERT') AND has_table_privilege('revisions',"
            + " 'INSERT') AND has_table_privilege('revisions', 'UPDATE, DELETE, TRUNCATE')";
    try (Statement statement = connection.createStatement();
        ResultSet row = statement.executeQuery(sql)) {
      return row.next() && row.getBoolean(1)
          ? Optional.empty()
          : Optional.of(
              "The database role cannot write. Grant it INSERT on facts and revisions, and UPDATE"
                  + " on revisions, which the lock that orders writes needs.");
    }
  }

  static void listen(Connection connection) throws SQLException {
    execute(connection, "LISTEN " + CHANNEL);
    connection.commit();
  }

  /** Returns when a write is announced, or after the timeout. */
  static void awaitAnnouncement(Connection connection, Duration timeout) throws SQLException {
    connection.unwrap(PGConnection.class).getNotifications((int) timeout.toMillis());
  }

  private static void execute(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }
}
