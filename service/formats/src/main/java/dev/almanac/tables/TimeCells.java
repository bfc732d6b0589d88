package dev.almanac.tables;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Where a table says when its rows are: the column itself, a partner to it, and their zone. */
final class TimeCells {
  private static final Column DAY = Column.date("date", "trade date", "day", "dtyyyymmdd", "datum");
  private static final Column TIME_OF_DAY = Column.date("time", "time of day", "zeit", "uhrzeit");
  private static final Column ZONE = Column.text("time zone", "tz", "zone");

  private static final Pattern COMPACT_TIME = Pattern.compile("\\d{6}([ .,+Z-].*)?");

  private final int position;
  private final Optional<Integer> day;
  private final Optional<Integer> timeOfDay;
  private final Optional<Integer> zoneColumn;
  private final Optional<ZoneId> headed;
  private final Optional<ZoneId> given;

  TimeCells(Heading heading, int position, Notation notation) {
    this.position = position;
    day = heading.find(DAY, List.of(position));
    timeOfDay = heading.find(TIME_OF_DAY, List.of(position));
    zoneColumn = heading.find(ZONE, List.of(position));
    List<Integer> own =
        Stream.of(Optional.of(position), timeOfDay, day).flatMap(Optional::stream).toList();
    Stream<ZoneId> preset = Stream.ofNullable(notation.presets().zones().get(position));
    headed =
        Stream.concat(preset, own.stream().flatMap(at -> heading.zone(at).stream())).findFirst();
    given = notation.zone();
  }

  /** The cell, joined to the other half where the day and the time have a column each. */
  String cell(Line line) {
    String cell = line.cell(position);
    if (day.isPresent() && isTimeOfDay(cell)) {
      return (line.cell(day.get()).replaceFirst("[T ]00:00(:00)?$", "") + " " + cell).strip();
    }
    return timeOfDay
        .map(line::cell)
        .filter(time -> isTimeOfDay(time) && !cell.contains(":"))
        .map(time -> cell + " " + time)
        .filter(both -> DateCell.of(both).isPresent())
        .orElse(cell);
  }

  private static boolean isTimeOfDay(String cell) {
    return Moments.isTimeOfDay(cell)
        || (COMPACT_TIME.matcher(cell).matches() && Moments.isTimeOfDay(Moments.withColons(cell)));
  }

  /** Of a time with no offset; empty if neither the file nor the user says. */
  Optional<ZoneId> zone(Line line) {
    String cell = zoneColumn.map(line::cell).orElse("");
    Optional<ZoneId> stated = cell.isEmpty() ? headed : Zones.named(cell);
    if (stated.isEmpty() && !cell.isEmpty()) {
      throw line.fault(TableException.quote(cell) + " is not a time zone");
    }
    if (stated.isPresent()
        && given.isPresent()
        && !stated.get().getRules().equals(given.get().getRules())) {
      String both = name(stated.get()) + ", and --zone says " + name(given.get());
      throw line.fault("the file says that its times are in " + both + "; leave the flag out");
    }
    return stated.or(() -> given);
  }

  private static String name(ZoneId zone) {
    return zone.equals(ZoneOffset.UTC) ? "UTC" : zone.getId();
  }

  /** Returns the indexes of the columns that are read with this one. */
  Stream<Integer> partners() {
    return Stream.of(day, timeOfDay, zoneColumn).flatMap(Optional::stream);
  }
}
