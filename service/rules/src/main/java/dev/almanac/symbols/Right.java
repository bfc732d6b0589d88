package dev.almanac.symbols;

/** The side of an option. */
public enum Right {
  CALL,
  PUT
}
