package dev.almanac.cli.trading;

import static dev.almanac.cli.trading.PositionContracts.SYMBOL;

import dev.almanac.cli.files.FileFlags;
import dev.almanac.cli.files.FileSymbols;
import dev.almanac.cli.files.SentRows;
import dev.almanac.proto.Wire;
import dev.almanac.tables.Column;
import dev.almanac.tables.DateCell;
import dev.almanac.tables.Meaning;
import dev.almanac.tables.Notation;
import dev.almanac.tables.Row;
import dev.almanac.tables.Table;
import dev.almanac.tables.TableException;
import dev.almanac.tables.Tables;
import dev.almanac.v1.CheckPositionsRequest;
import dev.almanac.v1.Notice;
import dev.almanac.v1.Person;
import dev.almanac.v1.Position;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Reads a file of positions, as brokers export them, into a request that has only the catalog's
 * futures and options.
 */
final class PositionFile {
  private static final Column ACCOUNT = Column.listed("account", Column.Type.TEXT).optional();
  private static final Column ID = Column.listed("id", Column.Type.TEXT).optional();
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
  private static final String ONE_ACCOUNT = "the account";

  private final Path file;
  private Optional<LocalDate> date;
  private final FileSymbols symbols;
  private final PositionContracts contracts;
  private final SentRows sent;
  private final CheckPositionsRequest.Builder request = CheckPositionsRequest.newBuilder();
  private final Map<String, Person.Builder> persons = new LinkedHashMap<>();
  private final Set<List<String>> totalled = new HashSet<>();
  private final Map<List<String>, Long> sizesById = new HashMap<>();
  private final List<Notice> notices = new ArrayList<>();

  PositionFile(Path file, Optional<LocalDate> date, FileSymbols symbols, SentRows sent) {
    this.file = file;
    this.date = date;
    this.symbols = symbols;
    this.sent = sent;
    contracts = new PositionContracts(symbols);
  }

  CheckPositionsRequest read(FileFlags files) {
    files.requireOnly(columns(PositionSizes.QUANTITY));
    FileFlags.read(
        file,
        content -> {
          files.readTable(
              symbols.almanac(),
              file.toString(),
              FileFlags.text(content),
              this::read,
              PositionFile::find);
          return file;
        });
    date.map(Wire::date).ifPresent(request::setDate);
    persons.values().forEach(request::addPersons);
    return request.build();
  }

  /** Returns what to know of the file, once it is read. */
  List<Notice> notices() {
    return Stream.concat(notices.stream(), symbols.notices().stream()).toList();
  }

  /** A long and a short column will do in place of a quantity. */
  private static Table find(String text, Notation notation) {
    return Tables.find(text, notation, columns(PositionSizes.QUANTITY))
        .or(
            () ->
                Tables.findWith(
                        text,
                        notation,
                        PositionSizes.SHORT,
                        columns(PositionSizes.QUANTITY.optional()))
                    .filter(table -> table.has(PositionSizes.LONG)))
        .orElseGet(() -> Tables.require(text, notation, columns(PositionSizes.QUANTITY)));
  }

  private static Column[] columns(Column quantity) {
    return new Column[] {
      ACCOUNT,
      SYMBOL,
      quantity,
      PositionSizes.LONG,
      PositionSizes.SHORT,
      PositionSizes.SIDE,
      EXEMPT,
      PERSON,
      ID,
      DATE,
      TRADED,
      PositionContracts.DELTA,
      PositionContracts.UNDERLYING,
      PositionContracts.EXPIRY,
      Meaning.ASSET.column(),
      Meaning.RIGHT.column(),
      Meaning.STRIKE.column(),
      Meaning.DETAIL.column()
    };
  }

  private void read(Table table) {
    table.understand();
    if (table.has(PERSON) && !table.has(ACCOUNT)) {
      throw new TableException(
          "The file has persons and no accounts; name those with --column account=HEADING.");
    }
    boolean severalDays = hasSeveralDays(table);
    PositionSizes sizes =
        new PositionSizes(
            table,
            table.has(PositionSizes.QUANTITY)
                ? PositionSizes.QUANTITY
                : PositionSizes.QUANTITY.optional());
    symbols.ask(table.peek().filter(row -> !row.isEmpty(SYMBOL)).map(contracts::symbol), date);
    table
        .peek()
        .filter(row -> row.is(Meaning.DETAIL) && !row.isEmpty(SYMBOL))
        .forEach(row -> totalled.add(holding(row)));
    table.forEachRow(
        row -> {
          if (severalDays && !row.date(DATE).equals(date.orElseThrow())) {
            symbols.leaveOut(row, "other days", row.text(SYMBOL));
          } else {
            String account = table.has(ACCOUNT) ? row.text(ACCOUNT) : ONE_ACCOUNT;
            contracts
                .find(row)
                .ifPresent(position -> add(row, position.setAccount(account), sizes));
          }
        });
    if (request.getPositionsCount() == 0) {
      throw new TableException(
          "No row is a position in a future or an option of the catalog's products.");
    }
  }

