package dev.almanac.tables;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;

class WorkbookTest {
  private static final String NOTES =
      "<row r='1'><c r='A1' t='inlineStr'><is><t>Notes</t></is></c></row>";
  // Day 45751 is 2025-04-04, and style 1 shows a date.
  private static final String DATA =
      """
      <row r='2'><c r='A2' t='inlineStr'><is><t>Date</t></is></c><c r='C2' t='inlineStr'><is><t>Close, last</t></is></c></row>
      <row r='3'><c r='A3' s='1'><v>45751</v></c><c r='C3'><v>17397.699999999997</v></c></row>
      <row r='4'><c r='A4' s='1'><v>45751.625</v></c><c r='B4'><f>1+0.125</f><v>1.125</v></c></row>
      """;

  @Test
  void readsTheSheetOfDataAsItIsShown() throws IOException {
    assertThat(read(workbook(NOTES, DATA)).lines())
        .containsExactly(
            "", "Date,,\"Close, last\"", "2025-04-04,,17397.7", "2025-04-04T15:00,1.1250,");
  }

  // Day 44289 of the 1904 system is 2025-04-04, and style 2 pads a number to the width of a d.
  @Test
  void readsComputedAndIsoDatesAndPaddedNumbers() throws IOException {
    String row =
        "<row r='1'><c r='A1' s='1'><f>B9+1</f><v>44289</v></c><c r='B1'"
            + " t='d'><v>2025-04-07</v></c><c r='C1' s='2'><v>17397.7</v></c></row>";

    assertThat(read(workbook("<workbookPr date1904='1'/>", NOTES, row)))
        .isEqualTo("2025-04-04,2025-04-07,17397.7\n");
  }

  @Test
  void refusesACellFarOutBeforeMakingRoomForIt() {
    assertThatThrownBy(() -> read(workbook(NOTES, "<row r='3'><c r='ZZZZZZ3'><v>1</v></c></row>")))
        .hasMessageContaining("limit of column ZZ");
  }

  @Test
  void refusesToChooseBetweenSheets() {
    assertThatThrownBy(() -> read(workbook(DATA, DATA))).hasMessageContaining("several sheets");
  }

  @Test
  void refusesOneThatUnpacksPastTheLimit() {
    assertThatThrownBy(() -> read(workbook(NOTES, " ".repeat(Bounds.MAX_WORKBOOK_BYTES))))
        .hasMessageContaining("limit of 64 MiB");
  }

  @Test
  void refusesADamagedOne() throws IOException {
    byte[] whole = workbook(NOTES, DATA);
    for (byte[] damaged :
        List.of(
            Arrays.copyOf(whole, whole.length / 2),
            workbook(NOTES, "<row r='1'><c r='A1'><v>x</v></c></row>"))) {
      assertThatThrownBy(() -> read(damaged))
          .isInstanceOf(TableException.class)
          .hasMessageContaining("damaged");
    }
  }

  private static String read(byte[] file) throws IOException {
    return Unpacked.readOnly(
        new ByteArrayInputStream(file),
        Long.MAX_VALUE,
        content -> Text.decode(content.readAllBytes()));
  }

  private static byte[] workbook(String first, String second) throws IOException {
    return workbook("", first, second);
  }

  private static byte[] workbook(String settings, String first, String second) throws IOException {
    String type = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
    String[] parts = {
      "[Content_Types].xml",
      "<Types><Override PartName='/xl/workbook.xml' ContentType='"
          + type
          + "sheet.main+xml'/><Override PartName='/xl/styles.xml' ContentType='"
          + type
          + "styles+xml'/></Types>",
      "xl/workbook.xml",
      "<workbook"
          + " xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'>"
          + settings
          + "<sheets><sheet"
          + " name='One' sheetId='1' r:id='a'/><sheet name='Two' sheetId='2'"
          + " r:id='b'/></sheets></workbook>",
      "xl/_rels/workbook.xml.rels",
      "<Relationships><Relationship Id='a' Target='one.xml'/><Relationship Id='b'"
          + " Target='two.xml'/></Relationships>",
      "xl/styles.xml",
      "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='0.00_d'/></numFmts><cellXfs><xf"
          + " numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='164'/></cellXfs></styleSheet>",
      "xl/one.xml",
      "<worksheet><sheetData>" + first + "</sheetData></worksheet>",
      "xl/two.xml",
      "<worksheet><sheetData>" + second + "</sheetData></worksheet>"
    };
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (int i = 0; i < parts.length; i += 2) {
        zip.putNextEntry(new ZipEntry(parts[i]));
        zip.write(parts[i + 1].getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }
}
