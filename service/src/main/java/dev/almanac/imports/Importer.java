package dev.almanac.imports;

import static dev.almanac.answer.Refusal.Reason.INVALID_FILE;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.almanac.answer.Refusal;
import dev.almanac.answer.Words;
import dev.almanac.calendar.DateRange;
import dev.almanac.engine.FactBatch;
import dev.almanac.exchange.ProvenFacts;
import dev.almanac.exchange.Statements;
import dev.almanac.facts.MarketEvent;
import dev.almanac.facts.PriceKey;
import dev.almanac.tables.Column;
import dev.almanac.tables.Notation;
import dev.almanac.tables.Row;
import dev.almanac.tables.Table;
import dev.almanac.tables.TableException;
import dev.almanac.v1.DefinitionFile;
import dev.almanac.v1.Difference;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Recognises a file's layout by its content, and adds its facts to a batch. One bad row refuses it.
 */
public final class Importer {

  private static final Column DATE =
      Column.date(
          "date",
          "trade date",
          "trading date",
          "trading day",
          "price date",
          "business date",
          "effective date",
          "as of date",
          "as of",
          "observation date",
          "close date",
          "session date",
          "dates",
          "day",
          "date time",
          "timestamp",
          "time",
          "dt",
          "dtyyyymmdd",
          "period",
          "datum",
          "fecha",
          "data");
  // A settlement is what the rules use, and an adjusted close the last resort.
  private static final Column CLOSE =
      Column.number(
          "settle",
          "settlement",
          "settlement price",
          "settle price",
          "close",
          "closing",
          "close price",
          "closing price",
          "close value",
          "closing value",
          "closing level",
          "index close",
          "close/last",
          "last/close",
          "official close",
          "px last",
          "last",
          "last price",
          "last close",
          "index value",
          "index level",
          "price",
          "value",
          "level",
          "adj close",
          "adjusted close",
          "schluss",
          "schlusskurs",
          "zuletzt",
          "cloture",
          "dernier",
          "cierre",
          "ultimo",
          "chiusura",
          "zamkniecie",
          "nasdaq100",
          "nasdaqcom",
          "sp500");
  private static final Column SYMBOL = Column.text("symbol", "ticker", "contract");
  private static final Column TICKER = SYMBOL.optional();
  private static final Column KIND = Column.text("kind");
  private static final Column VALUE = Column.number("value", "price");
  private static final Column TIME = Column.date("time", "timestamp", "date time");
  private static final Column PRODUCT = Column.text("product", "symbol");
  private static final Column EVENT = Column.text("event");

  /**
   * What was understood of a file.
   *
   * @param layout as docs/importing.md names it
   * @param skipped rows that had nothing to store
   * @param differences for which instruments of the exchange's were not recorded
   */
  public record Summary(String layout, int skipped, List<Difference> differences) {}

  private final FactBatch batch;
  private final String symbol;
  private final Set<String> tickers = new HashSet<>();
  private int skipped;

  private Importer(FactBatch batch, String symbol) {
    this.batch = batch;
    this.symbol = symbol;
  }

  /**
   * Adds the file's facts to the batch.
   *
   * @param symbol what a history is of, or else empty
   * @param date that of a table of symbols
   */
  public static Summary read(
      Upload file, String symbol, Optional<LocalDate> date, FactBatch batch) {
    Importer importer = new Importer(batch, symbol.strip());
    Optional<String> layout;
    try {
      layout =
          file.definitions().isPresent()
              ? Optional.empty()
              : importer.read(file.text(), file.notation());
    } catch (TableException e) {
      throw INVALID_FILE.because("%s", e.getMessage());
    }
    if (!layout.equals(Optional.of("history")) && !importer.symbol.isEmpty()) {
      batch
          .warnings()
          .add("SYMBOL_IGNORED", "The file names its own symbols, so all of them are imported.");
    }
    if (layout.isEmpty()) {
      return importer.readDefinitions(file, date);
    }
    if (batch.isEmpty() && importer.skipped == 0) {
      throw INVALID_FILE.because("The file has a heading but no rows.");
    }
    return new Summary(layout.get(), importer.skipped, List.of());
  }