  /**
   * Refuses several days unless one is picked. A single day is the positions' own, unless another
   * is given.
   */
  private boolean hasSeveralDays(Table table) {
    List<String> days =
        table
            .peek()
            .filter(row -> !row.isEmpty(DATE))
            .map(row -> row.text(DATE).split("[ T]\\d\\d?:", 2)[0])
            .distinct()
            .toList();
    if (days.size() > 1 && date.isEmpty()) {
      throw new TableException(
          "The column "
              + TableException.quote(table.heading(DATE))
              + " has several days, whose positions must not be added up; pick one with --date, or"
              + " pass --column date= if they are the days of trades.");
    }
    if (days.size() == 1 && date.isEmpty()) {
      List<LocalDate> own = DateCell.possibleDates(days.get(0)).distinct().toList();
      date = own.stream().findAny().filter(unused -> own.size() == 1);
    } else if (days.size() == 1
        && DateCell.possibleDates(days.get(0)).noneMatch(date.get()::equals)) {
      notices.add(
          Notice.newBuilder()
              .setCode("DATE_OVERRIDDEN")
              .setMessage(
                  "The file's own date is "
                      + TableException.quote(days.get(0))
                      + ", and the one given is used in its place.")
              .build());
    }
    return days.size() > 1;
  }

  private void add(Row row, Position.Builder position, PositionSizes sizes) {
    if (!row.isEmpty(Meaning.DETAIL.column())
        && !row.is(Meaning.DETAIL)
        && totalled.contains(holding(row))) {
      symbols.leaveOut(row, "lots whose total is given", row.text(SYMBOL));
      return;
    }
    long size = sizes.of(row);
    if (repeatsAnId(row, size, sizes.isNet())) {
      symbols.leaveOut(row, "repeats of a position with the same id", row.text(SYMBOL));
      return;
    }
    long exempt = row.isEmpty(EXEMPT) ? 0 : FileFlags.count(row, EXEMPT, 0);
    if (exempt > Math.abs(size)) {
      throw row.fault(EXEMPT, "must be from 0 to the position's size, " + Math.abs(size));
    }
    sent.add(file, "positions", row.line());
    request.addPositions(
        position.setQuantity(size).setExemptQuantity(exempt).setListedFor(cell(row, PERSON)));
    if (!row.isEmpty(PERSON)) {
      Person.Builder person =
          persons.computeIfAbsent(
              row.text(PERSON),
              name -> {
                sent.add(file, "persons", row.line());
                return Person.newBuilder().setName(name);
              });
      if (!person.getAccountsList().contains(position.getAccount())) {
        person.addAccounts(position.getAccount());
      }
    }
  }

  /**
   * Rows under one id are repeats if they have the same net, and lots if they have different
   * quantities.
   */
  private boolean repeatsAnId(Row row, long size, boolean net) {
    Long earlier =
        row.isEmpty(ID)
            ? null
            : sizesById.putIfAbsent(
                Stream.concat(holding(row).stream(), Stream.of(row.text(ID), cell(row, PERSON)))
                    .toList(),
                size);
    if (earlier != null && (earlier == size) != net) {
      throw row.fault(
          ID,
          "is that of a row above, with "
              + (net ? "another net position" : "the same quantity")
              + "; delete the rows that only repeat a position, or pass --column id= to add them"
              + " all up");
    }
    return earlier != null && net;
  }

  /** What a total has in common with its lots. */
  private List<String> holding(Row row) {
    return List.of(
        cell(row, ACCOUNT),
        contracts.symbol(row),
        row.isOption()
            ? cell(row, Meaning.RIGHT.column())
                + " "
                + cell(row, Meaning.STRIKE.column())
                + " "
                + cell(row, PositionContracts.EXPIRY)
            : "");
  }

  private static String cell(Row row, Column column) {
    return row.isEmpty(column) ? "" : row.text(column);
  }
}
