package dev.almanac.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.simulation.ModelExchange.Definition;
import dev.almanac.simulation.ModelExchange.Order;
import dev.almanac.testing.Secdef;
import dev.almanac.testing.TestServer;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.LongUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Loads the exchange's files into a server, often badly, and remembers what the server was never
 * told.
 */
final class Operator {
  enum Morning {
    GOOD,
    TWICE,
    LATE,
    CUT_SHORT,
    FILTERED,
    ONE_ROW,
    YESTERDAYS,
    NONE
  }

  /** An import that has not been undone. */
  private record Loaded(long revision, LocalDate day, boolean damaged, List<Definition> lines) {}

  private final TestServer server;
  private final ModelExchange exchange;
  private final Random random;
  private final List<Loaded> loaded = new ArrayList<>();
  private final Set<LocalDate> rightPrices = new HashSet<>();
  private final Set<LocalDate> nearMisses = new HashSet<>();
  private List<Definition> definitions = List.of();
  private byte[] yesterdaysFile = {};
  private byte[] file = {};
  private LocalDate today = ModelCalendar.FIRST_DAY;
  private boolean closureRecorded;
  private boolean haltRecorded;

  Operator(TestServer server, ModelExchange exchange, Random random) {
    this.server = server;
    this.exchange = exchange;
    this.random = random;
  }

  /** Returns how the morning's load went. */
  Morning startDay(LocalDate day) {
    today = day;
    definitions = exchange.definitions();
    yesterdaysFile = file;
    file = secdef(definitions);
    if (!loaded.isEmpty() && random.nextInt(6) == 0) {
      undo(loaded.get(Math.max(0, loaded.size() - 1 - random.nextInt(4))));
    }
    // The closure is recorded by the day after it at the latest.
    if (!day.isBefore(exchange.calendar.announcement())
        && (random.nextBoolean() || day.isAfter(exchange.calendar.closure()))) {
      recordClosure();
    }
    Morning morning =
        day.equals(exchange.calendar.closure())
            ? Morning.NONE
            : random.nextInt(3) == 0
                ? Morning.GOOD
                : Morning.values()[random.nextInt(Morning.values().length)];
    switch (morning) {
      case GOOD -> loadWell();
      case TWICE -> {
        loadWell();
        loadWell();
      }
      case CUT_SHORT -> loadCutShort();
      case FILTERED -> {
        List<Definition> round =
            definitions.stream().filter(line -> line.strike() % 200 == 0).toList();
        load(secdef(round), random.nextBoolean() ? "--partial" : "", round);
      }
      case ONE_ROW -> {
        Definition last = definitions.get(definitions.size() - 1);
        server.cli("import " + server.file("symbol", last.symbol()));
      }
      case YESTERDAYS -> server.cli("import " + server.file(yesterdaysFile));
      case LATE, NONE -> {}
    }
    return morning;
  }

  /** Follows the order system's page: any closure, the last days' prices, and the whole file. */
  void loadWell() {
    if (!today.isBefore(exchange.calendar.announcement())) {
      recordClosure();
    }
    LocalDate before = exchange.calendar.previous(today);
    Stream.of(exchange.calendar.previous(before), before)
        .filter(day -> exchange.hasClosed(day) && !rightPrices.contains(day))
        .forEach(
            day -> loadPrices(day, LongUnaryOperator.identity(), LongUnaryOperator.identity()));
    load(file, "--fresh", definitions);
  }

  /** Returns false if there is no file of today's to undo. */
  boolean undoTodaysFile() {
    Optional<Loaded> todays = loaded.stream().filter(one -> one.day().equals(today)).findAny();
    todays.ifPresent(this::undo);
    return todays.isPresent();
  }

  void recordHalt() {
    server.write("event NQ halt_level_1 --at " + today.atTime(ModelExchange.HALT));
    haltRecorded = true;
  }

  /** Returns whether the day's prices went in, and rightly. */
  boolean endDay() {
    LongUnaryOperator same = LongUnaryOperator.identity();
    LongUnaryOperator typo =
        random.nextBoolean() ? price -> price / 1000 * 100 : price -> price + 9000;
    switch (random.nextInt(8)) {
      case 0 -> {}
      case 1 -> loadPrices(today, typo, same);
      case 2 -> loadPrices(today, same, typo);
      default -> loadPrices(today, same, same);
    }
    return rightPrices.contains(today);
  }

