package dev.almanac.tables;

import java.util.regex.Pattern;

/**
 * What a column may say that changes the meaning of its rows. A file that has such a column is
 * either read with it, or refused.
 */
public enum Meaning {
  SIDE(
      "buys and sells",
      Column.text(
          "side",
          "b/s",
          "buy/sell",
          "long/short",
          "l/s",
          "direction",
          "quantity direction",
          "position direction",
          "position side",
          "market pos",
          "market position"),
      "(position)?type|action|position|pos|bs(code|ind.*)?",
      "s|sell|sold|sld|short|sellshort|shortsell|sell(to)?(open|close)|kurz|verkauf|vente",
      "b|buy|bought|bot|l|long|flat|buy(to)?(open|close)|kauf|achat"),
  RIGHT(
      "calls or puts",
      Column.text(
          "right",
          "put/call",
          "call/put",
          "p/c",
          "c/p",
          "option type",
          "option right",
          "put or call",
          "call or put",
          "cp flag"),
      "(instrument|security|sec|contract)?(type|class|kind)",
      "c|p|calls?|puts?|opt|options?|oof|fop|(call|put)option",
      "f|fut|futures?"),
  STRIKE(
      "strikes",
      Column.number("strike", "strike price", "exercise price", "strike px", "strk px", "strk")),
  DETAIL(
      "both totals and their parts",
      Column.text("detail", "level of detail", "data discriminator"),
      ".*",
      "summary|total|aggregate|subtotal",
      "(tax|open|closed)?lots?|detail|execution|order"),
  STATUS(
      "rows that are not final or no longer stand",
      Column.text("status", "settlement status", "price status", "settle status"),
      "state|flag|(settle(ment)?|price)?type|kind|final",
      "prelim(inary)?|provisional|indicative|estimated|cancell?ed|busted|deleted|void(ed)?|rejected|pending|closed|expired|inactive|delisted|withdrawn",
      "final|official|confirmed|active|open|filled|ok|valid|listed|settled"),
  SYMBOL(
      "contract symbols",
      Column.text(
          "symbol", "contract", "instrument", "ticker", "local symbol", "option", "series")),
  EXPIRY(
      "dates",
      Column.text(
          "expiry",
          "expiration",
          "expiry date",
          "expiration date",
          "exp date",
          "maturity",
          "maturity date",
          "contract month",
          "delivery month",
          "expiry month",
          "month year",
          "mmy"),
      "month|contract|delivery",
      "",
      "");

  private final String contents;

  @SuppressWarnings("ImmutableEnumChecker") // a Column never changes
  private final Column column;

  private final Pattern looseHeadings;
  private final Pattern telling;
  private final Pattern ordinary;

  Meaning(String contents, Column column) {
    this(contents, column, "", "", "");
  }

  /**
   * Each pattern is of normalized text.
   *
   * @param looseHeadings those that have this meaning only if the cells do
   * @param telling the cells that make a row other than what a reader would assume
   * @param ordinary the other cells of such a column
   */
  Meaning(String contents, Column column, String looseHeadings, String telling, String ordinary) {
    this.contents = contents;
    this.column = column.optional();
    this.looseHeadings = Pattern.compile(looseHeadings);
    this.telling = Pattern.compile(telling);
    this.ordinary = Pattern.compile(ordinary);
  }

  /** Returns the column that a layout lists in order to read this meaning. */
  public Column column() {
    return column;
  }

  /** Whether the cell is a sale, an option, a total, or a status other than final. */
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
