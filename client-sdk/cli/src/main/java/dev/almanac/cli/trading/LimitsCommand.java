package dev.almanac.cli.trading;

import dev.almanac.cli.frame.Console;
import dev.almanac.cli.frame.ReadCommand;
import dev.almanac.cli.frame.Report;
import dev.almanac.proto.Wire;
import dev.almanac.sdk.Almanac;
import dev.almanac.v1.GetPriceLimitsRequest;
import dev.almanac.v1.GetPriceLimitsResponse;
import dev.almanac.v1.LimitInput;
import dev.almanac.v1.LimitLevel;
import dev.almanac.v1.LimitServiceGrpc;
import dev.almanac.v1.ListPriceLimitsRequest;
import java.time.LocalDate;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Gives a future's price limits for a trade date.",
    footer = {
      "  almanac limits NQ",
      "  almanac limits NQ --all",
      "  almanac limits NQM5 --date 2025-04-07 --explain"
    })
public final class LimitsCommand extends ReadCommand {
  private record Level(GetPriceLimitsResponse of, LimitLevel limit) {}

  @Parameters(
      paramLabel = "SYMBOL",
      description = "A future, or a product code for its lead month.")
  String symbol;

  @Option(
      names = "--date",
      paramLabel = "DATE",
      description = "The trade date. Default: the current one.")
  Optional<LocalDate> date = Optional.empty();

  @Option(names = "--all", description = "Cover every listed future of the product.")
  boolean all;

  @Option(
      names = "--provisional-limits",
      description = "Give a range for each limit that lacks a price, and do not refuse.")
  boolean provisionalLimits;

  @Override
  protected void run(Almanac almanac, Console console) {
    var levels =
        new Report<Level>()
            .column("level", level -> level.limit().getLevel())
            .column("percent", level -> level.limit().getPercent())
            .column("offset", level -> level.limit().getOffset())
            .column("price", level -> level.limit().getPrice())
            .column("symbol", level -> level.of().getSymbol())
            .column("trade_date", level -> level.of().getTradeDate())
            .column("regime", level -> level.of().getRegime())
            .column(
                "low",
                level -> Wire.optional(level.limit().hasRange(), level.limit().getRange().getLow()))
            .column(
                "high",
                level ->
                    Wire.optional(level.limit().hasRange(), level.limit().getRange().getHigh()));
    Set<LimitInput> used = new LinkedHashSet<>();
    for (GetPriceLimitsResponse limits : all ? ofEveryFuture(almanac) : List.of(ofOne(almanac))) {
      console.note(all ? limits.getSymbol() : "", limits.getNoticesList());
      console.explain(limits.getStepsList());
      used.addAll(limits.getInputsList());
      limits.getLevelsList().forEach(limit -> levels.add(new Level(limits, limit)));
    }
    console.print(levels);
    var inputs =
        new Report<LimitInput>()
            .column("input", LimitInput::getKind)
            .column("symbol", LimitInput::getSymbol)
            .column("date", LimitInput::getDate)
            .column("value", LimitInput::getValue);
    used.forEach(inputs::add);
    console.printAside(inputs);
  }

  private GetPriceLimitsResponse ofOne(Almanac almanac) {
    var request =
        GetPriceLimitsRequest.newBuilder()
            .setSymbol(symbol)
            .setProvisionalLimits(provisionalLimits);
    date.map(Wire::date).ifPresent(request::setDate);
    return almanac.calls().read(LimitServiceGrpc.getGetPriceLimitsMethod(), request.build());
  }

  private List<GetPriceLimitsResponse> ofEveryFuture(Almanac almanac) {
    var request =
        ListPriceLimitsRequest.newBuilder()
            .setProduct(symbol)
            .setProvisionalLimits(provisionalLimits);
    date.map(Wire::date).ifPresent(request::setDate);
    return almanac
        .calls()
        .read(LimitServiceGrpc.getListPriceLimitsMethod(), request.build())
        .getLimitsList();
  }
}
