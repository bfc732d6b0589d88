package dev.almanac.cli.contracts;

import dev.almanac.cli.frame.Console;
import dev.almanac.cli.frame.ReadCommand;
import dev.almanac.sdk.Almanac;
import dev.almanac.v1.ListInstrumentsResponse;
import java.time.LocalDate;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Prints the security master: every listed future, call and put of a product.",
    footer = {
      "  almanac instruments NQ --reading exchange --format csv > nq.csv",
      "  almanac instruments ES --date 2025-09-02 --symbology tastytrade"
    })
public final class InstrumentsCommand extends ReadCommand {
  @Parameters(paramLabel = "PRODUCT", description = "A product code, such as NQ.")
  String product;

  @Option(
      names = "--date",
      paramLabel = "DATE",
      description = "The trade date. Default: what is listed now.")
  Optional<LocalDate> date = Optional.empty();

  @Mixin InstrumentFlags flags;

  @Override
  protected void run(Almanac almanac, Console console) {
    ListInstrumentsResponse master = flags.list(almanac, product, date);
    console.explain(master.getStepsList());
    console.print(InstrumentFlags.report().addAll(master.getInstrumentsList()));
    // A broker's chain omits some far series, so beside recorded strikes their absence is no fault.
    if (master.getSeriesLeftOutCount() > 0
        && master.getInstrumentsList().stream()
            .noneMatch(one -> one.hasStrike() && one.getRecorded())) {
      markRefused();
    }
  }
}
