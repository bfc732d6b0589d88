package dev.almanac.journal;

import dev.almanac.answer.Refusal;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;

/** Where the journal is stored, and the little in which the two databases differ. */
public abstract sealed class Database permits Sqlite, Postgres {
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

  /** Takes what a writer must hold for as long as it runs; the result gives it up. */
  abstract Runnable claim();

  /** Holds off every other writer until the transaction ends, which keeps revisions gapless. */
  abstract void lockJournal(Connection connection) throws SQLException;

  /** Tells other servers of a write, once its transaction commits. */
  abstract void announce(Connection connection) throws SQLException;

  /** A connection on which each statement is part of a transaction. */
  final Connection connect() throws SQLException {
    Connection connection = source.getConnection();
    connection.setAutoCommit(false);
    return connection;
  }

  /** Brings the schema up to date, and refuses one from a later release. */
  final void migrate() {
    try {
      Flyway.configure(Database.class.getClassLoader())
          .dataSource(source)
          .locations("classpath:db/migration")
          .failOnMissingLocations(true)
          .ignoreMigrationPatterns(new String[0])
          // Other applications' tables may share a PostgreSQL schema.
          .baselineOnMigrate(true)
          .baselineVersion("0")
          .table("almanac_schema_history")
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
