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
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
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
      "  almanac resolve 'NQ 03-27' --symbology dxfeed",
      "  almanac resolve id:42140870 --date 2026-06-24"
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
    var report =
        new Report<Resolution>()
            .column(
                "symbol",
                one ->
                    one.hasSpread()
                        ? one.getSpread().getSymbol()
                        : one.hasOption()
                            ? one.getOption().getSymbol()
                            : either(one, Future::getSymbol, OptionSeries::getSymbol))
            .column("type", one -> one.getResultCase().name().toLowerCase(Locale.ROOT))
            .column(
                "expiry_date",
                one ->
                    one.hasSpread()
                        ? one.getSpread().getExpiryDate()
                        : either(one, Future::getFinalSettlementDate, OptionSeries::getExpiryDate))
            .column(
                "last_trade_time",
                one ->
                    one.hasSpread()
                        ? one.getSpread().getLastTradeTime()
                        : either(one, Future::getLastTradeTime, OptionSeries::getLastTradeTime))
            .column("underlying", one -> either(one, future -> "", OptionSeries::getUnderlying))
            .column("right", one -> Wire.optional(one.hasOption(), one.getOption().getRight()))
            .column("strike", one -> one.getOption().getStrike())
            .column(
                "id",
                one ->
                    one.hasSpread()
                        ? one.getSpread().getId()
                        : either(one, Future::getId, OptionSeries::getId))
            .column("input", Resolution::getInput)
            .column("written", one -> new Report.Verbatim(one.getWritten()))
            .columnForPrograms("as_of", Resolution::getAsOf);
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

  private void add(Resolution one, Report<Resolution> report, Console console) {
    if (one.hasError()) {
      console.error(one.getInput() + ": " + one.getError().getMessage());
      markRefused();
      return;
    }
    console.note(
        either(one, Future::getSymbol, OptionSeries::getSymbol),
        either(one, Future::getNoticesList, OptionSeries::getNoticesList));
    console.explain(either(one, Future::getStepsList, OptionSeries::getStepsList));
    report.add(one);
  }

  /** Reads a field of the future, or else of the series. */
  private static <T> T either(
      Resolution one, Function<Future, T> ofFuture, Function<OptionSeries, T> ofSeries) {
    return one.hasFuture()
        ? ofFuture.apply(one.getFuture())
        : ofSeries.apply(one.hasOption() ? one.getOption().getSeries() : one.getSeries());
  }
}
