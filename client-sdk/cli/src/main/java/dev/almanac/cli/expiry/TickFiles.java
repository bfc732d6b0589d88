package dev.almanac.cli.expiry;

import dev.almanac.cli.files.FileFlags;
import dev.almanac.cli.frame.Problem;
import dev.almanac.definitions.DbnTicks;
import dev.almanac.proto.Wire;
import dev.almanac.sdk.Almanac;
import dev.almanac.sdk.AlmanacException;
import dev.almanac.tables.Column;
import dev.almanac.tables.Meaning;
import dev.almanac.tables.Row;
import dev.almanac.tables.Table;
import dev.almanac.tables.TableException;
import dev.almanac.v1.GetReferenceIntervalResponse;
import dev.almanac.v1.GetTradingStatusRequest;
import dev.almanac.v1.LimitServiceGrpc;
import dev.almanac.v1.Notice;
import dev.almanac.v1.Quote;
import dev.almanac.v1.Trade;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;

/** Reads from files of trades and quotes the rows that are of a series' underlying future. */
final class TickFiles {
  private static final Column TIME =
      Column.date(
          "time", "ts event", "timestamp", "date time", "date and time", "trade time", "date");
  private static final Column PRICE = Column.number("price", "trade price", "last", "last price");
  private static final Column SIZE =
      Column.number("size", "quantity", "qty", "trade size", "last size", "volume");
  private static final Column BID =
      Column.number("bid", "bid price", "bid px 00", "bid px", "best bid");
  private static final Column ASK =
      Column.number("ask", "ask price", "offer", "ask px 00", "ask px", "best ask");
  private static final Column SYMBOL =
      Column.text("symbol", "raw symbol", "contract", "ticker", "instrument", "local symbol")
          .optional();
  private static final Column INSTRUMENT_ID = Column.text("instrument_id").optional();
  private static final Column KIND =
      Column.text("kind", "action", "type", "event type", "tick type", "event").optional();
  private static final Column ID =
      Column.text("trade id", "exec id", "execution id").called("id").optional();
  private static final Column OPEN = Column.number("open").optional();
  private static final Column RECORD_TYPE = Column.text("rtype").optional();
  private static final Column RECEIVED = Column.date("ts_recv").optional();

  private static final Column STRIKE = Meaning.STRIKE.column();
  private static final Column RIGHT = Meaning.RIGHT.column();
  private static final Pattern TRADE =
      Pattern.compile("(?i)t|trades?|last|buy|sell|regular|outright");
  // Databento's add, cancel, modify, clear, fill and none; a fill repeats its trade.
  private static final Pattern NO_TRADE =
      Pattern.compile(
          "(?i)[acmrfnbq]|add|cancel|modify|clear|fill|none|(best"
              + " ?)?(bid|ask|offer)|quote|settle(ment)?|block|spread");
  // Databento's samples of the book, whose price and ts_event are those of some earlier trade.
  private static final Pattern SAMPLE = Pattern.compile("(?i)19[2356]|c?bbo.*");

  private final FileFlags files;
  private final Almanac almanac;
  private final GetReferenceIntervalResponse needs;
  private final Instant end;
  private final Set<String> others = new LinkedHashSet<>();
  private final Set<List<Object>> identified = new HashSet<>();

  TickFiles(FileFlags files, Almanac almanac, GetReferenceIntervalResponse needs) {
    files.requireOnly(TIME, PRICE, SIZE, BID, ASK, SYMBOL, ID, KIND, OPEN, STRIKE, RIGHT);
    this.files = files;
    this.almanac = almanac;
    this.needs = needs;
    end = Wire.time(needs.getInterval().getEndTime());
  }

  FixingWindow<Trade> trades(Optional<Path> file) {
    return read(
        file,
        this::trade,
        TIME,
        PRICE,
        SIZE,
        SYMBOL,
        INSTRUMENT_ID,
        ID,
        KIND,
        OPEN,
        RECORD_TYPE,
        STRIKE,
        RIGHT);
  }

  FixingWindow<Quote> quotes(Optional<Path> file) {
    return read(
        file,
        this::quote,
        TIME,
        BID,
        ASK,
        SYMBOL,
        INSTRUMENT_ID,
        RECORD_TYPE,
        RECEIVED,
        STRIKE,
        RIGHT);
  }

  /** Names the symbols whose rows were left out, as one may be a misspelling of the underlying. */
  List<Notice> notices() {
    return others.isEmpty()
        ? List.of()
        : List.of(
            Notice.newBuilder()
                .setCode("OTHER_SYMBOLS")
                .setMessage("The rows of " + TableException.quoteSome(others) + " are left out.")
                .build());
  }

  private void trade(Row row, FixingWindow<Trade> window) {
    if (!isTrade(row)) {
      window.skip(row, "rows that are no trade");
      return;
    }
    BigDecimal price =
        row.vendorPrice(PRICE)
            .filter(value -> value.signum() > 0)
            .orElseThrow(() -> row.fault(PRICE, "is not above zero"));
    if (row.vendorPrice(OPEN)
        .filter(open -> open.signum() > 0 && open.compareTo(price) != 0)
        .isPresent()) {
      throw row.fault(
          OPEN, "is not the row's price, so the file has bars; a fixing needs single trades");
    }
    Instant time = row.instant(TIME, end);
    if (!row.isEmpty(ID)
        && !time.isBefore(Wire.time(needs.getInterval().getStartTime()))
        && !time.isAfter(end)
        && !identified.add(List.of(row.text(ID), time, price, row.wholeNumber(SIZE)))) {
      window.skip(row, "repeats of a trade with the same id");
      return;
    }
    window.offer(
        row,
        time,
        Trade.newBuilder()
            .setTime(Wire.time(time))
            .setPrice(Wire.decimal(price))
            .setSize(FileFlags.count(row, SIZE, 1))
            .build(),
        true);
  }

