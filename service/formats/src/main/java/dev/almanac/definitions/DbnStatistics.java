package dev.almanac.definitions;

import com.google.type.Decimal;
import dev.almanac.proto.Wire;
import dev.almanac.tables.TableException;
import dev.almanac.v1.Definition;
import dev.almanac.v1.FixingStatistic;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * DBN's settlements, fixings and limits. A statistic names no symbol, and the record that does may
 * come after it. Not thread-safe.
 */
final class DbnStatistics {
  /** What the statistics of any other type, such as a session's high, are counted as. */
  static final String OTHERS = "other statistics";

  private static final int FIXING = 10;
  private static final int UPPER_LIMIT = 17;
  private static final int LOWER_LIMIT = 18;
  private static final int MAX_WAITING = 500_000;
  // The two ends of one band are published together.
  private static final Duration TOGETHER = Duration.ofMinutes(1);

  /**
   * One record.
   *
   * @param day a time on the day that a settlement is of
   */
  record Statistic(
      long number,
      int id,
      int type,
      Optional<Instant> time,
      LocalDate received,
      Optional<Instant> day,
      Optional<BigDecimal> price,
      int flags,
      boolean deleted) {}

  private final DefinitionCollector collector;
  private final DbnSymbols symbols;
  private final List<Statistic> waiting = new ArrayList<>();
  private final Map<String, Statistic> loneLimits = new HashMap<>();

  DbnStatistics(DefinitionCollector collector, DbnSymbols symbols) {
    this.collector = collector;
    this.symbols = symbols;
  }

  static boolean isUsed(int type) {
    return type == Databento.SETTLEMENT_STATISTIC
        || type == FIXING
        || type == UPPER_LIMIT
        || type == LOWER_LIMIT;
  }

  void add(Statistic statistic) {
    if (waiting.size() == MAX_WAITING) {
      throw new TableException("The file has more than " + MAX_WAITING + " statistics; split it.");
    }
    waiting.add(statistic);
  }

  /** Hands those that have come to the collector, by the names that are known now. */
  void settle() {
    List<Statistic> all = List.copyOf(waiting);
    waiting.clear();
    all.forEach(one -> settle(one, symbols.symbol(one.id(), one.received())));
  }

  /** Settles the last of a file. */
  void finish() {
    if (!waiting.isEmpty() && !symbols.namesAny()) {
      throw new TableException(
          "The file's settlements name no symbols; ask Databento for them by symbol or parent, not"
              + " as ALL_SYMBOLS.");
    }
    settle();
    loneLimits.values().forEach(unused -> collector.leaveOut("limits with no other end"));
  }

  private void settle(Statistic one, String symbol) {
    Optional<Decimal> price = Databento.positive(one.price());
    if (one.type() == Databento.SETTLEMENT_STATISTIC) {
      Databento.keepSettlement(
          Databento.settlement(one.number(), one.day(), one.price(), one.flags()),
          symbol,
          one.deleted(),
          collector);
    } else if (!collector.wants(symbol) || !DefinitionCollector.isFuture(symbol)) {
      collector.skip();
    } else if (price.isEmpty() || one.time().isEmpty() || one.deleted()) {
      collector.leaveOut("fixings or limits that are empty or deleted");
    } else if (one.type() == FIXING) {
      collector.market.add(
          FixingStatistic.newBuilder()
              .setSymbol(symbol)
              .setTime(Wire.time(one.time().get()))
              .setPrice(price.get())
              .build());
    } else {
      pair(one, symbol);
    }
  }

  private void pair(Statistic limit, String symbol) {
    Statistic other = loneLimits.put(symbol, limit);
    if (other == null) {
      return;
    }
    Instant time = limit.time().orElseThrow();
    if (other.type() == limit.type()
        || Duration.between(other.time().orElseThrow(), time).abs().compareTo(TOGETHER) > 0) {
      collector.leaveOut("limits with no other end");
      return;
    }
    loneLimits.remove(symbol);
    boolean upper = limit.type() == UPPER_LIMIT;
    collector.add(
        Definition.newBuilder()
            .setSymbol(symbol)
            .setPosition(limit.number())
            .setSeenTime(Wire.time(time))
            .setLimitsTime(Wire.time(time))
            .setLowerLimit(Wire.decimal((upper ? other : limit).price().orElseThrow()))
            .setUpperLimit(Wire.decimal((upper ? limit : other).price().orElseThrow())));
  }
}
