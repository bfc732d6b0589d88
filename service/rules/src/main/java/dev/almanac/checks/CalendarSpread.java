package dev.almanac.checks;

import dev.almanac.answer.NoticeCode;
import dev.almanac.answer.Refusal;
import dev.almanac.answer.Trail;
import dev.almanac.prices.Settlements;
import dev.almanac.series.Contracts;
import dev.almanac.symbols.Symbol;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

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
    return new Legs(
        new OrderChecker(contracts, settlements, near, differential(order), statuses, trail),
        new OrderChecker(contracts, settlements, far, differential(order), statuses, trail));
  }

  private static Order differential(Order order) {
    return new Order(
        order.price(), order.quantity(), order.time(), order.venue(), Optional.empty(), true);
  }

  /** A spread trades only while both of its legs do. */
  record Legs(OrderChecker near, OrderChecker far) implements Checker {
    @Override
    public OrderCheck check(Order order) {
      OrderCheck first = near.check(differential(order));
      OrderCheck second = far.check(differential(order));
      Map<OrderCheck.Reason, OrderCheck.Rejection> rejections =
          new EnumMap<>(OrderCheck.Reason.class);
      for (OrderCheck leg : List.of(first, second)) {
        leg.rejections()
            .forEach(
                one ->
                    rejections.putIfAbsent(
                        one.reason(),
                        new OrderCheck.Rejection(
                            one.reason(), leg.symbol() + ": " + one.message())));
      }
      return new OrderCheck(
          first.symbol() + "-" + second.symbol(),
          List.copyOf(rejections.values()),
          first.tick(),
          first.validBelow(),
          first.validAbove(),
          first.dollarValue(),
          Stream.concat(first.notices().stream(), second.notices().stream())
              .filter(notice -> !notice.is(NoticeCode.LIMITS_UNKNOWN))
              .distinct()
              .toList());
    }
  }
}
