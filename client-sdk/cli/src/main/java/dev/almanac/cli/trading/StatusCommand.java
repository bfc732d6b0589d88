package dev.almanac.cli.trading;

import dev.almanac.cli.frame.Console;
import dev.almanac.cli.frame.ReadCommand;
import dev.almanac.cli.frame.Report;
import dev.almanac.sdk.Almanac;
import dev.almanac.sdk.LimitRange;
import dev.almanac.sdk.MarketStatus;
import java.time.Instant;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Says whether a contract trades at an instant, and within which limits.",
    footer = {
      "  almanac status NQ",
      "  almanac status NQH0 --at 2020-03-09T08:31 --explain",
      "  almanac status NQ --watch"
    })
public final class StatusCommand extends ReadCommand {
  @Parameters(
      paramLabel = "SYMBOL",
      description = "A future, series or option, or a product code for its lead month.")
  String symbol;

  @Option(
      names = "--at",
      paramLabel = "TIME",
      description = "Chicago time unless it has an offset or Z. Default: now.")
  Optional<Instant> at = Optional.empty();

  @Option(names = "--watch", description = "Print the status now, then each change as it comes.")
  boolean watch;

  @Option(
      names = "--provisional-limits",
      description = "For a limit that is only a range, give the end that allows the most.")
  boolean provisionalLimits;

  @Override
  protected void run(Almanac almanac, Console console) {
    if (!watch) {
      console.print(
          report(
              at.map(time -> almanac.status(symbol, time)).orElseGet(() -> almanac.status(symbol)),
              console));
      return;
    }
    if (at.isPresent()) {
      throw badUsage("--watch starts from now, so it takes no --at");
    }
    console.follow(
        almanac.watchStatus(symbol, status -> console.printPart(report(status, console))));
  }

  private Report<?> report(MarketStatus status, Console console) {
    console.note(status.notices());
    console.explain(status.steps());
    return Report.ofOneRow()
        .cell("symbol", status.symbol())
        .cell("time", status.time())
        .cell("state", status.state())
        .cell(
            "lower_limit",
            status
                .lowerLimit()
                .or(
                    () ->
                        status
                            .lowerLimitRange()
                            .filter(unused -> provisionalLimits)
                            .map(LimitRange::low)))
        .cell(
            "upper_limit",
            status
                .upperLimit()
                .or(
                    () ->
                        status
                            .upperLimitRange()
                            .filter(unused -> provisionalLimits)
                            .map(LimitRange::high)))
        .cell("trade_date", status.tradeDate())
        .cell("next_change", status.nextChange())
        .cell("reason", status.reason())
        .cell("accepts_orders", status.acceptsOrders())
        .cell("source", status.source())
        .cell("lower_range", status.lowerLimitRange().map(StatusCommand::words))
        .cell("upper_range", status.upperLimitRange().map(StatusCommand::words));
  }

  private static String words(LimitRange range) {
    return range.low() + " to " + range.high();
  }
}
