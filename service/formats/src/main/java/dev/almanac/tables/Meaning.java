package dev.almanac.tables;

import java.util.Locale;
import java.util.regex.Pattern;

/**
 * What a column may say that changes the meaning of its rows. A file that has such a column is
 * either read with it, or refused.
 */
public enum Meaning {
  SIDE("buys and sells"),
  ASSET("asset types"),
  RIGHT("calls or puts"),
  STRIKE("strikes"),
  DETAIL("both totals and their parts"),
  STATUS("rows that are not final or no longer stand"),
  SYMBOL("contract symbols"),
  EXPIRY("dates");

  private final String contents;

  @SuppressWarnings("ImmutableEnumChecker") // a Column never changes
  private final Column column;

  private final Pattern looseHeadings;
  private final Pattern telling;
  private final Pattern ordinary;

  /** Its headings and words are in {@code words.properties}. */
  Meaning(String contents) {
    this.contents = contents;
    String name = name().toLowerCase(Locale.ROOT);
    Column.Type type = name.equals("strike") ? Column.Type.NUMBER : Column.Type.TEXT;
    column = Column.listed(name, type).optional();
    looseHeadings = Column.pattern(name + ".loose");
    telling = Column.pattern(name + ".telling");
    ordinary = Column.pattern(name + ".ordinary");
  }

  /** Returns the column that a reader lists in order to read this meaning. */
  public Column column() {
    return column;
  }

  /** Whether the cell is a sale, a stock, an option, a total, or a status other than final. */
  public boolean isTelling(String cell) {
    return telling.matcher(Column.normalize(cell)).matches();
  }

  public boolean isOrdinary(String cell) {
    return ordinary.matcher(Column.normalize(cell)).matches();
  }

  String contents() {
    return contents;
  }

  boolean mayBeHeaded(String heading) {
    return column.isHeaded(heading)
        || (!heading.isEmpty() && looseHeadings.matcher(Column.normalize(heading)).matches());
  }
}
