package dev.almanac.cli.contracts;

import java.time.LocalDate;
import java.util.Optional;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Which contracts to list: those that end in a range, those listed on a day, or those listed now.
 */
final class Selection {
  @Parameters(paramLabel = "PRODUCT", description = "A product code, such as NQ.")
  String product;

  @Option(
      names = "--first",
      paramLabel = "DATE",
      description = "The first day of a range of expiries.")
  Optional<LocalDate> first = Optional.empty();

  @Option(names = "--last", paramLabel = "DATE", description = "Its last day, included.")
  Optional<LocalDate> last = Optional.empty();

  @Option(
      names = {"--listed-on", "--date"},
      paramLabel = "DATE",
      description = "In place of a range: what is listed on this day.")
  Optional<LocalDate> listedOn = Optional.empty();

  boolean hasDates() {
    return first.isPresent() || last.isPresent() || listedOn.isPresent();
  }
}
