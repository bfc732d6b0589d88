package dev.almanac.orders;

import static java.util.Objects.requireNonNull;

import dev.almanac.answer.Notice;
import dev.almanac.answer.NoticeCode;
import dev.almanac.answer.Refusal;
import dev.almanac.answer.Trail;
import dev.almanac.calendar.ClearPort;
import dev.almanac.checks.ContractDay;
import dev.almanac.checks.Pricing;
import dev.almanac.checks.StrikeNotes;
import dev.almanac.checks.Ticks;
import dev.almanac.contracts.Future;
import dev.almanac.contracts.Instrument;
import dev.almanac.contracts.OptionSeries;
import dev.almanac.listings.InstrumentKey;
import dev.almanac.listings.RecordedDefinitions;
import dev.almanac.product.Grid;
import dev.almanac.product.Terms;
import dev.almanac.series.Contracts;
import dev.almanac.series.DefinedTicks;
import dev.almanac.sheet.Findings;
import dev.almanac.sheet.OrderRules;
import dev.almanac.sheet.Prices;
import dev.almanac.sheet.SheetContract;
import dev.almanac.sheet.SheetInstrument;
import dev.almanac.sheet.SheetTerms;
import dev.almanac.sheet.Span;
import dev.almanac.symbols.ContractCode;
import dev.almanac.symbols.ContractId;
import dev.almanac.symbols.Symbol;
import dev.almanac.trading.LimitsInForce;
import dev.almanac.trading.StatusCalculator;
import dev.almanac.trading.TradingStatus;
import dev.almanac.v1.InstrumentTerms;
import dev.almanac.v1.RejectionReason;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;

/**
 * One instrument of an order: its row of the day's sheet, and the words, ticks and notices that
 * CheckOrder gives with a verdict. It holds for the whole trade date. Immutable.
 */
final class OrderLeg {
  // Beyond any limit, and small enough for a price in billionths.
  private static final BigDecimal VAST = new BigDecimal("5000000000");

  final DaySheet sheet;
  final String symbol;
  final SheetContract contract;
  final SheetInstrument instrument;
  final Ticks ticks;
  final BigDecimal dollarsPerPoint;

  private final Pricing pricing;
  private final NavigableMap<Instant, Optional<DaySheet.Moment>> moments;
  private final Map<RejectionReason, String> standingReasons = new EnumMap<>(RejectionReason.class);
  private final List<Notice> standingNotices = new ArrayList<>();
  private final Optional<Instrument> found;

  /** The far leg is given for the near leg of a calendar spread. */
  OrderLeg(DaySheet sheet, Symbol written, Optional<OrderLeg> far, Pricing pricing, Trail trail) {
    this.sheet = sheet;
    this.pricing = pricing;
    // Only an option has a net premium, so with one a bare quarterly symbol is the option.
    boolean future = written.isFuture() && pricing.netPremium().isEmpty();
    boolean spread = pricing.kind() == Pricing.Kind.DIFFERENTIAL;
    ContractId.Kind kind = future ? ContractId.Kind.FUTURE : ContractId.Kind.SERIES;
    found = find(written, future);
    Optional<Instrument> own = found.map(one -> future ? one : OptionSeries.of(one));
    symbol = found.map(Instrument::symbol).orElse(written.code().symbol());

    Optional<ContractCode> name =
        own.map(Instrument::code)
            .or(
                () ->
                    Optional.of(written)
                        .filter(unused -> !future)
                        .map(one -> one.asOption().contractId())
                        .filter(sheet.disputed()::containsKey)
                        .map(ContractId::code));
    ContractDay day = sheet.contractDay(kind, name, own, trail);
    Optional<YearMonth> farMonth =
        far.flatMap(leg -> leg.found)
            .filter(leg -> leg.isListedBy(sheet.date))
            .map(leg -> leg.code().month());
    Optional<RecordedDefinitions.Defined> defined =
        spread && farMonth.isEmpty()
            ? Optional.empty()
            : day.definitions()
                .find(InstrumentKey.of(written.code().month(), farMonth, written.leg()));
    DefinedTicks bands = future ? day.futureTicks(defined, spread) : day.optionTicks(defined);
    ticks =
        future
            ? Ticks.ofFuture(bands, sheet.product.futures().rules().tick(), pricing, trail)
            : Ticks.ofOption(bands, pricing, trail);
    bands.unknownTable().ifPresent(standingNotices::add);

    contract = sheet.contract(kind, name, own);
    moments = own.map(sheet::moments).orElse(Collections.emptyNavigableMap());
    SheetInstrument row =
        spread
            ? contract.spreadTo(far.map(leg -> leg.contract).orElse(null))
            : written
                .leg()
                .map(leg -> contract.option(InstrumentKey.ofOption(leg).code()))
                .orElse(contract.outright());
    instrument = withVenuesTerms(row, future);

    Terms terms = day.terms();
    written
        .leg()
        .ifPresent(
            leg ->
                noteStrike(
                    new StrikeNotes(
                        sheet.view.settlements(sheet.product), terms, day, leg.strike(), trail),
                    own.map(OptionSeries::of)));
    dollarsPerPoint = terms.require(sheet.product.futures().dollarsPerPoint());
    standingNotices.addAll(terms.notices());
  }

