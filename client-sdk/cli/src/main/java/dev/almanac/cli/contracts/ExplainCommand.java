package dev.almanac.cli.contracts;

import dev.almanac.cli.frame.Console;
import dev.almanac.cli.frame.Format;
import dev.almanac.cli.frame.Problem;
import dev.almanac.cli.frame.ReadCommand;
import dev.almanac.cli.frame.Report;
import dev.almanac.sdk.Almanac;
import dev.almanac.sdk.AlmanacException;
import dev.almanac.v1.Future;
import dev.almanac.v1.OptionSeries;
import dev.almanac.v1.ReadOptions;
import dev.almanac.v1.Resolution;
import dev.almanac.v1.Symbology;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Prints the rules that give a future or series its dates and underlying.",
    footer = {
      "  almanac explain Q3DM26",
      "  almanac explain NQM6 --date 2026-01-05",
      "  almanac explain ./NQM26    (the quarterly option, not the future)"
    })
public final class ExplainCommand extends ReadCommand {
  @Parameters(arity = "1..*", paramLabel = "SYMBOL", description = "A future, series or option.")
  List<String> words;

  @Option(names = "--date", paramLabel = "DATE", description = YEAR_HELP)
  Optional<LocalDate> date = Optional.empty();

  @Override
  protected void configure(ReadOptions.Builder options) {
    super.configure(options);
    options.setExplain(true);
  }

  @Override
  protected void run(Almanac almanac, Console console) {
    Resolution resolution =
        ResolveCommand.resolve(
                almanac, List.of(String.join(" ", words)), date, Symbology.SYMBOLOGY_GLOBEX)
            .get(0);
    if (resolution.hasError()) {
      throw AlmanacException.of(resolution.getError());
    }
    if (resolution.hasSpread()) {
      throw new Problem(
          "That is the spread " + resolution.getWritten() + "; explain each of its legs.");
    }
    Future future = resolution.getFuture();
    OptionSeries series =
        resolution.hasOption() ? resolution.getOption().getSeries() : resolution.getSeries();
    boolean isFuture = resolution.hasFuture();
    console.note(isFuture ? future.getNoticesList() : series.getNoticesList());
    if (console.format() == Format.TABLE) {
      console
          .out()
          .println(
              isFuture
                  ? future.getSymbol()
                      + " ("
                      + future.getId()
                      + ") is a future that trades until "
                      + Report.forPeople(future.getLastTradeTime())
                      + ".\n"
                  : series.getSymbol()
                      + " ("
                      + series.getId()
                      + ") trades until "
                      + Report.forPeople(series.getLastTradeTime())
                      + (series.getCashSettled()
                          ? " and is settled in cash, on "
                          : " and delivers ")
                      + series.getUnderlying()
                      + ".\n");
    }
    console.print(
        Report.ofSteps().addAll(isFuture ? future.getStepsList() : series.getStepsList()));
  }
}
