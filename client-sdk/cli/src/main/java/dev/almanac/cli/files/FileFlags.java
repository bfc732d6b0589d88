package dev.almanac.cli.files;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import com.google.type.Decimal;
import dev.almanac.cli.frame.Problem;
import dev.almanac.layouts.LayoutFile;
import dev.almanac.layouts.Layouts;
import dev.almanac.proto.Wire;
import dev.almanac.sdk.Almanac;
import dev.almanac.sdk.AlmanacException;
import dev.almanac.tables.Column;
import dev.almanac.tables.Notation;
import dev.almanac.tables.Row;
import dev.almanac.tables.Table;
import dev.almanac.tables.TableException;
import dev.almanac.tables.Tables;
import dev.almanac.tables.Text;
import dev.almanac.tables.Unpacked;
import dev.almanac.v1.DateOrder;
import dev.almanac.v1.DecimalMark;
import dev.almanac.v1.JournalServiceGrpc;
import dev.almanac.v1.ListLayoutsRequest;
import dev.almanac.v1.Step;
import io.grpc.Status;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.apache.commons.io.function.IOFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to read a file whose own cells leave it open, and the reading of one. */
public final class FileFlags {
  private static final long MAX_STREAMED_BYTES = 4L << 30;
  private static final int MAX_TABLE_BYTES = 1 << 30;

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

  @Option(
      names = "--zone",
      order = 72,
      paramLabel = "ZONE",
      description =
          "Of times with no offset, such as UTC. Default: the file's own, or else Chicago's.")
  public String zone = "";

  @Option(
      names = "--column",
      order = 73,
      paramLabel = "NAME=HEADING",
      description =
          "Where a column is, such as close=Latest. With no heading, as in symbol= or Notes=, that"
              + " column is not read.")
  public Map<String, String> headings = new LinkedHashMap<>();

  private final List<Step> steps = new ArrayList<>();
  private @Nullable Layouts layouts;

  /**
   * Reads each file of what may be an archive, and names it in any fault. A dash is standard input.
   */
  public static void forEach(Path file, Unpacked.Reader reader) {
    open(
        file,
        raw -> {
          Unpacked.forEach(
              raw,
              MAX_STREAMED_BYTES,
              (name, content) -> {
                try {
                  reader.read(name, content);
                } catch (TableException e) {
                  throw name.isEmpty()
                      ? e
                      : new TableException(TableException.quote(name) + ": " + e.getMessage());
                }
              });
          return file;
        });
  }

  /** The same, of an archive that must hold one file. */
  @CanIgnoreReturnValue
  public static <T> T read(Path file, IOFunction<Unpacked, T> reader) {
    return open(file, raw -> Unpacked.readOnly(raw, MAX_STREAMED_BYTES, reader));
  }

  @CanIgnoreReturnValue
  private static <T> T open(Path file, IOFunction<InputStream, T> reader) {
    try (InputStream raw = file.toString().equals("-") ? System.in : Progress.open(file)) {
      return reader.apply(raw);
    } catch (TableException e) {
      throw new Problem(file + ": " + e.getMessage());
    } catch (IOException e) {
      throw Problem.withFile("read", file, e);
    }
  }

  /** Reads the one table of a file. */
  public void readTable(Almanac almanac, Path file, Consumer<Table> reader, Column... columns) {
    requireOnly(columns);
    read(
        file,
        content -> {
          readTable(almanac, file.toString(), text(content), reader, columns);
          return file;
        });
  }

  /** For a command whose files have different columns, which calls {@link #requireOnly} itself. */
  public void readTable(
      Almanac almanac, String name, String text, Consumer<Table> reader, Column... columns) {
    readTable(
        almanac, name, text, reader, (table, notation) -> Tables.require(table, notation, columns));
  }

  /** The same, for a table that may have one set of columns or another. */
  public void readTable(
      Almanac almanac,
      String name,
      String text,
      Consumer<Table> reader,
      BiFunction<String, Notation, Table> finder) {
    Notation notation = notation();
    reader.accept(finder.apply(layouts(almanac).apply(text, notation).text(), notation));
    notation
        .account()
        .forEach(
            sentence ->
                steps.add(
                    Step.newBuilder()
                        .setRule(name.replaceAll("[\\p{C}\\p{Zl}\\p{Zp}]", "?"))
                        .setText(sentence)
                        .build()));
  }

  public static String text(Unpacked content) throws IOException {
    return Text.decode(content.readWhole(MAX_TABLE_BYTES));
  }

  /** Returns what was made of the columns and rows of the tables read so far. */
  public List<Step> steps() {
    return steps;
  }

  public void requireOnly(Column... columns) {
    try {
      notation().requireOnly(columns);
    } catch (TableException e) {
      throw new Problem(String.valueOf(e.getMessage()));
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

  /** The server has a desk's own layouts, so that they are kept in one place. */
  private Layouts layouts(Almanac almanac) {
    if (layouts == null) {
      Map<String, String> files = new TreeMap<>();
      try {
        files.putAll(
            almanac
                .withBasisListener(basis -> {})
                .calls()
                .read(
                    JournalServiceGrpc.getListLayoutsMethod(),
                    ListLayoutsRequest.getDefaultInstance())
                .getOwnFilesMap());
      } catch (AlmanacException e) {
        // A server from before 1.3.0 has none.
        if (e.code() != Status.Code.UNIMPLEMENTED) {
          throw e;
        }
      }
      layouts =
          new Layouts(
              files.entrySet().stream()
                  .map(file -> new LayoutFile(file.getKey(), file.getValue()))
                  .toList());
    }
    return layouts;
  }

  private Notation notation() {
    return new Notation(
        given(dateOrder).map(dev.almanac.tables.DateOrder::valueOf),
        given(decimalMark).map(dev.almanac.tables.DecimalMark::valueOf),
        zone,
        headings);
  }

  private static Optional<String> given(Enum<?> flag) {
    return Optional.of(Wire.shortName(flag)).filter(name -> !name.equals("UNSPECIFIED"));
  }
}
