package dev.almanac.tables;

/** The order of the numbers in a date such as 01/02/2026. */
public enum DateOrder {
  MDY,
  DMY,
  YMD
}
