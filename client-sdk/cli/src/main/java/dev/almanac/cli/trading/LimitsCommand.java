package dev.almanac.cli.trading;

import dev.almanac.cli.frame.Console;
import dev.almanac.cli.frame.ReadCommand;
import dev.almanac.cli.frame.Report;
import dev.almanac.sdk.Almanac;
import dev.almanac.sdk.PriceLimits;
import java.time.LocalDate;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Gives a future's price limits for a trade date.",
    footer = {"  almanac limits NQ", "  almanac limits NQM5 --date 2025-04-07 --explain"})
public final class LimitsCommand extends ReadCommand {
  @Parameters(
      paramLabel = "SYMBOL",
      description = "A future, or a product code for its lead month.")
  String symbol;

  @Option(
      names = "--date",
      paramLabel = "DATE",
      description = "The trade date. Default: the current one.")
  Optional<LocalDate> date = Optional.empty();

  @Override
  protected void run(Almanac almanac, Console console) {
    PriceLimits limits =
        date.map(day -> almanac.priceLimits(symbol, day))
            .orElseGet(() -> almanac.priceLimits(symbol));
    console.note(limits.notices());
    console.explain(limits.steps());
    Report levels =
        new Report("level", "percent", "offset", "price", "symbol", "trade_date", "regime");
    limits
        .levels()
        .forEach(
            limit ->
                levels.row(
                    limit.level(),
                    limit.percent(),
                    limit.offset(),
                    limit.price(),
                    limits.symbol(),
                    limits.tradeDate(),
                    limits.regime()));
    console.print(levels);
    Report inputs = new Report("input", "symbol", "date", "value");
    limits
        .inputs()
        .forEach(input -> inputs.row(input.kind(), input.symbol(), input.date(), input.value()));
    console.printAside(inputs);
  }
}
