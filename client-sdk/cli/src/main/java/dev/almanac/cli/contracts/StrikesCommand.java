package dev.almanac.cli.contracts;

import com.google.type.Decimal;
import dev.almanac.cli.frame.Console;
import dev.almanac.cli.frame.ReadCommand;
import dev.almanac.cli.frame.Report;
import dev.almanac.proto.Wire;
import dev.almanac.sdk.Almanac;
import dev.almanac.v1.ContractServiceGrpc;
import dev.almanac.v1.ListStrikesRequest;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Lists a series' strikes on a day.",
    footer = "  almanac strikes Q3AZ26 --date 2026-12-14 --price 25000")
public final class StrikesCommand extends ReadCommand {
  @Parameters(paramLabel = "SERIES", description = "A series, such as Q3AZ6.")
  String symbol;

  @Option(
      names = "--date",
      paramLabel = "DATE",
      description = "The day. Default: the current trade date.")
  Optional<LocalDate> date = Optional.empty();

  @Option(
      names = "--price",
      paramLabel = "PRICE",
      description = "Centre on this, not the underlying's recorded settlement.")
  Optional<BigDecimal> price = Optional.empty();

  @Override
  protected void run(Almanac almanac, Console console) {
    var request = ListStrikesRequest.newBuilder().setSymbol(symbol);
    date.map(Wire::date).ifPresent(request::setDate);
    price.map(Wire::decimal).ifPresent(request::setUnderlyingPrice);
    var report = new Report<Decimal>().column("strike", strike -> strike);
    almanac
        .calls()
        .list(
            ContractServiceGrpc.getListStrikesMethod(),
            request.build(),
            page -> {
              if (page.getNextPageToken().isEmpty()) {
                console.explain(page.getStepsList());
              }
              return page.getStrikesList();
            })
        .forEach(report::add);
    console.print(report);
  }
}
