package dev.almanac.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.ImmutableMap;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes the least that is a workbook. */
public final class Workbooks {
  private Workbooks() {}

  /** The rows are a sheet's XML, in which style 1 shows a date. */
  public static byte[] withRows(String rows) throws IOException {
    String type = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (var part :
          ImmutableMap.of(
                  "[Content_Types].xml",
                      "<Types><Override PartName='/xl/workbook.xml' ContentType='"
                          + type
                          + "sheet.main+xml'/><Override PartName='/xl/styles.xml' ContentType='"
                          + type
                          + "styles+xml'/></Types>",
                  "xl/workbook.xml",
                      "<workbook"
                          + " xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'><sheets><sheet"
                          + " name='A' sheetId='1' r:id='a'/></sheets></workbook>",
                  "xl/_rels/workbook.xml.rels",
                      "<Relationships><Relationship Id='a' Target='a.xml'/></Relationships>",
                  "xl/styles.xml",
                      "<styleSheet><cellXfs><xf numFmtId='0'/><xf"
                          + " numFmtId='14'/></cellXfs></styleSheet>",
                  "xl/a.xml", "<worksheet><sheetData>" + rows + "</sheetData></worksheet>")
              .entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }
}
