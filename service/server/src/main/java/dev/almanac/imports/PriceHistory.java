package dev.almanac.imports;

import dev.almanac.answer.NoticeCode;
import dev.almanac.answer.Refusal;
import dev.almanac.answer.Words;
import dev.almanac.calendar.DateRange;
import dev.almanac.engine.View;
import dev.almanac.facts.PriceKey;
import dev.almanac.tables.Column;
import dev.almanac.tables.Notation;
import dev.almanac.tables.Row;
import dev.almanac.tables.Stamp;
import dev.almanac.tables.Table;
import dev.almanac.tables.TableException;
import dev.almanac.writes.FactBatch;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A vendor's history: a day and a close in each row, of the symbols that the file or the user
 * names.
 */
final class PriceHistory {
  // A settlement is what the rules use, and an adjusted close the last resort.
  private static final List<String> CLOSES =
      List.of(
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
          "latest",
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
          "zamkniecie");
  private static final Column SYMBOL =
      Column.text("symbol", "ticker", "contract", "instrument", "ric").optional();
  private static final Column KIND = Column.text("kind", "type", "price type", "field").optional();
  private static final Column INTERVAL =
      Column.text("interval", "per", "timeframe", "frequency", "resolution", "bar size").optional();
  private static final Pattern DAILY = Pattern.compile("(?i)1? ?d(ay|aily)?|eod");
  private static final Pattern NO_CLOSE =
      Pattern.compile("(?i)open|high|low|bid|ask|volume|open interest");

  private final FactBatch batch;
  private final View view;
  private final String asked;
  private final Map<String, String> symbolsByHeading = new LinkedHashMap<>();
  private final Column close;
  private final BarSpacing bars = new BarSpacing();
  private final Set<String> others = new LinkedHashSet<>();
  private boolean anyWanted;
  private int skipped;

  /** The symbol is the user's, or else empty. */
  PriceHistory(FactBatch batch, String asked) {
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
                Stream.of(name + " close", "close " + name, name)
                    .forEach(heading -> symbolsByHeading.put(Column.normalize(heading), name)));
    close =
        Column.number(
                Stream.concat(CLOSES.stream(), symbolsByHeading.keySet().stream())
                    .toArray(String[]::new))
            .called("close");
  }

  Optional<Importer.Summary> read(String text, Notation notation) {
    Column[] columns = {RowDays.DATE, close, SYMBOL, KIND, INTERVAL};
    return Table.find(text, notation, columns)
        .map(
            found -> {
              notation.requireOnly(columns);
              boolean named = !notation.leavesUnread(SYMBOL);
              for (Table table : found.byTicker(close)) {
                Optional<String> headed =
                    table
                        .ticker(close)
                        .or(
                            () ->
                                Optional.ofNullable(
                                    symbolsByHeading.get(Column.normalize(table.heading(close)))))
                        .filter(unused -> named);
                table.forEachRow(
                    row ->
                        Importer.onLine(
                            row.line(),
                            () ->
                                add(
                                    row,
                                    row.isEmpty(SYMBOL) ? headed : Optional.of(row.text(SYMBOL)))));
              }
              reportOthers();
              bars.requireDaily(view.calendar().actual(), batch.warnings());
              return new Importer.Summary("history", found.heading(close), skipped);
            });
  }

  private void add(Row row, Optional<String> written) {
    if (!row.isEmpty(INTERVAL) && !DAILY.matcher(row.text(INTERVAL)).matches()) {
      throw row.fault(
          INTERVAL,
          "is not a day, so the file has intraday, weekly or monthly bars; export daily ones");
    }
    String symbol = written.orElseGet(this::requireAsked);
    Stamp stamp = row.stamp(RowDays.DATE);
    LocalDate near = DateRange.SUPPORTED.contains(stamp.date()) ? stamp.date() : view.today();
    Optional<HistorySubject> wanted =
        asked.isEmpty() ? Optional.empty() : Optional.of(requireKnown(near));
    Optional<HistorySubject> subject =
        written.isEmpty()
            ? wanted
            : HistorySubject.find(symbol, near, view)
                .filter(own -> wanted.map(one -> one.covers(own)).orElse(true));
    if (subject.isEmpty()) {
      others.add(symbol);
      skipped++;
      return;
    }
    anyWanted = true;
    LocalDate day = RowDays.of(row, RowDays.DATE, subject.get().isIndex(), view.globex());
    BigDecimal price = row.isEmpty(close) ? BigDecimal.ZERO : row.number(close);
    String kind = row.isEmpty(KIND) ? "" : row.text(KIND);
    if (day.isBefore(DateRange.SUPPORTED.first())) {
      skipped++;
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
    if (price.signum() == 0 || NO_CLOSE.matcher(kind).matches()) {
      skipped++;
    } else {
      batch.addPrice(
          day,
          symbol,
          Words.parse(PriceKey.Kind.class, kind.replace(' ', '_')).orElse(subject.get().kind()),
          price);
    }
  }

  private void reportOthers() {
    if (others.isEmpty()) {
      return;
    }
    String found = TableException.quoteSome(others);
    if (!anyWanted) {
      throw Refusal.Reason.INVALID_FILE.because(
          "The file says that it is %s, and not %s. If that is only another name for it, pass"
              + " --symbol and --column symbol=.",
          found,
          asked.isEmpty() ? "a future, product or index of the catalog" : Refusal.quote(asked));
    }
    batch.warnings().add(NoticeCode.OTHER_SYMBOLS, "The rows of %s are skipped.", found);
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
