package dev.almanac.limits;

import dev.almanac.answer.Notice;
import dev.almanac.answer.Refusal;
import dev.almanac.answer.Trail;
import dev.almanac.answer.Words;
import dev.almanac.calendar.Chicago;
import dev.almanac.calendar.DateRange;
import dev.almanac.calendar.MarketCalendar;
import dev.almanac.limits.PriceKey.Kind;
import dev.almanac.limits.PriceLimits.Level;
import dev.almanac.limits.PriceLimits.Limit;
import dev.almanac.product.Grid;
import dev.almanac.product.LimitRegime;
import dev.almanac.product.Product;
import dev.almanac.product.Reading;
import dev.almanac.series.Future;
import dev.almanac.series.Futures;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Works out one future's limit levels for one trade date (36002.I, 37702.I). */
public final class LimitCalculator {
  private final Settlements settlements;
  private final Future future;
  private final Product product;
  private final LocalDate tradeDate;
  private final LimitRegime regime;
  private final Trail trail;
  private final List<Input> inputs = new ArrayList<>();
  private final Set<Notice> notices = new LinkedHashSet<>();

  private LimitCalculator(
      Settlements settlements, Future future, LocalDate tradeDate, Trail trail) {
    this.settlements = settlements;
    this.future = future;
    this.tradeDate = tradeDate;
    this.trail = trail;
    product = future.product();
    regime = regimeOn(settlements.futures(), tradeDate);
    notices.addAll(future.notices());
    otherRegime(settlements.futures(), tradeDate).ifPresent(notices::add);
  }

  public static PriceLimits limits(
      Settlements settlements, Future future, LocalDate tradeDate, Trail trail) {
    MarketCalendar calendar = settlements.futures().calendar();
    if (!calendar.tradeDates().contains(tradeDate)) {
      throw Refusal.Reason.NOT_TRADING.because(
          "%s is %s and so no trade date; the next is %s.",
          tradeDate, calendar.describe(tradeDate), calendar.tradeDates().next(tradeDate));
    }
    if (!settlements.futures().tradesOn(future, tradeDate)) {
      throw Refusal.Reason.NOT_TRADING.because(
          "%s stopped trading on %s, before %s.",
          future.code().id(), Chicago.date(future.lastTradeTime()), tradeDate);
    }
    LimitCalculator calculator = new LimitCalculator(settlements, future, tradeDate, trail);
    return switch (calculator.regime.kind()) {
      case QUARTERLY -> calculator.quarterly();
      case DAILY ->
          calculator.daily(
              settlements.previousTradeDate(tradeDate), calendar.actual().previous(tradeDate));
    };
  }

  /** The daily regime's levels around the trade date's own closing prices. */
  static PriceLimits afterClose(
      Settlements settlements, Future future, LocalDate tradeDate, Trail trail) {
    return new LimitCalculator(settlements, future, tradeDate, trail).daily(tradeDate, tradeDate);
  }

  static LimitRegime regimeOn(Futures futures, LocalDate date) {
    Product product = futures.product();
    return product.require(
        product.regimeOn(date, futures.reading()), "The limit regime on " + date);
  }

  static Optional<Notice> otherRegime(Futures futures, LocalDate date) {
    Reading other = futures.reading().other();
    LimitRegime.Kind own = regimeOn(futures, date).kind();
    return futures
        .product()
        .regimeOn(date, other)
        .filter(regime -> regime.kind() != own)
        .map(
            regime ->
                other == Reading.EXCHANGE
                    ? Notice.readingsDiffer(
                        "CME had replaced the chapter's %s limits with %s ones by this date; the"
                            + " exchange reading gives those.",
                        Words.of(own), Words.of(regime.kind()))
                    : Notice.readingsDiffer(
                        "The chapter, and so the rulebook reading, gives %s limits instead.",
                        Words.of(regime.kind())));
  }

  private PriceLimits quarterly() {
    BigDecimal firstPercent = regime.percents().get(0);
    BigDecimal firstOffset = quarterlyOffset(firstPercent);
    BigDecimal base =
        settlement(settlements.previousTradeDate(tradeDate))
            .orElseThrow(
                () ->
                    new PriceKey(
                            Kind.SETTLEMENT,
                            future.code().id(),
                            settlements.previousTradeDate(tradeDate))
                        .missing());
    UnaryOperator<BigDecimal> scaled =
        percent -> firstOffset.multiply(percent).divide(firstPercent, 2, RoundingMode.FLOOR);
    return around(
        base, regime.overnightIncrement().floor(scaled.apply(regime.overnightPercent())), scaled);
  }

