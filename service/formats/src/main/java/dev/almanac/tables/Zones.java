package dev.almanac.tables;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Time zones as files and users write them. */
public final class Zones {
  static final ZoneId CHICAGO = ZoneId.of("America/Chicago");

  private static final Pattern OFFSET =
      Pattern.compile("(?i)(?:UTC|GMT)? ?([+-])(\\d\\d?)(?::?(\\d\\d))?");
  private static final Pattern MENTION =
      Pattern.compile(
          "(?i)(?<![a-z])(?:(?:UTC|GMT)(?:"
              + " ?[+-]\\d\\d?(?::?\\d\\d)?)?|(?:America|Europe|Asia|Australia|US|Etc)/[\\w/]+|[ECP][SD]?T|CES?T|Eastern|Central|Pacific|New["
              + " _]York|Chicago|London)(?![a-z])");
  private static final Map<String, String> IDS =
      ZoneId.getAvailableZoneIds().stream()
          .collect(Collectors.toMap(id -> id.toUpperCase(Locale.ROOT), id -> id));

  private Zones() {}

  /** A whole column is in a region's time, even where its heading says EST. */
  public static Optional<ZoneId> named(String text) {
    String name = text.strip().toUpperCase(Locale.ROOT);
    Matcher offset = OFFSET.matcher(name);
    if (offset.matches()) {
      int sign = offset.group(1).equals("-") ? -1 : 1;
      int hours = Integer.parseInt(offset.group(2));
      int minutes = Integer.parseInt(Objects.requireNonNullElse(offset.group(3), "0"));
      return hours < 18 && minutes < 60
          ? Optional.of(ZoneOffset.ofHoursMinutes(sign * hours, sign * minutes))
          : Optional.empty();
    }
    return Optional.ofNullable(
            switch (name.replace('_', ' ')) {
              case "Z", "UTC", "GMT" -> "Z";
              case "CT", "CST", "CDT", "CENTRAL", "CHICAGO" -> CHICAGO.getId();
              case "ET", "EST", "EDT", "EASTERN", "NEW YORK" -> "America/New_York";
              case "PT", "PST", "PDT", "PACIFIC" -> "America/Los_Angeles";
              case "CET", "CEST" -> "Europe/Berlin";
              case "LONDON" -> "Europe/London";
              default -> IDS.get(name);
            })
        .map(ZoneId::of)
        .map(ZoneId::normalized);
  }

  static Optional<ZoneId> mentionedIn(String text) {
    Matcher mention = MENTION.matcher(text);
    return mention.find() ? named(mention.group()) : Optional.empty();
  }

  static String withoutMention(String text) {
    return MENTION.matcher(text).replaceAll("");
  }
}
