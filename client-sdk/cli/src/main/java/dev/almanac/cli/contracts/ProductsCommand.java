package dev.almanac.cli.contracts;

import dev.almanac.cli.frame.Console;
import dev.almanac.cli.frame.ReadCommand;
import dev.almanac.cli.frame.Report;
import dev.almanac.proto.Wire;
import dev.almanac.sdk.Almanac;
import dev.almanac.v1.ContractServiceGrpc;
import dev.almanac.v1.ListProductsRequest;
import dev.almanac.v1.ListProductsResponse;
import dev.almanac.v1.Product;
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
    var report =
        new Report<Product>()
            .column("code", Product::getCode)
            .column("name", Product::getName)
            .column("index", Product::getIndex)
            .column("dollars_per_point", Product::getDollarsPerPoint)
            .column("tick", product -> product.getTick().getPoints())
            .column("tick_value", product -> product.getTick().getDollars())
            .column("spread_tick", product -> product.getSpreadTick().getPoints())
            .column(
                "position_limit",
                product -> Wire.optional(product.hasPositionLimit(), product.getPositionLimit()))
            .column("settlement", Product::getSettlementMethod)
            .column(
                "months_listed",
                product -> Wire.optional(product.hasMonthsListed(), product.getMonthsListed()))
            .column(
                "option_ticks", product -> Report.bands(product.getOptionTicks().getBandsList()))
            .columnForPrograms("options_cash_settled", Product::getOptionsCashSettled);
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
              report.add(product);
            });
    console.print(report);
  }
}
