package dev.almanac.journal.store;

import dev.almanac.journal.Change;
import dev.almanac.journal.Entry;
import dev.almanac.journal.History;
import dev.almanac.journal.Revision;
import dev.almanac.journal.Snapshot;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Compares what a server holds with its database, which a failover or a restore may have cut back.
 */
final class DivergenceCheck {
  private final History history;
  private final long newest;
  private long shared;

  private DivergenceCheck(History history, long newest) {
    this.history = history;
    this.newest = newest;
  }

  /**
   * Whether the database has the server's newest revision. That is enough while the connection
   * lasts, as revisions are only ever added.
   */
  static boolean holdsNewest(Connection connection, Snapshot held) throws SQLException {
    return held.number() == 0
        || JournalTables.revision(connection, held.number())
            .filter(stored -> stored.fingerprint() == held.revision().fingerprint())
            .isPresent();
  }

  /** Reads all that is stored, and gives the last revision up to which both have the same facts. */
  static long lastShared(Connection connection, History history, long newest) throws SQLException {
    DivergenceCheck check = new DivergenceCheck(history, newest);
    JournalCursor.readAfter(connection, 0, check::compare);
    return check.shared;
  }

  private void compare(Revision stored, List<Change> changes) {
    if (stored.number() != shared + 1 || stored.number() > newest) {
      return;
    }
    Snapshot held = history.at(stored.number());
    List<Entry> entries = held.entriesAfter(history.at(shared).entryCount()).toList();
    if (stored.fingerprint() == held.revision().fingerprint()
        && entries.size() == changes.size()
        && IntStream.range(0, entries.size())
            .allMatch(i -> isSame(entries.get(i), changes.get(i)))) {
      shared++;
    }
  }

  private static boolean isSame(Entry entry, Change change) {
    return entry.isRetraction() == change.retraction()
        && entry.fact().row().equals(change.fact().row());
  }
}
