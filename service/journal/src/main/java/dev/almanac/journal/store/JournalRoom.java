package dev.almanac.journal.store;

import dev.almanac.answer.Refusal;

/**
 * How much of the heap the journal may take. Every start reads all of it, so a write past this
 * would leave a server that cannot start.
 */
record JournalRoom(long bytes) {
  // For the caches, the calls in flight and one file.
  private static final long RESERVED = 112 << 20;

  static JournalRoom ofThisHeap() {
    long heap = Runtime.getRuntime().maxMemory();
    return new JournalRoom(Math.max(heap / 4, heap - RESERVED));
  }

  /** A market event may use a twentieth more, so that a full journal never keeps a halt out. */
  void require(long needed, boolean events) {
    if (needed > (events ? bytes + bytes / 20 : bytes)) {
      throw Refusal.Reason.TOO_LARGE.because(
          "The journal would pass the %s MiB that this server's heap has room for, and the next"
              + " start could not load it; restart every replica with a larger -Xmx in"
              + " ALMANAC_JAVA_OPTS.",
          bytes >> 20);
    }
  }
}
