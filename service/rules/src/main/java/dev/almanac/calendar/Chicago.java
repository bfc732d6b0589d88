package dev.almanac.calendar;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** The clock of the rulebook (359A00). */
public final class Chicago {
  public static final ZoneId ZONE = ZoneId.of("America/Chicago");
  private static final DateTimeFormatter TO_THE_SECOND =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT).withZone(ZONE);

  private Chicago() {}

  public static Instant at(LocalDate date, LocalTime time) {
    return date.atTime(time).atZone(ZONE).toInstant();
  }

  public static LocalDate date(Instant instant) {
    return LocalDate.ofInstant(instant, ZONE);
  }

  public static LocalTime time(Instant instant) {
    return LocalTime.ofInstant(instant, ZONE);
  }

  public static String format(Instant instant) {
    return TO_THE_SECOND.format(instant);
  }
}
