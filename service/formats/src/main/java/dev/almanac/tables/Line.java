package dev.almanac.tables;

import com.google.common.base.CharMatcher;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** One record of delimited text, with its cells trimmed, and the line on which it starts. */
public record Line(long number, List<String> cells) {

  private static final Pattern PADDING =
      Pattern.compile("^[\\s\\p{Z}\\p{Cf}]++|(?<![\\s\\p{Z}\\p{Cf}])[\\s\\p{Z}\\p{Cf}]++$");
  // How spreadsheets and scripts keep a cell as text.
  private static final Pattern WRAPPED = Pattern.compile("^(?:=\"(.*)\"|'(.*?)'?)\\z");
  private static final CharMatcher BREAK = CharMatcher.anyOf("\n\r\t");

  /** Parses the text as it is consumed, and refuses a record that is too long or never ends. */
  public static Stream<Line> read(String text, char separator) {
    return read(text, separator, false);
  }

  private static Stream<Line> read(String text, char separator, boolean untilFault) {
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
    return Stream.generate(
            () -> next(parser.getCurrentLineNumber() + 1, records, reader, untilFault))
        .takeWhile(Optional::isPresent)
        .map(Optional::orElseThrow);
  }

  /** The first lines, up to any fault: under a wrong separator quotation marks need not pair up. */
  public static Iterable<Line> head(String text, char separator, int most) {
    return () -> read(text, separator, true).limit(most).iterator();
  }

  /** Empty beyond the end of the line. */
  public String cell(int index) {
    return index < cells.size() ? cells.get(index) : "";
  }

  /** The number of cells up to the last that is not empty. */
  public int width() {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }

  /** Whether any cell has one, as nearly every row does and few headings. */
  public boolean hasDigit() {
    return cells.stream().anyMatch(CharMatcher.inRange('0', '9')::matchesAnyOf);
  }

  /** Refuses the line by its number. */
  public TableException fault(String cause) {
    return new TableException("Line " + number + ": " + cause + ".");
  }

  private static Optional<Line> next(
      long number, Iterator<CSVRecord> records, Rationed reader, boolean untilFault) {
    Bounds.requireCaller();
    reader.left = Bounds.MAX_LINE_CHARS;
    String cause;
    try {
      if (!records.hasNext()) {
        return Optional.empty();
      }
      CSVRecord record = records.next();
      if (record.size() <= Bounds.MAX_CELLS) {
        return Optional.of(new Line(number, record.stream().map(Line::clean).toList()));
      }
      cause = "it has more than the limit of " + Bounds.MAX_CELLS + " cells";
    } catch (UncheckedIOException e) {
      cause =
          (reader.left < 0 ? "it is over the limit of 256 KiB, or " : "")
              + "a quotation mark is never closed";
    }
    if (untilFault) {
      return Optional.empty();
    }
    throw new Line(number, List.of()).fault(cause);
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
    String joined =
        BREAK.matchesAnyOf(cell) ? CharMatcher.whitespace().collapseFrom(cell, ' ') : cell;
    if (cell.isEmpty()
        || (Character.isLetterOrDigit(cell.charAt(0))
            && Character.isLetterOrDigit(cell.charAt(cell.length() - 1)))) {
      return joined;
    }
    Matcher wrapped = WRAPPED.matcher(PADDING.matcher(joined).replaceAll(""));
    return wrapped.replaceFirst("$1$2");
  }
}
