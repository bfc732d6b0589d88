package dev.almanac.sdk;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.almanac.proto.Wire;
import dev.almanac.v1.Order;
import dev.almanac.v1.Venue;
import java.math.BigDecimal;
import java.time.Instant;

/** An order to check: by default one contract, now, on Globex. Not thread-safe. */
public final class OrderQuery {
  final Order.Builder request = Order.newBuilder();

  public OrderQuery(String symbol, BigDecimal price) {
    request.setSymbol(symbol).setPrice(Wire.decimal(price));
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

  /** For the dollar value. */
  @CanIgnoreReturnValue
  public OrderQuery quantity(long contracts) {
    request.setQuantity(contracts);
    return this;
  }
}
