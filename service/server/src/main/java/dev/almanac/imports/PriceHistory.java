package dev.almanac.imports;

import dev.almanac.answer.NoticeCode;
import dev.almanac.answer.Refusal;
import dev.almanac.answer.Words;
import dev.almanac.calendar.DateRange;
import dev.almanac.engine.View;
import dev.almanac.facts.PriceKey;
import dev.almanac.symbols.ContractCode;
import dev.almanac.tables.Column;
import dev.almanac.tables.ContractText;
import dev.almanac.tables.Meaning;
import dev.almanac.tables.Notation;
import dev.almanac.tables.Row;
import dev.almanac.tables.Stamp;
import dev.almanac.tables.Table;
import dev.almanac.tables.TableException;
import dev.almanac.tables.Tables;
import dev.almanac.writes.FactBatch;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A vendor's history: a day and a close in each row, of the symbols that the file or the user
 * names.
 */
final class PriceHistory {
  private static final List<String> CLOSES = Column.listed("close", Column.Type.NUMBER).names();
  private static final Column SYMBOL =
      Column.text("symbol", "ticker", "contract", "instrument", "ric").optional();
  private static final Column KIND = Column.text("kind", "type", "price type", "field").optional();
  private static final Column INTERVAL =
      Column.text("interval", "per", "timeframe", "frequency", "resolution", "bar size").optional();
  private static final Column UNDATED = RowDays.DATE.optional();
  private static final Column MONTH = Meaning.EXPIRY.column();
  private static final Pattern PRELIMINARY =
      Pattern.compile("(?i)prelim|provisional|indicative|estimated");
  private static final Pattern BLOOMBERG_TICKER = Pattern.compile("[A-Z][A-Z0-9]{1,4} (?i:index)");
  private static final Pattern DAILY = Pattern.compile("(?i)1? ?d(ay|aily)?|eod");
  private static final Pattern NO_CLOSE =
      Pattern.compile("(?i)open|high|low|bid|ask|volume|open interest");

  private final FactBatch batch;
  private final View view;
  private final String asked;
  private final RowDays days;
  private final Optional<LocalDate> givenDate;
  private final Map<String, String> symbolsByHeading = new LinkedHashMap<>();
  private final Column close;
  private final BarSpacing bars = new BarSpacing();
  private final LeftOutSymbols leftOut;
  private int options;
  private boolean anyWanted;
  private int skipped;

  /** The symbol is the user's, or else empty. The date is for a table that has none. */
  PriceHistory(FactBatch batch, String asked, RowDays days, Optional<LocalDate> givenDate) {
    this.days = days;
    this.givenDate = givenDate;
    leftOut = new LeftOutSymbols(batch.catalog());
    this.batch = batch;
    this.asked = asked;
    view = batch.view();
    // quantmod heads a column NDX.Close, and FRED by the index's name alone.
    Stream<String> names =
        Stream.concat(
            view.catalog().indexNames().stream(),
            view.catalog().products().stream().map(product -> product.code() + "=F"));
    Optional<String> wanted =
        HistorySubject.find(asked, view.today(), view).map(HistorySubject::owner);
    names
        .sorted(
            Comparator.comparing(
                name ->
                    !HistorySubject.find(name, view.today(), view)
                        .map(HistorySubject::owner)
                        .equals(wanted)))
        .forEach(
            name ->
                Stream.of(name + " close", "close " + name, name, name + " index")
                    .forEach(heading -> symbolsByHeading.put(Column.normalize(heading), name)));
    close =
        Column.number(
                Stream.concat(CLOSES.stream(), symbolsByHeading.keySet().stream())
                    .toArray(String[]::new))
            .called("close");
  }

  Optional<Table> findDated(String text, Notation notation) {
    return Tables.find(text, notation, columns(RowDays.DATE));
  }

  /**
   * Finds one day's prices: a close in each row, with its symbol, or with its month if the user
   * names the product.
   */
  Optional<Table> findUndated(String text, Notation notation) {
    return Tables.find(text, notation, columns(UNDATED))
        .filter(
            table ->
                table.has(SYMBOL)
                    || (!asked.isEmpty()
                        && (table.has(MONTH) || table.hasUnread(Column.text("month")))));
  }

  /** Whether the heading says that its prices are a day's last, and not some quote. */
  boolean hasSettlements(Table table) {
    return table.heading(close).matches("(?i).*(sett|clos).*");
  }

