package dev.almanac.cli.contracts;

import dev.almanac.cli.frame.Console;
import dev.almanac.cli.frame.ReadCommand;
import dev.almanac.cli.frame.Report;
import dev.almanac.proto.Wire;
import dev.almanac.sdk.Almanac;
import dev.almanac.v1.BatchResolveSymbolsRequest;
import dev.almanac.v1.ContractServiceGrpc;
import dev.almanac.v1.Future;
import dev.almanac.v1.OptionSeries;
import dev.almanac.v1.Resolution;
import dev.almanac.v1.Symbology;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Says what symbols mean, in any vendor's spelling. Any that fail go to standard"
            + " error.",
    footer = {
      "  almanac resolve Q3AZ6 /nqz26 'Q3AZ6 C25000' --date 2026-12-01",
      "  almanac resolve './NQH7 Q3AZ6 261221C25000'",
      "  almanac resolve 'NQ 03-27' --symbology dxfeed"
    })
public final class ResolveCommand extends ReadCommand {
  private static final int BATCH = 1000;

  @Parameters(
      arity = "1..*",
      paramLabel = "SYMBOL",
      description = "Futures, series or options; quote one that has spaces.")
  List<String> symbols;

  @Option(names = "--date", paramLabel = "DATE", description = YEAR_HELP)
  Optional<LocalDate> date = Optional.empty();

  @Mixin SymbologyFlag symbology;

  @Override
  protected void run(Almanac almanac, Console console) {
    Report report =
        new Report(
            "symbol",
            "type",
            "expiry_date",
            "last_trade_time",
            "underlying",
            "right",
            "strike",
            "id",
            "input",
            "written");
    for (int start = 0; start < symbols.size(); start += BATCH) {
      for (Resolution resolution :
          resolve(
              almanac,
              symbols.subList(start, Math.min(start + BATCH, symbols.size())),
              date,
              symbology.value)) {
        add(resolution, report, console);
      }
    }
    console.print(report);
  }

  static List<Resolution> resolve(
      Almanac almanac, List<String> symbols, Optional<LocalDate> date, Symbology symbology) {
    var request =
        BatchResolveSymbolsRequest.newBuilder().addAllSymbols(symbols).setSymbology(symbology);
    date.map(Wire::date).ifPresent(request::setDate);
    return almanac
        .calls()
        .read(ContractServiceGrpc.getBatchResolveSymbolsMethod(), request.build())
        .getResolutionsList();
  }

  private void add(Resolution resolution, Report report, Console console) {
    if (resolution.hasError()) {
      console.error(resolution.getInput() + ": " + resolution.getError().getMessage());
      markRefused();
    } else if (resolution.hasFuture()) {
      Future future = resolution.getFuture();
      console.note(future.getSymbol(), future.getNoticesList());
      console.explain(future.getStepsList());
      report.row(
          future.getSymbol(),
          "future",
          future.getFinalSettlementDate(),
          future.getLastTradeTime(),
          "",
          "",
          "",
          future.getId(),
          resolution.getInput(),
          new Report.Verbatim(resolution.getWritten()));
    } else {
      boolean single = resolution.hasOption();
      var option = resolution.getOption();
      OptionSeries series = single ? option.getSeries() : resolution.getSeries();
      console.note(series.getSymbol(), series.getNoticesList());
      console.explain(series.getStepsList());
      report.row(
          single ? option.getSymbol() : series.getSymbol(),
          single ? "option" : "series",
          series.getExpiryDate(),
          series.getLastTradeTime(),
          series.getUnderlying(),
          Wire.optional(single, option.getRight()),
          option.getStrike(),
          series.getId(),
          resolution.getInput(),
          new Report.Verbatim(resolution.getWritten()));
    }
  }
}
