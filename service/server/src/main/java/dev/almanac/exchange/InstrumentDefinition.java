package dev.almanac.exchange;

import static dev.almanac.answer.Refusal.Reason.INVALID_FIELD;

import com.google.common.collect.Interner;
import com.google.protobuf.Timestamp;
import com.google.type.Date;
import dev.almanac.calendar.Chicago;
import dev.almanac.calendar.MarketCalendar;
import dev.almanac.catalog.TickTables;
import dev.almanac.checks.CalendarSpread;
import dev.almanac.contracts.Instrument;
import dev.almanac.engine.View;
import dev.almanac.listings.InstrumentKey;
import dev.almanac.listings.ListedInstrument;
import dev.almanac.listings.OrderTerms;
import dev.almanac.messages.Fields;
import dev.almanac.product.Reading;
import dev.almanac.product.TickBands;
import dev.almanac.symbols.ContractCode;
import dev.almanac.symbols.Right;
import dev.almanac.symbols.Symbol;
import dev.almanac.symbols.SymbolParser;
import dev.almanac.v1.Definition;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a file says of one instrument, checked and put on the calendar.
 *
 * @param symbol with no claim of its own, as those are among the other fields
 * @param farLeg the later month of a calendar spread, whose symbol is that of its near leg
 * @param seenOn the trade date for which the file says so
 * @param dated whether the record itself gave that day
 */
