package dev.almanac.checks;

import dev.almanac.contracts.Instrument;
import dev.almanac.trading.TradingStatus;
import java.time.Instant;
import java.util.function.Function;

/**
 * Checks the orders of one symbol on one trade date. It is made from one of them, and serves any
 * other that differs only in price, quantity or time. Thread-safe.
 */
public sealed interface Checker permits OrderChecker, CalendarSpread.Legs {
  OrderCheck check(Order order);

  /** Where a contract's status comes from, through the trade date. */
  interface Statuses {
    Function<Instant, TradingStatus> of(Instrument instrument);
  }
}
