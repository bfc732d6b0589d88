package dev.almanac.sdk;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.almanac.proto.Wire;
import dev.almanac.v1.Doubt;
import dev.almanac.v1.Order;
import dev.almanac.v1.Venue;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;

/** An order to check: by default one contract, now, on Globex. Not thread-safe. */
public final class OrderQuery {
  final Order.Builder request = Order.newBuilder();

  public OrderQuery(String symbol, BigDecimal price) {
    request.setSymbol(symbol).setPrice(Wire.decimal(price));
  }

  /** Starts a market order, which is held to no tick or limit. */
  public static OrderQuery market(String symbol) {
    OrderQuery order = new OrderQuery(symbol, BigDecimal.ZERO);
    order.request.clearPrice().setMarket(true);
    return order;
  }

  /**
   * Starts an option spread at a net price, which is negative for a credit. Add its legs with
   * {@link #leg}.
   */
  public static OrderQuery spread(BigDecimal netPrice) {
    return new OrderQuery("", netPrice);
  }

  /** Adds an option that each spread buys so many of, or sells if the ratio is negative. */
  @CanIgnoreReturnValue
  public OrderQuery leg(int ratio, String option) {
    request.addLegsBuilder().setRatio(ratio).setSymbol(option);
    return this;
  }

  /** When it would arrive. */
  @CanIgnoreReturnValue
  public OrderQuery at(Instant time) {
    request.setTime(Wire.time(time));
    return this;
  }

  /** Where it would be made. */
  @CanIgnoreReturnValue
  public OrderQuery venue(Venue venue) {
    request.setVenue(venue);
    return this;
  }

  /** Makes it a leg of an option spread with this net premium. */
  @CanIgnoreReturnValue
  public OrderQuery netPremium(BigDecimal premium) {
    request.setNetPremium(Wire.decimal(premium));
    return this;
  }

  /** Makes its price the differential of a calendar spread. */
  @CanIgnoreReturnValue
  public OrderQuery calendarSpread() {
    request.setCalendarSpread(true);
    return this;
  }

  /** Sets the contracts, or the spreads. */
  @CanIgnoreReturnValue
  public OrderQuery quantity(long contracts) {
    request.setQuantity(contracts);
    return this;
  }

  /** Rejects the order on any doubt. */
  @CanIgnoreReturnValue
  public OrderQuery strict() {
    request.setStrict(true);
    return this;
  }

  /** Rejects the order on these doubts. */
  @CanIgnoreReturnValue
  public OrderQuery rejectOn(Doubt... doubts) {
    request.addAllRejectOn(List.of(doubts));
    return this;
  }

  /**
   * Takes a limit that lacks a price as a range, so that only an order within that range is in
   * doubt.
   */
  @CanIgnoreReturnValue
  public OrderQuery provisionalLimits() {
    request.setProvisionalLimits(true);
    return this;
  }

  /** Also passes the order while Globex takes orders without matching them. */
  @CanIgnoreReturnValue
  public OrderQuery preOpen() {
    request.setPreOpen(true);
    return this;
  }
}
