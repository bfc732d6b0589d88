package dev.almanac.imports;

import static dev.almanac.tables.TableException.quote;

import dev.almanac.calendar.Chicago;
import dev.almanac.calendar.Globex;
import dev.almanac.tables.DateCell;
import dev.almanac.tables.Line;
import dev.almanac.tables.Table;
import dev.almanac.tables.TableException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Holds the date that a user gives for a table of prices against any that the file shows elsewhere.
 */
final class UndatedPrices {
  private static final Pattern DATE_IN_TITLE =
      Pattern.compile(
          "(?<!\\d)(\\d{1,4}[-/.]\\d\\d?[-/.]\\d{1,4}|20\\d{6}|\\p{L}{3,9}\\.? \\d\\d?,?"
              + " \\d{4}|\\d\\d?[ -]\\p{L}{3,9}[ -]\\d{4})(?!\\d)");
  private static final Pattern EPOCH = Pattern.compile("(\\d{10})(?:\\d{3}){0,3}(?:\\.\\d+)?");
  private static final Pattern OF_TIME =
      Pattern.compile("(?i).*(time|date|stamp|start|end|epoch).*|ts?");
  private static final Pattern OF_FETCHING =
      Pattern.compile("(?i).*(updat|modif|download|retriev|load|export|generat|fetch).*");
  private static final Pattern OF_CONTRACT =
      Pattern.compile("(?i).*(creat|open|entry|first|list|exp|matur|prior|prev).*");
  // A count in a column of no telling name is a time only if it falls this near.
  private static final int NEAR_DAYS = 31;

  private UndatedPrices() {}

  /** A file may be fetched after its day, but never before it. */
  static void requireOf(Table table, Optional<LocalDate> given) {
    table
        .unreadCells()
        .forEach(
            (heading, cell) -> {
              List<LocalDate> days = days(heading, cell, given);
              boolean fetched = OF_FETCHING.matcher(heading).matches();
              if (!days.isEmpty()
                  && !OF_CONTRACT.matcher(heading).matches()
                  && given
                      .map(date -> fetched ? allBefore(days, date) : !days.contains(date))
                      .orElse(!fetched)) {
                throw new TableException(
                    "The column "
                        + quote(heading)
                        + " dates the file "
                        + days.get(0)
                        + given.map(date -> ", and --date says " + date).orElse("")
                        + "; pass --column "
                        + quote("date=" + heading)
                        + " to read it so, or --column "
                        + quote(heading + "=")
                        + " to ignore it.");
              }
            });
    LocalDate date =
        given.orElseThrow(
            () ->
                new TableException(
                    "The file has prices and no dates; give their trade date with --date."));
    List<LocalDate> titled =
        titles(table)
            .flatMap(title -> DATE_IN_TITLE.matcher(title).results())
            .flatMap(found -> DateCell.possibleDates(found.group()))
            .sorted(Comparator.reverseOrder())
            .toList();
    if (!titled.isEmpty() && allBefore(titled, date)) {
      throw new TableException(
          "The file's title dates it "
              + titled.get(0)
              + ", and --date says "
              + date
              + "; pass the file's own date, or delete the title.");
    }
  }

  /** Returns the lines above a table's heading. */
  static Stream<String> titles(Table table) {
    List<Line> lines = table.headingLines();
    return lines.stream().limit(lines.size() - 1L).map(line -> String.join(", ", line.cells()));
  }

  private static boolean allBefore(List<LocalDate> days, LocalDate date) {
    return days.stream().allMatch(date::isAfter);
  }

  /** Returns each day that the cell may mean. */
  private static List<LocalDate> days(String heading, String cell, Optional<LocalDate> given) {
    Matcher epoch = EPOCH.matcher(cell);
    if (!epoch.matches()) {
      // A spreadsheet's serial number is too like a volume.
      return cell.length() < "1/2/26".length() || cell.matches("\\d{5}[.,]0+")
          ? List.of()
          : DateCell.possibleDates(cell).toList();
    }
    Instant time = Instant.ofEpochSecond(Long.parseLong(epoch.group(1)));
    LocalDate day = LocalDate.ofInstant(time, ZoneOffset.UTC);
    boolean isTime =
        OF_TIME.matcher(heading).matches()
            || given
                .filter(date -> Math.abs(ChronoUnit.DAYS.between(day, date)) <= NEAR_DAYS)
                .isPresent();
    // A bar may be stamped with its session's opening, on the evening before.
    boolean opening = Chicago.time(time).equals(Globex.EVENING_OPEN);
    return !isTime
        ? List.of()
        : opening ? List.of(Chicago.date(time).plusDays(1), day) : List.of(day, Chicago.date(time));
  }
}
