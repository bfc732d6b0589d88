package dev.almanac.simulation;

import dev.almanac.simulation.ModelCalendar.Contract;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Random;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A small exchange for NQ that knows the truth of every order. It uses none of Almanac's rules.
 * Prices are in hundredths of a point.
 */
final class ModelExchange {
  static final int MAX_QUANTITY = 3000;
  static final LocalTime HALT = LocalTime.of(9, 55);
  static final LocalTime CLOSE = LocalTime.of(15, 0);
  private static final int FUTURES = 3;

  /** A future's strike is zero. */
  record Order(String contract, int strike, long price, int quantity) {
    String symbol() {
      return strike == 0 ? contract : contract + " C" + strike;
    }
  }

  /** A line of the day's secdef.dat. */
  record Definition(Contract contract, int strike, String symbol, String tags) {}

  final ModelCalendar calendar;
  final LocalDate haltDay;
  private final LocalDate earlyListingDay;
  private final Random random;
  private final Map<LocalDate, Long> closes = new HashMap<>();
  private final Map<String, NavigableSet<Integer>> strikes = new HashMap<>();
  private final Map<String, Long> securityIds = new HashMap<>();
  private final Map<String, Contract> listed = new LinkedHashMap<>();
  private final List<String> expired = new ArrayList<>();
  private LocalDate today = ModelCalendar.FIRST_DAY;

  /** The closure, the halt and the listing out of cycle all fall within the days. */
  ModelExchange(Random random, List<LocalDate> days) {
    this.random = random;
    calendar =
        new ModelCalendar(
            pick(
                days.stream()
                    .skip(5)
                    .filter(
                        day ->
                            day.getDayOfWeek() == DayOfWeek.TUESDAY
                                && day.getDayOfMonth() > 7
                                && day.getDayOfMonth() < 15)
                    .toList()));
    List<LocalDate> ordinary =
        days.stream()
            .filter(
                day -> !day.equals(calendar.closure()) && !day.equals(ModelCalendar.EARLY_CLOSE))
            .toList();
    haltDay = pick(ordinary);
    earlyListingDay = pick(ordinary);
    closes.put(calendar.previous(today), 2_500_000L);
  }

  /** Lists the day's contracts and strikes, and decides where the index will close. */
  void open(LocalDate day) {
    today = day;
    long last = indexClose(calendar.previous(day));
    closes.put(
        day, Math.round(last * (day.equals(haltDay) ? 0.92 : 1 + 0.012 * random.nextGaussian())));
    listed.values().stream()
        .filter(one -> one.lastTrade().toLocalDate().isBefore(day))
        .forEach(one -> expired.add(one.symbol()));
    listed.keySet().removeAll(expired);
    calendar.futures(day).limit(FUTURES).forEach(future -> listed.put(future.symbol(), future));
    Stream.of(
            cycle(calendar.tuesdays(day), 2),
            cycle(calendar.fridays(day), 4),
            day.equals(earlyListingDay)
                ? calendar.fridays(day).skip(7).limit(1)
                : Stream.<Contract>empty())
        .flatMap(Function.identity())
        .forEach(
            series -> {
              listed.put(series.symbol(), series);
              strikes.putIfAbsent(series.symbol(), new TreeSet<>());
            });
    int money = (int) (last / 10_000) * 100;
    for (String series : listed.keySet().stream().filter(strikes::containsKey).toList()) {
      IntStream.rangeClosed(-12, 12).forEach(step -> strikes.get(series).add(money + 100 * step));
      if (random.nextInt(10) == 0) {
        strikes.get(series).add(money + 5); // on a member's request
      }
    }
  }

  long indexClose(LocalDate day) {
    return closes.get(day);
  }

  boolean hasClosed(LocalDate day) {
    return closes.containsKey(day);
  }

  /** Each later month stands 200 points higher. */
  Map<String, Long> referencePrices(LocalDate day) {
    Map<String, Long> prices = new LinkedHashMap<>();
    calendar
        .futures(day.plusDays(1))
        .limit(FUTURES)
        .forEach(
            future ->
                prices.put(
                    future.symbol(), indexClose(day) / 25 * 25 + 20_000L * (prices.size() + 1)));
    return prices;
  }

