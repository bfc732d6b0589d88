package dev.almanac.cli.contracts;

import dev.almanac.cli.frame.Console;
import dev.almanac.cli.frame.ReadCommand;
import dev.almanac.cli.frame.Report;
import dev.almanac.proto.Wire;
import dev.almanac.sdk.Almanac;
import dev.almanac.v1.ContractServiceGrpc;
import dev.almanac.v1.ListProductsRequest;
import dev.almanac.v1.ListProductsResponse;
import picocli.CommandLine.Command;

@Command(description = "Lists the products and their terms.", footer = "  almanac products")
public final class ProductsCommand extends ReadCommand {
  @Override
  protected void run(Almanac almanac, Console console) {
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
            "settlement");
    almanac
        .calls()
        .list(
            ContractServiceGrpc.getListProductsMethod(),
            ListProductsRequest.getDefaultInstance(),
            ListProductsResponse::getProductsList)
        .forEach(
            product -> {
              console.note(product.getCode(), product.getNoticesList());
              report.row(
                  product.getCode(),
                  product.getName(),
                  product.getIndex(),
                  product.getDollarsPerPoint(),
                  product.getTick().getPoints(),
                  product.getTick().getDollars(),
                  product.getSpreadTick().getPoints(),
                  Wire.optional(product.hasPositionLimit(), product.getPositionLimit()),
                  product.getSettlementMethod());
            });
    console.print(report);
  }
}
