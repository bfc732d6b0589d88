package dev.almanac.tables;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Where a table says when its rows are: the column itself, a partner to it, and their zone. */
final class TimeCells {
  private static final Column DAY = Column.date("date", "trade date", "day", "dtyyyymmdd", "datum");
  private static final Column TIME_OF_DAY = Column.date("time", "time of day", "zeit", "uhrzeit");
  private static final Column ZONE = Column.text("time zone", "tz", "zone");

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
    headed =
        Stream.of(Optional.of(position), timeOfDay, day)
            .flatMap(Optional::stream)
            .flatMap(index -> heading.zone(index).stream())
            .findFirst();
    given = notation.zone();
  }

  /** The cell, joined to the other half where the day and the time have a column each. */
  String cell(Line line) {
    String cell = line.cell(position);
    if (day.isPresent() && Moments.isTimeOfDay(withColons(cell))) {
      return (line.cell(day.get()).replaceFirst("[T ]00:00(:00)?$", "") + " " + withColons(cell))
          .strip();
    }
    return timeOfDay
        .map(line::cell)
        .map(TimeCells::withColons)
        .filter(
            time ->
                Moments.isTimeOfDay(time)
                    && DateCell.of(cell + " " + time).isPresent()
                    && !cell.contains(":"))
        .map(time -> cell + " " + time)
        .orElse(cell);
  }

  /** Of a time with no offset; empty if neither the file nor the user says. */
  Optional<ZoneId> zone(Line line) {
    Optional<ZoneId> stated =
        zoneColumn
            .map(line::cell)
            .filter(cell -> !cell.isEmpty())
            .map(
                cell ->
                    Zones.named(cell)
                        .orElseThrow(
                            () -> line.fault(TableException.quote(cell) + " is not a time zone")))
            .or(() -> headed);
    if (stated.isPresent()
        && given.isPresent()
        && !stated.get().getRules().equals(given.get().getRules())) {
      throw line.fault(
          "the file says that its times are in "
              + name(stated.get())
              + ", and --zone says "
              + name(given.get())
              + "; leave the flag out");
    }
    return stated.or(() -> given);
  }

  private static String name(ZoneId zone) {
    return zone.equals(ZoneOffset.UTC) ? "UTC" : zone.getId();
  }

  private static String withColons(String cell) {
    return cell.length() == 6 ? cell.replaceFirst("^(\\d\\d)(\\d\\d)(\\d\\d)$", "$1:$2:$3") : cell;
  }

  /** Whether the column at an index is one of the partners. */
  boolean uses(int index) {
    return Stream.of(day, timeOfDay, zoneColumn).anyMatch(Optional.of(index)::equals);
  }
}
