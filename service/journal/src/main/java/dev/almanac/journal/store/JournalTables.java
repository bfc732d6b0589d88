package dev.almanac.journal.store;

import dev.almanac.journal.Change;
import dev.almanac.journal.Provenance;
import dev.almanac.journal.Revision;
import dev.almanac.journal.facts.FactRow;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;

/** The SQL of the journal, the same on every database. The caller owns the transaction. */
final class JournalTables {
  private static final int BATCH = 2_000;

  private JournalTables() {}

  static void insert(
      Connection connection,
      Revision revision,
      long lastFactId,
      List<Change> changes,
      Runnable beforeEach)
      throws SQLException {
    Provenance provenance = revision.provenance();
    try (PreparedStatement insert =
        connection.prepareStatement("INSERT INTO revisions VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)")) {
      insert.setLong(1, revision.number());
      insert.setString(2, revision.recordedAt().toString());
      insert.setString(3, provenance.author());
      insert.setString(4, provenance.reason());
      insert.setString(5, provenance.requestId().isEmpty() ? null : provenance.requestId());
      insert.setString(6, provenance.requestDigest());
      insert.setObject(7, provenance.undoes() == 0 ? null : provenance.undoes(), Types.BIGINT);
      insert.setString(8, provenance.token());
      insert.setInt(9, provenance.fromFile() ? 1 : 0);
      insert.executeUpdate();
    }
    try (PreparedStatement insert =
        connection.prepareStatement("INSERT INTO facts VALUES (?, ?, ?, ?, ?, ?, ?, ?)")) {
      long factId = lastFactId;
      for (Change change : changes) {
        beforeEach.run();
        FactRow row = change.fact().row();
        insert.setLong(1, ++factId);
        insert.setLong(2, revision.number());
        insert.setInt(3, change.retraction() ? 1 : 0);
        insert.setString(4, row.type());
        insert.setString(5, row.occurs());
        insert.setString(6, row.subject());
        insert.setString(7, row.kind());
        insert.setString(8, row.value());
        insert.addBatch();
        if (factId % BATCH == 0) {
          insert.executeBatch();
        }
      }
      insert.executeBatch();
    }
  }

  static OptionalLong revisionOfRequest(Connection connection, String requestId)
      throws SQLException {
    try (PreparedStatement select =
        connection.prepareStatement("SELECT revision FROM revisions WHERE request_id = ?")) {
      select.setString(1, requestId);
      try (ResultSet rows = select.executeQuery()) {
        return rows.next() ? OptionalLong.of(rows.getLong(1)) : OptionalLong.empty();
      }
    }
  }

  /** Whether the database has this very revision, and not another under its number. */
  static boolean holds(Connection connection, Revision revision) throws SQLException {
    try (PreparedStatement select =
        connection.prepareStatement("SELECT * FROM revisions WHERE revision = ?")) {
      select.setLong(1, revision.number());
      try (ResultSet rows = select.executeQuery()) {
        return rows.next()
            && revision(rows, revision.number()).fingerprint() == revision.fingerprint();
      }
    }
  }

  static Revision revision(ResultSet row, long number) throws SQLException {
    ResultSetMetaData columns = row.getMetaData();
    String last = columns.getColumnName(columns.getColumnCount());
    boolean ofFormat4 = last.equals("from_file") && row.getObject("from_file") != null;
    boolean hasToken = last.equals("from_file") || last.equals("token_name");
    Provenance provenance =
        new Provenance(
            row.getString("author").intern(),
            row.getString("reason").intern(),
            Objects.requireNonNullElse(row.getString("request_id"), ""),
            row.getString("request_digest"),
            hasToken ? row.getLong("undoes") : 0,
            hasToken ? Objects.requireNonNullElse(row.getString("token_name"), "").intern() : "",
            ofFormat4 && row.getInt("from_file") != 0);
    return new Revision(
        number,
        Instant.parse(row.getString("recorded_at")),
        ofFormat4 ? provenance : provenance.ofEarlierFormat());
  }

  static long lastRevision(Connection connection) throws SQLException {
    try (Statement select = connection.createStatement();
        ResultSet rows = select.executeQuery("SELECT COALESCE(MAX(revision), 0) FROM revisions")) {
      return rows.next() ? rows.getLong(1) : 0;
    }
  }
}
