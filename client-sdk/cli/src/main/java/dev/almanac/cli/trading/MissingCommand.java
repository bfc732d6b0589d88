package dev.almanac.cli.trading;

import com.google.type.Date;
import dev.almanac.cli.frame.Console;
import dev.almanac.cli.frame.ReadCommand;
import dev.almanac.cli.frame.Report;
import dev.almanac.proto.Wire;
import dev.almanac.sdk.Almanac;
import dev.almanac.v1.LimitServiceGrpc;
import dev.almanac.v1.ListMissingPricesRequest;
import dev.almanac.v1.ListMissingPricesResponse;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Lists every price that the next limits lack. It exits 4 if there is any.",
    footer = {
      "  almanac missing",
      "  almanac missing NQ --definitions",
      "  almanac missing NQ ES --date 2025-04-07"
    })
public final class MissingCommand extends ReadCommand {
  private record Gap(Date date, String symbol, String kind, Date asOf) {}

  @Parameters(
      arity = "0..*",
      paramLabel = "PRODUCT",
      description = "Default: the products that have any price recorded.")
  List<String> products = new ArrayList<>();

  @Option(
      names = "--date",
      paramLabel = "DATE",
      description =
          "The trade date of the limits. Default: the current one until the stock market closes,"
              + " and then the next.")
  Optional<LocalDate> date = Optional.empty();

  @Option(
      names = "--definitions",
      description =
          "Also list each product whose last whole definitions are from before the trade date.")
  boolean definitions;

  @Option(
      names = "--months",
      paramLabel = "N",
      description = "Only each product's nearest N futures.")
  Optional<Integer> months = Optional.empty();

  @Override
  protected void run(Almanac almanac, Console console) {
    var request =
        ListMissingPricesRequest.newBuilder().addAllProducts(products).setDefinitions(definitions);
    if (months.filter(count -> count < 1).isPresent()) {
      throw badUsage("--months must be 1 or more");
    }
    months.ifPresent(request::setMonths);
    date.map(Wire::date).ifPresent(request::setDate);
    ListMissingPricesResponse response =
        almanac.calls().read(LimitServiceGrpc.getListMissingPricesMethod(), request.build());
    var report =
        new Report<Gap>()
            .column("date", Gap::date)
            .column("symbol", Gap::symbol)
            .column("kind", Gap::kind)
            .column("as_of", Gap::asOf);
    response
        .getDefinitionsList()
        .forEach(
            one ->
                report.add(new Gap(one.getDate(), one.getProduct(), "definitions", one.getAsOf())));
    response
        .getPricesList()
        .forEach(
            one ->
                report.add(
                    new Gap(
                        one.getDate(), one.getSymbol(), one.getKind(), Date.getDefaultInstance())));
    console.printFindings(report);
    if (response.getProductsCount() > 0) {
      console.summarize(
          "Prices missing for the limits of "
              + String.join(", ", response.getProductsList())
              + " on "
              + Wire.date(response.getTradeDate())
              + ": "
              + response.getPricesCount()
              + ".");
    }
    if (!report.isEmpty()) {
      markFound();
    }
  }
}