  private void quote(Row row, FixingWindow<Quote> window) {
    Instant time = row.instant(isSample(row) && !row.isEmpty(RECEIVED) ? RECEIVED : TIME, end);
    Optional<BigDecimal> bid = side(row, BID);
    Optional<BigDecimal> ask = side(row, ASK);
    Quote.Builder quote = Quote.newBuilder().setTime(Wire.time(time));
    bid.map(Wire::decimal).ifPresent(quote::setBid);
    ask.map(Wire::decimal).ifPresent(quote::setAsk);
    window.offer(
        row,
        time,
        quote.build(),
        bid.flatMap(low -> ask.map(high -> high.subtract(low)))
            .filter(
                spread ->
                    spread.signum() >= 0
                        && spread.compareTo(Wire.decimal(needs.getMaxSpread())) <= 0)
            .isPresent());
  }

  private <T> FixingWindow<T> read(
      Optional<Path> file, BiConsumer<Row, FixingWindow<T>> reader, Column... columns) {
    FixingWindow<T> window = new FixingWindow<>(needs);
    Map<String, Boolean> wantedBySymbol = new LinkedHashMap<>();
    String product =
        needs.getUnderlying().substring(0, needs.getUnderlying().length() - "H7".length());
    file.ifPresent(
        path ->
            FileFlags.forEach(
                path,
                (name, content) ->
                    files.readTable(
                        almanac,
                        name.isEmpty() ? path.toString() : name,
                        DbnTicks.recognises(content)
                            ? DbnTicks.toCsv(content, product)
                            : FileFlags.text(content),
                        table -> readRows(table, wantedBySymbol, window, reader),
                        columns)));
    if (!wantedBySymbol.isEmpty() && !wantedBySymbol.containsValue(true)) {
      throw new Problem(
          file.orElseThrow()
              + ": No row is of the underlying, "
              + needs.getUnderlying()
              + "; the file has "
              + TableException.quoteSome(wantedBySymbol.keySet())
              + ". If that is its name for the same future, pass --column symbol=.");
    }
    return window;
  }

  private <T> void readRows(
      Table table,
      Map<String, Boolean> wantedBySymbol,
      FixingWindow<T> window,
      BiConsumer<Row, FixingWindow<T>> reader) {
    Set<String> unnamed = new HashSet<>();
    // The aggressor's side changes no price. Databento's own columns are all known, and its C means
    // cancel.
    table
        .understand(table.has(RECORD_TYPE) ? Meaning.values() : new Meaning[] {Meaning.SIDE})
        .forEachRow(
            row -> {
              if (row.isEmpty(SYMBOL)
                  && !row.isEmpty(INSTRUMENT_ID)
                  && unnamed.add(row.text(INSTRUMENT_ID))
                  && unnamed.size() > 1) {
                throw row.fault(
                    INSTRUMENT_ID,
                    "differs from the rows above, and no symbol says which is "
                        + needs.getUnderlying()
                        + "; export the file with its symbols");
              }
              if (row.isEmpty(SYMBOL) && !wantedBySymbol.isEmpty()) {
                throw row.fault(SYMBOL, "is empty, though the rows above have one");
              }
              if (row.is(Meaning.RIGHT) || row.is(Meaning.STRIKE)) {
                window.skip(row, "options");
              } else if (row.isEmpty(SYMBOL)
                  || wantedBySymbol.computeIfAbsent(row.text(SYMBOL), this::isUnderlying)) {
                reader.accept(row, window);
              } else {
                others.add(row.text(SYMBOL));
                window.skip(row, "other symbols");
              }
            });
  }

  /** The server reads every vendor's spelling, and takes a product for its lead month. */
  private boolean isUnderlying(String symbol) {
    try {
      return almanac
          .calls()
          .read(
              LimitServiceGrpc.getGetTradingStatusMethod(),
              GetTradingStatusRequest.newBuilder()
                  .setSymbol(symbol)
                  .setTime(needs.getInterval().getStartTime())
                  .build())
          .getStatus()
          .getSymbol()
          .equals(needs.getUnderlying());
    } catch (AlmanacException refusal) {
      return switch (refusal.reason()) {
        case ERROR_REASON_INVALID_SYMBOL,
            ERROR_REASON_UNKNOWN_PRODUCT,
            ERROR_REASON_NOT_LISTED,
            ERROR_REASON_NOT_DEFINED,
            ERROR_REASON_DATE_OUT_OF_RANGE ->
            false;
        default -> throw refusal;
      };
    }
  }

  private static boolean isTrade(Row row) {
    if (isSample(row)) {
      throw row.fault(
          RECORD_TYPE,
          "is that of a sample of the book, which has no trades; give the file as --quotes");
    }
    if (row.isEmpty(KIND) || TRADE.matcher(row.text(KIND)).matches()) {
      return true;
    }
    if (NO_TRADE.matcher(row.text(KIND)).matches()) {
      return false;
    }
    throw row.fault(
        KIND, "is not known to be a trade or not; if every row is one, pass --column kind=");
  }

  private static boolean isSample(Row row) {
    return !row.isEmpty(RECORD_TYPE) && SAMPLE.matcher(row.text(RECORD_TYPE)).matches();
  }

  /** Vendors write an empty side as nothing, or as zero. */
  private static Optional<BigDecimal> side(Row row, Column column) {
    Optional<BigDecimal> price = row.vendorPrice(column).filter(value -> value.signum() != 0);
    if (price.filter(value -> value.signum() < 0).isPresent()) {
      throw row.fault(column, "is not above zero");
    }
    return price;
  }
}