  Span spanAt(Instant time) {
    return moments.isEmpty() ? Span.NOT_LISTED : momentAt(time).span();
  }

  /** Returns the price in billionths. A vast one is brought down by whole ticks. */
  long scaled(OrderFields order) {
    BigDecimal price = order.price();
    if (order.market()) {
      return OrderRules.MARKET;
    }
    if (price.precision() - price.scale() <= Prices.WHOLE_DIGITS
        || price.abs().compareTo(VAST) <= 0) {
      return Prices.scaled(price);
    }
    Grid tick = ticks.bands().highest().tick();
    return price.signum()
        * Prices.scaled(tick.floor(VAST).add(price.abs().remainder(tick.increment())));
  }

  /** Writes to the trail how the contract's state at the order's time came about. */
  void explainState(Instant time, Trail trail) {
    found.ifPresent(
        known -> {
          var unused =
              StatusCalculator.status(sheet.view.settlements(sheet.product), known, time, trail);
        });
  }

  /** Returns the reason that the contract's state gives, or the unspecified one. */
  RejectionReason obstacleAt(Instant time) {
    return moments.isEmpty()
        ? RejectionReason.REJECTION_REASON_UNSPECIFIED
        : ScheduleWriter.obstacle(momentAt(time).status());
  }

  Optional<BigDecimal> lowerLimit(OrderFields order) {
    return limits(order).flatMap(limits -> limits.floor(order.policy().provisionalLimits()));
  }

  Optional<BigDecimal> upperLimit(OrderFields order) {
    return limits(order).flatMap(limits -> limits.ceiling(order.policy().provisionalLimits()));
  }

  /** Says why the check gave this leg a reason. */
  String why(RejectionReason reason, OrderFields order, long quantity) {
    if (reason == obstacleAt(order.time())) {
      return momentAt(order.time()).status().reason();
    }
    BigDecimal price = order.price();
    return switch (reason) {
      case REJECTION_REASON_BELOW_LIMIT ->
          price.toPlainString()
              + " is under the lower limit, "
              + lowerLimit(order).orElseThrow()
              + ".";
      case REJECTION_REASON_ABOVE_LIMIT ->
          price.toPlainString()
              + " is over the upper limit, "
              + upperLimit(order).orElseThrow()
              + ".";
      case REJECTION_REASON_LIMITS_UNKNOWN ->
          "The prices that set the limits are not recorded, or give no floor above zero.";
      case REJECTION_REASON_OFF_TICK ->
          price.toPlainString()
              + " is not a "
              + (price.signum() > 0 || pricing.kind() != Pricing.Kind.OUTRIGHT ? "" : "positive ")
              + "multiple of "
              + ticks.at(price).increment()
              + ".";
      case REJECTION_REASON_OVER_MAX_QUANTITY ->
          quantity
              + " contracts are over the largest order, "
              + instrument.terms().message().getMaxQuantity()
              + ".";
      default -> requireNonNull(standingReasons.get(reason));
    };
  }

