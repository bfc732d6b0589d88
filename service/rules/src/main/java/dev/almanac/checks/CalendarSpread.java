package dev.almanac.checks;

import dev.almanac.answer.Refusal;
import dev.almanac.answer.Trail;
import dev.almanac.listings.InstrumentKey;
import dev.almanac.prices.Settlements;
import dev.almanac.series.Contracts;
import dev.almanac.symbols.Symbol;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Globex's symbol for a spread between two futures of one product, the nearer first: NQH7-NQM7. */
public record CalendarSpread(Symbol near, Symbol far) {
  private static final Pattern LEGS = Pattern.compile("([^-]*+)-(\\s*[/@]?\\p{Alpha}.*)");

  public CalendarSpread {
    if (!near.isFuture()
        || !far.isFuture()
        || !near.code().root().equals(far.code().root())
        || !near.code().month().isBefore(far.code().month())) {
      throw Refusal.Reason.INVALID_SYMBOL.because(
          "A calendar spread is two futures of one product, the nearer first, as in NQH7-NQM7;"
              + " %s-%s is not.",
          near.code().symbol(), far.code().symbol());
    }
  }

  /** Empty if the text is not written as a spread. */
  public static Optional<CalendarSpread> parse(String text, Function<String, Symbol> leg) {
    Matcher legs = LEGS.matcher(text);
    return legs.matches()
        ? Optional.of(new CalendarSpread(leg.apply(legs.group(1)), leg.apply(legs.group(2))))
        : Optional.empty();
  }

  public Checker checker(
      Contracts contracts,
      Settlements settlements,
      Order order,
      Checker.Statuses statuses,
      Trail trail) {
    if (order.netPremium().isPresent()) {
      throw Refusal.Reason.INVALID_FIELD.because(
          "A spread of futures has no net premium; that is for a leg of an option spread.");
    }
    Order leg = order.asLeg(Order.Pricing.DIFFERENTIAL, order.quantity());
    OrderChecker second =
        new OrderChecker(contracts, settlements, far, Optional.empty(), leg, statuses, trail);
    Optional<InstrumentKey> key =
        second.isLive()
            ? Optional.of(InstrumentKey.ofSpread(near.code().month(), far.code().month()))
            : Optional.empty();
    return new Legs(
        new OrderChecker(contracts, settlements, near, key, leg, statuses, trail), second);
  }

  /** A spread trades only while both of its legs do. */
  record Legs(OrderChecker near, OrderChecker far) implements Checker {
    @Override
    public OrderCheck check(Order order) {
      Order leg = order.asLeg(Order.Pricing.DIFFERENTIAL, order.quantity());
      OrderCheck first = near.check(leg);
      // The near leg holds the spread's own terms, so the far one is asked only whether it trades.
      OrderCheck second = far.checkTrading(leg, first);
      return OrderCheck.ofLegs(
          first.symbol() + "-" + second.symbol(), List.of(first, second), first.dollarValue());
    }
  }
}
