package dev.almanac.orders;

import static dev.almanac.answer.Refusal.Reason.INVALID_FIELD;
import static dev.almanac.answer.Refusal.Reason.INVALID_SYMBOL;

import dev.almanac.answer.Refusal;
import dev.almanac.answer.Trail;
import dev.almanac.calendar.Chicago;
import dev.almanac.checks.CalendarSpread;
import dev.almanac.checks.Pricing;
import dev.almanac.contracts.Future;
import dev.almanac.contracts.Instrument;
import dev.almanac.contracts.Option;
import dev.almanac.engine.SecurityIds;
import dev.almanac.engine.SecurityMaster;
import dev.almanac.engine.View;
import dev.almanac.listings.InstrumentKey;
import dev.almanac.messages.Fields;
import dev.almanac.sheet.Findings;
import dev.almanac.sheet.OrderRules;
import dev.almanac.symbols.Symbol;
import dev.almanac.v1.Leg;
import dev.almanac.v1.Order;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * What an order is for, as its caller wrote it: a symbol or a security id, or else the legs of an
 * option spread.
 */
record OrderSubject(String symbol, List<Leg> legs, Pricing pricing) {

  static OrderSubject of(Order fields) {
    Pricing pricing =
        new Pricing(
            fields.getLegsCount() > 0
                ? Pricing.Kind.NET
                : fields.getCalendarSpread() ? Pricing.Kind.DIFFERENTIAL : Pricing.Kind.OUTRIGHT,
            fields.getVenueValue() == 0
                ? Pricing.Venue.GLOBEX
                : Fields.choice(fields.getVenue(), Pricing.Venue.class, "venue"),
            fields.hasNetPremium()
                ? Optional.of(Fields.decimal(fields.getNetPremium(), "net_premium"))
                : Optional.empty());
    if (fields.getLegsCount() > 0) {
      requireSpread(fields);
    }
    return new OrderSubject(fields.getSymbol(), fields.getLegsList(), pricing);
  }

  /** Returns its number of legs, or more if its caller has padded it. */
  int weight() {
    int bytes = symbol.length() + legs.stream().mapToInt(Leg::getSerializedSize).sum();
    return Math.max(legs.size(), 1 + bytes / 32);
  }

  /** Finds it on the sheet of its product. */
  Tradable find(View view, LocalDate date, SheetParts parts, Trail trail) {
    Function<Symbol, DaySheet> sheets = named -> new DaySheet(view, named.product(), date, parts);
    if (!legs.isEmpty()) {
      return optionSpread(view, date, sheets, trail);
    }
    Optional<Long> id = SecurityIds.parse(symbol);
    if (id.isPresent()) {
      return byId(id.get(), view, date, parts, trail);
    }
    Optional<CalendarSpread> spread =
        CalendarSpread.parse(symbol, leg -> view.resolver().parse(leg, date));
    if (spread.isEmpty()) {
      Symbol written = view.resolver().parse(symbol, date);
      return new Tradable.Legs(
          List.of(new OrderLeg(sheets.apply(written), written, Optional.empty(), pricing, trail)),
          List.of(),
          pricing);
    }
    if (pricing.netPremium().isPresent()) {
      throw INVALID_FIELD.because(
          "A spread of futures has no net premium; that is for a leg of an option spread.");
    }
    Pricing differential = pricing.ofSpread(Pricing.Kind.DIFFERENTIAL);
    DaySheet sheet = sheets.apply(spread.get().near());
    OrderLeg far = new OrderLeg(sheet, spread.get().far(), Optional.empty(), differential, trail);
    OrderLeg near = new OrderLeg(sheet, spread.get().near(), Optional.of(far), differential, trail);
    return new Tradable.Legs(List.of(near, far), List.of(), differential);
  }

  private Tradable optionSpread(
      View view, LocalDate date, Function<Symbol, DaySheet> sheets, Trail trail) {
    List<Symbol> options =
        legs.stream().map(leg -> view.resolver().parse(leg.getSymbol(), date)).toList();
    Set<List<Object>> seen = new HashSet<>();
    for (Symbol option : options) {
      if (option.leg().isEmpty()
          || !option.product().code().equals(options.get(0).product().code())) {
        throw INVALID_SYMBOL.because(
            "Each leg must be a single option, such as Q3AZ6 C25000, and all must be of one"
                + " product.");
      }
      if (!seen.add(List.of(option.contractId(), InstrumentKey.ofOption(option.leg().get())))) {
        throw INVALID_SYMBOL.because(
            "%s %s is two legs of the spread; give each option once, with its net ratio.",
            option.code().symbol(), option.leg().get());
      }
    }
    DaySheet sheet = sheets.apply(options.get(0));
    return new Tradable.Legs(
        options.stream()
            .map(option -> new OrderLeg(sheet, option, Optional.empty(), pricing, trail))
            .toList(),
        legs.stream().map(Leg::getRatio).toList(),
        pricing);
  }

  private Tradable byId(long id, View view, LocalDate date, SheetParts parts, Trail trail) {
    SecurityIds ids = view.securityIds(date);
    int unknown = Findings.NOT_LISTED | Findings.of(ListingWriter.unknownIdDoubts(ids));
    SecurityMaster.Item item;
    try {
      item = ids.find(id, view);
    } catch (Refusal refusal) {
      return new Tradable.Absent(
          "id:" + id,
          view.catalog().products(),
          unknown,
          refusal.sentence().replace(", or give another --date", ""));
    }
    Instrument named = item.instrument();
    String far = item.farLeg().map(leg -> "-" + leg.symbol()).orElse("");
    if (!named.lastTradeTime().isAfter(view.globex().start(date))) {
      return new Tradable.Absent(
          named.symbol() + far,
          List.of(named.product()),
          Findings.EXPIRED,
          "Trading ended at " + Chicago.format(named.lastTradeTime()) + " Chicago time.");
    }
    if (item.farLeg().filter(leg -> !leg.isListedBy(date)).isPresent()) {
      return new Tradable.Absent(
          named.symbol() + far,
          List.of(named.product()),
          unknown,
          "The spread's far leg is not listed.");
    }
    String inFull =
        named instanceof Option option
            ? option.id()
            : (named instanceof Future ? "" : "./")
                + named.code().id()
                + item.farLeg().map(leg -> "-" + leg.code().id()).orElse("");
    return new OrderSubject(inFull, List.of(), pricing).find(view, date, parts, trail);
  }

  private static void requireSpread(Order fields) {
    if (!fields.getSymbol().isEmpty() || fields.hasNetPremium() || fields.getCalendarSpread()) {
      throw INVALID_FIELD.because(
          "An order with legs takes no symbol, net_premium or calendar_spread; its price is the net"
              + " price.");
    }
    if (fields.getLegsCount() < 2 || fields.getLegsCount() > OrderRules.MAX_LEGS) {
      throw INVALID_FIELD.because(
          "A spread has 2 to %s legs, not %s.", OrderRules.MAX_LEGS, fields.getLegsCount());
    }
    Fields.forEach(
        fields.getLegsList(),
        "legs",
        leg -> {
          if (!OrderRules.isRatio(leg.getRatio())) {
            throw INVALID_FIELD.because(
                "A ratio must be from 1 to %s, or negative for a leg that is sold, not %s.",
                OrderRules.MAX_RATIO, leg.getRatio());
          }
        });
  }
}
