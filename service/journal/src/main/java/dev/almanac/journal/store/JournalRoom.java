package dev.almanac.journal.store;

import dev.almanac.answer.Refusal;
import dev.almanac.journal.Caches;
import dev.almanac.journal.History;
import java.sql.Connection;
import java.sql.SQLException;

/**
 * How much of the heap the journal may take. Every start reads all of it, so a write past this
 * would leave a server that cannot start.
 */
record JournalRoom(long heap) {
  // For the caches, the calls in flight and one file.
  private static final long RESERVED = 112 << 20;

  static JournalRoom ofThisHeap() {
    return new JournalRoom(Runtime.getRuntime().maxMemory());
  }

  /** Returns the room for ordinary writes. What it leaves is for events, and for withdrawals. */
  long bytes() {
    return Math.max(heap / 4, (heap - RESERVED) * 3 / 4);
  }

  /** A market event may use a twentieth more, so that a full journal never keeps a halt out. */
  void require(long needed, boolean events) {
    if (needed > bytes() + (events ? bytes() / 20 : 0)) {
      throw Refusal.Reason.TOO_LARGE.because(
          "The journal would pass the %s MiB that this server's heap has room for, and the next"
              + " start could not load it; restart every replica with a larger -Xmx in"
              + " ALMANAC_JAVA_OPTS.",
          bytes() >> 20);
    }
  }

  /** Reads a whole store, and refuses one that would exhaust the heap before it does. */
  History load(Connection connection, Caches caches) throws SQLException {
    History history = new History(caches);
    JournalCursor.readAll(
        connection,
        (revision, changes) -> {
          history.append(revision, changes);
          if (history.heapBytes() > Math.max(heap / 2, heap - RESERVED / 2)) {
            throw Refusal.Reason.TOO_LARGE.because(
                "The journal does not fit in a heap of %s MiB, from revision %s on; give a larger"
                    + " -Xmx in ALMANAC_JAVA_OPTS.",
                heap >> 20, revision.number());
          }
        });
    return history;
  }
}
