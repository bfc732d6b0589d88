package dev.almanac.imports;

import static dev.almanac.answer.Refusal.Reason.INVALID_FILE;

import dev.almanac.answer.NoticeCode;
import dev.almanac.answer.Words;
import dev.almanac.calendar.DateRange;
import dev.almanac.exchange.Definitions;
import dev.almanac.exchange.FileScope;
import dev.almanac.exchange.ProvenFacts;
import dev.almanac.facts.MarketEvent;
import dev.almanac.facts.PriceKey;
import dev.almanac.tables.Column;
import dev.almanac.tables.Notation;
import dev.almanac.tables.Row;
import dev.almanac.tables.Table;
import dev.almanac.tables.TableException;
import dev.almanac.v1.DefinitionFile;
import dev.almanac.v1.Difference;
import dev.almanac.writes.FactBatch;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Recognises a file's layout by its content, and adds its facts to a batch. One bad row refuses it.
 */
public final class Importer {

  private static final Column SYMBOL = Column.text("symbol", "ticker", "contract");

  private static final Column KIND = Column.text("kind");
  private static final Column VALUE = Column.number("value", "price");
  private static final Column TIME = Column.date("time", "timestamp", "date time", "date and time");
  private static final Column PRODUCT = Column.text("product", "symbol");
  private static final Column EVENT = Column.text("event");

  /**
   * What was understood of a file.
   *
   * @param layout as docs/importing.md names it
   * @param priceColumn the heading of the prices that were read, or else empty
   * @param skipped rows that had nothing to store
   * @param differences for which instruments of the exchange's were not recorded
   * @param date the trade date of a file of definitions
   */
  public record Summary(
      String layout,
      String priceColumn,
      int skipped,
      List<Difference> differences,
      Optional<LocalDate> date) {
    Summary(String layout, String priceColumn, int skipped) {
      this(layout, priceColumn, skipped, List.of(), Optional.empty());
    }
  }

  private final FactBatch batch;
  private final String symbol;

  private Importer(FactBatch batch, String symbol) {
    this.batch = batch;
    this.symbol = symbol;
  }

  /**
   * Adds the file's facts to the batch.
   *
   * @param symbol what a history is of, or else empty
   */
  public static Summary read(Upload file, String symbol, FileScope scope, FactBatch batch) {
    batch.keepOnly(scope::includes);
    Importer importer = new Importer(batch, symbol.strip());
    Optional<Summary> table;
    try {
      table =
          file.definitions().isPresent()
              ? Optional.empty()
              : importer.read(file.text(), file.notation());
    } catch (TableException e) {
      throw INVALID_FILE.because("%s", e.getMessage());
    }
    Summary summary = table.orElseGet(() -> importer.readDefinitions(file, scope));
    if (table.isPresent() && batch.isEmpty() && summary.skipped() + batch.passedOver() == 0) {
      throw INVALID_FILE.because("The file has a heading but no rows.");
    }
    if (table.isPresent()) {
      importer.requireScopeOfTable(scope);
    }
    if (!summary.layout().equals("history") && !importer.symbol.isEmpty()) {
      batch
          .warnings()
          .add(
              NoticeCode.SYMBOL_IGNORED,
              "The file names its own symbols, so all of them are imported.");
    }
    return summary;
  }

  /** With a symbol given, the user meant a history, and not a table of symbols. */
  private Summary readDefinitions(Upload file, FileScope scope) {
    DefinitionFile definitions =
        (symbol.isEmpty() ? file.asDefinitions(batch.view()) : file.definitions())
            .orElseThrow(
                () ->
                    INVALID_FILE.because(
                        "The file's layout is unknown: it needs a heading with"
                            + " date,symbol,kind,value or time,product,event, or a date and a close"
                            + " column, or a column of symbols, or to be a file of CME's or"
                            + " Databento's. Name a column that is headed otherwise, as in --column"
                            + " close=HEADING or --column date=HEADING."));
    Definitions statements = new Definitions(definitions, scope, batch.view());
    return new Summary(
        statements.layout(),
        "",
        statements.skipped(),
        ProvenFacts.addTo(batch, statements),
        Optional.of(statements.date()));
  }

  /** A day's prices come after its close, so they are fresh through the next trade date. */
  private void requireScopeOfTable(FileScope scope) {
    if (scope.reach().isPresent()) {
      throw INVALID_FILE.because(
          "--whole and --partial are for definitions or a table of symbols, and this file has"
              + " prices or events.");
    }
    LocalDate today = batch.view().today();
    scope.requireFresh(
        batch.days().map(DateRange::last),
        scope.date(),
        List.of(batch.view().calendar().tradeDates().previous(today), today));
  }

  private Optional<Summary> read(String text, Notation notation) {
    if (LostFacts.recognises(text)) {
      return Optional.of(new Summary("lost_facts", "", LostFacts.read(text, batch)));
    }
    if (SettlementReport.recognises(text)) {
      return Optional.of(
          new Summary("settlement_report", "SETT", SettlementReport.read(text, batch)));
    }
    return readRows(text, notation, this::price, RowDays.DATE, SYMBOL, KIND, VALUE)
        .map(table -> new Summary("prices", table.heading(VALUE), 0))
        .or(
            () ->
                readRows(text, notation, this::event, TIME, PRODUCT, EVENT)
                    .map(table -> new Summary("events", "", 0)))
        .or(() -> new PriceHistory(batch, symbol).read(text, notation));
  }

  private static Optional<Table> readRows(
      String text, Notation notation, Consumer<Row> reader, Column... columns) {
    Optional<Table> table = Table.find(text, notation, columns);
    table.ifPresent(
        found -> {
          notation.requireOnly(columns);
          found.forEachRow(row -> onLine(row.line(), () -> reader.accept(row)));
        });
    return table;
  }

  static void onLine(long line, Runnable reader) {
    Definitions.at("Line " + line, reader);
  }

  private void price(Row row) {
    PriceKey.Kind kind = choice(row, KIND, PriceKey.Kind.class);
    batch.addPrice(
        RowDays.of(row, RowDays.DATE, kind == PriceKey.Kind.INDEX_CLOSE, batch.view().globex()),
        row.text(SYMBOL),
        kind,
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

  private static <E extends Enum<E>> E choice(Row row, Column column, Class<E> type) {
    return Words.parse(type, row.text(column).replace(' ', '_'))
        .orElseThrow(() -> row.fault(column, "is not one of " + Words.choices(type)));
  }
}
