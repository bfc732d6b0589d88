package dev.almanac.cli;

/** How results are printed. */
enum Format {
  TABLE,
  CSV,
  JSON,
  ICS
}
