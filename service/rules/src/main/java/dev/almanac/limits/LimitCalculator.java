package dev.almanac.limits;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.almanac.answer.Notice;
import dev.almanac.answer.NoticeCode;
import dev.almanac.answer.Refusal;
import dev.almanac.answer.Trail;
import dev.almanac.answer.Words;
import dev.almanac.calendar.Chicago;
import dev.almanac.calendar.DateRange;
import dev.almanac.calendar.MarketCalendar;
import dev.almanac.contracts.Future;
import dev.almanac.facts.PriceKey;
import dev.almanac.facts.PriceKey.Kind;
import dev.almanac.futures.Futures;
import dev.almanac.limits.PriceLimits.Level;
import dev.almanac.limits.PriceLimits.Limit;
import dev.almanac.prices.MissingPrices;
import dev.almanac.prices.PriceInput;
import dev.almanac.prices.Settlements;
import dev.almanac.product.Dated;
import dev.almanac.product.Grid;
import dev.almanac.product.LimitRegime;
import dev.almanac.product.Product;
import dev.almanac.product.Reading;
import dev.almanac.product.Terms;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Works out one future's limit levels for one trade date (36002.I, 37702.I). */
public final class LimitCalculator {
  private final Settlements settlements;
  private final Future future;
  private final Product product;
  private final LocalDate tradeDate;
  private final Terms terms;
  private final LimitRegime regime;
  private final LimitSteps steps;
  private final BasePrice basePrice;

  private LimitCalculator(
      Settlements settlements, Future future, LocalDate tradeDate, Trail trail) {
    this.settlements = settlements;
    this.future = future;
    this.tradeDate = tradeDate;
    product = future.product();
    terms = settlements.futures().terms(tradeDate, trail);
    regime = product.limits().under(terms);
    steps = new LimitSteps(terms, terms.peek(regime.rule()).orElseThrow(), trail);
    basePrice = new BasePrice(settlements, future, tradeDate, steps);
    future.notices().forEach(steps::note);
    otherRegime(settlements.futures(), tradeDate).ifPresent(steps::note);
  }

  public static PriceLimits limits(
      Settlements settlements, Future future, LocalDate tradeDate, Trail trail) {
    LimitCalculator calculator = on(settlements, future, tradeDate, trail);
    return calculator.complete(calculator.levels());
  }

  /** Every price that {@link #limits} lacks. */
  public static MissingPrices missing(Settlements settlements, Future future, LocalDate tradeDate) {
    LimitCalculator calculator = on(settlements, future, tradeDate, Trail.OFF);
    calculator.levels();
    return calculator.steps.missing();
  }

  private static LimitCalculator on(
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
    return new LimitCalculator(settlements, future, tradeDate, trail);
  }

  /** The levels around the trade date's own closing prices. */
  public static PriceLimits afterClose(
      Settlements settlements, Future future, LocalDate tradeDate, Trail trail) {
    LimitCalculator calculator = new LimitCalculator(settlements, future, tradeDate, trail);
    return calculator.complete(
        switch (calculator.regime.kind()) {
          case QUARTERLY -> calculator.quarterly(tradeDate);
          case DAILY -> calculator.daily(tradeDate, tradeDate);
        });
  }

  public static Optional<Notice> otherRegime(Futures futures, LocalDate date) {
    Reading other = futures.reading().other();
    Dated<LimitRegime.Kind> kinds = futures.product().limits().regime();
    LimitRegime.Kind own = kinds.on(date, futures.reading()).orElseThrow();
    return kinds
        .on(date, other)
        .filter(kind -> kind != own)
        .map(
            kind ->
                other == Reading.EXCHANGE
                    ? NoticeCode.READINGS_DIFFER.notice(
                        "CME had replaced the chapter's %s limits with %s ones by this date; the"
                            + " exchange reading gives those.",
                        Words.of(own), Words.of(kind))
                    : NoticeCode.READINGS_DIFFER.notice(
                        "The chapter, and so the rulebook reading, gives %s limits instead.",
                        Words.of(kind)));
  }

  /** Returns the limits, which mean nothing if any price was missing. */
  @CanIgnoreReturnValue
  private PriceLimits levels() {
    return switch (regime.kind()) {
      case QUARTERLY -> quarterly(settlements.previousTradeDate(tradeDate));
      case DAILY ->
          daily(
              settlements.previousTradeDate(tradeDate),
              settlements.futures().calendar().actual().previous(tradeDate));
    };
  }

  private PriceLimits complete(PriceLimits limits) {
    steps.missing().requireNone();
    return limits;
  }

  private PriceLimits quarterly(LocalDate settlementDay) {
    BigDecimal firstPercent = terms.get(regime.percents()).get(0);
    BigDecimal firstOffset = quarterlyOffset(firstPercent);
    BigDecimal base = basePrice.settlementOn(settlementDay);
    UnaryOperator<BigDecimal> scaled =
        percent -> firstOffset.multiply(percent).divide(firstPercent, 2, RoundingMode.FLOOR);
    return around(
        base,
        overnightIncrement().floor(scaled.apply(terms.get(regime.overnightPercent()))),
        scaled);
  }

