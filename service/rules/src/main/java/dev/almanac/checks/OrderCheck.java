package dev.almanac.checks;

import dev.almanac.answer.Notice;
import dev.almanac.answer.NoticeCode;
import dev.almanac.answer.Words;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Every reason for which an order would fail, why that may be wrong, and the nearest prices that
 * would not fail.
 */
public record OrderCheck(
    String symbol,
    List<Rejection> rejections,
    Set<Doubt> doubts,
    BigDecimal tick,
    Optional<BigDecimal> validBelow,
    Optional<BigDecimal> validAbove,
    BigDecimal dollarValue,
    List<Notice> notices) {
  /** The API's {@code RejectionReason} describes each of these. */
  public enum Reason {
    NOT_LISTED,
    EXPIRED,
    CLOSED,
    HALTED,
    BELOW_LIMIT,
    ABOVE_LIMIT,
    LIMITS_UNKNOWN,
    OFF_STRIKE_GRID,
    OFF_TICK,
    OVER_MAX_QUANTITY,
    IN_DOUBT
  }

  /** One failure. */
  public record Rejection(Reason reason, String message) {}

  /**
   * A spread trades only while all of its legs do. Each reason is given once, with the first leg
   * that has it.
   */
  public static OrderCheck ofLegs(String symbol, List<OrderCheck> legs, BigDecimal dollarValue) {
    Map<Reason, Rejection> rejections = new EnumMap<>(Reason.class);
    Set<Doubt> doubts = EnumSet.noneOf(Doubt.class);
    for (OrderCheck leg : legs) {
      leg.rejections.forEach(
          one ->
              rejections.putIfAbsent(
                  one.reason(), new Rejection(one.reason(), leg.symbol + ": " + one.message())));
      doubts.addAll(leg.doubts);
    }
    OrderCheck coarsest = Collections.max(legs, Comparator.comparing(OrderCheck::tick));
    return new OrderCheck(
        symbol,
        List.copyOf(rejections.values()),
        doubts,
        coarsest.tick,
        coarsest.validBelow,
        coarsest.validAbove,
        dollarValue,
        legs.stream()
            .flatMap(leg -> leg.notices.stream())
            .filter(notice -> !notice.is(NoticeCode.LIMITS_UNKNOWN))
            .distinct()
            .toList());
  }

  public boolean isAccepted() {
    return rejections.isEmpty();
  }

  public OrderCheck withDoubt(Doubt doubt) {
    Set<Doubt> more = EnumSet.of(doubt);
    more.addAll(doubts);
    return new OrderCheck(
        symbol, rejections, more, tick, validBelow, validAbove, dollarValue, notices);
  }

  /** Applies a caller's policy: any of these doubts rejects. */
  public OrderCheck rejectingOn(Set<Doubt> refused) {
    if (Collections.disjoint(doubts, refused)) {
      return this;
    }
    Rejection inDoubt =
        new Rejection(
            Reason.IN_DOUBT,
            doubts.stream()
                .filter(refused::contains)
                .map(Words::of)
                .collect(Collectors.joining(", ", "The verdict is in doubt: ", ".")));
    return new OrderCheck(
        symbol,
        Stream.concat(rejections.stream(), Stream.of(inDoubt)).toList(),
        doubts,
        tick,
        validBelow,
        validAbove,
        dollarValue,
        notices);
  }
}
