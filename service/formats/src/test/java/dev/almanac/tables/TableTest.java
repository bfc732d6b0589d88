package dev.almanac.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest {
  private static final Column DATE = Column.date("date");
  private static final Column CLOSE = Column.number("close", "price");
  private static final String EXPECTED = "2025-01-02=1234.5 2025-01-13=20975.62";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Date,Close\n2025-01-02,1234.5\n2025-01-13,20975.62\n",
        """
        "DATE","Price","Vol."\r
        "01/02/2025","1,234.50","1.4B"\r
        "01/13/2025","20,975.62",\"\"\
        """,
        "sep=;\nDate;Close (EUR)\n02.01.2025;1.234,50 \u20ac\n13.01.2025;20.975,62 \u20ac\n",
        "Date\tOpen\tClose\r1/2/25\t1\t$1,234.50\r1/13/25\t1\t$20,975.62\r",
        """
        Index history
        As of Jan 14, 2025

        Date|Close
        Jan 2, 2025|1 234.50

        13-JAN-25|20'975.62
        ,
        Source: a vendor
        """,
        "<DATE>,<CLOSE>\n20250102,1.2345E+03\n45670,20975.620\nAverage,11105.06\n",
        """
        Price,Close,High
        Ticker,^NDX,^NDX
        Date,,
        2025-01-02 00:00:00-05:00,1234.5,1
        2025-01-13 00:00:00-05:00,20975.62,1
        """,
        """
        date,close
        "Thursday, January 2nd, 2025",="1234.5"
        # a comment
        date,close
        13. Januar 2025,20975.62
        """
      })
  void readsWhatVendorsAndSpreadsheetsWrite(String text) {
    assertThat(read(text, unsaid())).isEqualTo(EXPECTED);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "UTF-16BE, false",
    "UTF-32LE, true",
    "windows-1252, false"
  })
  void decodes(Charset charset, boolean marked) {
    String text = "Date;Close\n2025-01-02;\u00a31234,5\n2025-01-13;\u00a320975,62\n";
    assertThat(Text.decode(((marked ? "\ufeff" : "") + text).getBytes(charset))).isEqualTo(text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          01/02/2025,1/03/02/2025,2                 | 2 | --date-order
          25/01/02,1/25/01/03,2                     | 2 | --date-order
          2025-01-02,"1,234"/2025-01-03,1235        | 2 | --decimal-mark
          2025-01-02,1.5/2025-01-03,2.5/2025-01-06,"1,5" | 4 | decimal point
          01/13/2025,1/01/14/2025,1/15/01/2025,1    | 4 | the file's order, mdy
          2025-01-02,1/2025-02-30,2                 | 3 | not a day of the calendar
          2025-01-02,1/2025-01-03,12x               | 3 | not a number
          2025-01-02,1e999999999                    | 2 | not a number
          2025-01-02,1/yesterday,2                  | 3 | not a date
          2025-01-02,1/garbage/2025-01-03,2         | 3 | not a row of data
          2025-01-02,1,234.50                       | 2 | quotation marks
          2025-01-02,1/2025-01-0                    | 3 | only 1 of
          2025-01-02,1/2025-01-03,"2                | 3 | never closed
          """)
  void refusesByLine(String rows, int line, String cause) {
    // A slash after a row's last cell ends the line.
    String text = "date,close\n" + rows.replaceAll("(,[^/]*|garbage)/", "$1\n");
    assertThatThrownBy(() -> read(text, unsaid()))
        .isInstanceOf(TableException.class)
        .hasMessageStartingWith("Line " + line + ":")
        .hasMessageContaining(cause);
  }

  @Test
  void flagsSettleWhatTheFileCannot() {
    String text = "date;close\n01/02/2025;1,234\n";
    assertThat(
            read(
                text,
                new Notation(
                    Optional.of(DateOrder.DMY), Optional.of(DecimalMark.COMMA), "", Map.of())))
        .isEqualTo("2025-02-01=1.234");
    assertThat(
            read(
                text,
                new Notation(
                    Optional.of(DateOrder.MDY), Optional.of(DecimalMark.POINT), "", Map.of())))
        .isEqualTo("2025-01-02=1234");
  }

  @Test
  void anotherColumnCanSettleTheDecimalMark() {
    assertThat(read("date;open;close\n2025-01-02;1.230,50;1.234\n", unsaid()))
        .isEqualTo("2025-01-02=1234");
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          2026-12-21T20:59:30.25Z,      2026-12-21T20:59:30.250Z
          2026-12-21 14:59:30-06:00,    2026-12-21T20:59:30Z
          2026-07-21 14:59:30,          2026-07-21T19:59:30Z
          12/21/2026 2:59 PM,           2026-12-21T20:59:00Z
          14:59:30,                     2026-12-21T20:59:30Z
          1797886770,                   2026-12-21T20:59:30Z
          1797886770123,                2026-12-21T20:59:30.123Z
          """)
  void readsTimesAsChicagosUnlessTheySayOtherwise(String cell, Instant expected) {
    assertThat(instants(cell)).containsExactly(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"2026-11-01 01:30", "2026-03-08 02:30", "2026-12-21", "2026-12-21 25:00"})
  void refusesATimeThatIsAmbiguousOrAbsent(String cell) {
    assertThatThrownBy(() -> instants(cell)).hasMessageContaining("not a usable time");
  }

  private static List<Instant> instants(String cell) {
    List<Instant> instants = new ArrayList<>();
    Tables.require("date\n" + cell, unsaid(), DATE)
        .forEachRow(row -> instants.add(row.instant(DATE, Instant.parse("2026-12-21T21:00:00Z"))));
    return instants;
  }

  private static Notation unsaid() {
    return Notation.plain();
  }

  private static String read(String text, Notation notation) {
    List<String> rows = new ArrayList<>();
    Tables.require(text, notation, DATE, CLOSE)
        .forEachRow(
            row ->
                rows.add(
                    row.date(DATE) + "=" + row.number(CLOSE).stripTrailingZeros().toPlainString()));
    return String.join(" ", rows);
  }

  @ParameterizedTest
  @CsvSource({"02.06.2008, 2008-06-02", "2.6.08, 2008-06-02", "06.13.2008, 2008-06-13"})
  void dottedDatesPutTheDayFirstIfTheyCan(String cell, String date) {
    assertThat(read("date,close\n" + cell + ",1", unsaid())).isEqualTo(date + "=1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Time/2026-09-21 19:59:45                          | UTC
          Time/15:59:45                                     | america/new_york
          Time/04:59:45                                     | Asia/Tokyo
          Time/2026-09-21T14:59:45-05:00                    | UTC
          Time/2026-09-21 15:59:45 EDT                      | ''
          Time (UTC)/2026-09-21 19:59:45                    | ''
          time_et/2026-09-21 15:59:45                       | America/New_York
          Gmt time/21.09.2026 19:59:45.000                  | ''
          Time zone: UTC+2/Time/2026-09-21 21:59:45         | ''
          Time,TZ/2026-09-21 19:59:45,UTC                   | ''
          Date,Time/2026-09-21,14:59:45                     | ''
          <DATE>,<TIME>/20260921,195945                     | +00:00
          """)
  void aTimeIsInTheZoneThatTheFileOrTheUserGives(String lines, String zone) {
    assertThat(times(lines, zone, Map.of())).containsExactly(Instant.parse("2026-09-21T19:59:45Z"));
  }

  @Test
  void aBareTimeTakesTheDayBesideIt() {
    assertThat(times("Date,Time/2026-09-18,14:00", "", Map.of()))
        .containsExactly(Instant.parse("2026-09-18T19:00:00Z"));
  }

  @Test
  void aFlagCannotContradictTheFilesZone() {
    assertThatThrownBy(() -> times("Time (UTC)/19:00", "ET", Map.of()))
        .hasMessageContaining("times are in UTC");
    assertThatThrownBy(() -> times("Time/19:00", "Mars", Map.of()))
        .hasMessageContaining("not a time zone");
  }

  @Test
  void aFlagNamesAColumn() {
    assertThatThrownBy(() -> times("When/14:00", "", Map.of()))
        .hasMessageContaining("--column time=");
    assertThat(times("Time,When/1:00,14:00", "", Map.of("time", "when")))
        .containsExactly(Instant.parse("2026-09-21T19:00:00Z"));
    assertThatThrownBy(() -> times("Time/14:00", "", Map.of("time", "When")))
        .hasMessageContaining("no heading");
    assertThatThrownBy(() -> times("Time/14:00", "", Map.of("tmie", "Time")))
        .hasMessageContaining("'tmie'");
  }

  private static List<Instant> times(String lines, String zone, Map<String, String> headings) {
    Column time = Column.date("time");
    Notation notation = new Notation(Optional.empty(), Optional.empty(), zone, headings);
    notation.requireOnly(time);
    List<Instant> times = new ArrayList<>();
    Tables.require(lines.replace('/', '\n'), notation, time)
        .forEachRow(row -> times.add(row.instant(time, Instant.parse("2026-09-21T20:00:00Z"))));
    return times;
  }
}
