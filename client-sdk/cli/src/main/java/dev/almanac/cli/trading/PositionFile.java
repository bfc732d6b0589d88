package dev.almanac.cli.trading;

import dev.almanac.cli.files.FileFlags;
import dev.almanac.cli.files.FileSymbols;
import dev.almanac.cli.files.SentRows;
import dev.almanac.proto.Wire;
import dev.almanac.tables.Column;
import dev.almanac.tables.Meaning;
import dev.almanac.tables.Row;
import dev.almanac.tables.Table;
import dev.almanac.tables.TableException;
import dev.almanac.v1.CheckPositionsRequest;
import dev.almanac.v1.Resolution;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Reads a file of positions, as brokers export them, into a request that has only the catalog's
 * futures.
 */
final class PositionFile {
  private static final Column ACCOUNT =
      Column.text(
              "account",
              "account id",
              "client account id",
              "account number",
              "account no",
              "account name",
              "acct")
          .optional();
  private static final Column SYMBOL =
      Column.text("symbol", "contract", "instrument", "local symbol", "ticker");
  private static final Column QUANTITY =
      Column.number(
          "quantity", "position", "net", "qty", "net position", "net qty", "net pos", "pos");
  private static final Column EXEMPT = Column.number("exempt", "exempt quantity").optional();
  private static final Column PERSON = Column.text("person", "controller", "owner").optional();
  private static final Column DATE =
      Column.date(
              "date",
              "report date",
              "as of",
              "as of date",
              "position date",
              "business date",
              "biz dt")
          .optional();
  private static final Column TRADED = Column.date("trade date", "trade time", "time").optional();
  private static final Column EXPIRY = Meaning.EXPIRY.column();
  private static final Column SIDE = Meaning.SIDE.column();
  private static final String ONE_ACCOUNT = "the account";

  private final Path file;
  private final Optional<LocalDate> date;
  private final FileSymbols symbols;
  private final SentRows sent;
  private final CheckPositionsRequest.Builder request = CheckPositionsRequest.newBuilder();
  private final Map<String, Set<String>> accountsByPerson = new LinkedHashMap<>();
  private final Set<List<String>> totalled = new HashSet<>();

  PositionFile(Path file, Optional<LocalDate> date, FileSymbols symbols, SentRows sent) {
    this.file = file;
    this.date = date;
    this.symbols = symbols;
    this.sent = sent;
  }

  CheckPositionsRequest read(FileFlags files) {
    files.readTable(
        file,
        this::read,
        ACCOUNT,
        SYMBOL,
        QUANTITY,
        EXEMPT,
        PERSON,
        DATE,
        TRADED,
        EXPIRY,
        SIDE,
        Meaning.RIGHT.column(),
        Meaning.STRIKE.column(),
        Meaning.DETAIL.column());
    date.map(Wire::date).ifPresent(request::setDate);
    accountsByPerson.forEach(
        (person, accounts) -> request.addPersonsBuilder().setName(person).addAllAccounts(accounts));
    return request.build();
  }

  private void read(Table table) {
    table.understand();
    if (table.has(PERSON) && !table.has(ACCOUNT)) {
      throw new TableException(
          "The file has persons and no accounts; name those with --column account=HEADING.");
    }
    boolean severalDays =
        table
                .peek()
                .filter(row -> !row.isEmpty(DATE))
                .map(row -> row.text(DATE).split("[ T]\\d\\d?:", 2)[0])
                .distinct()
                .count()
            > 1;
    if (severalDays && date.isEmpty()) {
      throw new TableException(
          "The column "
              + TableException.quote(table.heading(DATE))
              + " has several days, whose positions must not be added up; pick one with --date, or"
              + " pass --column date= if they are the days of trades.");
    }
    boolean unsigned =
        table
            .peek()
            .anyMatch(
                row ->
                    row.is(Meaning.SIDE)
                        && !row.isEmpty(QUANTITY)
                        && row.text(QUANTITY).matches("[1-9].*"));
    symbols.ask(
        table.peek().filter(row -> !row.isEmpty(SYMBOL)).map(row -> row.text(SYMBOL)), date);
    table
        .peek()
        .filter(row -> row.is(Meaning.DETAIL) && !row.isEmpty(SYMBOL))
        .forEach(row -> totalled.add(holding(row)));
    table.forEachRow(
        row -> {
          if (severalDays && !row.date(DATE).equals(date.orElseThrow())) {
            symbols.leaveOut(row, "other days", row.text(SYMBOL));
          } else {
            if (unsigned
                && row.isEmpty(SIDE)
                && !row.isEmpty(QUANTITY)
                && row.text(QUANTITY).matches(".*[1-9].*")) {
              throw row.fault(SIDE, "is empty, and the file's quantities have no signs");
            }
            add(row, table.has(ACCOUNT) ? row.text(ACCOUNT) : ONE_ACCOUNT);
          }
        });
    if (request.getPositionsCount() == 0) {
      throw new TableException("No row is a position in a future of the catalog's products.");
    }
  }

  private void add(Row row, String account) {
    String symbol = row.text(SYMBOL);
    if (row.is(Meaning.RIGHT) || row.is(Meaning.STRIKE)) {
      symbols.leaveOut(row, "options", symbol);
      return;
    }
    Optional<Resolution> found = symbols.find(row, SYMBOL, symbol);
    if (found.filter(one -> one.hasFuture() || one.hasSpread()).isEmpty()) {
      symbols.leaveOut(row, found.isPresent() ? "options" : "other products", symbol);
    } else if (!row.isEmpty(Meaning.DETAIL.column())
        && !row.is(Meaning.DETAIL)
        && totalled.contains(holding(row))) {
      symbols.leaveOut(row, "lots whose total is given", symbol);
    } else {
      if (!row.isEmpty(EXPIRY)
          && found.get().hasFuture()
          && !row.month(EXPIRY)
              .equals(
                  YearMonth.from(
                      Wire.date(found.get().getFuture().getScheduledSettlementDate())))) {
        throw row.fault(EXPIRY, "is not that of " + found.get().getFuture().getSymbol());
      }
      sent.add(file, "positions", row.line());
      request
          .addPositionsBuilder()
          .setAccount(account)
          .setSymbol(symbol)
          .setQuantity(signedQuantity(row))
          .setExemptQuantity(row.isEmpty(EXEMPT) ? 0 : FileFlags.count(row, EXEMPT, 0))
          .setListedFor(row.isEmpty(PERSON) ? "" : row.text(PERSON));
      if (!row.isEmpty(PERSON)) {
        accountsByPerson
            .computeIfAbsent(row.text(PERSON), person -> new LinkedHashSet<>())
            .add(account);
      }
    }
  }

  /** A short position may have its minus sign as well as its side, but a long one may not. */
  private static long signedQuantity(Row row) {
    long quantity = row.wholeNumber(QUANTITY);
    Optional<Boolean> isShort = row.isShort();
    if (isShort.equals(Optional.of(false))
        ? quantity < 0
        : isShort.isPresent() && row.text(QUANTITY).startsWith("+")) {
      throw row.fault(QUANTITY, "has a sign that contradicts the side");
    }
    return isShort.orElse(false) ? -Math.abs(quantity) : quantity;
  }

  private static List<String> holding(Row row) {
    return List.of(row.isEmpty(ACCOUNT) ? "" : row.text(ACCOUNT), row.text(SYMBOL));
  }
}
