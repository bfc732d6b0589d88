package dev.almanac.tables;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** One record of delimited text, with its cells trimmed, and the line on which it starts. */
record Line(long number, List<String> cells) {

  private static final Pattern PADDING =
      Pattern.compile("^[\\s\\p{Z}\\p{Cf}]++|(?<![\\s\\p{Z}\\p{Cf}])[\\s\\p{Z}\\p{Cf}]++$");
  // How spreadsheets and scripts keep a cell as text.
  private static final Pattern WRAPPED = Pattern.compile("=\"(.*)\"|'(.*?)'?");

  static Stream<Line> read(String text, char separator) {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(separator)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(true)
            .setTrailingData(true)
            .get();
    Rationed reader = new Rationed(text);
    CSVParser parser;
    try {
      parser = CSVParser.parse(reader, format);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Iterator<CSVRecord> records = parser.iterator();
    return Stream.generate(() -> next(parser.getCurrentLineNumber() + 1, records, reader))
        .takeWhile(Optional::isPresent)
        .map(Optional::orElseThrow);
  }

  String cell(int index) {
    return index < cells.size() ? cells.get(index) : "";
  }

  /** The number of cells up to the last that is not empty. */
  int width() {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }

  TableException fault(String cause) {
    return new TableException("Line " + number + ": " + cause + ".");
  }

  private static Optional<Line> next(long number, Iterator<CSVRecord> records, Rationed reader) {
    Bounds.requireCaller();
    reader.left = Bounds.MAX_LINE_CHARS;
    Line place = new Line(number, List.of());
    try {
      if (!records.hasNext()) {
        return Optional.empty();
      }
      CSVRecord record = records.next();
      if (record.size() > Bounds.MAX_CELLS) {
        throw place.fault("it has more than the limit of " + Bounds.MAX_CELLS + " cells");
      }
      return Optional.of(new Line(number, record.stream().map(Line::clean).toList()));
    } catch (UncheckedIOException e) {
      throw place.fault(
          reader.left < 0
              ? "it is over the limit of 256 KiB, or a quotation mark is never closed"
              : "a quotation mark is never closed");
    }
  }

  /** Fails the parser before it has gathered a record without end. */
  private static final class Rationed extends StringReader {
    private long left = Bounds.MAX_LINE_CHARS;

    Rationed(String text) {
      super(text);
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
      int read = super.read(buffer, offset, length);
      left -= read;
      if (left < 0) {
        throw new IOException("The record is too long.");
      }
      return read;
    }
  }

  private static String clean(String cell) {
    if (cell.isEmpty()
        || (Character.isLetterOrDigit(cell.charAt(0))
            && Character.isLetterOrDigit(cell.charAt(cell.length() - 1)))) {
      return cell;
    }
    String trimmed = PADDING.matcher(cell).replaceAll("");
    Matcher wrapped = WRAPPED.matcher(trimmed);
    return wrapped.matches()
        ? Objects.requireNonNullElse(wrapped.group(1), wrapped.group(2))
        : trimmed;
  }
}
