package dev.almanac.trading;

import dev.almanac.answer.Trail;
import dev.almanac.calendar.Globex;
import dev.almanac.contracts.Instrument;
import dev.almanac.prices.Settlements;
import java.time.Instant;
import java.time.LocalDate;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;

/** One contract's status through one trade date, as stretches in which nothing about it changes. */
public final class StatusTimeline {
  private StatusTimeline() {}

  /**
   * Returns the status from the start of each stretch. It is absent while the contract trades under
   * no limit regime.
   *
   * @param market the product's {@link MarketDay#timeline}
   */
  public static NavigableMap<Instant, Optional<TradingStatus>> of(
      Settlements settlements,
      Instrument contract,
      LocalDate tradeDate,
      NavigableMap<Instant, Optional<MarketState>> market) {
    Instant end = new Globex(settlements.futures().calendar()).end(tradeDate);
    NavigableSet<Instant> starts = new TreeSet<>(market.navigableKeySet());
    starts.add(contract.lastTradeTime());
    contract.listing().startOn(tradeDate).ifPresent(starts::add);

    StatusCalculator calculator = new StatusCalculator(settlements, contract, tradeDate, Trail.OFF);
    NavigableMap<Instant, Optional<TradingStatus>> statuses = new TreeMap<>();
    for (Instant start : starts.subSet(market.firstKey(), end)) {
      Optional<MarketState> state = market.floorEntry(start).getValue();
      boolean trades =
          start.isBefore(contract.lastTradeTime()) && contract.listing().holdsAt(start, tradeDate);
      statuses.put(
          start,
          trades && state.isEmpty()
              ? Optional.empty()
              : Optional.of(
                  calculator.at(
                      start,
                      state::orElseThrow,
                      () -> Objects.requireNonNullElse(starts.higher(start), end))));
    }
    return statuses;
  }
}
