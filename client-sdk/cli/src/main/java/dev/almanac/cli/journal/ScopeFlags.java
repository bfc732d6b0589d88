package dev.almanac.cli.journal;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Option;

/** Which part of a file counts, and which day it must be of. */
final class ScopeFlags {
  @Option(
      names = "--date",
      paramLabel = "DATE",
      description =
          "The trade date of a table that has none of its own, or of a secdef.dat. Default: the"
              + " file's own, or else the current one.")
  Optional<LocalDate> date = Optional.empty();

  @Option(
      names = "--product",
      split = ",",
      paramLabel = "PRODUCT",
      description = "Only this product; it may be repeated.")
  List<String> products = new ArrayList<>();

  @Option(
      names = "--fresh",
      description =
          "Refuse a file that is not of --date, or else of the current trade date or the next.")
  boolean fresh;
}
