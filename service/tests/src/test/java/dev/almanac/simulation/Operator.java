package dev.almanac.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.almanac.simulation.ModelExchange.Definition;
import dev.almanac.simulation.ModelExchange.Order;
import dev.almanac.testing.Secdef;
import dev.almanac.testing.TestServer;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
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

  private enum Evening {
    NONE,
    OUT_OF_SCALE,
    NEAR_MISS,
    REPEATED,
    SWAPPED,
    GOOD
  }

  /** An import that has not been undone. */
  private record Loaded(long revision, LocalDate day, List<Definition> lines) {}

  private final Supplier<TestServer> server;
  private final ModelExchange exchange;
  private final Random random;
  private final List<Loaded> loaded = new ArrayList<>();
  private final Map<LocalDate, Evening> prices = new HashMap<>();
  private List<Definition> definitions = List.of();
  private byte[] yesterdaysFile = {};
  private byte[] file = {};
  private LocalDate today = ModelCalendar.FIRST_DAY;
  private boolean closureRecorded;
  private boolean haltRecorded;

  Operator(Supplier<TestServer> server, ModelExchange exchange, Random random) {
    this.server = server;
    this.exchange = exchange;
    this.random = random;
  }

  /** Takes the trade date's file, and corrects by hand any price from before yesterday. */
  void prepare(LocalDate day) {
    today = day;
    definitions = exchange.definitions();
    yesterdaysFile = file;
    file = secdef(definitions);
    correct(exchange.calendar.previous(exchange.calendar.previous(day)));
  }

  /** Returns how the morning's load went. */
  Morning startDay() {
    if (!loaded.isEmpty() && random.nextInt(6) == 0) {
      undo(loaded.get(Math.max(0, loaded.size() - 1 - random.nextInt(4))));
    }
    // The closure is recorded by the day after it at the latest.
    if (!today.isBefore(exchange.calendar.announcement())
        && (random.nextBoolean() || today.isAfter(exchange.calendar.closure()))) {
      recordClosure();
    }
    Morning morning =
        today.equals(exchange.calendar.closure())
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
        List<Definition> some =
            definitions.stream()
                .filter(line -> !line.symbol().contains(" ") || line.symbol().endsWith("00"))
                .filter(line -> !line.symbol().endsWith("100"))
                .toList();
        load(secdef(some), random.nextBoolean() ? "--partial" : "", some);
      }
      case ONE_ROW ->
          server
              .get()
              .cli(
                  "import "
                      + server
                          .get()
                          .file("symbol", definitions.get(definitions.size() - 1).symbol()));
      case YESTERDAYS -> server.get().cli("import " + server.get().file(yesterdaysFile));
      case LATE, NONE -> {}
    }
    return morning;
  }

  /** Follows the order system's page: any closure, the last prices, and the complete file. */
  void loadWell() {
    if (!today.isBefore(exchange.calendar.announcement())) {
      recordClosure();
    }
    correct(exchange.calendar.previous(today));
    load(file, "--fresh --whole", definitions);
  }

  /** Records a strike that was created during the day, by a small file or by hand. */
  void add(List<Definition> callAndPut) {
    server
        .get()
        .write(
            random.nextBoolean()
                ? "import " + server.get().file(secdef(callAndPut))
                : "listing add " + callAndPut.get(0).symbol());
  }

  /** Returns false if there is no file of today's to undo. */
  boolean undoTodaysFile() {
    Optional<Loaded> todays = loaded.stream().filter(one -> one.day().equals(today)).findAny();
    todays.ifPresent(this::undo);
    return todays.isPresent();
  }

  void recordHalt() {
    server
        .get()
        .write(
            "event "
                + exchange.product.code()
                + " halt_level_1 --at "
                + today.atTime(ModelExchange.HALT));
    haltRecorded = true;
  }

  /** Returns whether the day's prices went in, and rightly. */
  boolean endDay() {
    Evening evening = Evening.values()[Math.min(random.nextInt(12), Evening.values().length - 1)];
    prices.put(today, evening);
    List<String[]> rows = rows(today);
    List<String[]> before = rows(exchange.calendar.previous(today));
    int row = random.nextInt(rows.size());
    switch (evening) {
      case NONE -> {
        return false;
      }
      case OUT_OF_SCALE ->
          rows.get(row)[3] = new BigDecimal(rows.get(row)[3]).movePointLeft(1).toPlainString();
      case NEAR_MISS ->
          rows.get(row)[3] = new BigDecimal(rows.get(row)[3]).add(BigDecimal.TEN).toPlainString();
      case REPEATED ->
          IntStream.range(0, rows.size()).forEach(i -> rows.get(i)[3] = before.get(i)[3]);
      case SWAPPED -> {
        String front = rows.get(1)[3];
        rows.get(1)[3] = rows.get(2)[3];
        rows.get(2)[3] = front;
      }
      case GOOD -> {}
    }
    server
        .get()
        .write(
            "import "
                + server
                    .get()
                    .file(
                        Stream.concat(
                                Stream.of("date,symbol,kind,value"),
                                rows.stream().map(cells -> String.join(",", cells)))
                            .toArray(String[]::new)));
    return evening == Evening.GOOD;
  }

  /**
   * Names what nothing loaded shows, if that alone could make the server's verdict on the order
   * wrong.
   */
  Optional<String> blindSpot(Order order, LocalDateTime time) {
    if ((!closureRecorded
            && !today.isBefore(exchange.calendar.previous(exchange.calendar.closure())))
        || (!haltRecorded && exchange.isHalted(time))) {
      return Optional.of("a halt or closure that nothing loaded shows");
    }
    boolean outright = order.symbols().get(0).equals(order.contract());
    return Optional.of("a mistyped price that nothing loaded contradicts")
        .filter(
            unused ->
                outright
                    && (isUncontradicted(exchange.calendar.previous(today))
                        || (!time.isBefore(ModelCalendar.close(today))
                            && isUncontradicted(today))));
  }

  /**
   * A near miss shows only beside a published band. A repeat shows only beside the day before's own
   * prices, and a swap only until a cut file has mended half of it.
   */
  private boolean isUncontradicted(LocalDate day) {
    Optional<Loaded> bands =
        loaded.stream().filter(one -> exchange.calendar.previous(one.day()).equals(day)).findAny();
    return switch (prices.getOrDefault(day, Evening.NONE)) {
      case NEAR_MISS ->
          bands
              .filter(
                  one ->
                      one.lines().stream().filter(line -> line.tags().contains("1148=")).count()
                          == 2L * exchange.referencePrices(day).size())
              .isEmpty();
      case REPEATED ->
          prices.get(exchange.calendar.previous(day)) != Evening.GOOD || bands.isPresent();
      case SWAPPED -> bands.isPresent();
      case NONE, OUT_OF_SCALE, GOOD -> false;
    };
  }

  private void correct(LocalDate day) {
    if (exchange.hasClosed(day) && prices.put(day, Evening.GOOD) != Evening.GOOD) {
      rows(day).forEach(cells -> server.get().write("price " + String.join(" ", cells)));
    }
  }

  /**
   * Returns the index's close and each future's reference price, as date, symbol, kind and value.
   */
  private List<String[]> rows(LocalDate day) {
    List<String[]> rows = new ArrayList<>();
    rows.add(
        new String[] {
          day.toString(),
          exchange.product.index(),
          "index_close",
          BigDecimal.valueOf(exchange.indexClose(day), 2).toString()
        });
    exchange
        .referencePrices(day)
        .forEach(
            (future, price) ->
                rows.add(
                    new String[] {
                      day.toString(), future, "reference", BigDecimal.valueOf(price, 2).toString()
                    }));
    return rows;
  }

  private void recordClosure() {
    if (!closureRecorded) {
      server.get().write("closure add " + exchange.calendar.closure() + " --reason Simulated");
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
      assertThat(
              server
                  .get()
                  .cli("import " + server.get().file(Arrays.copyOf(file, part.length + 40)))
                  .err())
          .contains("cut short");
    }
  }

  private void load(byte[] content, String flags, List<Definition> lines) {
    long revision = server.get().write("import " + server.get().file(content) + " " + flags);
    if (loaded.stream().noneMatch(one -> one.day().equals(today))) {
      loaded.add(new Loaded(revision, today, lines));
    }
  }

  private void undo(Loaded one) {
    server.get().write("undo " + one.revision());
    loaded.remove(one);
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
