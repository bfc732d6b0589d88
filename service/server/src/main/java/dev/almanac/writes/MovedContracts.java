package dev.almanac.writes;

import dev.almanac.calendar.DateRange;
import dev.almanac.calendar.MarketCalendar;
import dev.almanac.contracts.Future;
import dev.almanac.contracts.OptionSeries;
import dev.almanac.engine.View;
import dev.almanac.futures.Futures;
import dev.almanac.prices.Settlements;
import dev.almanac.product.Product;
import dev.almanac.series.OptionChain;
import dev.almanac.symbols.ContractCode;
import dev.almanac.trading.Deferrals;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;

/** The series and futures whose dates differ between two calendars. */
public record MovedContracts(List<Move<OptionSeries>> series, List<Move<Future>> futures) {
  static final MovedContracts NONE = new MovedContracts(List.of(), List.of());

  /** A contract before and after; a side is absent where it is not listed. */
  public record Move<T>(Optional<T> before, Optional<T> after) {}

  /** Looks a month to each side of the days that changed, which is as far as a contract moves. */
  static MovedContracts between(
      View before, MarketCalendar after, Collection<LocalDate> changedDays) {
    Set<YearMonth> months = new TreeSet<>();
    changedDays.forEach(
        day -> new DateRange(day.minusMonths(1), day.plusMonths(1)).months().forEach(months::add));
    months.removeIf(month -> !DateRange.SUPPORTED.contains(month.atDay(1)));
    List<Move<OptionSeries>> series = new ArrayList<>();
    List<Move<Future>> futures = new ArrayList<>();
    for (Product product : before.catalog().products()) {
      Futures old = before.futures(product);
      Futures changed = new Futures(product, before.reading(), after, before.snapshot());
      futures.addAll(
          compare(
              futuresIn(old, months),
              futuresIn(changed, months),
              Future::code,
              future -> List.of(future.finalSettlementDate(), future.lastTradeTime())));
      if (product.options().isPresent()) {
        series.addAll(
            compare(
                seriesIn(old, before, months),
                seriesIn(changed, before, months),
                OptionSeries::code,
                one -> List.of(one.lastTradeTime(), one.underlying())));
      }
    }
    return new MovedContracts(series, futures);
  }

  private static List<Future> futuresIn(Futures futures, Set<YearMonth> months) {
    return months.stream()
        .flatMap(month -> futures.settlingIn(new DateRange(month.atDay(1), month.atEndOfMonth())))
        .toList();
  }

  private static List<OptionSeries> seriesIn(Futures futures, View view, Set<YearMonth> months) {
    OptionChain chain =
        new OptionChain(futures, Deferrals.find(new Settlements(futures, view.snapshot())));
    return months.stream().flatMap(month -> chain.expiringIn(month).stream()).toList();
  }

  private static <T> List<Move<T>> compare(
      List<T> before, List<T> after, Function<T, ContractCode> code, Function<T, Object> terms) {
    Map<ContractCode, T> remaining = new LinkedHashMap<>();
    after.forEach(contract -> remaining.put(code.apply(contract), contract));
    List<Move<T>> moves = new ArrayList<>();
    for (T old : before) {
      Optional<T> now = Optional.ofNullable(remaining.remove(code.apply(old)));
      if (!now.map(terms).equals(Optional.of(terms.apply(old)))) {
        moves.add(new Move<>(Optional.of(old), now));
      }
    }
    remaining
        .values()
        .forEach(added -> moves.add(new Move<>(Optional.empty(), Optional.of(added))));
    return moves;
  }
}