  void addNotices(Instant time, List<Notice> notices) {
    if (!moments.isEmpty()) {
      notices.addAll(momentAt(time).status().notices());
    }
    if (pricing.venue() == Pricing.Venue.CLEARPORT) {
      if (found.filter(Future.class::isInstance).isPresent()
          && obstacleAt(time) == RejectionReason.REJECTION_REASON_CLOSED
          && ClearPort.isOpen(time)) {
        notices.add(
            NoticeCode.UNCONFIRMED.notice(
                "Globex is shut, so no price limit is applied; that ClearPort has none then is"
                    + " unconfirmed."));
      }
      new ClearPort(sheet.view.calendar()).doubt(time).ifPresent(notices::add);
    }
    notices.addAll(standingNotices);
  }

  private DaySheet.Moment momentAt(Instant time) {
    return moments
        .floorEntry(time)
        .getValue()
        .orElseThrow(() -> sheet.terms(Trail.OFF).notOnFile(sheet.product.limits().regime()));
  }

  /** Limits bound a future's price, and not the differential between two. */
  private Optional<LimitsInForce> limits(OrderFields order) {
    return moments.isEmpty() || !instrument.limited()
        ? Optional.empty()
        : Optional.of(momentAt(order.time()).status())
            .map(status -> order.policy().preOpen() ? status.inPreOpen() : status)
            .map(TradingStatus::limits);
  }

  private Optional<Instrument> find(Symbol written, boolean future) {
    Contracts contracts = sheet.view.contracts(sheet.product);
    try {
      return Optional.of(
          future
              ? contracts.future(written, Trail.OFF)
              : contracts.resolveAsOption(written, Trail.OFF));
    } catch (Refusal refusal) {
      if (refusal.reason() != Refusal.Reason.NOT_LISTED) {
        throw refusal;
      }
      standingReasons.put(RejectionReason.REJECTION_REASON_NOT_LISTED, refusal.sentence());
      return Optional.empty();
    }
  }

  /**
   * The sheet has Globex's terms for a whole order. ClearPort has no largest order and no tick
   * bands, and a leg that is checked alone may have the finer tick.
   */
  private SheetInstrument withVenuesTerms(SheetInstrument row, boolean future) {
    boolean clearPort = pricing.venue() == Pricing.Venue.CLEARPORT;
    if (!clearPort && pricing.netPremium().isEmpty()) {
      return row;
    }
    InstrumentTerms.Builder terms =
        clearPort ? InstrumentTerms.newBuilder() : row.terms().message().toBuilder().clearTicks();
    if (clearPort && future) {
      terms.addAllDoubts(row.terms().message().getDoubtsList());
    }
    return row.withTerms(
        new SheetTerms(
            terms.addAllTicks(ContractWriter.bands(Optional.of(ticks.bands()))).build()));
  }

  private void noteStrike(StrikeNotes notes, Optional<OptionSeries> series) {
    notes.explain();
    List<RejectionReason> reasons = Findings.reasons(instrument.findings());
    if (reasons.contains(RejectionReason.REJECTION_REASON_OFF_STRIKE_GRID)) {
      standingReasons.put(RejectionReason.REJECTION_REASON_OFF_STRIKE_GRID, notes.whyOffGrid());
    } else if (reasons.contains(RejectionReason.REJECTION_REASON_NOT_LISTED)) {
      standingReasons.put(
          RejectionReason.REJECTION_REASON_NOT_LISTED, notes.whyNotListed(series.orElseThrow()));
    } else {
      series.flatMap(notes::notice).ifPresent(standingNotices::add);
    }
  }
}
