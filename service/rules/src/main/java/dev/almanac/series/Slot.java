package dev.almanac.series;

import dev.almanac.product.Cycle;
import dev.almanac.product.Family;
import dev.almanac.symbols.ContractCode;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.TemporalAdjusters;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A place in a cycle: one week's series of one month, whether or not the rules list it. */
record Slot(Cycle cycle, int week, YearMonth month) {

  static Stream<Slot> allIn(YearMonth month, List<Cycle> cycles) {
    return cycles.stream()
        .flatMap(cycle -> cycle.weeks().stream().map(week -> new Slot(cycle, week, month)));
  }

  /** The weekly slot that a day names, if the product has one. */
  static Optional<Slot> weeklyOn(LocalDate day, List<Cycle> cycles) {
    return allIn(YearMonth.from(day), cycles)
        .filter(slot -> slot.family().isWeekly() && slot.weekday().equals(day))
        .findAny();
  }

  /** The day that names a weekly. A fifth that the month lacks falls in the next. */
  LocalDate weekday() {
    return month.atDay(1).with(TemporalAdjusters.dayOfWeekInMonth(week, family().weekday()));
  }

  /** False for a quarterly in a serial month, and for a fifth weekday that the month lacks. */
  boolean isInItsCycle() {
    return family().isWeekly()
        ? weekday().getMonth() == month.getMonth()
        : family().isEuropean() || ContractCode.isQuarterly(month);
  }

  Family family() {
    return cycle.family();
  }

  ContractCode code() {
    return new ContractCode(cycle.root(week), month);
  }

  Slot previous() {
    List<Integer> weeks = cycle.weeks();
    int index = weeks.indexOf(week);
    return index > 0
        ? new Slot(cycle, weeks.get(index - 1), month)
        : new Slot(cycle, weeks.get(weeks.size() - 1), month.minusMonths(1));
  }
}
