package dev.almanac.tables;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.HexFormat;
import java.util.Optional;

/** Turns a file's bytes into text. */
public final class Text {
  private static final char BYTE_ORDER_MARK = '\uFEFF';
  private static final char DOS_END_OF_FILE = '\u001A';

  private Text() {}

  public static String decode(byte[] bytes) {
    String text =
        marked(bytes).map(charset -> new String(bytes, charset)).orElseGet(() -> unmarked(bytes));
    int start = 0;
    int end = text.length();
    while (start < end && text.charAt(start) == BYTE_ORDER_MARK) {
      start++;
    }
    while (end > start && (text.charAt(end - 1) == DOS_END_OF_FILE || text.charAt(end - 1) == 0)) {
      end--;
    }
    text = text.substring(start, end);
    if (text.isBlank()) {
      throw new TableException("The file is empty.");
    }
    if (text.indexOf(0) >= 0) {
      throw new TableException(
          "The file is not text, an .xlsx workbook, or a gzip, zstd, zip or tar archive; save it as"
              + " CSV.");
    }
    return text;
  }

  /** Wide encodings show by their byte-order mark, or by the zero bytes of their ASCII. */
  private static Optional<Charset> marked(byte[] bytes) {
    if (bytes.length < 4) {
      return Optional.empty();
    }
    String head = HexFormat.of().formatHex(bytes, 0, 4);
    if (head.equals("fffe0000") || head.equals("0000feff")) {
      return Optional.of(Charset.forName("UTF-32"));
    }
    if (head.matches("fffe....|..00..00")) {
      return Optional.of(UTF_16LE);
    }
    return head.matches("feff....|00..00..") ? Optional.of(UTF_16BE) : Optional.empty();
  }

  /**
   * Dates and digits are ASCII in every legacy code page, so the choice among those is harmless.
   */
  private static String unmarked(byte[] bytes) {
    String text = new String(bytes, UTF_8);
    return text.indexOf('\uFFFD') < 0 ? text : new String(bytes, Charset.forName("windows-1252"));
  }
}
