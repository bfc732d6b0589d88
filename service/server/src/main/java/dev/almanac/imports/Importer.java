package dev.almanac.imports;

import static dev.almanac.answer.Refusal.Reason.INVALID_FILE;
import static dev.almanac.imports.ImportHints.Kind.LISTINGS;
import static dev.almanac.imports.ImportHints.Kind.PRICES;

import dev.almanac.answer.NoticeCode;
import dev.almanac.answer.Refusal;
import dev.almanac.answer.Words;
import dev.almanac.calendar.DateRange;
import dev.almanac.exchange.Definitions;
import dev.almanac.exchange.FileScope;
import dev.almanac.exchange.ProvenFacts;
import dev.almanac.facts.MarketEvent;
import dev.almanac.facts.PriceKey;
import dev.almanac.layouts.Layout;
import dev.almanac.tables.Column;
import dev.almanac.tables.Meaning;
import dev.almanac.tables.Notation;
import dev.almanac.tables.Row;
import dev.almanac.tables.Table;
import dev.almanac.tables.TableException;
import dev.almanac.tables.Tables;
import dev.almanac.v1.Definition;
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
  private static final Column HOLDING =
      Column.text(
          "account",
          "account id",
          "account number",
          "client account id",
          "acct",
          "portfolio",
          "quantity",
          "qty",
          "position",
          "pos",
          "net position",
          "net qty",
          "contracts held");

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
  private final Upload file;
  private final ImportHints hints;
  private final FileScope scope;
  private final RowDays days;

  private Importer(Upload file, ImportHints hints, FileScope scope, FactBatch batch) {
    this.file = file;
    this.hints = file.table().layout().map(hints::orOf).orElse(hints);
    this.scope = scope;
    this.batch = batch;
    days = new RowDays(batch.view().globex(), hints.datesAsWritten());
  }

  /** Adds the file's facts to the batch. */
  public static Summary read(Upload file, ImportHints hints, FileScope scope, FactBatch batch) {
    batch.keepOnly(scope::includes);
    Importer importer = new Importer(file, hints, scope, batch);
    try {
      return file.definitions().map(importer::addDefinitions).orElseGet(importer::readText);
    } catch (TableException e) {
      throw INVALID_FILE.because("%s", e.getMessage());
    }
  }

  /** A day's prices come after its close, so they are fresh through the next trade date. */
  public static void requireFreshPrices(FileScope scope, FactBatch batch) {
    LocalDate today = batch.view().today();
    scope.requireFresh(
        batch.days().map(DateRange::last),
        scope.date(),
        List.of(batch.view().calendar().tradeDates().previous(today), today));
  }

  private Summary readText() {
    String text = file.table().text();
    Optional<Layout> layout = file.table().layout();
    layout
        .flatMap(Layout::refusal)
        .ifPresent(
            why -> {
              throw INVALID_FILE.because("%s", why);
            });
    if (hints.kind().isEmpty()
        && layout.filter(one -> one.content() == Layout.Content.POSITIONS).isPresent()) {
      throw looksLikePositions();
    }
    int before = batch.size() + batch.passedOver();
    Optional<Summary> fixed =
        hints.says(LISTINGS) ? Optional.empty() : readFixedLayout(text, file.notation());
    Summary summary = fixed.orElseGet(() -> readVendorsTable(text, file.notation()));
    if (summary.date().isEmpty()
        && batch.size() + batch.passedOver() + summary.skipped() + file.table().leftOut() == before
        && !summary.layout().equals("lost_facts")) {
      throw INVALID_FILE.because("The file has a heading but no rows.");
    }
    if (summary.date().isEmpty() && scope.completeness().isPresent()) {
      throw INVALID_FILE.because(
          "--whole and --partial are for definitions or a table of symbols, and this file has"
              + " prices or events.");
    }
    if (summary.date().isEmpty()
        && scope.date().isPresent()
        && batch.days().filter(own -> !own.contains(scope.date().get())).isPresent()) {
      batch
          .warnings()
          .addOnce(
              NoticeCode.DATE_IGNORED.notice(
                  "The file has dates of its own, which are used in place of %s.",
                  scope.date().get()));
    }
    if (fixed.isPresent()) {
      warnOfSymbol();
    }
    return new Summary(
        summary.layout(),
        summary.priceColumn(),
        summary.skipped() + file.table().leftOut(),
        summary.differences(),
        summary.date());
  }

  /** Tells a table of prices from one of listings, and refuses one that could be either. */
  private Summary readVendorsTable(String text, Notation notation) {
    PriceHistory history = new PriceHistory(batch, hints.symbol(), days, scope.date());
    SymbolTable symbols = new SymbolTable(batch.view(), days);
    Optional<Table> dated =
        hints.says(LISTINGS) ? Optional.empty() : history.findDated(text, notation);
    if (dated.isPresent()) {
      return history.read(requireNoHoldings(dated.get()), notation);
    }
    Optional<Table> prices =
        hints.says(LISTINGS) ? Optional.empty() : history.findUndated(text, notation);
    Optional<Table> listings =
        hints.says(PRICES)
            ? Optional.empty()
            : hints.symbol().isEmpty()
                ? symbols.find(text, notation)
                : symbols
                    .findStrikes(text, notation, hints.symbol())
                    .or(
                        () ->
                            hints.says(LISTINGS) ? symbols.find(text, notation) : Optional.empty());
    if (listings.isPresent() && (prices.isEmpty() || !symbols.hasAny(listings.get(), true))) {
      boolean ofStrikes = !listings.get().has(SymbolTable.SYMBOL);
      DefinitionFile.Builder read =
          symbols
              .read(
                  requireNoHoldings(listings.get()),
                  notation,
                  ofStrikes ? hints.symbol() : "",
                  hints.says(LISTINGS),
                  batch.warnings()::addOnce)
              .toBuilder();
      // A broker's tick is worth comparing, but is not the exchange's word.
      read.getDefinitionsBuilderList().forEach(Definition.Builder::clearTick);
      return state(read.build());
    }
    Table table = requireNoHoldings(prices.orElseThrow(() -> unknownLayout(text)));
    if (listings.isPresent()
        && (!history.hasSettlements(table)
            || symbols.hasAny(listings.get(), false)
            || table.has(Meaning.EXPIRY.column()))) {
      throw INVALID_FILE.because(
          "The file could be a day's prices, or a list of what is listed; pass --as prices or --as"
              + " listings.");
    }
    return history.read(table, notation);
  }

  private Table requireNoHoldings(Table table) {
    if (hints.kind().isEmpty() && table.hasUnread(HOLDING)) {
      throw looksLikePositions();
    }
    return table;
  }

  private static Refusal looksLikePositions() {
    return INVALID_FILE.because(
        "The file has a column of accounts or quantities, so it looks like positions, which"
            + " `almanac positions` reads. To import it all the same, pass --as listings or --as"
            + " prices.");
  }

  private static Refusal unknownLayout(String text) {
    Tables.requireReadable(text);
    return INVALID_FILE.because(
        "The file's layout is unknown: it needs a heading with date,symbol,kind,value or"
            + " time,product,event, or a date and a close column, or a column of symbols, or to be"
            + " a file of CME's or Databento's. Name a column that is headed otherwise, as in"
            + " --column close=HEADING or --column date=HEADING.");
  }

  private Summary addDefinitions(DefinitionFile definitions) {
    if (hints.says(PRICES)) {
      throw INVALID_FILE.because(
          "The file has the exchange's definitions, and --as prices is for a table.");
    }
    warnOfSymbol();
    return state(definitions);
  }

  private Summary state(DefinitionFile definitions) {
    Definitions statements = new Definitions(definitions, scope, batch.view());
    return new Summary(
        statements.layout(),
        "",
        statements.skipped(),
        ProvenFacts.addTo(batch, statements),
        Optional.of(statements.date()));
  }

  private void warnOfSymbol() {
    if (!hints.symbol().isEmpty()) {
      batch
          .warnings()
          .add(
              NoticeCode.SYMBOL_IGNORED,
              "The file names its own symbols, so all of them are imported.");
    }
  }

  private Optional<Summary> readFixedLayout(String text, Notation notation) {
    if (LostFacts.recognises(text)) {
      return Optional.of(new Summary("lost_facts", "", LostFacts.read(text, batch)));
    }
    if (SettlementReport.recognises(text)) {
      return Optional.of(
          new Summary("settlement_report", "SETT", SettlementReport.read(text, batch, notation)));
    }
    return readRows(text, notation, this::price, RowDays.DATE, SYMBOL, KIND, VALUE)
        .map(table -> new Summary("prices", table.heading(VALUE), 0))
        .or(
            () ->
                readRows(text, notation, this::event, TIME, PRODUCT, EVENT)
                    .map(table -> new Summary("events", "", 0)));
  }

  private static Optional<Table> readRows(
      String text, Notation notation, Consumer<Row> reader, Column... columns) {
    Optional<Table> table = Tables.find(text, notation, columns);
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
        days.of(row, RowDays.DATE, kind == PriceKey.Kind.INDEX_CLOSE),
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
