package dev.almanac.definitions;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.almanac.tables.TableException;
import dev.almanac.tables.Unpacked;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.regex.Pattern;

/**
 * CME's security definition file: a line of FIX tags for each instrument. Nearly all its lines are
 * other products', so a line is searched for its product before any of it is decoded.
 */
final class SecdefReader {
  private static final int BUFFER = 1 << 20;
  private static final Pattern FIRST_LINE =
      Pattern.compile(
          "(?s)(?:\\xEF\\xBB\\xBF)?\\s*(?=[^\\n"
              + "]*?(?<!\\d)(?:55|35)=)\\d+=[^\\x01|\\n"
              + "]*([\\x01|])\\d+=.*");
  private static final byte[] PRODUCT_TAG = "6937=".getBytes(ISO_8859_1);

  private final DefinitionCollector collector;
  private final byte separator;
  private final byte[] buffer = new byte[BUFFER];

  private long number;
  private int lastTag = -1;

  private SecdefReader(DefinitionCollector collector, byte separator) {
    this.collector = collector;
    this.separator = separator;
  }

  static boolean recognises(String head) {
    return FIRST_LINE.matcher(head).matches();
  }

  static void read(Unpacked file, DefinitionCollector collector) throws IOException {
    new SecdefReader(collector, (byte) (file.head().indexOf(1) >= 0 ? 1 : '|')).readLines(file);
  }

  private void readLines(InputStream in) throws IOException {
    int filled = 0;
    for (int read; (read = in.readNBytes(buffer, filled, BUFFER - filled)) > 0; ) {
      filled += read;
      int start = 0;
      int previous = -1;
      for (int end = endOfLine(start, filled); end < filled; end = endOfLine(start, filled)) {
        line(start, end);
        previous = start;
        start = end + 1;
      }
      if (previous < 0 && filled == BUFFER) {
        throw new TableException(
            "Line " + (number + 1) + ": it is over 1 MiB long, so the file is damaged.");
      }
      lastTag =
          previous < 0 ? lastTag : SecdefLine.lastTag(text(previous, start), (char) separator);
      System.arraycopy(buffer, start, buffer, 0, filled - start);
      filled -= start;
    }
    lastLine(filled);
  }

  /** With no newline after it, a line is whole only if it ends as the one before it does. */
  private void lastLine(int length) {
    String line = text(0, length);
    if (line.isEmpty()) {
      return;
    }
    if (line.charAt(line.length() - 1) != separator
        || (lastTag >= 0 && SecdefLine.lastTag(line, (char) separator) != lastTag)) {
      throw new TableException("Line " + (number + 1) + ": the file is cut short inside it.");
    }
    line(0, length);
  }

  private int endOfLine(int from, int limit) {
    int at = from;

    while (at < limit && buffer[at] != '\n') {
      at++;
    }
    return at;
  }

  private void line(int start, int end) {
    number++;
    String product = product(start, end);
    if (!product.isEmpty() && !collector.hasCode(product)) {
      collector.skip();
      return;
    }
    String text = text(start, end);
    if (!text.isEmpty()) {
      new SecdefLine(number, text, (char) separator).addTo(collector);
    }
  }

  /** Empty if the line names none. */
  private String product(int start, int end) {
    int at = start;
    while (at + PRODUCT_TAG.length < end) {
      int field = at;
      while (at < end && buffer[at] != separator) {
        at++;
      }
      int value = field + PRODUCT_TAG.length;
      if (buffer[field] == PRODUCT_TAG[0]
          && value <= at
          && Arrays.equals(buffer, field, value, PRODUCT_TAG, 0, PRODUCT_TAG.length)) {
        return new String(buffer, value, at - value, ISO_8859_1).strip();
      }
      at++;
    }
    return "";
  }

  private String text(int start, int end) {
    return new String(buffer, start, end - start, ISO_8859_1)
        .replace("\u00ef\u00bb\u00bf", "")
        .strip();
  }
}
