package dev.almanac.limits;

import dev.almanac.answer.Trail;
import dev.almanac.calendar.BusinessDays;
import dev.almanac.calendar.DateRange;
import dev.almanac.contracts.Future;
import dev.almanac.facts.OvernightBand;
import dev.almanac.facts.PriceKey.Kind;
import dev.almanac.futures.Futures;
import dev.almanac.limits.PriceLimits.Level;
import dev.almanac.prices.IndexBasis;
import dev.almanac.prices.PriceEvidence;
import dev.almanac.prices.PriceInput;
import dev.almanac.prices.Settlements;
import dev.almanac.product.Dated;
import dev.almanac.product.Grid;
import dev.almanac.product.LimitRegime;
import dev.almanac.product.Reading;
import dev.almanac.product.Terms;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Where a future's daily limits must lie, by whatever prices are recorded. A limit is only a few
 * percent of the index, so a rough index gives a close limit.
 *
 * @param referenceDay the day of the future's price
 * @param indexDay the day of the index's close
 */
record LimitRanges(
    Settlements settlements,
    Future future,
    Terms terms,
    LocalDate referenceDay,
    LocalDate indexDay) {
  // The widest gap between an index and its front month in 25 real pairs is 1.24%.
  private static final BigDecimal INDEX_SLACK = new BigDecimal("0.03");
  private static final BigDecimal MONTH_SLACK = new BigDecimal("0.01");
  // Past this many trade dates, a month's carry may have changed by more than that slack.
  private static final int OLDEST_PRICE = 20;

  /**
   * Returns each limit with its range, or none if there is nothing to estimate from.
   *
   * @param implied the price that 36002.I implies for a newly listed future
   */
  List<PriceLimits.Limit> limits(Optional<BigDecimal> implied) {
    Optional<PriceRange> reference =
        ownPrice(future)
            .or(() -> implied.map(price -> PriceRange.exactly(price).widened(MONTH_SLACK)))
            .or(this::movedLastPrice);
    Optional<PriceRange> index = reference.flatMap(unused -> indexClose());
    if (reference.isEmpty() || index.isEmpty()) {
      return List.of();
    }
    PriceRange base = reference.get().map(increment()::floor);
    BigDecimal overnightPercent = value(regime().overnightPercent());
    Optional<PriceRange> published = band(future).map(band -> PriceRange.exactly(band.offset()));
    PriceRange overnight =
        published.orElseGet(() -> offset(index.get(), overnightPercent, overnightIncrement()));
    List<PriceLimits.Limit> limits = new ArrayList<>();
    limits.add(limit(Level.OVERNIGHT_UP, overnightPercent, base.plus(overnight), base));
    limits.add(limit(Level.OVERNIGHT_DOWN, overnightPercent, base.minus(overnight), base));
    Iterator<BigDecimal> percents = value(regime().percents()).iterator();
    for (Level level : EnumSet.range(Level.LEVEL_1, Level.LEVEL_3)) {
      BigDecimal percent = percents.next();
      limits.add(
          limit(level, percent, base.minus(offset(index.get(), percent, increment())), base));
    }
    return limits.stream().allMatch(limit -> limit.price().signum() > 0) ? limits : List.of();
  }

  /** The limit's price is the end of its range that allows the most. */
  private static PriceLimits.Limit limit(
      Level level, BigDecimal percent, PriceRange range, PriceRange base) {
    PriceRange cents = range.map(Grid.CENTS::nearest);
    boolean up = level == Level.OVERNIGHT_UP;
    BigDecimal price = up ? cents.high() : cents.low();
    return new PriceLimits.Limit(
        level,
        percent,
        Grid.CENTS.nearest(price.subtract(up ? base.high() : base.low()).abs()),
        price,
        Optional.of(cents).filter(one -> !one.isExact()));
  }

  private Optional<PriceRange> ownPrice(Future month) {
    return band(month)
        .map(OvernightBand::reference)
        .or(() -> settlements.published(Kind.REFERENCE, month, referenceDay).map(PriceInput::value))
        .map(PriceRange::exactly)
        .or(
            () ->
                settlements
                    .find(month, referenceDay)
                    .map(settlement -> underSettlement(settlement.value())));
  }

  /** The settlement rounds to the nearest tick the average that the reference price rounds down. */
  private PriceRange underSettlement(BigDecimal settlement) {
    return referenceDay.isBefore(PriceEvidence.SAME_AVERAGE_FROM)
        ? PriceRange.exactly(settlement).widened(MONTH_SLACK)
        : new PriceRange(
            settlement.subtract(
                increment().increment().min(value(future.product().futures().tick()).increment())),
            settlement);
  }

  /**
   * The month's last price, moved as the nearest month with a price has moved since, or else as the
   * index has.
   */
  private Optional<PriceRange> movedLastPrice() {
    Optional<Future> guide = months().filter(month -> ownPrice(month).isPresent()).findFirst();
    Function<LocalDate, Optional<BigDecimal>> guidePrice =
        day ->
            (guide.isPresent()
                    ? settlements.findOrReference(guide.get(), day)
                    : settlements.recorded(settlements.indexClose(day)))
                .map(PriceInput::value);
    BusinessDays dates = settlements.futures().calendar().tradeDates();
    return guidePrice
        .apply(referenceDay)
        .flatMap(
            now ->
                Stream.iterate(dates.previous(referenceDay), dates::previous)
                    .limit(OLDEST_PRICE)
                    .takeWhile(DateRange.SUPPORTED::contains)
                    .flatMap(
                        day ->
                            settlements
                                .findOrReference(future, day)
                                .flatMap(
                                    last ->
                                        guidePrice
                                            .apply(day)
                                            .map(
                                                then ->
                                                    last.value()
                                                        .multiply(now)
                                                        .divide(then, MathContext.DECIMAL64)))
                                .stream())
                    .findFirst())
        .map(price -> PriceRange.exactly(price).widened(MONTH_SLACK));
  }

  private Optional<PriceRange> indexClose() {
    return settlements
        .recorded(settlements.indexClose(indexDay))
        .map(close -> PriceRange.exactly(close.value()))
        .or(
            () ->
                Stream.concat(Stream.of(future), months().limit(1))
                    .flatMap(month -> band(month).stream())
                    .findFirst()
                    .map(this::indexOf))
        .or(
            () ->
                months()
                    .flatMap(
                        month ->
                            ownPrice(month).map(price -> price.widened(indexSlack(month))).stream())
                    .findFirst());
  }

  /** Returns every close, to the cent, that gives the band's offset. */
  private PriceRange indexOf(OvernightBand band) {
    BigDecimal share = value(regime().overnightPercent()).movePointLeft(2);
    return new PriceRange(band.offset(), band.offset().add(overnightIncrement().increment()))
        .map(offset -> offset.divide(share, 2, RoundingMode.CEILING))
        .minus(new PriceRange(Grid.CENTS.increment(), BigDecimal.ZERO));
  }

  /** A month after the front one is further from the index, by its carry. */
  private BigDecimal indexSlack(Future month) {
    long days =
        ChronoUnit.DAYS.between(
            Futures.thirdFriday(settlements.futures().nearestMonth(referenceDay.plusDays(1))),
            month.finalSettlementDate());
    return INDEX_SLACK.add(BigDecimal.valueOf(IndexBasis.CARRY_A_DAY * Math.max(0, days)));
  }

  /** Returns the futures that have a price, the nearest first. */
  private Stream<Future> months() {
    return settlements.pricedMonths(referenceDay).stream()
        .map(month -> settlements.futures().get(month, Trail.OFF));
  }

  private Optional<OvernightBand> band(Future month) {
    return PublishedBand.find(
            settlements, month, settlements.futures().calendar().tradeDates().next(referenceDay))
        .filter(unused -> terms.reading() == Reading.EXCHANGE)
        .map(PublishedBand::band);
  }

  private static PriceRange offset(PriceRange index, BigDecimal percent, Grid increment) {
    return index.map(close -> increment.floor(close.multiply(percent).movePointLeft(2)));
  }

  private Grid increment() {
    return value(regime().increment());
  }

  private Grid overnightIncrement() {
    return terms.findSilently(regime().overnightIncrement()).orElseGet(this::increment);
  }

  private LimitRegime regime() {
    return future.product().limits().under(terms);
  }

  private <T> T value(Dated<T> term) {
    return terms.findSilently(term).orElseThrow(() -> terms.notOnFile(term));
  }
}
