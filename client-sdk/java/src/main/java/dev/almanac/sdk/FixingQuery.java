package dev.almanac.sdk;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.almanac.proto.Wire;
import dev.almanac.v1.ComputeFixingRequest;
import dev.almanac.v1.Quote;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Optional;

/** The underlying's trades and quotes, for a European series' Fixing Price. Not thread-safe. */
public final class FixingQuery {
  final ComputeFixingRequest.Builder request = ComputeFixingRequest.newBuilder();

  public FixingQuery(String series) {
    request.setSymbol(series);
  }

  /** Settles a one-digit year. Default: the current trade date. */
  @CanIgnoreReturnValue
  public FixingQuery on(LocalDate date) {
    request.setDate(Wire.date(date));
    return this;
  }

  /** In any order. */
  @CanIgnoreReturnValue
  public FixingQuery trade(Instant time, BigDecimal price, long size) {
    request.addTradesBuilder().setTime(Wire.time(time)).setPrice(Wire.decimal(price)).setSize(size);
    return this;
  }

  /** An empty side has no order in the book. */
  @CanIgnoreReturnValue
  public FixingQuery quote(Instant time, Optional<BigDecimal> bid, Optional<BigDecimal> ask) {
    Quote.Builder quote = request.addQuotesBuilder().setTime(Wire.time(time));
    bid.map(Wire::decimal).ifPresent(quote::setBid);
    ask.map(Wire::decimal).ifPresent(quote::setAsk);
    return this;
  }
}