  /** CME's published offset wins over the computed one, as the two have differed. */
  private BigDecimal quarterlyOffset(BigDecimal percent) {
    YearMonth firstMonth =
        YearMonth.of(tradeDate.getYear(), tradeDate.getMonth().firstMonthOfQuarter());
    PriceKey published = new PriceKey(Kind.QUARTERLY_LIMIT, product.code(), firstMonth.atDay(1));
    Optional<Input> recorded = settlements.recorded(published);
    if (recorded.isPresent()) {
      trail.add(
          regime.rule(),
          "CME published %s as the quarter's %s%% offset.",
          recorded.get().value(),
          percent);
      return use(recorded.get());
    }
    YearMonth month = firstMonth.minusMonths(1);
    if (!DateRange.SUPPORTED.contains(month.atDay(1))) {
      throw published.missing();
    }
    List<LocalDate> days =
        new DateRange(month.atDay(1), month.atEndOfMonth())
            .days()
            .filter(settlements.futures().calendar().tradeDates()::contains)
            .toList();
    BigDecimal sum = BigDecimal.ZERO;
    for (LocalDate day : days) {
      sum =
          sum.add(
              settlements
                  .findLead(day)
                  .orElseThrow(
                      () ->
                          new PriceKey(Kind.SETTLEMENT, product.code(), day)
                              .missing(
                                  " The quarter's offsets need the lead month's settlement on every"
                                      + " trade date of "
                                      + month
                                      + ", or else CME's own offset as the quarterly_limit of "
                                      + published.date()
                                      + "."))
                  .value());
    }
    if (days.isEmpty()) {
      throw published.missing();
    }
    BigDecimal average = sum.divide(BigDecimal.valueOf(days.size()), MathContext.DECIMAL128);
    BigDecimal offset = regime.increment().floor(percentOf(average, percent));
    BigDecimal shown =
        use(
            new Input(
                "average_settlement",
                product.code(),
                days.get(days.size() - 1),
                average.setScale(4, RoundingMode.FLOOR)));
    trail.add(
        regime.rule(),
        "The lead month's %s settlements of %s average %s; %s%% of that, down to a multiple of %s,"
            + " is %s.",
        days.size(),
        month,
        shown,
        percent,
        regime.increment().increment(),
        offset);
    return offset;
  }

  private PriceLimits daily(LocalDate referenceDay, LocalDate indexDay) {
    PriceKey indexKey = new PriceKey(Kind.INDEX_CLOSE, product.index(), indexDay);
    BigDecimal close = use(settlements.recorded(indexKey).orElseThrow(indexKey::missing));
    trail.add(
        regime.rule(),
        "Each offset is its percentage of %s's close on %s, %s, down to a multiple of %s.",
        product.index(),
        indexDay,
        close,
        regime.increment().increment());
    if (regime.unconfirmed().contains(LimitRegime.Term.INCREMENT)) {
      notices.add(
          Notice.unconfirmed(
              "That %s's offsets round to %s on this date is unconfirmed.",
              product.code(), regime.increment().increment()));
    }
    return around(
        regime.increment().floor(reference(referenceDay)),
        regime.overnightIncrement().floor(percentOf(close, regime.overnightPercent())),
        percent -> regime.increment().floor(percentOf(close, percent)));
  }

  private BigDecimal reference(LocalDate day) {
    PriceKey key = new PriceKey(Kind.REFERENCE, future.code().id(), day);
    Optional<Input> reference = settlements.recorded(key);
    if (reference.isPresent()) {
      trail.add(
          regime.rule(),
          "The offsets apply to %s's reference price on %s, %s.",
          future.symbol(),
          day,
          reference.get().value());
      return use(reference.get());
    }
    BigDecimal settlement =
        settlement(day)
            .orElseThrow(() -> key.missing(" That day's settlement would stand in for it."));
    notices.add(
        Notice.of(
            "SETTLEMENT_AS_REFERENCE",
            "No reference price is recorded for %s, so the settlement stands in; the two differ by"
                + " a tick at most since 2020-10-26, and by more before.",
            day));
    return settlement;
  }

