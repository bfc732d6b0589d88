package dev.almanac.series;

/** The side of an option. */
public enum Right {
  CALL,
  PUT
}
