package dev.almanac.checks;

import dev.almanac.answer.Notice;
import dev.almanac.answer.NoticeCode;
import dev.almanac.calendar.ClearPort;
import dev.almanac.checks.OrderCheck.Reason;
import dev.almanac.checks.OrderCheck.Rejection;
import dev.almanac.contracts.Future;
import dev.almanac.trading.TradingStatus;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** What is found of one order, as its checks are made. Not thread-safe. */
final class Findings {
  private final Order order;
  final List<Rejection> rejections = new ArrayList<>();
  final List<Notice> notices = new ArrayList<>();
  final Set<Doubt> doubts = EnumSet.noneOf(Doubt.class);
  Optional<BigDecimal> lowerLimit = Optional.empty();
  Optional<BigDecimal> upperLimit = Optional.empty();

  Findings(Order order) {
    this.order = order;
  }

  void checkStatus(TradingStatus status) {
    notices.addAll(status.notices());
    OrderChecker.obstacle(status)
        .ifPresent(
            reason -> {
              if (reason != Reason.CLOSED || order.venue() == Order.Venue.GLOBEX) {
                reject(reason, status.reason());
              } else if (status.instrument() instanceof Future && ClearPort.isOpen(order.time())) {
                notices.add(
                    NoticeCode.UNCONFIRMED.notice(
                        "Globex is shut, so no price limit is applied; that ClearPort has none"
                            + " then is unconfirmed."));
              }
            });
    // Limits bound a future's price, not the differential between two.
    if (order.pricing() == Order.Pricing.OUTRIGHT) {
      checkLimits(status);
    }
  }

  void checkHours(ClearPort clearPort) {
    clearPort.doubt(order.time()).ifPresent(notices::add);
    if (!ClearPort.isOpen(order.time())) {
      reject(
          Reason.CLOSED,
          "ClearPort is shut: it takes trades from Sunday 17:00 to Friday 17:45 Chicago time, but"
              + " for 17:45 to 18:00 on Monday to Thursday.");
    }
  }

  boolean isWithinLimits(BigDecimal price) {
    return !isUnder(price) && !isOver(price);
  }

  void reject(Reason reason, String message) {
    rejections.add(new Rejection(reason, message));
  }

  private void checkLimits(TradingStatus status) {
    boolean provisional = order.provisionalLimits() && status.provisionalFloor().isPresent();
    if (provisional) {
      doubts.add(Doubt.LIMITS_PROVISIONAL);
    } else if (!status.limitsKnown()) {
      reject(
          Reason.LIMITS_UNKNOWN,
          "The prices that set the limits are not recorded, or give no floor above zero.");
    }
    if (status.priceSuspect()) {
      doubts.add(Doubt.PRICE_SUSPECT);
    }
    lowerLimit = provisional ? status.provisionalFloor() : status.lowerLimit();
    upperLimit = status.upperLimit();
    BigDecimal price = order.price();
    if (isUnder(price)) {
      reject(
          Reason.BELOW_LIMIT,
          price.toPlainString() + " is under the lower limit, " + lowerLimit.orElseThrow() + ".");
    }
    if (isOver(price)) {
      reject(
          Reason.ABOVE_LIMIT,
          price.toPlainString() + " is over the upper limit, " + upperLimit.orElseThrow() + ".");
    }
  }

  private boolean isUnder(BigDecimal price) {
    return lowerLimit.isPresent() && price.compareTo(lowerLimit.get()) < 0;
  }

  private boolean isOver(BigDecimal price) {
    return upperLimit.isPresent() && price.compareTo(upperLimit.get()) > 0;
  }
}
