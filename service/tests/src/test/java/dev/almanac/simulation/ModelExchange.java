package dev.almanac.simulation;

import dev.almanac.simulation.ModelCalendar.Contract;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.LongPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A small exchange that knows the truth of every order. It uses none of Almanac's rules. Prices are
 * in hundredths of a point.
 */
final class ModelExchange {
  static final int MAX_QUANTITY = 3000;
  static final LocalTime HALT = LocalTime.of(9, 55);
  private static final int FUTURES = 3;

  /**
   * An order.
   *
   * @param symbols one instrument, or the two legs of an option spread
   * @param id the security id by which it is sent, or 0
   */
  record Order(List<String> symbols, long id, long price, int quantity) {
    /** Returns the future or the series, or a spread's near leg. */
    String contract() {
      return symbols.get(0).split("[ -]", 2)[0];
    }
  }

  /** A line of the day's secdef.dat. */
  record Definition(Contract contract, String symbol, String tags) {}

  final ModelProduct product;
  final ModelCalendar calendar;
  final LocalDate crashDay;
  private final LocalDate earlyListingDay;
  private final LocalDate oddListingDay;
  private final Random random;
  private final Map<LocalDate, Long> closes = new HashMap<>();

  /** Every instrument that is listed, with its contract. */
  private final Map<String, Contract> listed = new LinkedHashMap<>();

  private final Map<String, Long> securityIds = new HashMap<>();
  private final NavigableMap<LocalDate, Deque<Long>> freedIds = new TreeMap<>();
  private long lastId;
  private String lastExpired;
  private LocalDate today = ModelCalendar.FIRST_DAY;

