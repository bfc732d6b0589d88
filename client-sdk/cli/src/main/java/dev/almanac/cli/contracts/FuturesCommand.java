package dev.almanac.cli.contracts;

import dev.almanac.cli.frame.Console;
import dev.almanac.cli.frame.ReadCommand;
import dev.almanac.cli.frame.Report;
import dev.almanac.proto.Wire;
import dev.almanac.sdk.Almanac;
import dev.almanac.v1.ContractServiceGrpc;
import dev.almanac.v1.ListFuturesRequest;
import dev.almanac.v1.ListFuturesResponse;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    description = "Lists futures: those listed now, listed on a day, or settling in a range.",
    footer = {"  almanac futures NQ", "  almanac futures BIO --first 2026-01-01 --last 2026-12-31"})
public final class FuturesCommand extends ReadCommand {
  @Mixin Selection selection;

  @Override
  protected void run(Almanac almanac, Console console) {
    requireWholeRange(selection.first, selection.last);
    var request = ListFuturesRequest.newBuilder().setProduct(selection.product);
    selection.first.map(Wire::date).ifPresent(request::setFirstDate);
    selection.last.map(Wire::date).ifPresent(request::setLastDate);
    selection.listedOn.map(Wire::date).ifPresent(request::setListedOn);
    Report report =
        new Report(
            "symbol",
            "final_settlement_date",
            "last_trade_time",
            "first_listing_date",
            "id",
            "notices");
    almanac
        .calls()
        .list(
            ContractServiceGrpc.getListFuturesMethod(),
            request.build(),
            ListFuturesResponse::getFuturesList)
        .forEach(
            future -> {
              console.explain(future.getStepsList());
              report.row(
                  future.getSymbol(),
                  future.getFinalSettlementDate(),
                  future.getLastTradeTime(),
                  future.getFirstListingDate(),
                  future.getId(),
                  console.note(future.getSymbol(), future.getNoticesList()));
            });
    console.print(report);
  }
}
