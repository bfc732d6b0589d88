package dev.almanac.cli.frame;

/** How results are printed. */
public enum Format {
  TABLE,
  CSV,
  JSON,
  ICS
}