  /** The closure, the crash and the listings that no rule gives all fall within the days. */
  ModelExchange(ModelProduct product, Random random, List<LocalDate> days) {
    this.product = product;
    this.random = random;
    calendar =
        new ModelCalendar(
            product,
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
    crashDay = pick(ordinary);
    earlyListingDay = pick(ordinary);
    oddListingDay = pick(ordinary.subList(0, ordinary.size() / 2));
    lastExpired = product.code() + "Z6";
    closes.put(calendar.previous(today), product.level());
  }

  /** Lists the trade date's contracts and strikes, and decides where the index will close. */
  void open(LocalDate day) {
    today = day;
    closes.put(
        day,
        Math.round(
            indexClose(calendar.previous(day))
                * (day.equals(crashDay) ? 0.92 : 1 + 0.012 * random.nextGaussian())));
    for (Map.Entry<String, Contract> one : List.copyOf(listed.entrySet())) {
      if (one.getValue().lastTrade().toLocalDate().isBefore(day)) {
        lastExpired = one.getKey();
        freedIds
            .computeIfAbsent(day, unused -> new ArrayDeque<>())
            .add(securityIds.remove(lastExpired));
        listed.remove(lastExpired);
      }
    }
    List<Contract> futures = calendar.futures(day).limit(FUTURES).toList();
    for (Contract future : futures) {
      list(future.symbol(), future);
      list(future.symbol().replace(product.code(), product.micro()), future);
    }
    list(futures.get(0).symbol() + "-" + futures.get(1).symbol(), futures.get(0));
    Stream.of(
            listed.entrySet().stream()
                .filter(one -> one.getKey().contains(" "))
                .map(Map.Entry::getValue),
            cycle(calendar.tuesdays(day), product.tuesdaysListed()),
            cycle(calendar.fridays(day), product.fridaysListed()),
            calendar
                .fridays(day)
                .skip(product.fridaysListed() + 3)
                .limit(day.equals(earlyListingDay) ? 1 : 0),
            Stream.of(calendar.oddSeries(oddListingDay)).limit(day.equals(oddListingDay) ? 1 : 0))
        .flatMap(Function.identity())
        .toList()
        .stream()
        .collect(
            Collectors.toMap(
                Contract::symbol, one -> one, (old, fresh) -> fresh, LinkedHashMap::new))
        .values()
        .forEach(
            series -> {
              listed.replaceAll(
                  (symbol, contract) ->
                      contract.symbol().equals(series.symbol()) ? series : contract);
              IntStream.rangeClosed(-10, 10)
                  .forEach(step -> listStrike(series, money() + product.step() * step));
            });
  }

  /** A user creates a strike during the day. Returns its call and its put. */
  List<Definition> createStrike() {
    Contract series =
        listed.get(pick(listed.keySet().stream().filter(symbol -> symbol.contains(" ")).toList()));
    int strike = money() + product.fineStep();
    listStrike(series, strike);
    return definitions().stream()
        .filter(line -> line.symbol().matches(series.symbol() + " [CP]" + strike))
        .toList();
  }

  long indexClose(LocalDate day) {
    return closes.get(day);
  }

  boolean hasClosed(LocalDate day) {
    return closes.containsKey(day);
  }

  /** Each later month stands 0.8% higher. */
  Map<String, Long> referencePrices(LocalDate day) {
    Map<String, Long> prices = new LinkedHashMap<>();
    calendar
        .futures(day.plusDays(1))
        .limit(FUTURES)
        .forEach(
            future ->
                prices.put(
                    future.symbol(),
                    indexClose(day) * (1008 + 8L * prices.size()) / 1000 / 25 * 25));
    return prices;
  }

  List<Definition> definitions() {
    LocalDate before = calendar.previous(today);
    List<Definition> lines = new ArrayList<>();
    listed.forEach(
        (symbol, contract) ->
            lines.add(
                new Definition(
                    contract,
                    symbol,
                    "48="
                        + securityIds.get(symbol)
                        + ",1140="
                        + MAX_QUANTITY
                        + (symbol.contains(" ")
                            ? ",6350=" + product.tickTable()
                            : symbol.contains("-")
                                ? ",969=5"
                                : ",1148="
                                    + limit(contract.symbol(), before, -7)
                                    + ",1149="
                                    + limit(contract.symbol(), before, 7)))));
    return lines;
  }

  /** Whether the order is in the series whose expiry is not the rules'. */
  boolean isOdd(Order order) {
    return order.contract().equals(calendar.oddSeries(oddListingDay).symbol());
  }

  /** Whether the order is in the series whose expiry the closure has moved. */
  boolean isMovedByClosure(Order order) {
    return !today.isBefore(calendar.announcement())
        && order
            .contract()
            .equals(calendar.tuesdays(calendar.announcement()).findFirst().orElseThrow().symbol());
  }

  /** Returns a valid order such as a desk sends all day: on the tick, and near the market. */
  Order usualOrder(LocalDateTime time) {
    String kind = pick(List.of("[^ -]+", "[^ -]+", ".* .*", ".* .*", ".*-.*"));
    String symbol = pick(listed.keySet().stream().filter(one -> one.matches(kind)).toList());
    long price =
        symbol.contains(" ")
            ? 100L * (1 + random.nextInt(600))
            : symbol.contains("-")
                ? 5L * random.nextInt(5_000)
                : Math.round(
                        marketPrice(listed.get(symbol).symbol(), time)
                            * (1 + 0.005 * random.nextGaussian())
                            / 25)
                    * 25;
    return new Order(
        List.of(symbol),
        random.nextInt(4) == 0 ? securityIds.get(symbol) : 0,
        price,
        1 + random.nextInt(200));
  }

  /** A future trades at yesterday's reference until ten, and then at today's. */
  long marketPrice(String future, LocalDateTime time) {
    LocalDate day =
        time.isBefore(today.atTime(10, 0)) || today.equals(calendar.closure())
            ? calendar.previous(today)
            : today;
    return referencePrices(day).getOrDefault(future, indexClose(day));
  }

  /** Returns each listed instrument with its contract. */
  Map<String, Contract> listed() {
    return Collections.unmodifiableMap(listed);
  }

  int securityId(String symbol) {
    return Math.toIntExact(securityIds.get(symbol));
  }

  /** Returns an order near an edge: a limit, a band of ticks, the end of a ladder or of a cycle. */
  Order anyOrder() {
    List<String> all = List.copyOf(listed.keySet());
    String symbol =
        switch (random.nextInt(10)) {
          case 0 -> lastExpired;
          case 1 ->
              option(
                  calendar
                      .fridays(today)
                      .skip(product.fridaysListed() + random.nextInt(4))
                      .findFirst()
                      .orElseThrow()
                      .symbol());
          case 2, 3, 4, 5 -> pick(all.stream().filter(one -> !one.contains(" ")).toList());
          default ->
              option(pick(all.stream().filter(one -> one.contains(" ")).toList()).split(" ", 2)[0]);
        };
    int quantity = random.nextInt(10) == 0 ? MAX_QUANTITY + 1 : MAX_QUANTITY;
    long id = random.nextInt(4) == 0 ? securityIds.getOrDefault(symbol, 0L) : 0;
    if (symbol.contains(" ")) {
      long premium = pick(List.of(495L, 505L, 1000L, 10_025L, 10_050L, 50_100L));
      String other = option(symbol.split(" ", 2)[0]);
      return random.nextInt(5) == 0 && !other.equals(symbol)
          ? new Order(
              List.of(symbol, other), 0, random.nextBoolean() ? premium : -premium, quantity)
          : new Order(List.of(symbol), id, premium, quantity);
    }
    String future = symbol.replace(product.micro(), product.code());
    LocalDate basis = random.nextInt(4) == 0 ? today : calendar.previous(today);
    long edge =
        referencePrices(basis).containsKey(future)
            ? limit(future, basis, pick(List.of(-20, -13, -7, -7, 0, 0, 7)))
            : product.level();
    return new Order(
        List.of(symbol),
        id,
        (symbol.contains("-") ? -5 : edge) + pick(List.of(-25, 0, 0, 12, 25)),
        quantity);
  }

  boolean accepts(Order order, LocalDateTime time) {
    if (!order.symbols().stream()
            .allMatch(
                symbol ->
                    listed.containsKey(symbol) && time.isBefore(listed.get(symbol).lastTrade()))
        || !calendar.isGlobexOpen(time)
        || isHalted(time)
        || order.quantity() > MAX_QUANTITY) {
      return false;
    }
    String symbol = order.symbols().get(0);
    long price = order.price();
    if (symbol.contains(" ")) {
      return product.isOnOptionTick(price);
    }
    return symbol.contains("-")
        ? price % 5 == 0
        : price % 25 == 0 && isWithinLimits(listed.get(symbol).symbol(), price, time);
  }

  boolean isHalted(LocalDateTime time) {
    return !time.isBefore(crashDay.atTime(HALT))
        && time.isBefore(crashDay.atTime(HALT).plusMinutes(10));
  }

  private boolean isWithinLimits(String future, long price, LocalDateTime time) {
    LongPredicate above = percent -> price >= limit(future, calendar.previous(today), percent);
    LocalDateTime close = ModelCalendar.close(today);
    if (time.isBefore(today.atTime(8, 30))) {
      return above.test(-7) && price <= limit(future, calendar.previous(today), 7);
    }
    if (time.isBefore(close.minusMinutes(35))) {
      return above.test(today.equals(crashDay) && time.toLocalTime().isAfter(HALT) ? -13 : -7);
    }
    return above.test(-20)
        && (time.isBefore(close)
            || (price >= limit(future, today, -7) && price <= limit(future, today, 7)));
  }

  /** The offset is a percentage of the index, rounded down to the tick. */
  long limit(String future, LocalDate pricesOf, long percent) {
    return referencePrices(pricesOf).get(future) + indexClose(pricesOf) * percent / 100 / 25 * 25;
  }

  /** A new weekly first trades on the last day of the one that it replaces. */
  private Stream<Contract> cycle(Stream<Contract> weeklies, int count) {
    List<Contract> next = weeklies.limit(count + 1).toList();
    return next.stream()
        .limit(next.get(0).lastTrade().toLocalDate().equals(today) ? count + 1 : count);
  }

  private String option(String series) {
    return series
        + (random.nextBoolean() ? " C" : " P")
        + (money()
            + (random.nextInt(8) == 0
                ? product.fineStep()
                : product.step() * pick(List.of(-30, -11, -10, -9, 0, 1, 9, 10, 11))));
  }

  private int money() {
    return (int) (indexClose(calendar.previous(today)) / 100 / product.step()) * product.step();
  }

  private void listStrike(Contract series, int strike) {
    list(series.symbol() + " C" + strike, series);
    list(series.symbol() + " P" + strike, series);
  }

  /** An id is used again once its instrument has been gone for ten days. */
  private void list(String symbol, Contract contract) {
    listed.put(symbol, contract);
    securityIds.computeIfAbsent(
        symbol,
        unused ->
            freedIds.headMap(today.minusDays(10)).values().stream()
                .filter(ids -> !ids.isEmpty())
                .findFirst()
                .map(Deque::remove)
                .orElseGet(() -> ++lastId));
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
