package dev.almanac.tables;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.grpc.StatusRuntimeException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/**
 * Turns an .xlsx workbook's one sheet of data into CSV, with each row on the line of its number.
 */
final class Workbook {

  // Spreadsheets start their zip with one of these, whose name is 30 bytes in.
  private static final Pattern FIRST_PART =
      Pattern.compile("(?s).{30}(\\[Content_Types]\\.xml|_rels/|docProps/|xl/)");
  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].");
  private static final Pattern DATE_CODES = Pattern.compile("(?i)[dyh]|m.*s");
  // A spreadsheet shows fifteen digits; the rest are a double's noise.
  private static final MathContext SHOWN = new MathContext(15);

  private record Extent(Sheet sheet, int width, int rowsOfNumbers) {}

  private Workbook() {}

  static boolean recognises(String headOfZip) {
    return FIRST_PART.matcher(headOfZip).lookingAt();
  }

  static byte[] toCsv(byte[] file) throws IOException {
    byte[] checked = WorkbookParts.checked(file);
    try (ReadableWorkbook book =
        new ReadableWorkbook(new ByteArrayInputStream(checked), new ReadingOptions(true, false))) {
      List<Extent> sheets = new ArrayList<>();
      for (Sheet sheet :
          book.getSheets().filter(one -> one.getVisibility() == SheetVisibility.VISIBLE).toList()) {
        sheets.add(extent(sheet));
      }
      return csv(sheetOfData(sheets)).getBytes(UTF_8);
    } catch (TableException | StatusRuntimeException e) {
      throw e;
    } catch (RuntimeException e) {
      // The library reports malformed XML and cells with many kinds of unchecked exception.
      throw new IOException(e);
    }
  }

  private static Extent extent(Sheet sheet) throws IOException {
    int width = 0;
    int rowsOfNumbers = 0;
    try (var rows = sheet.openStream()) {
      for (var each = rows.iterator(); each.hasNext(); ) {
        var row = each.next();
        Bounds.requireCaller();
        width = Math.max(width, row.getCellCount());
        rowsOfNumbers += row.stream().anyMatch(cell -> DecimalMark.isNumber(text(cell))) ? 1 : 0;
      }
    }
    return new Extent(sheet, width, rowsOfNumbers);
  }

  private static Extent sheetOfData(List<Extent> sheets) {
    List<Extent> filled = sheets.stream().filter(sheet -> sheet.width() > 0).toList();
    List<Extent> withNumbers = filled.stream().filter(sheet -> sheet.rowsOfNumbers() > 0).toList();
    List<Extent> data = withNumbers.isEmpty() ? filled : withNumbers;
    if (data.size() > 1) {
      throw new TableException(
          "The workbook has data on several sheets ("
              + TableException.quoteSome(data.stream().map(one -> one.sheet().getName()).toList())
              + "); hide all but one.");
    }
    return data.stream().findAny().orElseThrow(() -> new TableException("The workbook is empty."));
  }

  private static String csv(Extent data) throws IOException {
    StringBuilder csv = new StringBuilder();
    int line = 1;
    try (var rows = data.sheet().openStream()) {
      for (var each = rows.iterator(); each.hasNext(); line++) {
        var row = each.next();
        Bounds.requireCaller();
        for (; line < row.getRowNum(); line++) {
          requireSmall(csv.append('\n').length());
        }
        for (int column = 0; column < data.width(); column++) {
          CSVFormat.DEFAULT.print(
              column < row.getCellCount() ? text(row.getCell(column)) : "", csv, column == 0);
          requireSmall(csv.length());
        }
        csv.append('\n');
      }
    }
    return csv.toString();
  }

  private static String text(@Nullable Cell cell) {
    if (cell == null || cell.getValue() == null) {
      return "";
    }
    if (!(cell.getValue() instanceof BigDecimal number)) {
      return cell.getValue().toString().replaceAll("\\R", " ");
    }
    if (Math.abs(number.scale()) > 100) {
      return number.toString();
    }
    if (isDate(cell)) {
      LocalDateTime time = cell.asDate();
      return number.compareTo(BigDecimal.ONE) < 0
          ? time.toLocalTime().toString()
          : time.toString().replaceFirst("T00:00$", "");
    }
    BigDecimal shown = number.scale() > 0 ? number.round(SHOWN).stripTrailingZeros() : number;
    // Three decimals could be taken for a group of thousands.
    return shown.toPlainString() + (shown.scale() == 3 ? "0" : "");
  }

  private static boolean isDate(Cell cell) {
    String format = Objects.requireNonNullElse(cell.getDataFormatString(), "");
    return DATE_CODES.matcher(LITERALS.matcher(format).replaceAll("")).find();
  }

  static void requireSmall(long size) {
    if (size > Bounds.MAX_WORKBOOK_BYTES) {
      throw new TableException(
          "The workbook unpacks to more than the limit of "
              + (Bounds.MAX_WORKBOOK_BYTES >> 20)
              + " MiB; save it as CSV.");
    }
  }
}
