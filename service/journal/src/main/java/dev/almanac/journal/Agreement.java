package dev.almanac.journal;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Compares what a server holds with its database, which a failover or a restore may have cut back.
 */
final class Agreement {
  private final History history;
  private final long newest;
  private long shared;

  private Agreement(History history, long newest) {
    this.history = history;
    this.newest = newest;
  }

  /** Quick, and enough while the connection lasts, as revisions are only ever added. */
  static boolean holdsNewest(Connection connection, Snapshot held) throws SQLException {
    return held.number() == 0
        || JournalTables.revision(connection, held.number())
            .filter(stored -> stored.fingerprint() == held.revision().fingerprint())
            .isPresent();
  }

  /** Reads all that is stored, and gives the last revision up to which both have the same facts. */
  static long lastShared(Connection connection, History history, long newest) throws SQLException {
    Agreement agreement = new Agreement(history, newest);
    JournalTables.readAfter(connection, 0, agreement::compare);
    return agreement.shared;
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
        && FactRow.of(entry.fact()).equals(FactRow.of(change.fact()));
  }
}