record InstrumentDefinition(
    Place place,
    Symbol symbol,
    Optional<YearMonth> farLeg,
    LocalDate seenOn,
    boolean dated,
    boolean withdrawn,
    Optional<LocalDate> activeFrom,
    Optional<Instant> lastTrade,
    Optional<LocalDate> expiry,
    Optional<String> underlying,
    Optional<BigDecimal> tick,
    Optional<BigDecimal> multiplier,
    Optional<DatedLimits> band,
    Optional<Settlement> settlement,
    OptionalLong securityId,
    OrderTerms terms) {
  private static final long MAX_COUNT = 999_999_999_999L;
  private static final Pattern SPREAD = Pattern.compile("(\\w+\\d)-([A-Z]\\w+\\d)");

  /** Where a file has it. The words are made only for a message, as a file has so many. */
  record Place(String unit, long number) {
    @Override
    public String toString() {
      return unit + " " + number;
    }
  }

  /** A trade date's overnight limits. */
  record DatedLimits(LocalDate tradeDate, BigDecimal lower, BigDecimal upper) {}

  record Settlement(LocalDate date, BigDecimal price, boolean preliminary) {}

  /** Returns the trade date that a record itself gives, if it gives one. */
  static Optional<LocalDate> ownDate(Definition fields, View view) {
    return time(fields.hasSeenTime(), fields.getSeenTime(), "the time of the record")
        .map(view::tradeDateAt)
        .or(() -> settled(fields));
  }

  /** The file's date serves a record with no date of its own. */
  static InstrumentDefinition of(
      Definition fields, Place place, Optional<LocalDate> ownDate, LocalDate fileDate, View view) {
    Optional<Instant> lastTrade =
        time(fields.hasLastTradeTime(), fields.getLastTradeTime(), "the last trade time");
    Optional<LocalDate> expiry = date(fields.hasExpiryDate(), fields.getExpiryDate(), "the expiry");
    LocalDate seenOn = ownDate.orElse(view.calendar().tradeDates().nextOrSame(fileDate));
    LocalDate near = lastTrade.map(Chicago::date).or(() -> expiry).orElse(seenOn);
    Matcher legs = SPREAD.matcher(fields.getSymbol());
    boolean spread = legs.matches();
    Symbol written = view.resolver().parse(spread ? legs.group(1) : fields.getSymbol(), near);
    Symbol symbol = bare(written, fields);
    boolean future = symbol.isFuture() && !spread;
    return new InstrumentDefinition(
        place,
        symbol,
        spread ? Optional.of(farLeg(symbol, legs.group(2), near, view)) : Optional.empty(),
        seenOn,
        ownDate.isPresent(),
        fields.getWithdrawn(),
        time(fields.hasActivationTime(), fields.getActivationTime(), "the activation")
            .map(view.globex()::tradeDateAhead)
            .or(
                () ->
                    Optional.of(fileDate).filter(day -> ownDate.isEmpty() && day.isBefore(seenOn))),
        lastTrade,
        expiry.or(written::claimedExpiry),
        Optional.of(Fields.text(fields.getUnderlying(), "the underlying"))
            .filter(text -> !text.isBlank())
            .or(() -> written.claimedUnderlying().map(ContractCode::id)),
        Fields.positive(fields.hasTick(), fields.getTick(), "the tick"),
        Fields.positive(fields.hasMultiplier(), fields.getMultiplier(), "the multiplier"),
        future ? band(fields, settled(fields), view) : Optional.empty(),
        Fields.positive(fields.hasSettlement() && future, fields.getSettlement(), "the settlement")
            .map(
                price ->
                    new Settlement(
                        Fields.date(fields.getSettlementDate(), "the settlement's day"),
                        price,
                        fields.getPreliminary())),
        count(fields.hasSecurityId(), fields.getSecurityId(), "the security id"),
        new OrderTerms(
            count(fields.hasMaxQuantity(), fields.getMaxQuantity(), "the largest order"),
            Fields.positive(fields.hasPriceBand(), fields.getPriceBand(), "the price band")
                .map(BigDecimal::stripTrailingZeros),
            Fields.positive(
                    fields.hasTick() && (symbol.isFuture() || isFixedTick(fields, symbol, seenOn)),
                    fields.getTick(),
                    "the tick")
                .map(BigDecimal::stripTrailingZeros),
            count(fields.getTickTable() != 0, fields.getTickTable(), "the tick table").stream()
                .mapToInt(Math::toIntExact)
                .findAny()));
  }

  /** Returns what the journal keeps of it. */
  ListedInstrument listed() {
    return new ListedInstrument(key(), securityId, activeFrom, terms);
  }

  InstrumentKey key() {
    return InstrumentKey.of(symbol.code().month(), farLeg, symbol.leg());
  }

  /** Files define an instrument some days before it trades, and keep it some days after. */
  LocalDate dayFor(Instrument instrument) {
    LocalDate day = activeFrom.filter(seenOn::isBefore).orElse(seenOn);
    LocalDate last = Chicago.date(instrument.lastTradeTime());
    return dated && day.isAfter(last) ? last : day;
  }

  /** Tells it from every other instrument. */
  String id() {
    return (symbol.isFuture() ? "" : "./")
        + symbol.code().id()
        + farLeg.map(far -> "-" + far).orElse("")
        + symbol.leg().map(leg -> " " + leg).orElse("");
  }

  String name() {
    return symbol.code().symbol()
        + farLeg.map(far -> "-" + new ContractCode(symbol.code().root(), far).symbol()).orElse("")
        + symbol.leg().map(leg -> " " + leg).orElse("");
  }

  private static Symbol bare(Symbol written, Definition fields) {
    Optional<Symbol.Leg> leg =
        fields.hasStrike()
            ? Optional.of(
                new Symbol.Leg(
                    written.leg().map(Symbol.Leg::right).orElse(Right.CALL),
                    Fields.strike(fields.getStrike(), "the strike")))
            : written.leg();
    boolean option = !written.isFuture() || leg.isPresent();
    ContractCode code = option ? written.seriesCode() : written.code();
    return new Symbol(written.root(), code, leg, Optional.empty(), Optional.empty(), option);
  }

  /** With no word on a table, an option's tick may be only the finest of its product's. */
  private static boolean isFixedTick(Definition fields, Symbol option, LocalDate day) {
    return fields.hasTickTable()
        ? fields.getTickTable() == 0
        : option
            .product()
            .options()
            .flatMap(terms -> terms.ticks().on(day, Reading.EXCHANGE))
            .filter(
                bands ->
                    bands.bands().size() > 1
                        && bands
                                .lowest()
                                .tick()
                                .increment()
                                .compareTo(Fields.decimal(fields.getTick(), "the tick"))
                            == 0)
            .isEmpty();
  }

  /** Limits set in regular hours are a floor that has moved, and no overnight band. */
  private static Optional<DatedLimits> band(
      Definition fields, Optional<LocalDate> settled, View view) {
    if (!fields.hasLowerLimit() || !fields.hasUpperLimit()) {
      return Optional.empty();
    }
    BigDecimal lower = Fields.positive(fields.getLowerLimit(), "the lower limit");
    BigDecimal upper = Fields.positive(fields.getUpperLimit(), "the upper limit");
    Optional<Instant> set =
        time(fields.hasLimitsTime(), fields.getLimitsTime(), "the time of the limits");
    Optional<LocalDate> day =
        set.isEmpty()
            ? settled.map(view.calendar().tradeDates()::next)
            : set.map(view.globex()::tradeDateAhead)
                .filter(date -> set.get().isBefore(Chicago.at(date, MarketCalendar.STOCK_OPEN)));
    return day.map(date -> new DatedLimits(date, lower, upper));
  }

  private static Optional<Instant> time(boolean present, Timestamp time, String name) {
    return present ? Optional.of(Fields.time(time, name)) : Optional.empty();
  }

  private static Optional<LocalDate> date(boolean present, Date date, String name) {
    return present ? Optional.of(Fields.date(date, name)) : Optional.empty();
  }

  private static Optional<LocalDate> settled(Definition fields) {
    return date(fields.hasSettlementDate(), fields.getSettlementDate(), "the settlement's day");
  }

  /** The far leg may be further ahead than a one-digit year otherwise reaches. */
  private static YearMonth farLeg(Symbol near, String text, LocalDate day, View view) {
    Symbol far = view.resolver().parse(text, day.plusYears(SymbolParser.YEARS_BACK));
    return new CalendarSpread(near, far).inOrder().far().code().month();
  }

  private static OptionalLong count(boolean present, long value, String name) {
    if (present && (value < 1 || value > MAX_COUNT)) {
      throw INVALID_FIELD.because("%s must be from 1 to %s, not %s.", name, MAX_COUNT, value);
    }
    return present ? OptionalLong.of(value) : OptionalLong.empty();
  }

  /** Whether the record is from its last trade date or later, when a deletion says nothing new. */
  boolean hasEnded() {
    return lastTrade.filter(time -> !seenOn.isBefore(Chicago.date(time))).isPresent();
  }

  /**
   * Whether it is a bare settlement or band, which shows that its future is listed but defines
   * nothing.
   */
  boolean isStatistic() {
    return (settlement.isPresent() || band.isPresent()) && lastTrade.isEmpty();
  }

  /** Describes an option's tick table if it is not known to have these bands. */
  Optional<String> otherTickTable(TickBands own) {
    if (symbol.isFuture() || terms.tickTable().isEmpty()) {
      return Optional.empty();
    }
    Optional<TickBands> table = TickTables.numbered(terms.tickTable().getAsInt());
    return table.filter(own::isSameAs).isPresent()
        ? Optional.empty()
        : Optional.of(
            "table "
                + terms.tickTable().getAsInt()
                + table.map(bands -> ": " + bands).orElse(", which is not in hand"));
  }

  /**
   * Returns an equal definition that shares its parts with the others of its file, which halves
   * what a large file holds in memory.
   */
  InstrumentDefinition sharing(Interner<Object> parts) {
    return new InstrumentDefinition(
        place,
        new Symbol(
            symbol.root(),
            shared(symbol.code(), parts),
            shared(symbol.leg(), parts),
            symbol.claimedUnderlying(),
            symbol.claimedExpiry(),
            symbol.markedAsOption()),
        farLeg,
        shared(seenOn, parts),
        dated,
        withdrawn,
        shared(activeFrom, parts),
        shared(lastTrade, parts),
        shared(expiry, parts),
        shared(underlying, parts),
        shared(tick, parts),
        shared(multiplier, parts),
        band,
        settlement,
        securityId,
        shared(terms, parts));
  }

  @SuppressWarnings("unchecked") // what is interned equals the part, so it is of its class
  private static <T> T shared(T part, Interner<Object> parts) {
    return (T) parts.intern(part);
  }
}
