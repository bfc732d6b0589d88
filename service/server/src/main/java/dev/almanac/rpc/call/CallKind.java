package dev.almanac.rpc.call;

import dev.almanac.tables.Bounds;

/**
 * The kinds of call, with the bounds on each one's request. Each kind has a room of its own for
 * large requests, so that readers can never starve a writer, nor files a batch of orders.
 */
public enum CallKind {
  /** Health and reflection. */
  BUILT_IN(0, 0, 0),
  SHORT_READ(1, 10_000, 4),
  STREAM(1, 10_000, 4),
  LONG_READ(1, 600_000, 4),
  ORDER_BATCH(1, 600_000, 8),
  FIXING(4, 600_000, 8),
  RECONCILE(17, 16L * Bounds.MAX_INSTRUMENTS, 21),
  WRITE(1, 600_000, 8),
  IMPORT(17, 16L * Bounds.MAX_INSTRUMENTS, 34);

  /** A request this small needs no room, so it passes however busy the server is. */
  public static final int SMALL_BYTES = 16 << 10;

  private final int maxBytes;
  final long maxFields;
  final long roomBytes;

  CallKind(int maxMebibytes, long maxFields, int roomMebibytes) {
    maxBytes = Math.max(SMALL_BYTES, maxMebibytes << 20);
    this.maxFields = maxFields;
    roomBytes = (long) roomMebibytes << 20;
  }

  public int maxBytes() {
    return maxBytes;
  }

  boolean writes() {
    return this == WRITE || this == IMPORT;
  }
}
