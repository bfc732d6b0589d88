package dev.almanac.tables;

import io.grpc.Context;
import io.grpc.Status;

/**
 * The limits that keep any file from taking a server's memory or time. docs/operations.md lists
 * them.
 */
public final class Bounds {
  private static final long HEAP = Runtime.getRuntime().maxMemory();

  /** An instrument takes about a kilobyte while its file is read. */
  public static final int MAX_INSTRUMENTS = (int) Math.min(200_000, HEAP / 2_500);

  /** A workbook's text is held several times over while it is read. */
  static final int MAX_WORKBOOK_BYTES =
      (int) Math.min(64 << 20, Long.highestOneBit(HEAP + HEAP / 8) / 16);

  /** In one line. */
  public static final int MAX_CELLS = 2_000;

  static final int MAX_LINE_CHARS = 256 << 10;

  private Bounds() {}

  public static TableException tooManyInstruments() {
    return new TableException(
        "The file has more than the limit of "
            + MAX_INSTRUMENTS
            + " instruments of the catalog's products; split it.");
  }

  /** Ends the reading of a file once its call is cancelled or out of time. */
  public static void requireCaller() {
    if (Context.current().isCancelled()) {
      throw Status.DEADLINE_EXCEEDED
          .withDescription(
              "Reading the file took longer than its caller or the server allows; split it.")
          .asRuntimeException();
    }
  }
}
