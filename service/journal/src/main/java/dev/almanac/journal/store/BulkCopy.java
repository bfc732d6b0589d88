package dev.almanac.journal.store;

import dev.almanac.answer.Refusal;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.atomic.AtomicLong;

/** Reads or fills a whole store without opening it as a {@link Journal}. */
public final class BulkCopy {
  /** The stored format that this release writes. */
  public static final int FORMAT = Database.SCHEMA_VERSION;

  /** Gives every revision of a journal to a sink. */
  public interface Source {
    void sendTo(RevisionSink<SQLException> sink) throws IOException, SQLException;
  }

  private BulkCopy() {}

  /** Safe beside a running server: it reads one consistent state and locks nothing. */
  public static void read(Database database, RevisionSink<IOException> sink) throws IOException {
    database.requireExists();
    database.requireKnownFormat();
    try (Connection connection = database.connect()) {
      JournalTables.readAfter(connection, 0, sink);
    } catch (SQLException e) {
      throw database.unavailable(e);
    }
  }

  /** Fills an empty journal, with all of the source or none of it. */
  public static void fill(Database database, Source source) throws IOException {
    Runnable release = database.claim();
    try {
      database.migrate();
      try (Connection connection = database.connect()) {
        database.lockJournal(connection);
        if (JournalTables.lastRevision(connection) > 0) {
          throw Refusal.Reason.NOT_PERMITTED.because(
              "The journal in %s is not empty; restore into a new one.", database.description());
        }
        AtomicLong facts = new AtomicLong();
        source.sendTo(
            (revision, changes) ->
                JournalTables.insert(
                    connection, revision, facts.getAndAdd(changes.size()), changes));
        database.announce(connection);
        connection.commit();
      }
    } catch (SQLException e) {
      throw database.unavailable(e);
    } finally {
      release.run();
    }
  }
}