  private Optional<BigDecimal> settlement(LocalDate day) {
    Optional<Input> recorded = settlements.find(future, day);
    recorded.ifPresent(
        input ->
            trail.add(
                regime.rule(),
                "The offsets apply to %s's settlement on %s, %s.",
                future.symbol(),
                day,
                input.value()));
    boolean newlyListed =
        day.isBefore(tradeDate) && future.firstListingDate().filter(tradeDate::equals).isPresent();
    return recorded
        .or(() -> newlyListed ? impliedSettlement(day) : Optional.empty())
        .map(this::use);
  }

  private Optional<Input> impliedSettlement(LocalDate day) {
    Futures futures = settlements.futures();
    YearMonth month = future.code().month();
    if (!futures.exists(month.minusMonths(6))) {
      return Optional.empty();
    }
    Future first = futures.get(month.minusMonths(6), Trail.OFF);
    Future second = futures.get(month.minusMonths(3), Trail.OFF);
    BigDecimal firstPrice =
        use(settlements.require(first, Collections.min(List.of(day, first.finalSettlementDate()))));
    BigDecimal secondPrice = use(settlements.require(second, day));
    int daysBetween =
        (int) ChronoUnit.DAYS.between(first.finalSettlementDate(), second.finalSettlementDate());
    int daysAhead =
        (int) ChronoUnit.DAYS.between(second.finalSettlementDate(), future.finalSettlementDate());
    BigDecimal implied =
        product
            .futures()
            .tick()
            .nearest(Carry.extrapolate(firstPrice, secondPrice, daysBetween, daysAhead));
    trail.add(
        regime.rule(),
        "%s is newly listed, so its previous settlement is implied from %s and %s: %s x (%s / %s) ^"
            + " (%s / %s), to the nearest tick, is %s.",
        future.symbol(),
        first.symbol(),
        second.symbol(),
        secondPrice,
        secondPrice,
        firstPrice,
        daysAhead,
        daysBetween,
        implied);
    notices.add(
        Notice.unconfirmed(
            "The previous settlement is implied: 36002.I gives the idea, but the formula and the"
                + " first listing day are unconfirmed."));
    return Optional.of(new Input("implied_settlement", future.code().id(), day, implied));
  }

  private PriceLimits around(
      BigDecimal base, BigDecimal overnight, UnaryOperator<BigDecimal> offsetOfPercent) {
    List<Limit> limits = new ArrayList<>();
    limits.add(
        limit(Level.OVERNIGHT_UP, regime.overnightPercent(), overnight, base.add(overnight)));
    limits.add(
        limit(
            Level.OVERNIGHT_DOWN, regime.overnightPercent(), overnight, base.subtract(overnight)));
    Iterator<BigDecimal> percents = regime.percents().iterator();
    for (Level level : EnumSet.range(Level.LEVEL_1, Level.LEVEL_3)) {
      BigDecimal percent = percents.next();
      BigDecimal offset = offsetOfPercent.apply(percent);
      limits.add(limit(level, percent, offset, base.subtract(offset)));
    }
    if (!future.isListedBy(tradeDate)) {
      notices.add(
          Notice.of(
              "NOT_YET_LISTED",
              "By the listing cycle, %s is not listed yet on %s.",
              future.symbol(),
              tradeDate));
    }
    return new PriceLimits(
        future,
        tradeDate,
        regime,
        Grid.CENTS.nearest(base),
        List.copyOf(limits),
        List.copyOf(inputs),
        List.copyOf(notices));
  }

  private Limit limit(Level level, BigDecimal percent, BigDecimal offset, BigDecimal price) {
    Limit limit = new Limit(level, percent, Grid.CENTS.nearest(offset), Grid.CENTS.nearest(price));
    trail.add(
        regime.rule(),
        "%s (%s%%): an offset of %s gives %s.",
        Words.of(level),
        percent,
        limit.offset(),
        limit.price());
    return limit;
  }

  private BigDecimal use(Input input) {
    inputs.add(input);
    return input.value();
  }

  private static BigDecimal percentOf(BigDecimal value, BigDecimal percent) {
    return value.multiply(percent).movePointLeft(2);
  }
}
