package dev.almanac.journal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.almanac.answer.Refusal;
import java.net.URLDecoder;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.postgresql.PGConnection;
import org.postgresql.ds.PGSimpleDataSource;

/** The store that replicas share. */
final class Postgres extends Database {
  private static final String CHANNEL = "almanac_journal";
  private static final Pattern URL =
      Pattern.compile(
          "(?:jdbc:)?postgres(?:ql)?://(?:(?<user>[^:@/]+)(?::(?<password>[^@/]*))?@)?(?<rest>.*)");

  private final String description;

  Postgres(String url) {
    this(source(url));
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

  @Override
  void lockJournal(Connection connection) throws SQLException {
    // The second setting frees the lock of a replica that froze or was cut off while writing.
    execute(
        connection,
        "SET LOCAL lock_timeout = '20s'; SET LOCAL idle_in_transaction_session_timeout = '60s';"
            + " LOCK TABLE revisions IN EXCLUSIVE MODE");
  }

  @Override
  void announce(Connection connection) throws SQLException {
    execute(connection, "NOTIFY " + CHANNEL);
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

  /** Takes a JDBC URL, or the form that libpq and hosting providers use. */
  private static PGSimpleDataSource source(String url) {
    // The URL is never quoted back: it may hold a password.
    Refusal malformed =
        Refusal.Reason.INVALID_FIELD.because(
            "ALMANAC_DB_URL must look like postgresql://USER:PASSWORD@HOST:5432/DATABASE, or be a"
                + " PostgreSQL JDBC URL.");
    Matcher parts = URL.matcher(url);
    if (!parts.matches()) {
      throw malformed;
    }
    PGSimpleDataSource source = new PGSimpleDataSource();
    source.setConnectTimeout(3);
    source.setSocketTimeout(30);
    source.setReWriteBatchedInserts(true);
    source.setApplicationName("almanac");
    try {
      source.setUrl("jdbc:postgresql://" + parts.group("rest"));
      Optional.ofNullable(parts.group("user")).map(Postgres::unescape).ifPresent(source::setUser);
      Optional.ofNullable(parts.group("password"))
          .map(Postgres::unescape)
          .ifPresent(source::setPassword);
    } catch (IllegalArgumentException e) {
      throw malformed;
    }
    return source;
  }

  private static String unescape(String part) {
    return URLDecoder.decode(part.replace("+", "%2B"), UTF_8);
  }
}
