package dev.almanac.imports;

import com.google.common.collect.Lists;
import dev.almanac.answer.Notice;
import dev.almanac.answer.Refusal;
import dev.almanac.calendar.Chicago;
import dev.almanac.calendar.MarketCalendar;
import dev.almanac.engine.View;
import dev.almanac.proto.Wire;
import dev.almanac.symbols.Symbol;
import dev.almanac.tables.Bounds;
import dev.almanac.tables.Column;
import dev.almanac.tables.Meaning;
import dev.almanac.tables.Notation;
import dev.almanac.tables.Row;
import dev.almanac.tables.Table;
import dev.almanac.tables.Tables;
import dev.almanac.v1.Definition;
import dev.almanac.v1.DefinitionFile;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * Any table with a column of contracts' symbols, such as a broker's option chain, or with one
 * series' strikes.
 */
final class SymbolTable {
  static final Column SYMBOL = Column.text("symbol");
  private static final Column EXPIRY =
      Column.date(
              "expiration date",
              "expiry date",
              "expiry",
              "expiration",
              "expires",
              "expires at",
              "exp date",
              "last trade date",
              "last trade dt",
              "last trading day",
              "last trading date",
              "final settlement date",
              "maturity date")
          .called("expiry")
          .optional();
  private static final Column UNDERLYING =
      Column.text(
              "underlying",
              "underlying symbol",
              "underlying contract",
              "underlying future",
              "underlier")
          .optional();
  private static final Column MULTIPLIER =
      Column.number("multiplier", "point value", "contract multiplier", "dollars per point")
          .optional();
  private static final Column TICK =
      Column.number(
              "min tick", "tick size", "minimum tick", "min price increment", "price increment")
          .called("tick")
          .optional();
  private static final Column DATE =
      Column.date(
              "date",
              "trade date",
              "trading date",
              "business date",
              "biz dt",
              "as of",
              "as of date",
              "time",
              "timestamp",
              "date time")
          .optional();
  private static final Column STRIKE = Meaning.STRIKE.column();
  private static final Column[] OTHERS = {
    EXPIRY, UNDERLYING, STRIKE, Meaning.RIGHT.column(), DATE, MULTIPLIER, TICK
  };
  private static final Pattern SPREAD =
      Pattern.compile("UD:.*|.*\\d\\s*-\\s*[/@]?[A-Z].*", Pattern.CASE_INSENSITIVE);

  private final View view;
  private final RowDays days;
  private final Pattern ownContract;
  private final LeftOutSymbols leftOut;
  private final DefinitionFile.Builder file = DefinitionFile.newBuilder().setLayout("symbols");

  SymbolTable(View view, RowDays days) {
    this.view = view;
    this.days = days;
    leftOut = new LeftOutSymbols(view.catalog());
    ownContract =
        Pattern.compile(
            "(?<![A-Z0-9])(?:"
                + String.join("|", view.catalog().roots().keySet())
                + ")[FGHJKMNQUVXZ]\\d",
            Pattern.CASE_INSENSITIVE);
  }

  Optional<Table> find(String text, Notation notation) {
    return Tables.findByCells(text, notation, SYMBOL, cell -> parsed(cell).isPresent(), OTHERS);
  }

  /** Finds a table of strikes with no symbols, which is of the series that the caller names. */
  Optional<Table> findStrikes(String text, Notation notation, String series) {
    return parsed(series)
        .filter(symbol -> symbol.leg().isEmpty())
        .flatMap(unused -> Tables.findWith(text, notation, STRIKE, OTHERS))
        .filter(table -> !table.hasUnread(Meaning.SYMBOL.column()));
  }

  Optional<DefinitionFile> read(String text, Notation notation, Consumer<Notice> onNotice) {
    return find(text, notation).map(table -> read(table, notation, "", false, onNotice));
  }