  /** CME's published offset wins over the computed one, as the two have differed. */
  private BigDecimal quarterlyOffset(BigDecimal percent) {
    YearMonth firstMonth =
        YearMonth.of(tradeDate.getYear(), tradeDate.getMonth().firstMonthOfQuarter());
    PriceKey published = new PriceKey(Kind.QUARTERLY_LIMIT, product.code(), firstMonth.atDay(1));
    Optional<PriceInput> recorded = settlements.recorded(published);
    if (recorded.isPresent()) {
      steps.step("CME published %s as the quarter's %s%% offset.", recorded.get().value(), percent);
      return steps.use(recorded.get());
    }
    YearMonth month = firstMonth.minusMonths(1);
    if (!DateRange.SUPPORTED.contains(month.atDay(1))) {
      return steps.lack(published);
    }
    List<LocalDate> days =
        new DateRange(month.atDay(1), month.atEndOfMonth())
            .days()
            .filter(settlements.futures().calendar().tradeDates()::contains)
            .toList();
    List<LocalDate> gaps =
        days.stream().filter(day -> settlements.findContinuous(day).isEmpty()).toList();
    if (days.isEmpty() || !gaps.isEmpty()) {
      steps
          .missing()
          .advise(
              "The quarter's offsets need CME's own as the quarterly_limit of "
                  + published.date()
                  + ", or else the front month's settlement on every trade date of "
                  + month
                  + ".");
      if (gaps.equals(days)) {
        return steps.lack(published);
      }
      gaps.forEach(day -> steps.missing().add(new PriceKey(Kind.SETTLEMENT, product.code(), day)));
      return BigDecimal.ONE;
    }
    BigDecimal sum =
        days.stream()
            .map(day -> settlements.findContinuous(day).orElseThrow().value())
            .reduce(BigDecimal.ZERO, BigDecimal::add);
    BigDecimal average = sum.divide(BigDecimal.valueOf(days.size()), MathContext.DECIMAL128);
    Grid increment = terms.get(regime.increment());
    BigDecimal offset = increment.floor(percentOf(average, percent));
    BigDecimal shown =
        steps.use(
            new PriceInput(
                "average_settlement",
                product.code(),
                days.get(days.size() - 1),
                average.setScale(4, RoundingMode.FLOOR)));
    steps.step(
        "The front month's %s settlements of %s average %s; %s%% of that, down to a multiple of %s,"
            + " is %s.",
        days.size(), month, shown, percent, increment.increment(), offset);
    return offset;
  }

  private PriceLimits daily(LocalDate referenceDay, LocalDate indexDay) {
    PriceKey indexKey = settlements.indexClose(indexDay);
    BigDecimal close =
        settlements.recorded(indexKey).map(steps::use).orElseGet(() -> steps.lack(indexKey));
    Grid increment = terms.get(regime.increment());
    steps.step(
        "Each offset is its percentage of %s's close on %s, %s, down to a multiple of %s.",
        product.index(), indexDay, close, increment.increment());
    return around(
        increment.floor(basePrice.reference(referenceDay)),
        overnightIncrement().floor(percentOf(close, terms.get(regime.overnightPercent()))),
        percent -> increment.floor(percentOf(close, percent)));
  }

  private Grid overnightIncrement() {
    return terms.find(regime.overnightIncrement()).orElseGet(() -> terms.get(regime.increment()));
  }

  private PriceLimits around(
      BigDecimal base, BigDecimal overnight, UnaryOperator<BigDecimal> offsetOfPercent) {
    BigDecimal overnightPercent = terms.get(regime.overnightPercent());
    List<Limit> limits = new ArrayList<>();
    limits.add(limit(Level.OVERNIGHT_UP, overnightPercent, overnight, base.add(overnight)));
    limits.add(limit(Level.OVERNIGHT_DOWN, overnightPercent, overnight, base.subtract(overnight)));
    Iterator<BigDecimal> percents = terms.get(regime.percents()).iterator();
    for (Level level : EnumSet.range(Level.LEVEL_1, Level.LEVEL_3)) {
      BigDecimal percent = percents.next();
      BigDecimal offset = offsetOfPercent.apply(percent);
      limits.add(limit(level, percent, offset, base.subtract(offset)));
    }
    if (!future.isListedBy(tradeDate)) {
      steps.note(
          NoticeCode.NOT_YET_LISTED.notice(
              "By the listing cycle, %s is not listed yet on %s.", future.symbol(), tradeDate));
    }
    return new PriceLimits(
        future,
        tradeDate,
        regime.kind(),
        Grid.CENTS.nearest(base),
        List.copyOf(limits),
        steps.inputs(),
        steps.notices());
  }

  private Limit limit(Level level, BigDecimal percent, BigDecimal offset, BigDecimal price) {
    Limit limit = new Limit(level, percent, Grid.CENTS.nearest(offset), Grid.CENTS.nearest(price));
    steps.step(
        "%s (%s%%): an offset of %s gives %s.",
        Words.of(level), percent, limit.offset(), limit.price());
    return limit;
  }

  private static BigDecimal percentOf(BigDecimal value, BigDecimal percent) {
    return value.multiply(percent).movePointLeft(2);
  }
}
