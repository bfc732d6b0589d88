package dev.almanac.tables;

import java.io.IOException;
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
  static final int MAX_CELLS = 1000;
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
    CSVParser parser;
    try {
      parser = CSVParser.parse(text, format);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Iterator<CSVRecord> records = parser.iterator();
    return Stream.generate(() -> next(parser.getCurrentLineNumber() + 1, records))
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

  private static Optional<Line> next(long number, Iterator<CSVRecord> records) {
    try {
      return records.hasNext()
          ? Optional.of(new Line(number, records.next().stream().map(Line::clean).toList()))
          : Optional.empty();
    } catch (UncheckedIOException e) {
      throw new Line(number, List.of()).fault("a quotation mark is never closed");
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
