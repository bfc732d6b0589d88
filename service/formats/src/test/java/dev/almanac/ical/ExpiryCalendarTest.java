package dev.almanac.ical;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.proto.Wire;
import dev.almanac.v1.Family;
import dev.almanac.v1.Notice;
import dev.almanac.v1.OptionSeries;
import java.io.IOException;
import java.io.StringWriter;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class ExpiryCalendarTest {
  @Test
  void foldsByOctetsAndCancelsAWithdrawnSeries() throws IOException {
    String text = "\u00e9\ud83d\udcc5".repeat(40);
    OptionSeries series =
        OptionSeries.newBuilder()
            .setId("Q3AZ2026")
            .addNotices(Notice.newBuilder().setCode("DELISTED").setMessage(text))
            .build();
    StringWriter out = new StringWriter();

    ExpiryCalendar.write(
        "NQ",
        ExpiryCalendar.Contents.of(List.of(series)),
        List.of(),
        revision -> ExpiryCalendar.Contents.of(List.of()),
        out);

    assertThat(out.toString().lines())
        .contains("STATUS:CANCELLED")
        .allMatch(line -> line.getBytes(UTF_8).length <= 75);
    assertThat(out.toString().replace("\r\n ", "")).contains(text);
  }

  @Test
  void writesAnEventAtTheLastTradeTimeAndKeepsTextAsText() throws IOException {
    OptionSeries series =
        OptionSeries.newBuilder()
            .setId("Q3AZ2026")
            .setSymbol("Q3AZ6")
            .setProduct("NQ")
            .setFamily(Family.FAMILY_MONDAY)
            .setUnderlying("NQH7")
            .setLastTradeTime(Wire.time(Instant.parse("2026-12-21T21:00:00Z")))
            .addNotices(Notice.newBuilder().setMessage("a;b,c\nEND:VEVENT"))
            .build();
    StringWriter out = new StringWriter();
    ExpiryCalendar.write(
        "NQ",
        ExpiryCalendar.Contents.of(List.of(series)),
        List.of(new ExpiryCalendar.Stamp(7, Instant.EPOCH)),
        revision -> ExpiryCalendar.Contents.of(List.of()),
        out);
    assertThat(out.toString().replace("\r\n ", "").split("\r\n", -1))
        .contains(
            "UID:Q3AZ2026@almanac",
            "DTSTART:20261221T210000Z",
            "SEQUENCE:7",
            "DESCRIPTION:NQ monday options\\; they deliver NQH7.\\na\\;b\\,c\\nEND:VEVENT")
        .containsOnlyOnce("END:VEVENT");
  }
}
