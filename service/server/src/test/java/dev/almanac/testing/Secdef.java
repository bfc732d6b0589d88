package dev.almanac.testing;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Writes a made-up secdef.dat of one trade date, line by line. */
public final class Secdef {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuuMMddHHmmss'000000'", Locale.ROOT).withZone(ZoneOffset.UTC);

  private final String settlementDay;
  private final List<String> lines = new ArrayList<>();

  /**
   * A file for the trade date after this one. Its lines have the times of the Sunday before, as
   * CME's do.
   */
  public Secdef(String settlementDay) {
    this.settlementDay = settlementDay;
  }

  /**
   * The last trade is in Chicago time. The tags are as in "48=736,1140=3000", with prices in
   * hundredths.
   */
  @CanIgnoreReturnValue
  public Secdef add(String symbol, String lastTrade, String tags) {
    LocalDate day = LocalDate.parse(settlementDay);
    LocalDate sunday = day.plusDays(2).with(TemporalAdjusters.previousOrSame(DayOfWeek.SUNDAY));
    lines.add(
        "35=d,980=A,779="
            + TIME.format(Fixtures.chicago(sunday + " 11:05"))
            + ",6937="
            + symbol.replaceFirst("[FGHJKMNQUVXZ]\\d+([ -].*)?$", "")
            + ",55="
            + symbol
            + ",9787=0.01,5796="
            + DateTimeFormatter.BASIC_ISO_DATE.format(day)
            + (tags.isEmpty() ? "" : "," + tags)
            + ",865=7,1145="
            + TIME.format(Fixtures.chicago(lastTrade))
            + ",1234=0");
    return this;
  }

  /**
   * Adds the calls of a series, from one strike to another. Each one's security id is its strike.
   */
  @CanIgnoreReturnValue
  public Secdef calls(String series, String lastTrade, int first, int last, int step, String tags) {
    for (int strike = first; strike <= last; strike += step) {
      add(series + " C" + strike, lastTrade, "48=" + strike + (tags.isEmpty() ? "" : "," + tags));
    }
    return this;
  }

  public byte[] bytes() {
    return ExchangeFiles.secdef(lines.toArray(String[]::new));
  }
}
