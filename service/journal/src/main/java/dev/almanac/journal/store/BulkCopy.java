package dev.almanac.journal.store;

import dev.almanac.answer.Refusal;
import dev.almanac.journal.Caches;
import dev.almanac.journal.History;
import dev.almanac.journal.Snapshot;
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
    if (!database.exists()) {
      throw Refusal.Reason.STORE_UNAVAILABLE.because(
          "There is no journal in %s; check ALMANAC_DATA_DIR.", database.description());
    }
    database.requireKnownFormat();
    try (Connection connection = database.connect()) {
      JournalCursor.readAll(connection, sink);
    } catch (SQLException e) {
      throw database.unavailable(e);
    }
  }

  /** Reads a store as a start would, and changes nothing. One that is yet to be made is empty. */
  public static Snapshot load(Database database) {
    if (!database.exists() || database.requireKnownFormat() == 0) {
      return new History(Caches.ON).current();
    }
    try (Connection connection = database.connect()) {
      return JournalRoom.ofThisHeap().load(connection, Caches.ON).current();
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
                    connection, revision, facts.getAndAdd(changes.size()), changes, () -> {}));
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