  Importer.Summary read(Table found, Notation notation) {
    notation.requireOnly(columns(RowDays.DATE));
    boolean named = !notation.leavesUnread(SYMBOL);
    for (SideBySide.Block block :
        SideBySide.split(found, close, this::isSubject, this::isPlainlyOwnLabel)) {
      Table table = block.table().understand();
      if (!table.has(RowDays.DATE)) {
        UndatedPrices.requireOf(table, givenDate);
      }
      Optional<String> headed =
          block
              .symbol()
              .or(
                  () ->
                      Optional.ofNullable(
                          symbolsByHeading.get(Column.normalize(table.heading(close)))))
              .filter(unused -> named);
      // Barchart marks the prices that are settled, so one with no mark is still moving.
      boolean marked = table.peek().anyMatch(this::isMarkedSettled);
      boolean titled = UndatedPrices.titles(table).anyMatch(PRELIMINARY.asPredicate());
      table.forEachRow(
          row ->
              Importer.onLine(
                  row.line(),
                  () ->
                      add(
                          row,
                          table.has(RowDays.DATE),
                          row.isEmpty(SYMBOL) ? headed : Optional.of(row.text(SYMBOL)),
                          titled || isPreliminary(row) || (marked && !isMarkedSettled(row)))));
    }
    reportLeftOut();
    bars.requireDaily(view.calendar().actual(), batch.warnings());
    return new Importer.Summary("history", found.heading(close), skipped);
  }

  private boolean isSubject(String text) {
    return HistorySubject.find(text, view.today(), view).isPresent();
  }

  /**
   * A title may only name a future's index or product, and then does not say what its closes are
   * of.
   */
  private boolean isPlainlyOwnLabel(String text) {
    Optional<HistorySubject> own = HistorySubject.find(text, view.today(), view);
    Optional<HistorySubject> wanted = HistorySubject.find(asked, view.today(), view);
    boolean ticker = BLOOMBERG_TICKER.matcher(text).matches();
    if (own.isEmpty() || wanted.isEmpty()) {
      return ticker;
    }
    return !own.get().covers(wanted.get()) && (ticker || own.get().kind() == wanted.get().kind());
  }

  private Column[] columns(Column date) {
    return new Column[] {
      date,
      close,
      SYMBOL,
      KIND,
      INTERVAL,
      Meaning.ASSET.column(),
      Meaning.RIGHT.column(),
      Meaning.STRIKE.column(),
      Meaning.STATUS.column(),
      MONTH
    };
  }

  private boolean isMarkedSettled(Row row) {
    return !row.isEmpty(close) && row.text(close).endsWith("s");
  }

  private static boolean isPreliminary(Row row) {
    Column status = Meaning.STATUS.column();
    if (row.is(Meaning.STATUS) && !PRELIMINARY.matcher(row.text(status)).find()) {
      throw row.fault(
          status, "is neither final nor preliminary; delete the row, or pass --column status=");
    }
    return row.is(Meaning.STATUS)
        || (!row.isEmpty(status) && row.text(status).equalsIgnoreCase("p"));
  }

  private void add(Row row, boolean dated, Optional<String> written, boolean preliminary) {
    if (!row.isEmpty(INTERVAL) && !DAILY.matcher(row.text(INTERVAL)).matches()) {
      throw row.fault(
          INTERVAL,
          "is not a day, so the file has intraday, weekly or monthly bars; export daily ones");
    }
    // A column headed Contract may hold only the month.
    Optional<YearMonth> ownMonth =
        written.filter(unused -> !asked.isEmpty()).flatMap(ContractText::month);
    String named = written.filter(unused -> ownMonth.isEmpty()).orElseGet(this::requireAsked);
    Stamp stamp =
        dated
            ? row.stamp(RowDays.DATE)
            : new Stamp(givenDate.orElseThrow(), Optional.empty(), false);
    LocalDate near = DateRange.SUPPORTED.contains(stamp.date()) ? stamp.date() : view.today();
    String kind = row.isEmpty(KIND) ? "" : row.text(KIND);
    if (row.isOption()) {
      anyWanted = true;
      options++;
      skip(row, "options");
      return;
    }
    String symbol = withMonth(row, named, ownMonth, near);
    Optional<HistorySubject> wanted =
        asked.isEmpty() ? Optional.empty() : Optional.of(requireKnown(near));
    Optional<HistorySubject> own = HistorySubject.find(symbol, near, view);
    Optional<HistorySubject> subject =
        own.filter(
            found ->
                fitsAssetType(row, found) && wanted.map(one -> one.covers(found)).orElse(true));
    if (subject.isEmpty()) {
      skipped++;
      if (own.isPresent() || HistorySubject.isOtherContract(symbol, near, view)) {
        leftOut.addOther(row, symbol);
      } else {
        leftOut.addUnknown(row, symbol);
      }
      return;
    }
    anyWanted = true;
    LocalDate day = dated ? days.of(row, RowDays.DATE, subject.get().isIndex()) : stamp.date();
    BigDecimal price = row.isEmpty(close) ? BigDecimal.ZERO : row.number(close);
    if (day.isBefore(DateRange.SUPPORTED.first())) {
      skip(row, "days before 2000");
      batch
          .warnings()
          .add(
              NoticeCode.BEFORE_2000,
              "Line %s is skipped: %s is before the supported dates.",
              row.line(),
              day);
      return;
    }
    bars.add(row, stamp, subject.get().symbol() + kind, DateRange.requireSupported(day));
    PriceKey.Kind priceKind =
        Words.parse(PriceKey.Kind.class, kind.replace(' ', '_')).orElse(subject.get().kind());
    if (price.signum() == 0 || NO_CLOSE.matcher(kind).matches()) {
      skip(row, price.signum() == 0 ? "empty or zero prices" : "prices that are no close");
    } else if (preliminary) {
      batch.addPreliminaryPrice(day, symbol, priceKind, price);
    } else {
      batch.addPrice(day, symbol, priceKind, price);
    }
  }

