package dev.almanac.series;

import dev.almanac.product.Cycle;
import dev.almanac.product.Family;
import java.time.YearMonth;
import java.util.List;
import java.util.stream.Stream;

/** A place in a cycle: one week's series of one month, whether or not the rules list it. */
record Slot(Cycle cycle, int week, YearMonth month) {

  static Stream<Slot> allIn(YearMonth month, List<Cycle> cycles) {
    return cycles.stream()
        .flatMap(cycle -> cycle.weeks().stream().map(week -> new Slot(cycle, week, month)));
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
