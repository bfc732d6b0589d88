package dev.almanac.sdk;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.almanac.proto.Wire;
import dev.almanac.v1.CheckPositionsRequest;
import java.time.LocalDate;
import java.util.List;

/** Futures positions to measure against the limits. Not thread-safe. */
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

  /** Accounts whose positions count together. */
  @CanIgnoreReturnValue
  public PositionsQuery person(String name, String... accounts) {
    request.addPersonsBuilder().setName(name).addAllAccounts(List.of(accounts));
    return this;
  }
}
