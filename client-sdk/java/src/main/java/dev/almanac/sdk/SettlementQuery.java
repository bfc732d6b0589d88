package dev.almanac.sdk;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.almanac.proto.Wire;
import dev.almanac.v1.Component;
import dev.almanac.v1.ComputeFinalSettlementRequest;
import java.math.BigDecimal;
import java.time.LocalDate;

/** What a future's Final Settlement Price is worked out from. Not thread-safe. */
public final class SettlementQuery {
  final ComputeFinalSettlementRequest.Builder request = ComputeFinalSettlementRequest.newBuilder();

  public SettlementQuery(String future) {
    request.setSymbol(future);
  }

  /** Settles a one-digit year. Default: the current trade date. */
  @CanIgnoreReturnValue
  public SettlementQuery on(LocalDate date) {
    request.setDate(Wire.date(date));
    return this;
  }

  /** A stock that traded on the day. */
  @CanIgnoreReturnValue
  public SettlementQuery opened(String ticker, BigDecimal indexShares, BigDecimal openingPrice) {
    stock(ticker, indexShares).setOpeningPrice(Wire.decimal(openingPrice));
    return this;
  }

  /** A stock that did not. */
  @CanIgnoreReturnValue
  public SettlementQuery notOpened(
      String ticker, BigDecimal indexShares, BigDecimal previousClose) {
    stock(ticker, indexShares).setPreviousClose(Wire.decimal(previousClose));
    return this;
  }

  /** One that did not, and whose next opening price the Exchange has directed to count. */
  @CanIgnoreReturnValue
  public SettlementQuery openedLater(
      String ticker, BigDecimal indexShares, BigDecimal nextOpeningPrice) {
    stock(ticker, indexShares)
        .setNextOpeningPrice(Wire.decimal(nextOpeningPrice))
        .setUseNextOpening(true);
    return this;
  }

  /** Needed with stocks. */
  @CanIgnoreReturnValue
  public SettlementQuery divisor(BigDecimal divisor) {
    request.setDivisor(Wire.decimal(divisor));
    return this;
  }

  /** Contracts held at the end, for the payment. Positive is long. */
  @CanIgnoreReturnValue
  public SettlementQuery position(long contracts) {
    request.setPosition(contracts);
    return this;
  }

  /** At which the position was last marked. Default: the recorded one. */
  @CanIgnoreReturnValue
  public SettlementQuery previousSettlement(BigDecimal price) {
    request.setPreviousSettlement(Wire.decimal(price));
    return this;
  }

  private Component.Builder stock(String ticker, BigDecimal indexShares) {
    return request
        .addComponentsBuilder()
        .setSymbol(ticker)
        .setIndexShares(Wire.decimal(indexShares));
  }
}
