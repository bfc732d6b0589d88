package dev.almanac.cli.contracts;

import dev.almanac.cli.frame.Console;
import dev.almanac.cli.frame.ReadCommand;
import dev.almanac.cli.frame.Report;
import dev.almanac.proto.Wire;
import dev.almanac.sdk.Almanac;
import dev.almanac.v1.ContractServiceGrpc;
import dev.almanac.v1.Future;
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
    var report =
        new Report<Future>()
            .column("symbol", Future::getSymbol)
            .column("final_settlement_date", Future::getFinalSettlementDate)
            .column("last_trade_time", Future::getLastTradeTime)
            .column("first_listing_date", Future::getFirstListingDate)
            .column("id", Future::getId)
            .column("notices", future -> Report.codes(future.getNoticesList()));
    almanac
        .calls()
        .list(
            ContractServiceGrpc.getListFuturesMethod(),
            request.build(),
            ListFuturesResponse::getFuturesList)
        .forEach(
            future -> {
              console.explain(future.getStepsList());
              console.note(future.getSymbol(), future.getNoticesList());
              report.add(future);
            });
    console.print(report);
  }
}
