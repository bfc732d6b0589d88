package dev.almanac.tables;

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
    String shown = cell.length() > MAX_QUOTED ? cell.substring(0, MAX_QUOTED) + "..." : cell;
    return "'" + shown.replaceAll("[\\p{Cc}\\p{Cs}]", "?") + "'";
  }
}
