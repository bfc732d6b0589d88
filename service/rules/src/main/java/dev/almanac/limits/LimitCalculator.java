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
import dev.almanac.facts.OvernightBand;
import dev.almanac.facts.PriceKey;
import dev.almanac.facts.PriceKey.Kind;
import dev.almanac.futures.Futures;
import dev.almanac.limits.PriceLimits.Level;
import dev.almanac.limits.PriceLimits.Limit;
import dev.almanac.prices.MissingPrices;
import dev.almanac.prices.PriceEvidence;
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
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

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
    steps = new LimitSteps(terms, terms.findSilently(regime.rule()).orElseThrow(), trail);
    basePrice = new BasePrice(settlements, future, tradeDate, steps);
    future.notices().forEach(steps::note);
    otherRegime(settlements.futures(), tradeDate).ifPresent(steps::note);
  }

  /** Returns all five limits, or refuses. */
  public static PriceLimits limits(
      Settlements settlements, Future future, LocalDate tradeDate, Trail trail) {
    PriceLimits limits = known(settlements, future, tradeDate, trail);
    if (limits.gap().isPresent()) {
      throw limits.gap().get();
    }
    return limits;
  }

  /** Returns those of the limits that are known. */
  public static PriceLimits known(
      Settlements settlements, Future future, LocalDate tradeDate, Trail trail) {
    return on(settlements, future, tradeDate, trail).levels(true);
  }

  /** Returns the limits that the recorded prices give, whatever band CME published. */
  public static PriceLimits derived(Settlements settlements, Future future, LocalDate tradeDate) {
    return on(settlements, future, tradeDate, Trail.OFF).levels(false);
  }

  /** Every price that {@link #limits} lacks. */
  public static MissingPrices missing(Settlements settlements, Future future, LocalDate tradeDate) {
    LimitCalculator calculator = on(settlements, future, tradeDate, Trail.OFF);
    calculator.levels(true);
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

  /** Returns the known levels around the trade date's own closing prices. */
  public static PriceLimits afterClose(
      Settlements settlements, Future future, LocalDate tradeDate, Trail trail) {
    LimitCalculator calculator = new LimitCalculator(settlements, future, tradeDate, trail);
    return switch (calculator.regime.kind()) {
      case QUARTERLY -> calculator.quarterly(tradeDate);
      case DAILY -> calculator.daily(tradeDate, tradeDate, true);
    };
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

  @CanIgnoreReturnValue
  private PriceLimits levels(boolean bandMayWin) {
    return switch (regime.kind()) {
      case QUARTERLY -> quarterly(settlements.previousTradeDate(tradeDate));
      case DAILY ->
          daily(
              settlements.previousTradeDate(tradeDate),
              settlements.futures().calendar().actual().previous(tradeDate),
              bandMayWin);
    };
  }

  private PriceLimits quarterly(LocalDate settlementDay) {
    BigDecimal firstPercent = terms.require(regime.percents()).get(0);
    BigDecimal firstOffset = quarterlyOffset(firstPercent);
    BigDecimal base = basePrice.settlementOn(settlementDay);
    UnaryOperator<BigDecimal> scaled =
        percent -> firstOffset.multiply(percent).divide(firstPercent, 2, RoundingMode.FLOOR);
    return around(
        base,
        overnightIncrement().floor(scaled.apply(terms.require(regime.overnightPercent()))),
        scaled,
        Set.of());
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
        days.stream()
            .filter(day -> leadSettlement(day).or(() -> settlements.findContinuous(day)).isEmpty())
            .toList();
    if (days.isEmpty() || !gaps.isEmpty()) {
      steps
          .missing()
          .advise(
              "The quarter's offsets need CME's own as the quarterly_limit of "
                  + published.date()
                  + ", or else the lead month's settlement on every trade date of "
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
            .map(day -> leadSettlement(day).orElseGet(() -> frontSettlement(day)).value())
            .reduce(BigDecimal.ZERO, BigDecimal::add);
    BigDecimal average = sum.divide(BigDecimal.valueOf(days.size()), MathContext.DECIMAL128);
    Grid increment = terms.require(regime.increment());
    BigDecimal offset = increment.floor(percentOf(average, percent));
    BigDecimal shown =
        steps.use(
            new PriceInput(
                "average_settlement",
                product.code(),
                days.get(days.size() - 1),
                average.setScale(4, RoundingMode.FLOOR)));
    steps.step(
        "The lead month's %s settlements of %s average %s; %s%% of that, down to a multiple of %s,"
            + " is %s.",
        days.size(), month, shown, percent, increment.increment(), offset);
    return offset;
  }

  private Optional<PriceInput> leadSettlement(LocalDate day) {
    YearMonth lead = settlements.leadMonths().leadMonth(day);
    return lead.equals(settlements.leadMonths().continuousMonth(day))
            || !settlements.futures().exists(lead)
        ? settlements.findContinuous(day)
        : settlements.find(settlements.futures().get(lead, Trail.OFF), day);
  }

  private PriceInput frontSettlement(LocalDate day) {
    steps.note(
        NoticeCode.FRONT_MONTH_USED.notice(
            "The lead month's settlement is not recorded for some days of %s, so the front month's"
                + " stands in for the quarter's average.",
            YearMonth.from(day)));
    return settlements.findContinuous(day).orElseThrow();
  }

  private PriceLimits daily(LocalDate referenceDay, LocalDate indexDay, boolean bandMayWin) {
    PriceKey indexKey = settlements.indexClose(indexDay);
    Optional<PriceInput> recordedClose = settlements.recorded(indexKey);
    BigDecimal close = recordedClose.map(steps::use).orElseGet(() -> steps.lack(indexKey));
    Grid increment = terms.require(regime.increment());
    steps.step(
        "Each offset is its percentage of %s's close on %s, %s, down to a multiple of %s.",
        product.index(), indexDay, close, increment.increment());
    UnaryOperator<BigDecimal> offsets = percent -> increment.floor(percentOf(close, percent));

    Optional<PublishedBand> published =
        PublishedBand.find(
            settlements, future, settlements.futures().calendar().tradeDates().next(referenceDay));
    boolean bandWins = published.isPresent() && bandMayWin && terms.reading() == Reading.EXCHANGE;
    // A band that the prices agree with proves them, however far they have moved.
    steps.weigh(
        published
            .map(PublishedBand::contradictions)
            .orElseGet(() -> new PriceEvidence(settlements, indexDay).againstIndex(future)),
        settlements.record());
    PriceLimits limits =
        bandWins
            ? around(published.get(), offsets)
            : around(
                increment.floor(basePrice.reference(referenceDay, published.isEmpty())),
                overnightIncrement()
                    .floor(percentOf(close, terms.require(regime.overnightPercent()))),
                offsets,
                Set.of());
    boolean lacking = !steps.missing().keys().isEmpty();
    boolean stoodIn =
        !bandWins && settlements.published(Kind.REFERENCE, future, referenceDay).isEmpty();
    if (!lacking && (!stoodIn || limits.gap().isPresent())) {
      return limits;
    }
    Optional<BigDecimal> implied =
        steps.inputs().stream()
            .filter(input -> input.kind().equals(BasePrice.IMPLIED))
            .map(PriceInput::value)
            .findAny();
    return limits.withEstimates(
        new LimitRanges(
                settlements,
                future,
                settlements.futures().terms(tradeDate, Trail.OFF),
                referenceDay,
                indexDay)
            .limits(implied));
  }

  /**
   * The band needs no price. Nor does the first floor, where the regime makes it the band's low.
   */
  private PriceLimits around(PublishedBand published, UnaryOperator<BigDecimal> offsets) {
    OvernightBand band = published.band();
    steps.use(
        new PriceInput("published_low", published.symbol(), published.tradeDate(), band.low()));
    steps.use(
        new PriceInput("published_high", published.symbol(), published.tradeDate(), band.high()));
    steps.step(
        "CME published the overnight band %s to %s, and the offsets apply to its middle.",
        band.low(), band.high());
    steps
        .missing()
        .advise(
            "The published overnight band, "
                + band.low()
                + " to "
                + band.high()
                + ", is enforced meanwhile.");
    if (!published.symbol().equals(future.code().id())) {
      terms.findAndCite(product.sharing().references());
    }
    BigDecimal first = terms.require(regime.percents()).get(0);
    boolean lowIsFloor =
        first.compareTo(terms.require(regime.overnightPercent())) == 0
            && overnightIncrement().equals(terms.require(regime.increment()));
    return around(
        band.reference(),
        band.offset(),
        percent ->
            lowIsFloor && percent.compareTo(first) == 0 ? band.offset() : offsets.apply(percent),
        EnumSet.range(Level.OVERNIGHT_UP, lowIsFloor ? Level.LEVEL_1 : Level.OVERNIGHT_DOWN));
  }

  private Grid overnightIncrement() {
    return terms
        .findAndCompare(regime.overnightIncrement())
        .orElseGet(() -> terms.require(regime.increment()));
  }

  /** The published levels hold even where a price is missing. */
  private PriceLimits around(
      BigDecimal base,
      BigDecimal overnight,
      UnaryOperator<BigDecimal> offsetOfPercent,
      Set<Level> published) {
    BigDecimal overnightPercent = terms.require(regime.overnightPercent());
    List<Limit> limits = new ArrayList<>();
    limits.add(limit(Level.OVERNIGHT_UP, overnightPercent, overnight, base.add(overnight)));
    limits.add(limit(Level.OVERNIGHT_DOWN, overnightPercent, overnight, base.subtract(overnight)));
    Iterator<BigDecimal> percents = terms.require(regime.percents()).iterator();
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
    Optional<Refusal> gap = Optional.empty();
    if (!steps.missing().keys().isEmpty()) {
      gap = Optional.of(steps.missing().refusal());
      limits.removeIf(limit -> !published.contains(limit.level()));
    } else if (limits.removeIf(limit -> limit.price().signum() <= 0)) {
      gap =
          Optional.of(
              Refusal.Reason.INSUFFICIENT_DATA.because(
                  "The recorded prices put a floor of %s at or below zero on %s, so one of them is"
                      + " mistyped: %s.",
                  future.symbol(),
                  tradeDate,
                  steps.inputs().stream()
                      .map(input -> input.symbol() + " " + input.kind() + " " + input.value())
                      .collect(Collectors.joining(", "))));
    }
    return new PriceLimits(
        future,
        tradeDate,
        regime.kind(),
        Grid.CENTS.nearest(base),
        List.copyOf(limits),
        List.of(),
        steps.inputs(),
        gap,
        steps.isSuspect(),
        steps.notices());
  }

  private Limit limit(Level level, BigDecimal percent, BigDecimal offset, BigDecimal price) {
    Limit limit =
        new Limit(
            level,
            percent,
            Grid.CENTS.nearest(offset),
            Grid.CENTS.nearest(price),
            Optional.empty());
    steps.step(
        "%s (%s%%): an offset of %s gives %s.",
        Words.of(level), percent, limit.offset(), limit.price());
    return limit;
  }

  private static BigDecimal percentOf(BigDecimal value, BigDecimal percent) {
    return value.multiply(percent).movePointLeft(2);
  }
}
