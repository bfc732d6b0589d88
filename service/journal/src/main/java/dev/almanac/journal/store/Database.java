package dev.almanac.journal.store;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.almanac.answer.Refusal;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.util.Optional;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;

/** Where the journal is stored, and the little in which the two databases differ. */
public abstract sealed class Database permits Sqlite, Postgres {
  /** The number of the last file in db/migration. */
  static final int SCHEMA_VERSION = 4;

  private static final String SCHEMA_HISTORY = "almanac_schema_history";

  private final DataSource source;

  Database(DataSource source) {
    this.source = source;
  }

  /** A file in the directory, for one server. */
  public static Database sqlite(Path directory) {
    return new Sqlite(directory);
  }

  /** A database that any number of servers share. */
  public static Database postgres(String url) {
    return new Postgres(url);
  }

  /** Names it for a log line, without any password. */
  public abstract String description();

  /** Whether it is there already, where connecting would otherwise create it. */
  boolean exists() {
    return true;
  }

  /** Whether writing to a file would overwrite part of the store. */
  public boolean isStoredIn(Path file) {
    return false;
  }

  /** Takes what a writer must hold for as long as it runs; the result gives it up. */
  abstract Runnable claim();

  /** Holds off every other writer until the transaction ends, which keeps revisions gapless. */
  abstract void lockJournal(Connection connection) throws SQLException;

  /** Tells other servers of a write, once its transaction commits. */
  abstract void announce(Connection connection) throws SQLException;

  /** The time by the clock that replicas share, if they share one. */
  abstract Optional<Instant> time(Connection connection) throws SQLException;

  /** What an operator must do before this server can write, if anything. */
  Optional<String> obstacleToWrites(Connection connection) throws SQLException {
    return Optional.empty();
  }

  /** A connection on which each statement is part of a transaction. */
  final Connection connect() throws SQLException {
    Connection connection = source.getConnection();
    connection.setAutoCommit(false);
    return connection;
  }

  /** Brings the schema up to date, and refuses one from a later release. */
  final void migrate() {
    // Flyway takes longer to find nothing to do than the rest of a start takes.
    if (requireKnownFormat() < SCHEMA_VERSION) {
      runFlyway();
    }
  }

  @CanIgnoreReturnValue
  final int requireKnownFormat() {
    int version = schemaVersion();
    if (version > SCHEMA_VERSION) {
      throw Refusal.Reason.STORE_UNAVAILABLE.because(
          "The journal in %s has format %s, from a later release; run that release.",
          description(), version);
    }
    return version;
  }

  private int schemaVersion() {
    try (Connection connection = connect();
        Statement statement = connection.createStatement()) {
      try (ResultSet rows =
          statement.executeQuery("SELECT MAX(CAST(version AS INTEGER)) FROM " + SCHEMA_HISTORY)) {
        return rows.next() ? rows.getInt(1) : 0;
      } catch (SQLException noSchemaYet) {
        return 0;
      }
    } catch (SQLException e) {
      throw unavailable(e);
    }
  }

  void runFlyway() {
    try {
      Flyway.configure(Database.class.getClassLoader())
          .dataSource(source)
          .locations("classpath:db/migration")
          .failOnMissingLocations(true)

          // Other applications' tables may share a PostgreSQL schema.
          .baselineOnMigrate(true)
          .baselineVersion("0")
          .table(SCHEMA_HISTORY)
          .load()
          .migrate();
    } catch (FlywayException e) {
      throw unavailable(e.getCause() instanceof SQLException cause ? cause : e);
    }
  }

  final Refusal unavailable(Exception cause) {
    String detail =
        String.valueOf(cause.getMessage()).lines().findFirst().orElse("").replaceFirst("\\.$", "");
    return Refusal.Reason.STORE_UNAVAILABLE.because(
        "The journal in %s cannot be used: %s.", description(), detail);
  }
}