  /**
   * Reads a table that one of the finders gave.
   *
   * @param series that of a table of strikes, or else empty
   * @param sure whether the caller has said that the table is of listings
   */
  DefinitionFile read(
      Table table, Notation notation, String series, boolean sure, Consumer<Notice> onNotice) {
    notation.requireOnly(Lists.asList(SYMBOL, OTHERS).toArray(Column[]::new));
    // A chain's other dates, such as of a first or a latest trade, say nothing once the expiry is
    // read.
    table.understand(
        table.has(EXPIRY)
            ? new Meaning[] {Meaning.SIDE, Meaning.DETAIL, Meaning.EXPIRY}
            : new Meaning[] {Meaning.SIDE, Meaning.DETAIL});
    boolean mayBeHistory =
        !sure && table.has(DATE) && !table.has(EXPIRY) && !table.has(STRIKE) && table.width() > 2;
    table.forEachRow(
        row ->
            add(
                row,
                series.isEmpty() && !row.isEmpty(SYMBOL) ? row.text(SYMBOL) : series,
                mayBeHistory));
    leftOut.unreadNotice().ifPresent(onNotice);
    return file.build();
  }

  /** Whether any row of such a table is a future, or else an option or a series. */
  boolean hasAny(Table table, boolean futures) {
    return table
        .peek()
        .anyMatch(
            row ->
                !row.isEmpty(SYMBOL)
                    && parsed(row.text(SYMBOL))
                        .filter(symbol -> (symbol.isFuture() && !row.is(Meaning.STRIKE)) == futures)
                        .isPresent());
  }

  private void add(Row row, String symbol, boolean mayBeHistory) {
    Optional<Symbol> parsed = parsed(symbol);
    boolean spread = SPREAD.matcher(symbol).matches();
    // One that is plainly a contract of the catalog's is kept, to be refused by line.
    if (parsed.isEmpty() && (spread || !ownContract.matcher(symbol).find())) {
      file.setSkipped(file.getSkipped() + 1);
      if (spread) {
        row.leaveOut("spreads");
      } else {
        leftOut.addUnknown(row, symbol);
      }
      return;
    }
    if (mayBeHistory && parsed.filter(Symbol::isFuture).isPresent()) {
      throw row.fault(
          SYMBOL,
          "is a future with a date and further cells, as in a file of prices or events, but the"
              + " heading is not that of one; name its price with --column close=HEADING, or pass"
              + " --as listings");
    }
    if (file.getDefinitionsCount() == Bounds.MAX_INSTRUMENTS) {
      throw Bounds.tooManyInstruments();
    }
    Optional<String> leg = parsed.filter(one -> one.leg().isEmpty()).flatMap(unused -> row.leg());
    Definition.Builder definition =
        file.addDefinitionsBuilder()
            .setSymbol(symbol + leg.map(text -> " " + text).orElse(""))
            .setPosition(row.line());
    if (!row.isEmpty(EXPIRY)) {
      definition.setExpiryDate(Wire.date(row.date(EXPIRY)));
    }
    if (!row.isEmpty(UNDERLYING)) {
      definition.setUnderlying(row.text(UNDERLYING));
    }
    if (!row.isEmpty(MULTIPLIER)) {
      definition.setMultiplier(Wire.decimal(row.number(MULTIPLIER)));
    }
    if (!row.isEmpty(TICK)) {
      definition.setTick(Wire.decimal(row.number(TICK)));
    }
    if (!row.isEmpty(DATE)) {
      definition.setSeenTime(
          Wire.time(Chicago.at(days.of(row, DATE, false), MarketCalendar.STOCK_OPEN)));
    }
  }

  private Optional<Symbol> parsed(String cell) {
    try {
      return cell.chars().anyMatch(Character::isLetter)
          ? Optional.of(view.resolver().parse(cell, view.today()))
          : Optional.empty();
    } catch (Refusal other) {
      return Optional.empty();
    }
  }
}
