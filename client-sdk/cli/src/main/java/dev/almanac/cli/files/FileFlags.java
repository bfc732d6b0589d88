package dev.almanac.cli.files;

import com.google.type.Decimal;
import dev.almanac.cli.frame.Problem;
import dev.almanac.proto.Wire;
import dev.almanac.tables.Column;
import dev.almanac.tables.Notation;
import dev.almanac.tables.Row;
import dev.almanac.tables.Table;
import dev.almanac.tables.TableException;
import dev.almanac.tables.Text;
import dev.almanac.v1.DateOrder;
import dev.almanac.v1.DecimalMark;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import picocli.CommandLine.Option;

/** How to read a file whose own cells leave it open, and the reading of one. */
public final class FileFlags {
  @Option(
      names = "--date-order",
      order = 70,
      paramLabel = "ORDER",
      description = "mdy, dmy or ymd, for a file that does not settle it.")
  public DateOrder dateOrder = DateOrder.DATE_ORDER_UNSPECIFIED;

  @Option(
      names = "--decimal-mark",
      order = 71,
      paramLabel = "MARK",
      description = "point or comma, for a file that does not settle it.")
  public DecimalMark decimalMark = DecimalMark.DECIMAL_MARK_UNSPECIFIED;

  /** At most one byte more than the limit. A dash is standard input. */
  public static byte[] bytes(Path file, int limit) {
    try (InputStream in = file.toString().equals("-") ? System.in : Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(limit + 1);
      if (bytes.length > limit) {
        throw new Problem(file + " is over the limit of " + (limit >> 20) + " MiB; split it.");
      }
      return bytes;
    } catch (IOException e) {
      throw Problem.withFile("read", file, e);
    }
  }

  public void forEachRow(Path file, Consumer<Row> reader, Column... columns) {
    Notation notation =
        new Notation(
            given(dateOrder).map(dev.almanac.tables.DateOrder::valueOf),
            given(decimalMark).map(dev.almanac.tables.DecimalMark::valueOf));
    try {
      Table.require(Text.decode(bytes(file, 1 << 30)), notation, columns).forEachRow(reader);
    } catch (TableException e) {
      throw new Problem(file + ": " + e.getMessage());
    }
  }

  public static Decimal positive(Row row, Column column) {
    BigDecimal value = row.number(column);
    if (value.signum() <= 0) {
      throw row.fault(column, "is not above zero");
    }
    return Wire.decimal(value);
  }

  public static long count(Row row, Column column, long least) {
    long count = row.wholeNumber(column);
    if (count < least) {
      throw row.fault(column, "is under " + least);
    }
    return count;
  }

  private static Optional<String> given(Enum<?> flag) {
    return Optional.of(Wire.shortName(flag)).filter(name -> !name.equals("UNSPECIFIED"));
  }
}
