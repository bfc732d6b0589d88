package dev.almanac.simulation;

import dev.almanac.simulation.ModelCalendar.Contract;
import dev.almanac.testing.ExchangeFiles;
import dev.almanac.testing.TestGateway;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What {@link ModelExchange} sends down its feed. As at CME, there is no index close, and a far
 * month may not trade. A day's band comes with the week's definitions, and on other days only now
 * and then.
 */
final class ModelFeed {
  private static final int SETTLEMENT = 3;
  private static final int UPPER_LIMIT = 17;
  private static final int LOWER_LIMIT = 18;
  private static final int FINAL_AND_ACTUAL = 3;

  private final ModelExchange exchange;
  private final Random random;

  /** What this week's session has defined. */
  private final Map<String, Contract> defined = new LinkedHashMap<>();

  private LocalDateTime sent;
  private String state = "NN";

  ModelFeed(ModelExchange exchange, Random random, LocalDateTime start) {
    this.exchange = exchange;
    this.random = random;
    sent = start;
  }

  /** The next records define every instrument again. */
  void startWeek() {
    defined.clear();
  }

  /**
   * Returns the records from the last call's time to this one, which is on a whole minute of a
   * trade date's session.
   */
  ExchangeFiles upTo(LocalDateTime time, LocalDate tradeDate) {
    ExchangeFiles records = TestGateway.records();
    defined.keySet().retainAll(exchange.listed().keySet());
    while (sent.isBefore(time)) {
      sent = sent.plusMinutes(1);
      addMinute(records, tradeDate);
    }
    exchange
        .listed()
        .forEach(
            (symbol, contract) -> {
              if (!contract.equals(defined.put(symbol, contract))) {
                define(records, symbol, contract, tradeDate);
              }
            });
    return records;
  }

  private void addMinute(ExchangeFiles records, LocalDate day) {
    String now =
        exchange.isHalted(sent)
            ? "NY"
            : exchange.calendar.isGlobexOpen(sent)
                ? "YY"
                : exchange.calendar.isGlobexOpen(sent.plusMinutes(15)) ? "NY" : "NN";
    if (!now.equals(state)) {
      state = now;
      live().forEach(symbol -> records.status(exchange.securityId(symbol), utc(sent), state));
    }
    LocalDate before = exchange.calendar.previous(day);
    LocalDateTime close = ModelCalendar.close(day);
    if (day.equals(exchange.calendar.closure())) {
      return;
    }
    if (sent.equals(day.atStartOfDay().minusHours(6)) && random.nextBoolean()) {
      for (String future : futures(before)) {
        int id = exchange.securityId(future);
        records
            .statisticAt(id, UPPER_LIMIT, utc(sent), points(exchange.limit(future, before, 7)))
            .statisticAt(id, LOWER_LIMIT, utc(sent), points(exchange.limit(future, before, -7)));
      }
    } else if (sent.equals(exchange.crashDay.atTime(ModelExchange.HALT).minusMinutes(1))
        && random.nextBoolean()) {
      String front = futures(before).get(0);
      trade(records, front, sent, exchange.limit(front, before, -7));
    } else if (sent.equals(close)) {
      List<String> futures = futures(day);
      // The two trades' average lies half a tick above the reference.
      for (long above : List.of(25L, 0L)) {
        futures.stream()
            .limit(1 + day.getDayOfYear() % futures.size())
            .forEach(
                future ->
                    trade(
                        records,
                        future,
                        close.minusSeconds(1 + above),
                        exchange.marketPrice(future, close) + above));
      }
    } else if (sent.equals(close.plusMinutes(6))) {
      for (String future : futures(day)) {
        records.statistic(
            exchange.securityId(future),
            SETTLEMENT,
            day.toString(),
            points(exchange.marketPrice(future, close) + 25L * random.nextInt(2)),
            FINAL_AND_ACTUAL);
      }
    } else if (state.equals("YY") && sent.getMinute() % 30 == 5) {
      String front = futures(before).get(0);
      for (String code : List.of(exchange.product.code(), exchange.product.micro())) {
        trade(
            records,
            front.replace(exchange.product.code(), code),
            sent,
            exchange.marketPrice(front, sent));
      }
    }
  }

  private void define(ExchangeFiles records, String symbol, Contract contract, LocalDate day) {
    int id = exchange.securityId(symbol);
    LocalDate before = exchange.calendar.previous(day);
    String terms =
        symbol.contains(" ")
            ? "table="
                + exchange.product.tickTable()
                + " strike="
                + symbol.substring(symbol.indexOf(' ') + 2)
            : symbol.contains("-")
                ? "tick=0.05"
                : "tick=0.25 low="
                    + points(exchange.limit(contract.symbol(), before, -7))
                    + " high="
                    + points(exchange.limit(contract.symbol(), before, 7));
    records
        .mapping(id, symbol)
        .definition(
            symbol,
            String.join(
                " ",
                "id=" + id,
                "event=" + utc(sent),
                "received=" + utc(sent),
                "expiration=" + utc(contract.lastTrade()),
                "max=" + ModelExchange.MAX_QUANTITY,
                terms))
        .status(id, utc(sent), state);
  }

  private Stream<String> live() {
    return defined.keySet().stream()
        .filter(symbol -> sent.isBefore(defined.get(symbol).lastTrade()));
  }

  /** Returns the live futures that have a reference price on a day, the nearest first. */
  private List<String> futures(LocalDate day) {
    Set<String> live = live().collect(Collectors.toSet());
    return exchange.referencePrices(day).keySet().stream().filter(live::contains).toList();
  }

  private void trade(ExchangeFiles records, String future, LocalDateTime time, long price) {
    records.trade(exchange.securityId(future), utc(time), points(price), 5);
  }

  private static String points(long hundredths) {
    return BigDecimal.valueOf(hundredths, 2).toString();
  }

  private static String utc(LocalDateTime chicago) {
    return chicago.atZone(ZoneId.of("America/Chicago")).toInstant().toString();
  }
}
