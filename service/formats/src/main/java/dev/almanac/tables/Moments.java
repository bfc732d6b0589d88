package dev.almanac.tables;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a time of day or an epoch count as an instant. */
final class Moments {

  private static final Pattern EPOCH =
      Pattern.compile("(\\d{10}|[3-9]\\d{8}(?!\\d))((?:\\d{3}){0,3})(?:[.,](\\d{1,9}))?");
  private static final Pattern TIME =
      Pattern.compile(
          "(?<hour>\\d{1,2}):(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:[.,:](?<fraction>\\d{1,9}))?)?"
              + " ?(?:(?<half>[AP])\\.?M\\.?)? ?(?<zone>[A-Z+-][\\w/+:-]*)?",
          Pattern.CASE_INSENSITIVE);

  private static final Pattern COMPACT =
      Pattern.compile("^(\\d\\d)\\.?(\\d\\d)\\.?(\\d\\d)(?:[ .,]?(\\d{1,9}))?");

  private Moments() {}

  static boolean isTimeOfDay(String cell) {
    return TIME.matcher(cell).matches();
  }

  /** Respells a time that has no colons, such as 145935-0600, 145935 1000000 or 14.59.35. */
  static String withColons(String time) {
    return COMPACT
        .matcher(time)
        .replaceFirst(parts -> parts.group(4) == null ? "$1:$2:$3" : "$1:$2:$3.$4");
  }

  static boolean isTimeOrEpoch(String cell) {
    return isTimeOfDay(cell) || EPOCH.matcher(cell).matches();
  }

  /** Seconds, milliseconds, microseconds or nanoseconds since 1970, told apart by their length. */
  static Optional<Instant> epoch(String cell) {
    Matcher parts = EPOCH.matcher(cell);
    if (!parts.matches()) {
      return Optional.empty();
    }
    String fraction = parts.group(2) + Objects.requireNonNullElse(parts.group(3), "");
    return Optional.of(Instant.ofEpochSecond(Long.parseLong(parts.group(1)), nanos(fraction)));
  }

  static boolean hasZone(String time) {
    Matcher parts = TIME.matcher(time);
    return parts.matches() && parts.group("zone") != null;
  }

  /**
   * A time with no offset is in the given zone.
   *
   * @throws DateTimeException with a clause that says what is wrong
   */
  static OffsetDateTime at(LocalDate date, String time, ZoneId unmarked) {
    Matcher parts = TIME.matcher(time.toUpperCase(Locale.ROOT));
    if (!parts.matches()) {
      throw new DateTimeException("write it as 2026-12-21T14:59:30-06:00");
    }
    int hour = Integer.parseInt(parts.group("hour"));
    String half = parts.group("half");
    if (half != null && hour <= 12) {
      hour = hour % 12 + (half.equals("P") ? 12 : 0);
    }
    LocalDateTime local =
        date.atTime(
            hour,
            Integer.parseInt(parts.group("minute")),
            Integer.parseInt(Objects.requireNonNullElse(parts.group("second"), "0")),
            nanos(Objects.requireNonNullElse(parts.group("fraction"), "")));
    String zone = Objects.requireNonNullElse(parts.group("zone"), "");
    Optional<ZoneId> named =
        switch (zone) {
          case "" -> Optional.of(unmarked);
          case "EDT" -> Optional.of(ZoneOffset.ofHours(-4));
          case "EST", "CDT" -> Optional.of(ZoneOffset.ofHours(-5));
          case "CST" -> Optional.of(ZoneOffset.ofHours(-6));
          default -> Zones.named(zone);
        };
    if (named.isEmpty()) {
      throw new DateTimeException("its zone is unknown; give its UTC offset");
    }
    return local.atOffset(offset(local, named.get()));
  }

  private static ZoneOffset offset(LocalDateTime local, ZoneId zone) {
    List<ZoneOffset> offsets = zone.getRules().getValidOffsets(local);
    if (offsets.size() != 1) {
      throw new DateTimeException(
          "the clocks of " + zone + " change in that hour, so add its UTC offset");
    }
    return offsets.get(0);
  }

  private static int nanos(String fraction) {
    return Integer.parseInt((fraction + "000000000").substring(0, 9));
  }
}
