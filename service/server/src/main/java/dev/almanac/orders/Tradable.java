package dev.almanac.orders;

import com.google.type.Decimal;
import dev.almanac.answer.Notice;
import dev.almanac.answer.NoticeCode;
import dev.almanac.answer.Trail;
import dev.almanac.calendar.ClearPort;
import dev.almanac.checks.Pricing;
import dev.almanac.engine.View;
import dev.almanac.messages.Messages;
import dev.almanac.product.Product;
import dev.almanac.proto.Wire;
import dev.almanac.sheet.Findings;
import dev.almanac.sheet.OrderRules;
import dev.almanac.sheet.Span;
import dev.almanac.v1.OrderCheck;
import dev.almanac.v1.RejectionReason;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What an order names, found on the day's sheet: one instrument, a spread, or nothing. Immutable.
 */
sealed interface Tradable {
  /** Returns the {@link Findings} of the shared check, before any comparison or policy. */
  int check(OrderFields order);

  /** Returns the doubts that a silent feed, or a server that is cut off, casts on it. */
  int doubtsAtPresent(View view);

  /** Writes all of the answer but for the doubts: the reasons in words, the tick and the value. */
  void describe(OrderFields order, int findings, OrderCheck.Builder answer);

  /** Writes to the trail how the state of each contract came about. */
  void explainState(Instant time, Trail trail);

  /**
   * A security id that names nothing which trades, so that nothing else of the order is checked.
   *
   * @param products those that it may be of
   * @param findings one reason, and any doubts
   */
  record Absent(String symbol, List<Product> products, int findings, String why)
      implements Tradable {
    @Override
    public int doubtsAtPresent(View view) {
      return products.stream()
          .mapToInt(product -> Findings.of(Messages.doubts(view.doubtsAtPresent(product.code()))))
          .reduce(0, (some, more) -> some | more);
    }

    @Override
    public int check(OrderFields order) {
      return findings;
    }

    @Override
    public void describe(OrderFields order, int found, OrderCheck.Builder answer) {
      answer
          .setSymbol(symbol)
          .setTick(Wire.decimal(BigDecimal.ZERO))
          .setDollarValue(Wire.decimal(BigDecimal.ZERO));
      answer.addRejectionsBuilder().setReason(Findings.reasons(findings).get(0)).setMessage(why);
    }

    @Override
    public void explainState(Instant time, Trail trail) {
      trail.add("recorded", "%s", why);
    }
  }

  /**
   * One instrument, a calendar spread or an option spread.
   *
   * @param ratios one for each leg of an option spread, and otherwise none
   */
  record Legs(List<OrderLeg> legs, List<Integer> ratios, Pricing pricing) implements Tradable {
    @Override
    public int doubtsAtPresent(View view) {
      return Findings.of(Messages.doubts(view.doubtsAtPresent(legs.get(0).sheet.product.code())));
    }

    @Override
    public int check(OrderFields order) {
      int findings = 0;
      if (legs.size() == 2 && ratios.isEmpty()) {
        OrderLeg near = legs.get(0);
        OrderLeg far = legs.get(1);
        findings =
            OrderRules.checkCalendarSpread(
                near.instrument,
                near.spanAt(order.time()),
                far.contract,
                far.spanAt(order.time()),
                near.scaled(order),
                order.quantity(),
                order.policy());
      } else {
        for (int leg = 0; leg < legs.size(); leg++) {
          findings |= checkLeg(leg, order);
        }
      }
      if (pricing.venue() == Pricing.Venue.CLEARPORT) {
        return ClearPort.isOpen(order.time())
            ? findings & ~Findings.CLOSED
            : findings | Findings.CLOSED;
      }
      return findings;
    }

    @Override
    public void describe(OrderFields order, int findings, OrderCheck.Builder answer) {
      answer.setSymbol(symbol());
      if (!Findings.accepts(findings)) {
        addRejections(order, findings, answer);
      }
      addPrices(order, findings, answer);
      List<Notice> notices = new ArrayList<>();
      for (OrderLeg leg : legs) {
        leg.addNotices(order.time(), notices);
      }
      if (legs.size() > 1) {
        notices.removeIf(notice -> notice.is(NoticeCode.LIMITS_UNKNOWN));
      }
      answer.addAllNotices(Messages.notices(notices));
    }

    @Override
    public void explainState(Instant time, Trail trail) {
      legs.forEach(leg -> leg.explainState(time, trail));
    }

