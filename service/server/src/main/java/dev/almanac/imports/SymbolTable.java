package dev.almanac.imports;

import dev.almanac.answer.Refusal;
import dev.almanac.calendar.Chicago;
import dev.almanac.calendar.MarketCalendar;
import dev.almanac.engine.View;
import dev.almanac.proto.Wire;
import dev.almanac.symbols.Symbol;
import dev.almanac.tables.Column;
import dev.almanac.tables.Notation;
import dev.almanac.tables.Row;
import dev.almanac.tables.Table;
import dev.almanac.v1.Definition;
import dev.almanac.v1.DefinitionFile;
import java.util.Optional;
import java.util.regex.Pattern;

/** Any table with a column of contracts' symbols, such as a broker's option chain. */
final class SymbolTable {
  private static final Column SYMBOL = Column.text("symbol");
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
              "last trading day",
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
  private static final Column STRIKE =
      Column.number("strike", "strike price", "exercise price").optional();
  private static final Column DATE =
      Column.date(
              "date",
              "trade date",
              "trading date",
              "business date",
              "as of",
              "as of date",
              "time",
              "timestamp",
              "date time")
          .optional();
  private static final Pattern SPREAD =
      Pattern.compile("UD:.*|.*\\d\\s*-\\s*[/@]?[A-Z].*", Pattern.CASE_INSENSITIVE);

  private final View view;
  private final Pattern ownContract;
  private final DefinitionFile.Builder file = DefinitionFile.newBuilder().setLayout("symbols");

  private SymbolTable(View view) {
    this.view = view;
    ownContract =
        Pattern.compile(
            "(?<![A-Z0-9])(?:"
                + String.join("|", view.catalog().roots().keySet())
                + ")[FGHJKMNQUVXZ]\\d",
            Pattern.CASE_INSENSITIVE);
  }

  static Optional<DefinitionFile> read(String text, Notation notation, View view) {
    SymbolTable reader = new SymbolTable(view);
    return Table.findByCells(
            text, notation, SYMBOL, reader::isSymbol, EXPIRY, UNDERLYING, STRIKE, DATE)
        .map(
            table -> {
              notation.requireOnly(SYMBOL, EXPIRY, UNDERLYING, STRIKE, DATE);
              boolean mayBeHistory =
                  table.has(DATE) && !table.has(EXPIRY) && !table.has(STRIKE) && table.width() > 2;
              table.forEachRow(row -> reader.add(row, mayBeHistory));
              return reader.file.build();
            });
  }

  private void add(Row row, boolean mayBeHistory) {
    String symbol = row.isEmpty(SYMBOL) ? "" : row.text(SYMBOL);
    // One that names a product of the catalog but cannot be read is kept, to be refused by line.
    if (!isSymbol(symbol)
        && (SPREAD.matcher(symbol).matches() || !ownContract.matcher(symbol).find())) {
      file.setSkipped(file.getSkipped() + 1);
      return;
    }
    if (mayBeHistory && parsed(symbol).filter(Symbol::isFuture).isPresent()) {
      throw row.fault(
          SYMBOL,
          "is a future with a date and further cells, as in a file of prices or events, but the"
              + " heading is not that of one; name its price with --column close=HEADING");
    }
    Definition.Builder definition =
        file.addDefinitionsBuilder().setSymbol(symbol).setPosition(row.line());
    if (!row.isEmpty(EXPIRY)) {
      definition.setExpiryDate(Wire.date(row.date(EXPIRY)));
    }
    if (!row.isEmpty(UNDERLYING)) {
      definition.setUnderlying(row.text(UNDERLYING));
    }
    if (!row.isEmpty(STRIKE) && row.number(STRIKE).signum() != 0 && isWithoutStrike(symbol)) {
      definition.setStrike(Wire.decimal(row.number(STRIKE)));
    }
    if (!row.isEmpty(DATE)) {

      definition.setSeenTime(
          Wire.time(
              Chicago.at(RowDays.of(row, DATE, false, view.globex()), MarketCalendar.STOCK_OPEN)));
    }
  }

  private boolean isSymbol(String cell) {
    return parsed(cell).isPresent();
  }

  private boolean isWithoutStrike(String cell) {
    return parsed(cell).flatMap(Symbol::leg).isEmpty();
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
