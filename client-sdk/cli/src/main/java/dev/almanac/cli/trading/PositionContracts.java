package dev.almanac.cli.trading;

import dev.almanac.cli.files.FileSymbols;
import dev.almanac.proto.Wire;
import dev.almanac.tables.Column;
import dev.almanac.tables.Meaning;
import dev.almanac.tables.Row;
import dev.almanac.v1.Position;
import dev.almanac.v1.Resolution;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Finds which of the catalog's futures or options each row of a file of positions is in. */
record PositionContracts(FileSymbols symbols) {
  static final Column SYMBOL =
      Column.text("symbol", "contract", "instrument", "local symbol", "ticker");
  static final Column DELTA = Column.number("delta", "option delta", "delta factor").optional();
  static final Column UNDERLYING = Column.text("underlying", "underlying symbol").optional();
  static final Column EXPIRY = Meaning.EXPIRY.column();

  private static final DateTimeFormatter MONTH = DateTimeFormatter.ofPattern(" MM-yy", Locale.ROOT);
  private static final int DELTA_DECIMALS = 12;

  /** Returns the row's symbol, with its month where that is only a product's code. */
  String symbol(Row row) {
    String symbol = row.text(SYMBOL);
    boolean bare =
        symbol.length() <= 6
            && !row.isOption()
            && !row.isEmpty(EXPIRY)
            && symbols.productsMentioned(symbol).contains(code(symbol));
    return bare ? code(symbol) + MONTH.format(row.month(EXPIRY)) : symbol;
  }

  /** Returns a position with no account or size yet, or leaves the row out as another product's. */
  Optional<Position.Builder> find(Row row) {
    String symbol = symbol(row);
    Resolution named = symbols.find(symbol);
    if (isStock(row, symbol, named)) {
      symbols.leaveOut(row, "other asset types", symbol);
      return Optional.empty();
    }
    List<String> products = named.hasError() ? productsMeant(row, symbol) : List.of();
    if (products.size() == 1 && row.isOption()) {
      return Optional.of(option(row, products.get(0), ""));
    }
    if (symbols.find(row, SYMBOL, symbol).isEmpty()) {
      if (!products.isEmpty()) {
        throw row.fault(
            SYMBOL,
            "cannot be read, though its underlying is "
                + products.get(0)
                + "; write it as Globex does");
      }
      symbols.leaveOut(row, "other products", symbol);
      return Optional.empty();
    }
    if (row.isOption() || named.hasOption() || named.hasSeries()) {
      return Optional.of(
          option(
              row, symbol, named.hasOption() ? Wire.shortName(named.getOption().getRight()) : ""));
    }
    if (!row.isEmpty(EXPIRY)
        && named.hasFuture()
        && !row.month(EXPIRY)
            .equals(YearMonth.from(Wire.date(named.getFuture().getScheduledSettlementDate())))) {
      throw row.fault(EXPIRY, "is not that of " + named.getFuture().getSymbol());
    }
    return Optional.of(Position.newBuilder().setSymbol(symbol));
  }

  /**
   * A stock's ticker may be a product's code. Some firms class these futures as equity, so that
   * word leaves out only a bare ticker.
   */
  private static boolean isStock(Row row, String symbol, Resolution named) {
    if (!row.is(Meaning.ASSET)) {
      return false;
    }
    boolean bare = symbol.matches("[\\p{Alpha}.]+");
    return row.text(Meaning.ASSET.column()).matches("(?i)equit(y|ies)")
        ? bare && !row.isOption()
        : bare || named.hasError();
  }

  private List<String> productsMeant(Row row, String symbol) {
    List<String> products = symbols.productsMentioned(symbol);
    return products.isEmpty() && !row.isEmpty(UNDERLYING)
        ? symbols.productsMentioned(row.text(UNDERLYING))
        : products;
  }

  private static String code(String symbol) {
    return symbol.replaceFirst("^/", "").toUpperCase(Locale.ROOT);
  }

  /** The right is that of the symbol, or empty if the symbol names the option only in part. */
  private static Position.Builder option(Row row, String symbol, String namedRight) {
    Position.Builder position =
        Position.newBuilder().setSymbol(symbol).setOption(namedRight.isEmpty());
    if (row.isEmpty(DELTA)) {
      return position;
    }
    BigDecimal delta = row.number(DELTA);
    String right =
        !namedRight.isEmpty() || row.isEmpty(Meaning.RIGHT.column())
            ? namedRight
            : row.text(Meaning.RIGHT.column());
    if (delta.abs().compareTo(BigDecimal.ONE) > 0
        || (delta.signum() != 0
            && right.matches(delta.signum() > 0 ? "(?i)p|put.*" : "(?i)c|call.*"))) {
      throw row.fault(
          DELTA,
          "is not that of one long contract: 0 to 1 for a call, and -1 to 0 for a put."
              + " To leave the options uncounted, pass --column delta=");
    }
    return position.setDelta(
        Wire.decimal(delta.setScale(DELTA_DECIMALS, RoundingMode.HALF_EVEN).stripTrailingZeros()));
  }
}
