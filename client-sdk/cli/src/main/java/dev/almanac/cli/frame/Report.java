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
import dev.almanac.v1.TickBand;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;

/** Rows under named columns: aligned and in Chicago time for people, or CSV and JSON in UTC. */
public final class Report {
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

  private final List<String> columns;
  private final int columnsForPeople;
  private final List<List<Object>> rows = new ArrayList<>();

  public Report(String... columns) {
    this.columns = new ArrayList<>(List.of(columns));
    columnsForPeople = columns.length;
  }

  /** Further columns, which would make the table too wide to read. */
  @CanIgnoreReturnValue
  public Report andForPrograms(String... more) {
    columns.addAll(List.of(more));
    return this;
  }

  /** Takes text, numbers, booleans, dates, instants, the API's forms of those, and optionals. */
  @CanIgnoreReturnValue
  public Report row(Object... cells) {
    rows.add(Stream.of(cells).map(Report::plain).toList());
    return this;
  }

  public boolean isEmpty() {
    return rows.isEmpty();
  }

  void print(Format format, PrintWriter out) {
    switch (format) {
      case TABLE -> printTable(out, true);
      case CSV -> printCsv(out, true);
      case JSON ->
          out.println(rows.stream().map(this::json).collect(Collectors.joining(",\n ", "[", "]")));
      case ICS -> throw new IllegalStateException("refused before the command ran");
    }
  }

  /** For a stream that has no end: the heading comes once, and JSON is one object a line. */
  void printPart(Format format, PrintWriter out, boolean first) {
    switch (format) {
      case CSV -> printCsv(out, first);
      case JSON -> rows.forEach(row -> out.println(json(row)));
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

  public static String forPrograms(Object cell) {
    return plain(cell) instanceof BigDecimal number
        ? number.toPlainString()
        : plain(cell).toString();
  }

  private void printTable(PrintWriter out, boolean heading) {
    List<StringBuilder> lines =
        Stream.generate(StringBuilder::new).limit(rows.size() + 1L).toList();
    for (int index = 0; index < columnsForPeople; index++) {
      int column = index;
      List<String> texts =
          Stream.concat(
                  Stream.of(columns.get(column).toUpperCase(Locale.ROOT)),
                  rows.stream().map(row -> forPeople(row.get(column))))
              .toList();
      int width = texts.stream().mapToInt(String::length).max().orElseThrow();
      boolean numeric = rows.stream().anyMatch(row -> row.get(column) instanceof Number);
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

  private void printCsv(PrintWriter out, boolean heading) {
    if (heading) {
      out.println(CSVFormat.DEFAULT.format(columns.toArray()));
    }
    rows.forEach(
        row -> out.println(CSVFormat.DEFAULT.format(row.stream().map(Report::csvCell).toArray())));
  }

  /** A spreadsheet would run text that starts like a formula. */
  private static String csvCell(Object cell) {
    return cell instanceof String text && text.matches("(?s)\\s*[=+@-].*")
        ? "'" + text
        : forPrograms(cell);
  }

  /** Decimals are strings, which no parser rounds. */
  private String json(List<Object> row) {
    JsonObject object = new JsonObject();
    for (int column = 0; column < columns.size(); column++) {
      Object cell = row.get(column);
      if (cell instanceof Boolean flag) {
        object.addProperty(columns.get(column), flag);
      } else if (cell instanceof Integer || cell instanceof Long) {
        object.addProperty(columns.get(column), (Number) cell);
      } else {
        object.add(
            columns.get(column),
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
