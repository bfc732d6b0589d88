package dev.almanac.journal.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.almanac.answer.Refusal;
import dev.almanac.journal.Change;
import dev.almanac.journal.facts.FactKind;
import dev.almanac.journal.facts.FactRow;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads the stored revisions in order. One statement gives the facts, so it sees only whole
 * revisions, and the later one that describes those sees them all.
 */
final class JournalCursor {
  private static final int FETCH_SIZE = 2_000;

  private static final String FACTS_AFTER =
      "SELECT fact_id, revision, retraction, type, occurs, subject, kind, value FROM facts"
          + " WHERE fact_id > ? ORDER BY fact_id";

  // An export reads a store of an earlier format as it is, so these columns go unnamed.
  private static final String REVISIONS_AFTER =
      "SELECT * FROM revisions WHERE revision > ? ORDER BY revision";

  private JournalCursor() {}

  /** Gives each revision to the sink, once all of it has been read. */
  static <X extends Exception> void readAll(Connection connection, RevisionSink<X> sink)
      throws SQLException, X {
    readAfter(connection, 0, 0, sink);
  }

  /** Does the same after a revision, whose last fact has this id. */
  static <X extends Exception> void readAfter(
      Connection connection, long revision, long factId, RevisionSink<X> sink)
      throws SQLException, X {
    long newest = JournalTables.lastRevision(connection);
    try (PreparedStatement ofFacts = connection.prepareStatement(FACTS_AFTER);
        PreparedStatement ofRevisions = connection.prepareStatement(REVISIONS_AFTER);
        ResultSet facts = rowsAfter(ofFacts, factId);
        ResultSet revisions = rowsAfter(ofRevisions, revision)) {
      boolean more = facts.next();
      long lastId = factId;
      for (long number = revision + 1; more || number <= newest; number++) {
        List<Change> changes = new ArrayList<>();
        for (; more && facts.getLong(2) == number; more = facts.next()) {
          if (facts.getLong(1) != ++lastId) {
            throw Refusal.Reason.STORE_UNAVAILABLE.because(
                "The journal lacks fact %s, at or before revision %s; restore it from a backup.",
                lastId, number);
          }
          changes.add(change(facts, number));
        }
        if (changes.isEmpty() || !revisions.next() || revisions.getLong(1) != number) {
          throw Refusal.Reason.STORE_UNAVAILABLE.because(
              "The journal lacks revision %s; restore it from a backup.", number);
        }
        sink.accept(JournalTables.revision(revisions, number), changes);
      }
    }
  }

  private static ResultSet rowsAfter(PreparedStatement select, long after) throws SQLException {
    select.setLong(1, after);
    select.setFetchSize(FETCH_SIZE);
    return select.executeQuery();
  }

  private static Change change(ResultSet facts, long revision) throws SQLException {
    FactRow row =
        new FactRow(text(facts, 4), text(facts, 5), text(facts, 6), text(facts, 7), text(facts, 8));
    try {
      return new Change(FactKind.read(row), facts.getInt(3) != 0);
    } catch (RuntimeException damaged) {
      throw Refusal.Reason.STORE_UNAVAILABLE.because(
          "Revision %s has a fact that cannot be read, %s; restore the journal from a backup.",
          revision,
          Refusal.quote(
              String.join("|", row.type(), row.occurs(), row.kind(), row.value(), row.subject())));
    }
  }

  /** SQLite's driver gives a text's bytes in half the time that it takes to give the text. */
  private static String text(ResultSet row, int column) throws SQLException {
    return new String(row.getBytes(column), UTF_8);
  }
}
