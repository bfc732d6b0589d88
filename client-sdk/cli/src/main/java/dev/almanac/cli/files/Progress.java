package dev.almanac.cli.files;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file that draws a bar on a terminal while it is read, if that takes more than a moment. */
final class Progress extends FilterInputStream {
  private static final int WIDTH = 30;
  private static final long REDRAW_NANOS = 200_000_000;

  private final long size;
  private long done;
  private long drawnAt = System.nanoTime();
  private boolean drawn;

  private Progress(InputStream in, long size) {
    super(in);
    this.size = size;
  }

  /** Only the launcher can tell whether standard error is a terminal. */
  static InputStream open(Path file) throws IOException {
    long size = Files.size(file);
    InputStream in = Files.newInputStream(file);
    return Boolean.getBoolean("almanac.terminal") && size > 0 ? new Progress(in, size) : in;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    int read = super.read(buffer, offset, length);
    done = Math.min(size, done + Math.max(read, 0));
    if (System.nanoTime() - drawnAt > REDRAW_NANOS) {
      int filled = (int) (WIDTH * done / size);
      draw("[" + "#".repeat(filled) + " ".repeat(WIDTH - filled) + "] " + 100 * done / size + "%");
      drawnAt = System.nanoTime();
      drawn = true;
    }
    return read;
  }

  @Override
  public void close() throws IOException {
    if (drawn) {
      draw(" ".repeat(WIDTH + "[] 100%".length()) + "\r");
      drawn = false;
    }
    super.close();
  }

  private static void draw(String line) {
    System.err.print("\r" + line);
    System.err.flush();
  }
}
