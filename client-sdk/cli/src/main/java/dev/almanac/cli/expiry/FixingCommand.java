package dev.almanac.cli.expiry;

import dev.almanac.cli.files.FileFlags;
import dev.almanac.cli.frame.Console;
import dev.almanac.cli.frame.Problem;
import dev.almanac.cli.frame.ReadCommand;
import dev.almanac.cli.frame.Report;
import dev.almanac.proto.Wire;
import dev.almanac.sdk.Almanac;
import dev.almanac.sdk.AlmanacException;
import dev.almanac.v1.ComputeFixingRequest;
import dev.almanac.v1.ComputeFixingResponse;
import dev.almanac.v1.ErrorReason;
import dev.almanac.v1.ExpiryServiceGrpc;
import dev.almanac.v1.GetReferenceIntervalRequest;
import dev.almanac.v1.GetReferenceIntervalResponse;
import dev.almanac.v1.Quote;
import dev.almanac.v1.Trade;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Computes a European series' Fixing Price. Only the rows that it needs are sent.",
    footer = {
      "  almanac fixing Q3AZ6 --date 2026-12-21 --trades trades.csv --quotes quotes.csv",
      "",
      "The files are headed time,price,size and time,bid,ask. Rows of other contracts are left out."
    })
public final class FixingCommand extends ReadCommand {

  @Parameters(paramLabel = "SERIES", description = "A European series, such as Q3AZ6.")
  String symbol;

  @Option(names = "--date", paramLabel = "DATE", description = YEAR_HELP)
  Optional<LocalDate> date = Optional.empty();

  @Option(names = "--trades", paramLabel = "FILE", description = "Trades in the underlying future.")
  Optional<Path> tradesFile = Optional.empty();

  @Option(
      names = "--quotes",
      paramLabel = "FILE",
      description = "Best bids and offers in the underlying future.")
  Optional<Path> quotesFile = Optional.empty();

  @Mixin FileFlags files;

  @Override
  protected void run(Almanac almanac, Console console) {
    var request = ComputeFixingRequest.newBuilder().setSymbol(symbol);
    date.map(Wire::date).ifPresent(request::setDate);
    int tradesSeen = 0;
    int quotesSeen = 0;
    if (tradesFile.isPresent() || quotesFile.isPresent()) {
      var question = GetReferenceIntervalRequest.newBuilder().setSymbol(symbol);
      date.map(Wire::date).ifPresent(question::setDate);
      GetReferenceIntervalResponse needs =
          almanac.calls().read(ExpiryServiceGrpc.getGetReferenceIntervalMethod(), question.build());
      TickFiles ticks = new TickFiles(files, almanac, needs);
      FixingWindow<Trade> trades = ticks.trades(tradesFile);
      FixingWindow<Quote> quotes = ticks.quotes(quotesFile);
      console.note(ticks.notices());
      console.explain(explain ? files.steps() : List.of());
      tradesSeen = trades.seen();
      quotesSeen = quotes.seen();
      request.addAllTrades(trades.kept());
      if (!trades.reachesInterval()) {
        request.addAllQuotes(quotes.kept());
      }
    }
    ComputeFixingResponse fixing = compute(almanac, request.build());
    console.note(fixing.getNoticesList());
    console.explain(fixing.getStepsList());
    console.print(
        Report.ofOneRow()
            .cell("price", fixing.getPrice())
            .cell("tier", Wire.optional(!fixing.getPublished(), fixing.getTier()))
            .cell("published", fixing.getPublished())
            .cell("start", fixing.getInterval().getStartTime())
            .cell("end", fixing.getInterval().getEndTime())
            .cell("trades_used", fixing.getTradesUsed())
            .cell("trades_left_out", tradesSeen - fixing.getTradesUsed())
            .cell("quotes_used", fixing.getQuotesUsed())
            .cell("quotes_left_out", quotesSeen - fixing.getQuotesUsed())
            .cell("too_wide", fixing.getQuotesTooWide())
            .cell("crossed", fixing.getQuotesCrossed()));
  }

  private ComputeFixingResponse compute(Almanac almanac, ComputeFixingRequest request) {
    try {
      return almanac.calls().read(ExpiryServiceGrpc.getComputeFixingMethod(), request);
    } catch (AlmanacException refusal) {
      if (refusal.reason() == ErrorReason.ERROR_REASON_INSUFFICIENT_DATA
          && tradesFile.isEmpty()
          && quotesFile.isEmpty()) {
        throw new Problem("No fixing is recorded; give --trades or --quotes to compute one.");
      }
      throw refusal;
    }
  }
}