  /**
   * A stock may have a product's code, and a future an index's. Exchanges class these futures as
   * equity.
   */
  private static boolean fitsAssetType(Row row, HistorySubject subject) {
    String type = row.isEmpty(Meaning.ASSET.column()) ? "" : row.text(Meaning.ASSET.column());
    return subject.isIndex()
        ? !type.matches("(?i)fut(ures?)?")
        : !row.is(Meaning.ASSET)
            || !subject.symbol().equals(subject.owner())
            || type.matches("(?i)equit(y|ies)");
  }

  private void skip(Row row, String reason) {
    skipped++;
    row.leaveOut(reason);
  }

  /** A row's month picks the product's future, and must agree with a future that the row names. */
  private String withMonth(Row row, String symbol, Optional<YearMonth> ownMonth, LocalDate near) {
    Optional<HistorySubject> subject =
        row.isEmpty(MONTH) && ownMonth.isEmpty()
            ? Optional.empty()
            : HistorySubject.find(symbol, near, view).filter(one -> !one.isIndex());
    if (subject.isEmpty()) {
      return symbol;
    }
    String future =
        new ContractCode(subject.get().owner(), ownMonth.orElseGet(() -> row.month(MONTH))).id();
    if (!subject.get().symbol().equals(subject.get().owner())
        && !subject.get().symbol().equals(future)) {
      throw row.fault(
          ownMonth.isPresent() ? SYMBOL : MONTH, "is not that of " + subject.get().symbol());
    }
    return future;
  }

  private void reportLeftOut() {
    if (!anyWanted && !leftOut.all().isEmpty()) {
      throw Refusal.Reason.INVALID_FILE.because(
          "The file says that it is %s, and not %s. If that is only another name for it, pass"
              + " --symbol and --column symbol=. For a chain of options, pass --as listings.",
          TableException.quoteSome(leftOut.all()),
          asked.isEmpty() ? "a future, product or index of the catalog" : Refusal.quote(asked));
    }
    if (!leftOut.others().isEmpty()) {
      batch
          .warnings()
          .add(
              NoticeCode.OTHER_SYMBOLS,
              "The rows of %s are skipped.",
              TableException.quoteSome(leftOut.others()));
    }
    leftOut.unreadNotice().ifPresent(batch.warnings()::addOnce);
    if (options > 0) {
      batch
          .warnings()
          .add(
              NoticeCode.ROWS_LEFT_OUT,
              "An option's price is no settlement of its future, so the rows of options are left"
                  + " out: %s.",
              options);
    }
  }

  private String requireAsked() {
    if (asked.isEmpty()) {
      throw Refusal.Reason.INVALID_FIELD.because(
          "The file is a history of closes, which does not say what of; pass --symbol with an index"
              + " (NDX), a product for its front month (NQ) or a future (NQZ26).");
    }
    return asked;
  }

  private HistorySubject requireKnown(LocalDate day) {
    return HistorySubject.find(asked, day, view)
        .orElseThrow(
            () ->
                Refusal.Reason.UNKNOWN_PRODUCT.because(
                    "%s is no future, product or index; the products and their indexes are %s.",
                    Refusal.quote(asked),
                    view.catalog().products().stream()
                        .map(product -> product.code() + " (" + product.index() + ")")
                        .collect(Collectors.joining(", "))));
  }
}
