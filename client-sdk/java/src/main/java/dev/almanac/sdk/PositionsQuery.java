package dev.almanac.sdk;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.almanac.proto.Wire;
import dev.almanac.v1.CheckPositionsRequest;
import dev.almanac.v1.Position;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;

/** Positions in futures and options to measure against the limits. Not thread-safe. */
public final class PositionsQuery {
  final CheckPositionsRequest.Builder request = CheckPositionsRequest.newBuilder();

  /** Settles a one-digit year. Default: the current trade date. */
  @CanIgnoreReturnValue
  public PositionsQuery on(LocalDate date) {
    request.setDate(Wire.date(date));
    return this;
  }

  /** Positive is long. */
  @CanIgnoreReturnValue
  public PositionsQuery position(String account, String symbol, long quantity) {
    return position(account, symbol, quantity, 0, "");
  }

  /**
   * With contracts that an exemption covers and, for a joint account, the owner for whom it is
   * listed.
   */
  @CanIgnoreReturnValue
  public PositionsQuery position(
      String account, String symbol, long quantity, long exemptQuantity, String listedFor) {
    request
        .addPositionsBuilder()
        .setAccount(account)
        .setSymbol(symbol)
        .setQuantity(quantity)
        .setExemptQuantity(exemptQuantity)
        .setListedFor(listedFor);
    return this;
  }

  /**
   * Gives the option that was added last its delta, for one long contract. Without one it cannot be
   * counted, and no limit is said to be kept.
   *
   * @throws IllegalStateException if no position has been added
   */
  @CanIgnoreReturnValue
  public PositionsQuery withDelta(BigDecimal delta) {
    last().setDelta(Wire.decimal(delta));
    return this;
  }

  /**
   * Says that the position added last is in an option, of which its symbol names only the series,
   * future or product.
   *
   * @throws IllegalStateException if no position has been added
   */
  @CanIgnoreReturnValue
  public PositionsQuery asOption() {
    last().setOption(true);
    return this;
  }

  /** Accounts whose positions count together. */
  @CanIgnoreReturnValue
  public PositionsQuery person(String name, String... accounts) {
    request.addPersonsBuilder().setName(name).addAllAccounts(List.of(accounts));
    return this;
  }

  private Position.Builder last() {
    if (request.getPositionsCount() == 0) {
      throw new IllegalStateException("Add a position first.");
    }
    return request.getPositionsBuilder(request.getPositionsCount() - 1);
  }
}