  List<Definition> definitions() {
    List<Definition> lines = new ArrayList<>();
    for (Contract contract : listed.values()) {
      String name = contract.symbol();
      if (!strikes.containsKey(name)) {
        LocalDate before = calendar.previous(today);
        lines.add(
            define(
                contract,
                0,
                name,
                "1148=" + limit(name, before, -7) + ",1149=" + limit(name, before, 7)));
      }
      for (int strike : strikes.getOrDefault(name, new TreeSet<>())) {
        lines.add(define(contract, strike, name + " C" + strike, "6350=18"));
        lines.add(define(contract, strike, name + " P" + strike, "6350=18"));
      }
    }
    return lines;
  }

  /** Returns an order near an edge: a limit, a band of ticks, the end of a ladder or of a cycle. */
  Order anyOrder() {
    int quantity = random.nextInt(10) == 0 ? MAX_QUANTITY + 1 : MAX_QUANTITY;
    String contract =
        switch (random.nextInt(10)) {
          case 0 -> expired.isEmpty() ? "NQZ6" : expired.get(expired.size() - 1);
          case 1 ->
              calendar
                  .fridays(today)
                  .skip(4 + random.nextInt(4))
                  .findFirst()
                  .orElseThrow()
                  .symbol();
          case 2, 3, 4 -> pick(calendar.futures(today).limit(2).toList()).symbol();
          default -> pick(List.copyOf(listed.keySet()));
        };
    LocalDate before = calendar.previous(today);
    if (contract.startsWith("NQ")) {
      LocalDate basis = random.nextInt(4) == 0 ? today : before;
      long edge =
          referencePrices(basis).containsKey(contract)
              ? limit(contract, basis, pick(List.of(-20, -13, -7, -7, 0, 7)))
              : 2_500_000;
      return new Order(contract, 0, edge + pick(List.of(-25, 0, 0, 10, 25)), quantity);
    }
    int money = (int) (indexClose(before) / 10_000) * 100;
    return new Order(
        contract,
        money
            + (random.nextInt(10) == 0
                ? 5
                : 100 * pick(List.of(-30, -13, -12, -11, 0, 1, 11, 12, 13))),
        pick(List.of(495L, 505L, 1000L, 10_025L, 10_050L, 50_100L)),
        quantity);
  }

  boolean accepts(Order order, LocalTime time) {
    Contract contract = listed.get(order.contract());
    if (contract == null
        || !today.atTime(time).isBefore(contract.lastTrade())
        || isShut(time)
        || order.quantity() > MAX_QUANTITY) {
      return false;
    }
    long price = order.price();
    if (order.strike() != 0) {
      return strikes.get(order.contract()).contains(order.strike())
          && price % (price <= 500 ? 5 : price <= 10_000 ? 25 : price <= 50_000 ? 50 : 100) == 0;
    }
    return price % 25 == 0 && isWithinLimits(order.contract(), price, time);
  }

  private boolean isShut(LocalTime time) {
    return today.equals(calendar.closure())
        || (today.equals(haltDay) && !time.isBefore(HALT) && time.isBefore(HALT.plusMinutes(10)));
  }

  private boolean isWithinLimits(String future, long price, LocalTime time) {
    LongPredicate above = percent -> price >= limit(future, calendar.previous(today), percent);
    if (time.isBefore(LocalTime.of(8, 30))) {
      return above.test(-7) && price <= limit(future, calendar.previous(today), 7);
    }
    if (time.isBefore(LocalTime.of(14, 25))) {
      return above.test(today.equals(haltDay) && time.isAfter(HALT) ? -13 : -7);
    }
    return above.test(-20)
        && (time.isBefore(CLOSE)
            || (price >= limit(future, today, -7) && price <= limit(future, today, 7)));
  }

  /** The offset is a percentage of the index, rounded down to the tick. */
  private long limit(String future, LocalDate pricesOf, long percent) {
    return referencePrices(pricesOf).get(future) + indexClose(pricesOf) * percent / 100 / 25 * 25;
  }

  /** A new weekly first trades on the last day of the one that it replaces. */
  private Stream<Contract> cycle(Stream<Contract> weeklies, int count) {
    List<Contract> next = weeklies.limit(count + 1).toList();
    return next.stream()
        .limit(next.get(0).lastTrade().toLocalDate().equals(today) ? count + 1 : count);
  }

  private Definition define(Contract contract, int strike, String symbol, String tags) {
    long id = securityIds.computeIfAbsent(symbol, unused -> 1L + securityIds.size());
    return new Definition(
        contract, strike, symbol, "48=" + id + ",1140=" + MAX_QUANTITY + "," + tags);
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
