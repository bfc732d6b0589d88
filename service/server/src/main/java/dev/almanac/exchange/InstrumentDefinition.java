package dev.almanac.exchange;

import com.google.protobuf.Timestamp;
import com.google.type.Date;
import dev.almanac.calendar.Chicago;
import dev.almanac.calendar.MarketCalendar;
import dev.almanac.contracts.Instrument;
import dev.almanac.engine.View;
import dev.almanac.messages.Fields;
import dev.almanac.symbols.ContractCode;
import dev.almanac.symbols.Right;
import dev.almanac.symbols.Symbol;
import dev.almanac.v1.Definition;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Optional;

/**
 * What a file says of one instrument, checked and put on the calendar.
 *
 * @param symbol with no claim of its own, as those are among the other fields
 * @param seenOn the trade date for which the file says so
 * @param dated whether the record itself gave that day
 */
record InstrumentDefinition(
    String place,
    Symbol symbol,
    LocalDate seenOn,
    boolean dated,
    boolean withdrawn,
    Optional<LocalDate> activeFrom,
    Optional<Instant> lastTrade,
    Optional<LocalDate> expiry,
    Optional<String> underlying,
    Optional<BigDecimal> tick,
    Optional<BigDecimal> multiplier,
    Optional<Band> band,
    Optional<Settlement> settlement) {
  /** A trade date's overnight limits. */
  record Band(LocalDate tradeDate, BigDecimal lower, BigDecimal upper) {}

  record Settlement(LocalDate date, BigDecimal price, boolean preliminary) {}

  static InstrumentDefinition of(Definition fields, String place, LocalDate fileDate, View view) {
    Optional<Instant> lastTrade =
        time(fields.hasLastTradeTime(), fields.getLastTradeTime(), "the last trade time");
    Optional<LocalDate> expiry = date(fields.hasExpiryDate(), fields.getExpiryDate(), "the expiry");
    Optional<LocalDate> settled =
        date(fields.hasSettlementDate(), fields.getSettlementDate(), "the settlement's day");
    Optional<LocalDate> ownDate =
        time(fields.hasSeenTime(), fields.getSeenTime(), "the time of the record")
            .map(view::tradeDateAt)
            .or(() -> settled);
    LocalDate seenOn = ownDate.orElse(view.calendar().tradeDates().nextOrSame(fileDate));
    Symbol written =
        view.resolver()
            .parse(
                fields.getSymbol(), lastTrade.map(Chicago::date).or(() -> expiry).orElse(seenOn));
    Symbol symbol = bare(written, fields);
    return new InstrumentDefinition(
        place,
        symbol,
        seenOn,
        ownDate.isPresent(),
        fields.getWithdrawn(),
        time(fields.hasActivationTime(), fields.getActivationTime(), "the activation")
            .map(view.globex()::tradeDateAhead)
            .or(() -> ownDate.isEmpty() ? Optional.of(fileDate) : Optional.empty()),
        lastTrade,
        expiry.or(written::claimedExpiry),
        Optional.of(Fields.text(fields.getUnderlying(), "the underlying"))
            .filter(text -> !text.isBlank())
            .or(() -> written.claimedUnderlying().map(ContractCode::id)),
        Fields.positive(fields.hasTick(), fields.getTick(), "the tick"),
        Fields.positive(fields.hasMultiplier(), fields.getMultiplier(), "the multiplier"),
        symbol.isFuture() ? band(fields, settled, view) : Optional.empty(),
        Fields.positive(
                fields.hasSettlement() && symbol.isFuture(),
                fields.getSettlement(),
                "the settlement")
            .map(
                price ->
                    new Settlement(
                        Fields.date(fields.getSettlementDate(), "the settlement's day"),
                        price,
                        fields.getPreliminary())));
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
        + symbol.leg().map(leg -> " " + leg).orElse("");
  }

  String name() {
    return symbol.code().symbol() + symbol.leg().map(leg -> " " + leg).orElse("");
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
    ContractCode code =
        option
            ? written
                .root()
                .cycle()
                .map(
                    cycle ->
                        new ContractCode(cycle.root(written.root().week()), written.code().month()))
                .orElse(written.code())
            : written.code();
    return new Symbol(written.root(), code, leg, Optional.empty(), Optional.empty(), option);
  }

  /** Limits set in regular hours are a floor that has moved, and no overnight band. */
  private static Optional<Band> band(Definition fields, Optional<LocalDate> settled, View view) {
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
    return day.map(date -> new Band(date, lower, upper));
  }

  private static Optional<Instant> time(boolean present, Timestamp time, String name) {
    return present ? Optional.of(Fields.time(time, name)) : Optional.empty();
  }

  private static Optional<LocalDate> date(boolean present, Date date, String name) {
    return present ? Optional.of(Fields.date(date, name)) : Optional.empty();
  }
}