  /**
   * Names what the server was never told, if that alone could make its verdict on the order wrong.
   */
  Optional<String> blindSpot(Order order, LocalTime time, boolean accepted) {
    LocalDate pricesOf =
        time.isBefore(ModelExchange.CLOSE) ? exchange.calendar.previous(today) : today;
    if (!closureRecorded
        && !today.isBefore(exchange.calendar.previous(exchange.calendar.closure()))) {
      return Optional.of("closure not recorded");
    }
    if (today.equals(exchange.haltDay) && !haltRecorded && time.isAfter(ModelExchange.HALT)) {
      return Optional.of("halt not recorded");
    }
    if (order.strike() == 0
        && (isUnchecked(pricesOf, order)
            || isUnchecked(exchange.calendar.previous(today), order))) {
      return Optional.of("near miss in a price, with no band to show it");
    }
    if (lines(one -> true).anyMatch(line -> line.symbol().equals(order.symbol()))) {
      return Optional.empty();
    }
    if (accepted) {
      return Optional.of("largest order never loaded")
          .filter(unused -> order.quantity() > ModelExchange.MAX_QUANTITY);
    }
    Set<Integer> todays = strikes(order, one -> one.day().equals(today));
    return Optional.of("listing in no file, and today's damaged file looked whole")
        .filter(
            unused ->
                loaded.stream().anyMatch(one -> one.day().equals(today) && one.damaged())
                    && todays.containsAll(strikes(order, one -> true)));
  }

  private boolean isUnchecked(LocalDate pricesOf, Order order) {
    return nearMisses.contains(pricesOf)
        && lines(one -> exchange.calendar.previous(one.day()).equals(pricesOf))
            .noneMatch(line -> line.symbol().equals(order.symbol()));
  }

  private Set<Integer> strikes(Order order, Predicate<Loaded> among) {
    return lines(among)
        .filter(line -> line.contract().symbol().equals(order.contract()))
        .map(Definition::strike)
        .collect(Collectors.toSet());
  }

  private Stream<Definition> lines(Predicate<Loaded> among) {
    return loaded.stream().filter(among).flatMap(one -> one.lines().stream());
  }

  private void recordClosure() {
    if (!closureRecorded) {
      server.write("closure add " + exchange.calendar.closure() + " --reason Simulated");
      closureRecorded = true;
    }
  }

  /** A cut inside a line must be refused. One between two lines cannot be seen. */
  private void loadCutShort() {
    List<Definition> kept = definitions.subList(0, 1 + random.nextInt(definitions.size() - 1));
    byte[] part = secdef(kept);
    if (random.nextBoolean()) {
      load(part, "", kept);
    } else {
      assertThat(server.cli("import " + server.file(Arrays.copyOf(file, part.length + 40))).err())
          .contains("cut short");
    }
  }

  private void load(byte[] content, String flags, List<Definition> lines) {
    long revision = server.write("import " + server.file(content) + " " + flags);
    if (loaded.stream().noneMatch(one -> one.day().equals(today))) {
      loaded.add(
          new Loaded(
              revision,
              today,
              lines.size() < definitions.size() && !flags.equals("--partial"),
              lines));
    }
  }

  private void undo(Loaded one) {
    server.write("undo " + one.revision());
    loaded.remove(one);
  }

  private void loadPrices(LocalDate day, LongUnaryOperator index, LongUnaryOperator reference) {
    long close = exchange.indexClose(day);
    List<String> rows =
        new ArrayList<>(
            List.of(
                "date,symbol,kind,value",
                day + ",NDX,index_close," + BigDecimal.valueOf(index.applyAsLong(close), 2)));
    exchange
        .referencePrices(day)
        .forEach(
            (future, price) ->
                rows.add(
                    day
                        + ","
                        + future
                        + ",reference,"
                        + BigDecimal.valueOf(reference.applyAsLong(price), 2)));
    server.write("import " + server.file(rows.toArray(String[]::new)));
    long error = index.applyAsLong(close) + reference.applyAsLong(close) - 2 * close;
    nearMisses.remove(day);
    if (error >= 0) {
      (error == 0 ? rightPrices : nearMisses).add(day);
    }
  }

  private byte[] secdef(List<Definition> lines) {
    Secdef secdef = new Secdef(exchange.calendar.previous(today).toString());
    lines.forEach(
        line ->
            secdef.add(
                line.symbol(),
                line.contract().lastTrade().toString().replace('T', ' '),
                line.tags()));
    return secdef.bytes();
  }
}
