package dev.almanac.cli.frame;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import com.google.protobuf.Message;
import com.google.protobuf.ProtocolMessageEnum;
import com.google.protobuf.Timestamp;
import com.google.type.Date;
import com.google.type.Decimal;
import dev.almanac.proto.Wire;
import dev.almanac.v1.Notice;
import dev.almanac.v1.Step;
import dev.almanac.v1.TickBand;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;

/**
 * Items as rows under named columns: aligned and in Chicago time for people, or CSV and JSON in
 * UTC. A cell may be text, a number, a boolean, a date, an instant, the API's form of one, or an
 * optional.
 */
public final class Report<T> {
  private static final DateTimeFormatter FOR_PEOPLE =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss 'CT'", Locale.ROOT)
          .withZone(Converters.CHICAGO);

  /** Text that Almanac itself made, which CSV need not disarm: IQFeed's symbols start with an @. */
  public record Verbatim(String text) {
    @Override
    public String toString() {
      return text;
    }
  }

  private static final String NOTHING = "";

  private record Column<T>(String name, Function<T, ?> cell, boolean forPeople) {}

  private final List<Column<T>> columns = new ArrayList<>();
  private final List<T> items = new ArrayList<>();

  /** A report of a single answer, whose columns are added with {@link #cell}. */
  public static Report<?> ofOneRow() {
    return new Report<>().add(NOTHING);
  }

  public static Report<Step> ofSteps() {
    return new Report<Step>().column("rule", Step::getRule).column("step", Step::getText);
  }

  public Report<T> column(String name, Function<T, ?> cell) {
    columns.add(new Column<>(name, cell, true));
    return this;
  }

  /** A column that would make the table for people too wide to read. */
  public Report<T> columnForPrograms(String name, Function<T, ?> cell) {
    columns.add(new Column<>(name, cell, false));
    return this;
  }

  /** A column with the same value in every row. */
  public Report<T> cell(String name, Object value) {
    return column(name, item -> value);
  }

  /** Adds the columns of another report, for the part of each item that it shows. */
  public <P> Report<T> columnsOf(Report<P> other, Function<T, P> part) {
    other.columns.forEach(
        column ->
            columns.add(
                new Column<>(column.name(), part.andThen(column.cell()), column.forPeople())));
    return this;
  }

  @CanIgnoreReturnValue
  public Report<T> add(T item) {
    items.add(item);
    return this;
  }

  @CanIgnoreReturnValue
  public Report<T> addAll(Collection<T> more) {
    items.addAll(more);
    return this;
  }

  public boolean isEmpty() {
    return items.isEmpty();
  }

  void print(Format format, PrintWriter out) {
    switch (format) {
      case TABLE -> printTable(out, true);
      case CSV -> printCsv(out, true);
      case JSON ->
          out.println(items.stream().map(this::json).collect(Collectors.joining(",\n ", "[", "]")));
      case ICS -> throw new IllegalStateException("refused before the command ran");
    }
  }

  /** Prints part of an endless stream: the heading comes once, and JSON is one object a line. */
  void printPart(Format format, PrintWriter out, boolean first) {
    switch (format) {
      case CSV -> printCsv(out, first);
      case JSON -> items.forEach(row -> out.println(json(row)));
      default -> printTable(out, first);
    }
  }

  public static String forPeople(Object cell) {
    return plain(cell) instanceof Instant time
        ? FOR_PEOPLE.format(time).replace(":00 CT", " CT")
        : forPrograms(cell);
  }

  /** As in "0.05 to 5.00; 0.25". */
  public static String bands(List<TickBand> bands) {
    return bands.stream()
        .map(
            band ->
                band.getTick().getPoints().getValue()
                    + (band.hasUpTo() ? " to " + band.getUpTo().getValue() : ""))
        .collect(Collectors.joining("; "));
  }

  public static String codes(List<Notice> notices) {
    return notices.stream().map(Notice::getCode).distinct().collect(Collectors.joining(" "));
  }

  public static String forPrograms(Object cell) {
    return plain(cell) instanceof BigDecimal number
        ? number.toPlainString()
        : plain(cell).toString();
  }

  private void printTable(PrintWriter out, boolean heading) {
    List<StringBuilder> lines =
        Stream.generate(StringBuilder::new).limit(items.size() + 1L).toList();
    for (Column<T> column : columns.stream().filter(Column::forPeople).toList()) {
      List<Object> cells = items.stream().map(item -> valueOf(column, item)).toList();
      List<String> texts =
          Stream.concat(
                  Stream.of(column.name().toUpperCase(Locale.ROOT)),
                  cells.stream().map(Report::forPeople))
              .toList();
      int width = texts.stream().mapToInt(String::length).max().orElseThrow();
      boolean numeric = cells.stream().anyMatch(Number.class::isInstance);
      for (int line = 0; line < lines.size(); line++) {
        String padding = " ".repeat(width - texts.get(line).length());
        lines
            .get(line)
            .append(numeric ? padding + texts.get(line) : texts.get(line) + padding)
            .append("  ");
      }
    }
    lines.stream()
        .skip(heading ? 0 : 1)
        .forEach(line -> out.println(line.toString().stripTrailing()));
  }

  private Object valueOf(Column<T> column, T item) {
    return plain(column.cell().apply(item));
  }

  private void printCsv(PrintWriter out, boolean heading) {
    if (heading) {
      out.println(CSVFormat.DEFAULT.format(columns.stream().map(Column::name).toArray()));
    }
    items.forEach(
        row ->
            out.println(
                CSVFormat.DEFAULT.format(
                    columns.stream().map(column -> csvCell(valueOf(column, row))).toArray())));
  }

  /** A spreadsheet would run text that starts like a formula. */
  private static String csvCell(Object cell) {
    return cell instanceof String text && text.matches("(?s)\\s*[=+@-].*")
        ? "'" + text
        : forPrograms(cell);
  }

  /** Decimals are strings, which no parser rounds. */
  private String json(T item) {
    JsonObject object = new JsonObject();
    for (Column<T> column : columns) {
      Object cell = valueOf(column, item);
      if (cell instanceof Boolean flag) {
        object.addProperty(column.name(), flag);
      } else if (cell instanceof Integer || cell instanceof Long) {
        object.addProperty(column.name(), (Number) cell);
      } else {
        object.add(
            column.name(),
            cell.equals(NOTHING) ? JsonNull.INSTANCE : new JsonPrimitive(forPrograms(cell)));
      }
    }
    return object.toString();
  }

  /** An unset field of the API is nothing. */
  private static Object plain(Object cell) {
    if (cell instanceof Optional<?> optional) {
      return optional.map(Report::plain).orElse(NOTHING);
    } else if (cell instanceof Message message && message.getSerializedSize() == 0) {
      return NOTHING;
    } else if (cell instanceof Date date) {
      return Wire.date(date);
    } else if (cell instanceof Timestamp time) {
      return Wire.time(time);
    } else if (cell instanceof Decimal number) {
      return Wire.decimal(number);
    }
    return cell instanceof ProtocolMessageEnum ? Converters.word((Enum<?>) cell) : cell;
  }
}
