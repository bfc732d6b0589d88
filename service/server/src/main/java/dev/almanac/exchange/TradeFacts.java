package dev.almanac.exchange;

import com.google.protobuf.Timestamp;
import dev.almanac.answer.NoticeCode;
import dev.almanac.answer.Refusal;
import dev.almanac.answer.Trail;
import dev.almanac.calendar.Chicago;
import dev.almanac.calendar.DateRange;
import dev.almanac.calendar.MarketCalendar;
import dev.almanac.contracts.Future;
import dev.almanac.contracts.OptionSeries;
import dev.almanac.engine.View;
import dev.almanac.facts.Observation;
import dev.almanac.facts.PriceKey;
import dev.almanac.limits.LimitCalculator;
import dev.almanac.limits.PriceLimits;
import dev.almanac.limits.PriceLimits.Level;
import dev.almanac.limits.PriceRange;
import dev.almanac.messages.Fields;
import dev.almanac.prices.Settlements;
import dev.almanac.product.LimitRegime;
import dev.almanac.product.Product;
import dev.almanac.product.Terms;
import dev.almanac.symbols.ContractCode;
import dev.almanac.v1.DefinitionFile;
import dev.almanac.v1.FixingStatistic;
import dev.almanac.v1.TradeBar;
import dev.almanac.writes.FactBatch;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;

/** Turns the futures' trades and fixings into reference prices, floors and the series' fixings. */
final class TradeFacts {
  private static final long BAR_SECONDS = 30;
  private static final List<Level> FLOORS = List.of(Level.LEVEL_1, Level.LEVEL_2, Level.LEVEL_3);
  // A gateway replays a day, so it may have only part of an interval that is nearly as old.
  private static final Duration SURELY_REPLAYED = Duration.ofHours(23);

  private final FactBatch batch;
  private final View view;
  private final Definitions file;
  private final Map<Map.Entry<ContractCode, LocalDate>, PriceLimits> limits = new HashMap<>();

  TradeFacts(FactBatch batch, View view, Definitions file) {
    this.batch = batch;
    this.view = view;
    this.file = file;
  }

  /** The reference prices come first, as the next day's floors rest on them. */
  void add() {
    DefinitionFile records = file.records();
    for (FixingStatistic fixing : records.getFixingsList()) {
      use(
          "The fixing",
          fixing.getSymbol(),
          fixing.getTime(),
          (future, time) -> addFixing(future, time, Fields.positive(fixing.getPrice(), "price")));
    }
    List<Runnable> lows = new ArrayList<>();
    for (TradeBar bar : records.getBarsList()) {
      use(
          "A trade",
          bar.getSymbol(),
          bar.getLowTime(),
          (future, time) -> {
            addReference(future, time, bar);
            BigDecimal low = Fields.positive(bar.getLow(), "low");
            lows.add(
                () -> file.use("A trade of " + future.symbol(), () -> addFloor(future, time, low)));
          });
    }
    lows.forEach(Runnable::run);
  }

  private void use(String what, String symbol, Timestamp when, BiConsumer<Future, Instant> work) {
    file.use(
        what + " of " + Refusal.quote(symbol),
        () -> {
          Instant time = Fields.time(when, "time");
          Future future = view.resolver().future(symbol, view.tradeDateAt(time), Trail.OFF);
          if (file.includes(future.product()) && time.isBefore(future.lastTradeTime())) {
            work.accept(future, time);
          }
        });
  }

  private void addFixing(Future future, Instant time, BigDecimal price) {
    LocalDate day = Chicago.date(time);
    List<OptionSeries> expiring =
        future.product().options().isEmpty()
            ? List.of()
            : view.listings(future.product())
                .expiringIn(new DateRange(day, day))
                .filter(
                    series ->
                        series.family().isEuropean() && series.underlying().equals(future.code()))
                .toList();
    expiring.forEach(
        series -> batch.addPrice(day, series.code().id(), PriceKey.Kind.FIXING, price));
    if (expiring.isEmpty()) {
      batch
          .warnings()
          .addOnce(
              NoticeCode.RECORD_UNUSED.notice(
                  "No European series on %s expires on %s, so its fixing is not recorded.",
                  future.symbol(), day));
    }
  }

