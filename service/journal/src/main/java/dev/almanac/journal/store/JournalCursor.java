package dev.almanac.journal.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.almanac.answer.Refusal;
import dev.almanac.journal.Change;
import dev.almanac.journal.Revision;
import dev.almanac.journal.facts.Fact;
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

  // SQLite's driver spends longer on a column than on a row, so the texts come joined. Only the
  // subject can have a bar in it.
  private static final String FACTS_AFTER =
      "SELECT revision, retraction, concat_ws('|', type, occurs, kind, value, subject) FROM facts"
          + " WHERE fact_id > ? ORDER BY fact_id";

  // An export reads a store of an earlier format as it is, so these columns go unnamed.
  private static final String REVISIONS_AFTER =
      "SELECT * FROM revisions WHERE revision > ? ORDER BY revision";

  /** Takes a fact, with its revision and the row from which it was read. */
  interface FactSink {
    void accept(Revision revision, FactRow row, Change change);
  }

  private interface Visitor<X extends Exception> {
    /** Must read the revision's facts from the cursor. */
    void visit(Revision revision, JournalCursor cursor) throws SQLException, X;
  }

  private final ResultSet facts;
  private boolean hasFact;

  private JournalCursor(ResultSet facts) throws SQLException {
    this.facts = facts;
    hasFact = facts.next();
  }

  /** Gives each revision after a fact to the sink, once all of it has been read. */
  static <X extends Exception> void readAfter(
      Connection connection, long factId, RevisionSink<X> sink) throws SQLException, X {
    JournalCursor.<X>visitAfter(
        connection,
        factId,
        (revision, cursor) -> {
          List<Change> changes = new ArrayList<>();
          cursor.readFacts(revision, (same, row, change) -> changes.add(change));
          sink.accept(revision, changes);
        });
  }

  /** Gives each later fact to the sink as it is read, so that no revision is held whole. */
  static void readEachFactAfter(Connection connection, long factId, FactSink sink)
      throws SQLException {
    visitAfter(connection, factId, (revision, cursor) -> cursor.readFacts(revision, sink));
  }

  private static <X extends Exception> void visitAfter(
      Connection connection, long factId, Visitor<X> visitor) throws SQLException, X {
    try (PreparedStatement ofFacts = connection.prepareStatement(FACTS_AFTER);
        PreparedStatement ofRevisions = connection.prepareStatement(REVISIONS_AFTER);
        ResultSet facts = rowsAfter(ofFacts, factId)) {
      JournalCursor cursor = new JournalCursor(facts);
      if (!cursor.hasFact) {
        return;
      }
      try (ResultSet revisions = rowsAfter(ofRevisions, facts.getLong(1) - 1)) {
        while (cursor.hasFact) {
          long number = facts.getLong(1);
          if (!revisions.next() || revisions.getLong(1) != number) {
            throw Refusal.Reason.STORE_UNAVAILABLE.because(
                "The journal is damaged at or before revision %s; restore it from a backup.",
                number);
          }
          visitor.visit(JournalTables.revision(revisions, number), cursor);
        }
      }
    }
  }

  private static ResultSet rowsAfter(PreparedStatement select, long after) throws SQLException {
    select.setLong(1, after);
    select.setFetchSize(FETCH_SIZE);
    return select.executeQuery();
  }

  private void readFacts(Revision revision, FactSink sink) throws SQLException {
    while (hasFact && facts.getLong(1) == revision.number()) {
      String joined = new String(facts.getBytes(3), UTF_8);
      FactRow row;
      Fact fact;
      try {
        String[] texts = FactRow.split(joined, '|', 5);
        row = new FactRow(texts[0], texts[1], texts[4], texts[2], texts[3]);
        fact = FactKind.read(row);
      } catch (RuntimeException damaged) {
        throw Refusal.Reason.STORE_UNAVAILABLE.because(
            "Revision %s has a fact that cannot be read, %s; restore the journal from a backup.",
            revision.number(), Refusal.quote(joined));
      }
      sink.accept(revision, row, new Change(fact, facts.getInt(2) != 0));
      hasFact = facts.next();
    }
  }
}