  /** With a symbol given, the user meant a history, and not a table of symbols. */
  private Summary readDefinitions(Upload file, Optional<LocalDate> date) {
    DefinitionFile definitions =
        (symbol.isEmpty() ? file.asDefinitions(batch.view()) : file.definitions())
            .orElseThrow(
                () ->
                    INVALID_FILE.because(
                        "The file's layout is unknown: it needs a heading with"
                            + " date,symbol,kind,value or time,product,event, or a date and a close"
                            + " column, or a column of symbols, or to be a file of CME's or"
                            + " Databento's."));
    Statements statements = new Statements(definitions, date, batch.view());
    return new Summary(
        statements.layout(), statements.skipped(), ProvenFacts.addTo(batch, statements));
  }

  private Optional<String> read(String text, Notation notation) {
    if (SettlementReport.recognises(text)) {
      skipped = SettlementReport.read(text, batch);
      return Optional.of("settlement_report");
    }
    if (readRows(Table.find(text, notation, DATE, SYMBOL, KIND, VALUE), this::price)) {
      return Optional.of("prices");
    }
    if (readRows(Table.find(text, notation, TIME, PRODUCT, EVENT), this::event)) {
      return Optional.of("events");
    }
    return Table.find(text, notation, DATE, CLOSE, TICKER)
        .map(
            history -> {
              PriceKey.Kind kind = kindOfHistory();
              readRows(Optional.of(history), row -> close(row, kind));
              return "history";
            });
  }

  @CanIgnoreReturnValue
  private static boolean readRows(Optional<Table> table, Consumer<Row> reader) {
    table.ifPresent(found -> found.forEachRow(row -> onLine(row.line(), () -> reader.accept(row))));
    return table.isPresent();
  }

  static void onLine(long line, Runnable reader) {
    Statements.at("Line " + line, reader);
  }

  private void price(Row row) {
    batch.addPrice(
        row.date(DATE),
        row.text(SYMBOL),
        choice(row, KIND, PriceKey.Kind.class),
        row.number(VALUE));
  }

  private void event(Row row) {
    if (row.text(EVENT).equalsIgnoreCase("lead_month")) {
      batch.addLeadMonth(batch.view().tradeDateAt(row.instant(TIME)), row.text(PRODUCT));
    } else {
      batch.addEvent(
          row.instant(TIME), row.text(PRODUCT), choice(row, EVENT, MarketEvent.Type.class));
    }
  }

  private void close(Row row, PriceKey.Kind kind) {
    if (!row.isEmpty(TICKER) && tickers.add(row.text(TICKER)) && tickers.size() > 1) {
      throw row.fault(
          TICKER,
          "differs from the rows above; a history is of one symbol, and a file of several needs a"
              + " kind column");
    }
    LocalDate date = row.date(DATE);
    BigDecimal close = row.isEmpty(CLOSE) ? BigDecimal.ZERO : row.number(CLOSE);
    if (close.signum() == 0) {
      skipped++;
    } else if (date.isBefore(DateRange.SUPPORTED.first())) {
      skipped++;
      batch
          .warnings()
          .add(
              "BEFORE_2000",
              "Line %s is skipped: %s is before the supported dates.",
              row.line(),
              date);
    } else {
      batch.addPrice(date, symbol, kind, close);
    }
  }

  private PriceKey.Kind kindOfHistory() {
    if (symbol.isEmpty()) {
      throw Refusal.Reason.INVALID_FIELD.because(
          "The file is a history of closes, which does not say what of; pass --symbol with an index"
              + " (NDX), a product for its front month (NQ) or a future (NQZ26).");
    }
    if (batch.index(symbol).isPresent()) {
      return PriceKey.Kind.INDEX_CLOSE;
    }
    // A future's symbol ends in its year; anything else here must be a product.
    if (batch.catalog().find(symbol).isEmpty()
        && !Character.isDigit(symbol.charAt(symbol.length() - 1))) {
      throw Refusal.Reason.UNKNOWN_PRODUCT.because(
          "%s is no future, product or index; the products and their indexes are %s.",
          Refusal.quote(symbol),
          batch.catalog().products().stream()
              .map(product -> product.code() + " (" + product.index() + ")")
              .collect(Collectors.joining(", ")));
    }
    return PriceKey.Kind.SETTLEMENT;
  }

  private static <E extends Enum<E>> E choice(Row row, Column column, Class<E> type) {
    return Words.parse(type, row.text(column).replace(' ', '_'))
        .orElseThrow(() -> row.fault(column, "is not one of " + Words.choices(type)));
  }
}
