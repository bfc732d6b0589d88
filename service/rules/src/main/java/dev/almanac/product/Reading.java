package dev.almanac.product;

/** The two accounts of the market: the chapters as written, and what CME did. */
public enum Reading {
  RULEBOOK,
  EXCHANGE;

  public Reading other() {
    return this == RULEBOOK ? EXCHANGE : RULEBOOK;
  }
}
