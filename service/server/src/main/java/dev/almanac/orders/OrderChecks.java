package dev.almanac.orders;

import com.github.benmanes.caffeine.cache.Cache;
import dev.almanac.answer.Doubt;
import dev.almanac.answer.Refusal;
import dev.almanac.answer.Trail;
import dev.almanac.engine.Engine;
import dev.almanac.engine.View;
import dev.almanac.messages.Fields;
import dev.almanac.messages.Messages;
import dev.almanac.product.Reading;
import dev.almanac.proto.Wire;
import dev.almanac.sheet.Findings;
import dev.almanac.sheet.OrderRules;
import dev.almanac.sheet.Policy;
import dev.almanac.v1.Order;
import dev.almanac.v1.OrderCheck;
import dev.almanac.v1.RejectionReason;
import dev.almanac.v1.Venue;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * CheckOrder: the gate's check on the same sheet, with words, prices and ClearPort. Thread-safe.
 */
public final class OrderChecks {
  // Each holds about 2 KB.
  private static final int MAX_LEGS = 20_000;

  private record Key(long revision, Reading reading, LocalDate tradeDate, OrderSubject subject) {}

  /**
   * What a subject is under the order's own reading, and under the exchange's unless that refuses.
   */
  private record Found(Tradable own, Optional<Tradable> underExchange) {}

  private final SheetParts parts;
  private final Cache<Key, Found> found;

  public OrderChecks(Engine engine, SheetParts parts) {
    this.parts = parts;
    found = engine.newCaches().ofWeight(MAX_LEGS, (key, unused) -> key.subject().weight());
    // Old entries are still right, but the cache favours those that are often used, and would turn
    // the new revision's away.
    engine.journal().onChange(found::invalidateAll);
  }

  public OrderCheck check(View view, Order fields, Trail trail) {
    if (fields.getMarket() && (fields.hasPrice() || fields.getVenue() == Venue.VENUE_CLEARPORT)) {
      throw Refusal.Reason.INVALID_FIELD.because(
          "A market order has no price, and is made only on Globex.");
    }
    OrderFields order =
        new OrderFields(
            fields.getMarket() ? BigDecimal.ZERO : Fields.decimal(fields.getPrice(), "price"),
            fields.getMarket(),
            Fields.quantityOrOne(fields.getQuantity()),
            fields.hasTime() ? Fields.time(fields.getTime(), "time") : view.now(),
            policy(fields));
    Key key =
        new Key(
            view.snapshot().number(),
            view.reading(),
            view.tradeDateAt(order.time()),
            OrderSubject.of(fields));
    Found subject =
        trail.isRecording()
            ? find(view, key, trail)
            : found.get(key, unused -> find(view, key, Trail.OFF));
    if (trail.isRecording()) {
      subject.own().explainState(order.time(), trail);
    }

    int own = subject.own().check(order);
    int verdict =
        OrderRules.decide(
            own | subject.own().doubtsAtPresent(view),
            view.reading() == Reading.EXCHANGE ? own : checkUnderExchange(subject, order),
            order.policy());

    OrderCheck.Builder answer = OrderCheck.newBuilder().setAccepted(Findings.accepts(verdict));
    subject.own().describe(order, own, answer);
    if ((verdict & Findings.ALL_DOUBTS) != 0) {
      answer.addAllDoubts(Findings.doubts(verdict));
    }
    if ((verdict & Findings.IN_DOUBT) != 0) {
      answer
          .addRejectionsBuilder()
          .setReason(RejectionReason.REJECTION_REASON_IN_DOUBT)
          .setMessage(
              Findings.doubts(verdict & order.policy().rejectedDoubts()).stream()
                  .map(doubt -> Wire.shortName(doubt).toLowerCase(Locale.ROOT))
                  .collect(Collectors.joining(", ", "The verdict is in doubt: ", ".")));
    }
    return answer.addAllSteps(Messages.steps(trail)).build();
  }

  public Cache<?, ?> cache() {
    return found;
  }

  private Found find(View view, Key key, Trail trail) {
    Tradable own = key.subject().find(view, key.tradeDate(), parts, trail);
    if (view.reading() == Reading.EXCHANGE) {
      return new Found(own, Optional.of(own));
    }
    if (own instanceof Tradable.Legs legs) {
      DaySheet sheet = legs.legs().get(0).sheet;
      if (sheet.hasTerms() && !sheet.underOtherReading().hasTerms()) {
        return new Found(own, Optional.empty());
      }
    }
    try {
      return new Found(
          own,
          Optional.of(
              key.subject().find(view.underOtherReading(), key.tradeDate(), parts, Trail.OFF)));
    } catch (Refusal cannotBeAccepted) {
      return new Found(own, Optional.empty());
    }
  }

  private static int checkUnderExchange(Found subject, OrderFields order) {
    try {
      return subject.underExchange().isPresent()
          ? subject.underExchange().get().check(order)
          : Findings.NOT_LISTED;
    } catch (Refusal cannotBeAccepted) {
      return Findings.NOT_LISTED;
    }
  }

  private static Policy policy(Order fields) {
    if (fields.getRejectOnCount() > 0) {
      Fields.forEach(
          fields.getRejectOnList(),
          "reject_on",
          doubt -> {
            var unused = Fields.choice(doubt, Doubt.class, "reject_on");
          });
    }
    return new Policy(
        fields.getStrict() ? Findings.ALL_DOUBTS : Findings.of(fields.getRejectOnList()),
        fields.getProvisionalLimits(),
        fields.getPreOpen() && fields.getVenue() != Venue.VENUE_CLEARPORT);
  }
}
