package dev.almanac.product;

import dev.almanac.calendar.AnnualHoliday;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** What CME does with a weekly whose day is a scheduled holiday. */
public record HolidayPractice(
    Map<Family, Dated<Move>> usual, Map<AnnualHoliday, Map<Family, Dated<Move>>> exceptions) {
  public static final HolidayPractice NONE = new HolidayPractice(Map.of(), Map.of());

  /** Where the series goes. */
  public enum Move {
    NEXT,
    PREVIOUS,
    NOT_LISTED
  }

  /** Absent where the practice is not on file. */
  public Optional<Move> move(Family family, LocalDate holiday, Terms terms) {
    return Stream.concat(
            exceptions.entrySet().stream()
                .filter(entry -> entry.getKey().fallsOn(holiday))
                .map(Map.Entry::getValue),
            Stream.of(usual))
        .flatMap(table -> Stream.ofNullable(table.get(family)))
        .filter(term -> terms.findSilently(term).isPresent())
        .findFirst()
        .flatMap(terms::findAndCite);
  }

  /** Returns whether each weekly among the families has a usual practice on the day. */
  public boolean covers(List<Family> families, LocalDate date) {
    return families.stream()
        .filter(Family::isWeekly)
        .allMatch(
            family ->
                Stream.ofNullable(usual.get(family))
                    .anyMatch(term -> term.on(date, Reading.EXCHANGE).isPresent()));
  }
}