    private int checkLeg(int index, OrderFields order) {
      OrderLeg leg = legs.get(index);
      Span span = leg.spanAt(order.time());
      long price = leg.scaled(order);
      return ratios.isEmpty()
          ? OrderRules.check(
              leg.instrument,
              span,
              price,
              pricing.kind() != Pricing.Kind.OUTRIGHT,
              order.quantity(),
              order.policy())
          : OrderRules.checkLeg(
              leg.instrument, span, ratios.get(index), price, order.quantity(), order.policy());
    }

    private String symbol() {
      if (ratios.isEmpty()) {
        return legs.size() == 1
            ? legs.get(0).symbol
            : legs.get(0).symbol + "-" + legs.get(1).symbol;
      }
      return IntStream.range(0, legs.size())
          .mapToObj(i -> String.format(Locale.ROOT, "%+d %s", ratios.get(i), legs.get(i).symbol))
          .collect(Collectors.joining(" "));
    }

    /** A single instrument's state comes first, and ClearPort's hours last. */
    private void addRejections(OrderFields order, int findings, OrderCheck.Builder answer) {
      List<RejectionReason> reasons = Findings.reasons(findings & ~Findings.IN_DOUBT);
      if (legs.size() == 1) {
        RejectionReason obstacle = legs.get(0).obstacleAt(order.time());
        reasons.sort(
            Comparator.comparing(
                reason -> isClearPortShut(reason) ? 2 : reason == obstacle ? 0 : 1));
      }
      for (RejectionReason reason : reasons) {
        answer.addRejectionsBuilder().setReason(reason).setMessage(why(reason, order));
      }
    }

    /** A spread has each reason once, with the first leg that has it. */
    private String why(RejectionReason reason, OrderFields order) {
      if (isClearPortShut(reason)) {
        return "ClearPort is shut: it takes trades from Sunday 17:00 to Friday 17:45 Chicago time,"
            + " but for 17:45 to 18:00 on Monday to Thursday.";
      }
      for (int i = 0; i < legs.size(); i++) {
        if ((checkLeg(i, order) & Findings.of(reason)) != 0) {
          OrderLeg leg = legs.get(i);
          long quantity = order.quantity() * (ratios.isEmpty() ? 1 : Math.abs(ratios.get(i)));
          return (legs.size() == 1 ? "" : leg.symbol + ": ") + leg.why(reason, order, quantity);
        }
      }
      return "A calendar spread is of two months, the nearer first, as in NQH7-NQM7.";
    }

    private boolean isClearPortShut(RejectionReason reason) {
      return reason == RejectionReason.REJECTION_REASON_CLOSED
          && pricing.venue() == Pricing.Venue.CLEARPORT;
    }

    /** An option spread takes the tick of its coarsest leg, and a calendar spread has its own. */
    private void addPrices(OrderFields order, int findings, OrderCheck.Builder answer) {
      BigDecimal price = order.price();
      OrderLeg leg =
          ratios.isEmpty()
              ? legs.get(0)
              : Collections.max(legs, Comparator.comparing(one -> one.ticks.at(price).increment()));
      BigDecimal tick = leg.ticks.at(price).increment();
      BigDecimal dollars =
          price.multiply(BigDecimal.valueOf(order.quantity())).multiply(leg.dollarsPerPoint);
      answer
          .setTick(Wire.decimal(tick))
          .setDollarValue(Wire.decimal(dollars.setScale(2, RoundingMode.HALF_UP)));
      if (order.market()) {
        return;
      }
      if (Findings.accepts(findings)) {
        Decimal same = Wire.decimal(price.setScale(tick.scale(), RoundingMode.HALF_EVEN));
        answer.setValidPriceBelow(same).setValidPriceAbove(same);
        return;
      }
      Optional<BigDecimal> lower = leg.lowerLimit(order);
      Optional<BigDecimal> upper = leg.upperLimit(order);
      Predicate<BigDecimal> within =
          valid ->
              lower.filter(limit -> valid.compareTo(limit) < 0).isEmpty()
                  && upper.filter(limit -> valid.compareTo(limit) > 0).isEmpty();
      leg.ticks
          .atOrBelow(upper.map(price::min).orElse(price))
          .filter(within)
          .map(Wire::decimal)
          .ifPresent(answer::setValidPriceBelow);
      Optional.of(leg.ticks.atOrAbove(lower.map(price::max).orElse(price)))
          .filter(within)
          .map(Wire::decimal)
          .ifPresent(answer::setValidPriceAbove);
    }
  }
}
