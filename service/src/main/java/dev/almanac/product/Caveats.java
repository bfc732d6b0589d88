package dev.almanac.product;

import dev.almanac.answer.Notice;
import dev.almanac.calendar.DateRange;
import java.time.LocalDate;
import java.util.List;

/** Notices from a product file, each for the dates that it concerns. */
public record Caveats(List<Caveat> all) {

  /** One dated notice. */
  public record Caveat(DateRange dates, Notice notice) {}

  public List<Notice> on(LocalDate date) {
    return all.stream()
        .filter(caveat -> caveat.dates().contains(date))
        .map(Caveat::notice)
        .toList();
  }
}
