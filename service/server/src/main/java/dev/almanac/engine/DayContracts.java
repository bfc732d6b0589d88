package dev.almanac.engine;

import dev.almanac.calendar.DateRange;
import dev.almanac.contracts.Future;
import dev.almanac.contracts.Instrument;
import dev.almanac.futures.Futures;
import dev.almanac.product.Product;
import dev.almanac.symbols.ContractId;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The contracts of one product that an order could name on one trade date. No strike or price
 * changes them.
 *
 * @param trading those that are listed, or end, during the date, the futures first
 * @param ended those whose last trade was in the week before it
 */
public record DayContracts(List<Instrument> trading, List<Instrument> ended) {
  private static final int DAYS_KEPT = 7;

  static DayContracts of(View view, Product product, LocalDate date) {
    DateRange lately = new DateRange(date.minusDays(DAYS_KEPT), date).supportedPart();
    List<Instrument> known = new ArrayList<>(futures(view, product, date));
    view.futures(product).settlingIn(lately).forEach(known::add);
    if (product.options().isPresent()) {
      view.listings(product).expiringIn(lately).forEach(known::add);
      if (product.requireOptions().listing().on(date, view.reading()).isPresent()) {
        view.listings(product).listedOn(date).forEach(known::add);
      }
    }
    Instant start = view.globex().start(date);
    Set<ContractId> seen = new HashSet<>();
    Map<Boolean, List<Instrument>> byTrading =
        known.stream()
            .filter(one -> seen.add(one.contractId()))
            .collect(Collectors.partitioningBy(one -> one.lastTradeTime().isAfter(start)));
    return new DayContracts(
        byTrading.getOrDefault(true, List.of()), byTrading.getOrDefault(false, List.of()));
  }

  /**
   * Returns the futures that are listed, or end, during the date, the nearest first. With no
   * listing cycle on file, those of the next five years stand in.
   */
  public static List<Future> futures(View view, Product product, LocalDate date) {
    Futures futures = view.futures(product);
    Stream<Future> listed =
        product.futures().monthsListed().on(date, view.reading()).isPresent()
            ? futures.listedOn(date).stream()
            : futures.settlingIn(new DateRange(date, date.plusYears(5)).supportedPart());
    Instant start = view.globex().start(date);
    return Stream.concat(
            futures.settlingIn(new DateRange(date.minusDays(DAYS_KEPT), date).supportedPart()),
            listed)
        .filter(future -> future.lastTradeTime().isAfter(start))
        .distinct()
        .toList();
  }
}
