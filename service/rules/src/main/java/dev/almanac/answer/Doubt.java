package dev.almanac.answer;

/** Why a verdict may itself be wrong. The API's {@code Doubt} describes each of these. */
public enum Doubt {
  STRIKE_UNKNOWN,
  LISTINGS_STALE,
  TERMS_UNCONFIRMED,
  READINGS_DIFFER,
  PRICE_SUSPECT,
  LIMITS_PROVISIONAL,
  EXCHANGE_DISAGREES,
  QUANTITY_UNCHECKED,
  STATE_UNOBSERVED,
  FEED_SILENT
}
