package dev.almanac.cli.contracts;

import dev.almanac.cli.frame.Console;
import dev.almanac.cli.frame.ReadCommand;
import dev.almanac.cli.frame.Report;
import dev.almanac.proto.Wire;
import dev.almanac.sdk.Almanac;
import dev.almanac.v1.ContractServiceGrpc;
import dev.almanac.v1.ListProductsRequest;
import dev.almanac.v1.ListProductsResponse;
import java.time.LocalDate;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    description = "Lists the products and their terms on a day.",
    footer = {
      "  almanac products",
      "  almanac products --date 2021-08-13 --reading exchange --explain"
    })
public final class ProductsCommand extends ReadCommand {
  @Option(
      names = "--date",
      paramLabel = "DATE",
      description = "The day. Default: the current trade date.")
  Optional<LocalDate> date = Optional.empty();

  @Override
  protected void run(Almanac almanac, Console console) {
    var request = ListProductsRequest.newBuilder();
    date.map(Wire::date).ifPresent(request::setDate);
    Report report =
        new Report(
            "code",
            "name",
            "index",
            "dollars_per_point",
            "tick",
            "tick_value",
            "spread_tick",
            "position_limit",
            "settlement",
            "months_listed",
            "option_ticks");
    almanac
        .calls()
        .list(
            ContractServiceGrpc.getListProductsMethod(),
            request.build(),
            ListProductsResponse::getProductsList)
        .forEach(
            product -> {
              console.note(product.getCode(), product.getNoticesList());
              console.explain(product.getStepsList());
              report.row(
                  product.getCode(),
                  product.getName(),
                  product.getIndex(),
                  product.getDollarsPerPoint(),
                  product.getTick().getPoints(),
                  product.getTick().getDollars(),
                  product.getSpreadTick().getPoints(),
                  Wire.optional(product.hasPositionLimit(), product.getPositionLimit()),
                  product.getSettlementMethod(),
                  Wire.optional(product.hasMonthsListed(), product.getMonthsListed()),
                  Report.bands(product.getOptionTicks().getBandsList()));
            });
    console.print(report);
  }
}
