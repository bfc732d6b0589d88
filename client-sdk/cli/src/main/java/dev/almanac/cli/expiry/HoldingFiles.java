package dev.almanac.cli.expiry;

import dev.almanac.cli.files.FileFlags;
import dev.almanac.cli.files.FileSymbols;
import dev.almanac.cli.files.SentRows;
import dev.almanac.cli.frame.Problem;
import dev.almanac.proto.Wire;
import dev.almanac.tables.Column;
import dev.almanac.tables.Meaning;
import dev.almanac.tables.Row;
import dev.almanac.v1.Holding;
import dev.almanac.v1.OptionSeries;
import dev.almanac.v1.Resolution;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads who holds how many of one option, from files that may have other options too. */
record HoldingFiles(
    String option, Optional<LocalDate> date, FileFlags files, FileSymbols symbols, SentRows sent) {
  private static final Column MEMBER = Column.text("member", "clearing member", "firm", "account");
  private static final Column QUANTITY = Column.number("quantity", "contracts", "qty");
  private static final Column SYMBOL = Meaning.SYMBOL.column();
  private static final Column EXPIRY = Meaning.EXPIRY.column();

  List<Holding> read(Path file, boolean shorts) {
    List<Holding> holdings = new ArrayList<>();
    symbols.ask(Stream.of(option), date);
    Resolution wanted = symbols.find(option);
    if (!wanted.hasOption()) {
      throw new Problem(
          wanted.hasError()
              ? wanted.getError().getMessage()
              : "Assignment is of a single option; add its right and strike, as in Q3AZ6 C25000.");
    }
    files.readTable(
        symbols.almanac(),
        file,
        table -> {
          symbols.ask(
              table
                  .understand()
                  .peek()
                  .filter(row -> !row.isEmpty(SYMBOL))
                  .map(row -> row.text(SYMBOL)),
              date);
          table.forEachRow(
              row -> {
                if (!isOf(wanted.getOption(), row, table.has(SYMBOL))) {
                  symbols.leaveOut(
                      row, "other contracts", row.text(table.has(SYMBOL) ? SYMBOL : MEMBER));
                } else if (row.isShort().equals(Optional.of(!shorts))) {
                  symbols.leaveOut(
                      row, shorts ? "long positions" : "short positions", row.text(MEMBER));
                } else {
                  sent.add(file, shorts ? "shorts" : "exercises", row.line());
                  holdings.add(
                      Holding.newBuilder()
                          .setMember(row.text(MEMBER))
                          .setQuantity(FileFlags.count(row, QUANTITY, 0))
                          .build());
                }
              });
        },
        MEMBER,
        QUANTITY,
        SYMBOL,
        EXPIRY,
        Meaning.SIDE.column(),
        Meaning.RIGHT.column(),
        Meaning.STRIKE.column());
    if (holdings.isEmpty()) {
      throw new Problem(file + ": No row is of " + wanted.getOption().getSymbol() + ".");
    }
    return holdings;
  }

  /** Whatever the row says of its contract must fit the option. */
  private boolean isOf(dev.almanac.v1.Option wanted, Row row, boolean named) {
    OptionSeries series = wanted.getSeries();
    String leg = wanted.getSymbol().substring(series.getSymbol().length() + 1);
    Column right = Meaning.RIGHT.column();
    boolean fits =
        row.leg().filter(own -> !own.substring(1).equals(leg.substring(1))).isEmpty()
            && (row.isEmpty(right)
                || (row.is(Meaning.RIGHT) && row.text(right).regionMatches(true, 0, leg, 0, 1)))
            && (row.isEmpty(EXPIRY) || row.date(EXPIRY).equals(Wire.date(series.getExpiryDate())));
    if (!fits || !named) {
      return fits;
    }
    return symbols
        .find(row, SYMBOL, row.text(SYMBOL))
        .filter(
            found ->
                found.hasOption()
                    ? found.getOption().getSeries().getId().equals(series.getId())
                        && found.getOption().getSymbol().equals(wanted.getSymbol())
                    : found.hasSeries()
                        ? found.getSeries().getId().equals(series.getId())
                        // Some brokers name an option by its future, with the rest in columns of
                        // their own.
                        : row.is(Meaning.STRIKE)
                            && found.getFuture().getId().equals(series.getUnderlyingId()))
        .isPresent();
  }
}
