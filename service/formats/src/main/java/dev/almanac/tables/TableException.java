package dev.almanac.tables;

import java.util.Collection;
import java.util.stream.Collectors;

/**
 * A file cannot be read. The message names the cause, the line, and the way out if there is one.
 */
public final class TableException extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final int MAX_QUOTED = 40;

  public TableException(String message) {
    super(message, null, false, false);
  }

  public static String quote(String cell) {
    return quote(cell, MAX_QUOTED);
  }

  static String quote(String cell, int most) {
    String shown = cell.length() > most ? cell.substring(0, most) + "..." : cell;
    return "'" + shown.replaceAll("[\\p{Cc}\\p{Cs}]", "?") + "'";
  }

  /** The first three, for a message. */
  public static String quoteSome(Collection<String> texts) {
    return texts.stream().limit(3).map(TableException::quote).collect(Collectors.joining(", "))
        + (texts.size() > 3 ? " and others" : "");
  }
}
