package dev.almanac.journal.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.almanac.answer.Refusal;
import dev.almanac.journal.Change;
import dev.almanac.journal.History;
import dev.almanac.journal.Revision;
import dev.almanac.journal.facts.FactKind;
import dev.almanac.journal.facts.FactRow;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * Reads the stored revisions in order. One statement gives the facts, so it sees only whole
 * revisions, and the later one that describes those sees them all.
 */
final class JournalCursor {
  private static final int FETCH_SIZE = 2_000;

  // SQLite's driver spends longer on a column than on a row, so the texts come joined. Only the
  // subject can have a bar in it.
  private static final String FACTS_AFTER =
      "SELECT revision, retraction, type || '|' || occurs || '|' || kind || '|' || value || '|' ||"
          + " subject FROM facts WHERE fact_id > ? ORDER BY fact_id";

  // An export reads a store of an earlier format as it is, so these columns go unnamed.
  private static final String REVISIONS_AFTER =
      "SELECT * FROM revisions WHERE revision > ? ORDER BY revision";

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
          cursor.readFacts(
              revision,
              (row, retraction) -> changes.add(new Change(FactKind.read(row), retraction)));
          sink.accept(revision, changes);
        });
  }

  /**
   * Reads all into a new history, fact by fact. That is quicker than by whole revisions, but a
   * failure may leave the history with part of one.
   */
  static void load(Connection connection, History history) throws SQLException {
    visitAfter(
        connection,
        0,
        (revision, cursor) -> {
          History.Draft draft = history.draft(revision);
          cursor.readFacts(revision, draft::add);
          draft.publish();
        });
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

  /** Gives each row, and whether it is a retraction. */
  private void readFacts(Revision revision, BiConsumer<FactRow, Boolean> sink) throws SQLException {
    while (hasFact && facts.getLong(1) == revision.number()) {
      String joined = new String(facts.getBytes(3), UTF_8);
      try {
        String[] texts = FactRow.split(joined, '|', 5);
        sink.accept(
            new FactRow(texts[0], texts[1], texts[4], texts[2], texts[3]), facts.getInt(2) != 0);
      } catch (RuntimeException damaged) {
        throw Refusal.Reason.STORE_UNAVAILABLE.because(
            "Revision %s has a fact that cannot be read, %s; restore the journal from a backup.",
            revision.number(), Refusal.quote(joined));
      }
      hasFact = facts.next();
    }
  }
}
