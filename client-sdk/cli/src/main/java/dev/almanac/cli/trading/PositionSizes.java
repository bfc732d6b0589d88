package dev.almanac.cli.trading;

import dev.almanac.cli.files.FileFlags;
import dev.almanac.tables.Column;
import dev.almanac.tables.Meaning;
import dev.almanac.tables.Row;
import dev.almanac.tables.Table;
import java.util.List;
import java.util.Optional;

/**
 * The signed size of each row of a file of positions: by its sign, by a side, or by a long and a
 * short column.
 */
final class PositionSizes {
  static final Column QUANTITY = Column.listed("quantity", Column.Type.NUMBER);
  static final Column LONG = Column.listed("long", Column.Type.NUMBER).optional();
  static final Column SHORT = Column.listed("short", Column.Type.NUMBER).optional();
  static final Column SIDE = Meaning.SIDE.column();

  private final Column quantity;
  private final boolean unsigned;
  private final boolean bySides;
  private final boolean net;

  /** The column of quantities is that which the table was found with, and may be absent. */
  PositionSizes(Table table, Column quantity) {
    this.quantity = quantity;
    // Such a heading may also stand over marks, as of Y and N.
    bySides =
        (table.has(LONG) || table.has(SHORT))
            && (!table.has(quantity)
                || table.peek().anyMatch(row -> hasCount(row, LONG) || hasCount(row, SHORT)));
    unsigned =
        !bySides
            && table
                .peek()
                .anyMatch(
                    row ->
                        row.is(Meaning.SIDE)
                            && !row.isEmpty(quantity)
                            && row.text(quantity).matches("[1-9].*"));
    net = table.has(quantity) && table.heading(quantity).matches("(?i).*(net|pos).*");
  }

  /** Whether the heading says that a row has a whole position, and not one lot of it. */
  boolean isNet() {
    return net;
  }

  long of(Row row) {
    if (bySides && (!row.isEmpty(LONG) || !row.isEmpty(SHORT) || row.isEmpty(quantity))) {
      return ofSides(row);
    }
    if (bySides && hasCount(row, quantity)) {
      throw row.fault(quantity, "is neither long nor short, though the other rows say which");
    }
    if (unsigned && row.isEmpty(SIDE) && hasCount(row, quantity)) {
      throw row.fault(SIDE, "is empty, and the file's quantities have no signs");
    }
    // A short position may have its minus sign as well as its side, but a long one may not.
    long size = row.wholeNumber(quantity);
    Optional<Boolean> isShort = row.isShort();
    if (isShort.equals(Optional.of(false))
        ? size < 0
        : isShort.isPresent() && row.text(quantity).startsWith("+")) {
      throw row.fault(quantity, "has a sign that contradicts the side");
    }
    return isShort.orElse(false) ? -Math.abs(size) : size;
  }

  /** A quantity beside them may be their net, its size, or their sum. */
  private long ofSides(Row row) {
    if (row.isEmpty(LONG) && row.isEmpty(SHORT)) {
      throw row.fault(LONG, "is empty, and so is the short");
    }
    long bought = row.isNil(LONG) ? 0 : FileFlags.count(row, LONG, 0);
    long sold = row.isNil(SHORT) ? 0 : Math.abs(row.wholeNumber(SHORT));
    if (!row.isEmpty(quantity)
        && !List.of(bought - sold, Math.abs(bought - sold), bought + sold)
            .contains(row.wholeNumber(quantity))) {
      throw row.fault(
          quantity,
          "is not the net or the sum of "
              + bought
              + " long and "
              + sold
              + " short; pass --column long= --column short= to read it alone");
    }
    return bought - sold;
  }

  private static boolean hasCount(Row row, Column column) {
    return !row.isEmpty(column) && row.text(column).matches(".*[1-9].*");
  }
}