  /**
   * By the first tier: the interval's average, by volume, rounded down. A band that CME has
   * published wins.
   */
  private void addReference(Future future, Instant time, TradeBar bar) {
    LocalDate day = Chicago.date(time);
    Instant end = Instant.ofEpochSecond((time.getEpochSecond() / BAR_SECONDS + 1) * BAR_SECONDS);
    Terms terms = view.terms(future.product(), day, Trail.OFF);
    if (!view.calendar().actual().contains(day)
        || !end.equals(view.calendar().actualClose(day))
        || !terms
            .findSilently(future.product().limits().regime())
            .equals(Optional.of(LimitRegime.Kind.DAILY))
        || batch
            .asRecord()
            .band(future.code().id(), view.calendar().tradeDates().next(day))
            .isPresent()) {
      return;
    }
    if (bar.getVolume() < 1) {
      throw Refusal.Reason.INVALID_FIELD.because("volume must be above zero.");
    }
    BigDecimal reference =
        terms
            .require(future.product().limits().under(terms).increment())
            .floor(
                Fields.decimal(bar.getValue(), "value")
                    .divide(BigDecimal.valueOf(bar.getVolume()), 9, RoundingMode.FLOOR));
    boolean whole = !file.completeTime().isBefore(end);
    boolean mayBeCut =
        file.isFeed()
            && end.plus(SURELY_REPLAYED).isBefore(view.now())
            && view.snapshot()
                .price(new PriceKey(PriceKey.Kind.REFERENCE, future.code().id(), day))
                .isPresent();
    if (whole && !mayBeCut) {
      batch.addPrice(day, future.code().id(), PriceKey.Kind.REFERENCE, reference);
    } else if (!file.isFeed()) {
      batch.addPreliminaryPrice(day, future.code().id(), PriceKey.Kind.REFERENCE, reference);
    }
  }

  /**
   * A trade under a floor shows that the next is in force, and one within its range that it may be
   * reached.
   */
  private void addFloor(Future future, Instant time, BigDecimal low) {
    LocalDate day = Chicago.date(time);
    Product product = future.product();
    if (!view.calendar().tradeDates().contains(day)
        || Chicago.time(time).isBefore(MarketCalendar.STOCK_OPEN)
        || !time.isBefore(view.calendar().scheduledClose(day))
        || product.limits().regime().on(day, view.reading()).isEmpty()) {
      return;
    }
    PriceLimits known =
        limits.computeIfAbsent(
            Map.entry(future.code(), day),
            unused ->
                LimitCalculator.known(
                    new Settlements(view.futures(product), batch.asRecord()),
                    future,
                    day,
                    Trail.OFF));
    // A floor that rested on a mistyped price would outlast its correction.
    if (known.suspect()) {
      return;
    }
    if (known.range(Level.LEVEL_3).filter(last -> low.compareTo(last.low()) < 0).isPresent()) {
      throw Refusal.Reason.IMPOSSIBLE_FACT.because(
          "%s is under the third floor of %s, so it or a recorded price is wrong.",
          low.toPlainString(), day);
    }
    for (int floor = FLOORS.size() - 1; floor >= 1; floor--) {
      Optional<PriceRange> range =
          known.range(FLOORS.get(floor - 1)).filter(one -> low.compareTo(one.high()) <= 0);
      if (range.isPresent()) {
        boolean under = low.compareTo(range.get().low()) < 0;
        if (under || floor > 1) {
          observe(product, time, Observation.Kind.FLOOR_IN_FORCE, under ? floor + 1 : floor);
        }
        if (!under) {
          observe(product, time, Observation.Kind.FLOOR_REACHED, floor);
        }
        return;
      }
    }
  }

  private void observe(Product product, Instant time, Observation.Kind kind, int floor) {
    if (batch.observations(product.code(), Chicago.date(time)).stream()
        .noneMatch(
            seen ->
                !seen.time().isAfter(time)
                    && seen.floor() >= (seen.kind() == kind ? floor : floor + 1))) {
      batch.addObservation(new Observation(time, product.code(), Optional.empty(), kind, floor));
    }
  }
}
