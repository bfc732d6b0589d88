package dev.almanac.contracts;

import dev.almanac.answer.Notice;
import dev.almanac.listings.ListedPeriod;
import dev.almanac.product.Product;
import dev.almanac.symbols.ContractCode;
import dev.almanac.symbols.Right;
import dev.almanac.symbols.Symbol;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;

/** A single call or put. */
public record Option(OptionSeries series, Right right, BigDecimal strike) implements Instrument {
  @Override
  public Product product() {
    return series.product();
  }

  @Override
  public String symbol() {
    return series.symbol() + " " + leg();
  }

  /** Unique across decades: Q3AZ2026 C25000. */
  public String id() {
    return series.code().id() + " " + leg();
  }

  /** The right and strike: C25000. */
  String leg() {
    return new Symbol.Leg(right, strike).toString();
  }

  @Override
  public ContractCode code() {
    return series.code();
  }

  @Override
  public Instant lastTradeTime() {
    return series.lastTradeTime();
  }

  @Override
  public ListedPeriod listing() {
    return series.listing();
  }

  @Override
  public List<Notice> notices() {
    return series.notices();
  }
}
