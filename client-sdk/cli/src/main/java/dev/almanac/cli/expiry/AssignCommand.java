package dev.almanac.cli.expiry;

import dev.almanac.cli.files.FileFlags;
import dev.almanac.cli.files.FileSymbols;
import dev.almanac.cli.files.SentRows;
import dev.almanac.cli.frame.Console;
import dev.almanac.cli.frame.ReadCommand;
import dev.almanac.cli.frame.Report;
import dev.almanac.proto.Wire;
import dev.almanac.sdk.Almanac;
import dev.almanac.v1.AssignExercisesRequest;
import dev.almanac.v1.AssignExercisesResponse;
import dev.almanac.v1.Assignment;
import dev.almanac.v1.ExpiryServiceGrpc;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Draws the short positions that exercises are assigned to.",
    footer = {
      "  almanac assign 'Q3AZ26 C25000' --exercises longs.csv --shorts shorts.csv --seed 7",
      "",
      "Both files are headed member,quantity. Rows that name another option are left out."
    })
public final class AssignCommand extends ReadCommand {
  private record Share(String role, Assignment assignment) {}

  @Parameters(
      arity = "1..*",
      paramLabel = "OPTION",
      description = "A single option, such as Q3AZ6 C25000.")
  List<String> words;

  @Option(
      names = "--exercises",
      required = true,
      paramLabel = "FILE",
      description = "Who exercised how many.")
  Path exercises;

  @Option(
      names = "--shorts",
      required = true,
      paramLabel = "FILE",
      description = "Who is short how many.")
  Path shorts;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Repeats an earlier draw. Default: a random one.")
  Optional<Long> seed = Optional.empty();

  @Option(
      names = "--settlement",
      paramLabel = "PRICE",
      description = "The future's settlement, to mark to. Default: the recorded one.")
  Optional<BigDecimal> settlement = Optional.empty();

  @Option(names = "--date", paramLabel = "DATE", description = YEAR_HELP)
  Optional<LocalDate> date = Optional.empty();

  @Mixin FileFlags files;

  @Override
  protected void run(Almanac almanac, Console console) {
    var request = AssignExercisesRequest.newBuilder().setSymbol(String.join(" ", words));
    SentRows rows = new SentRows();
    HoldingFiles holdings =
        new HoldingFiles(request.getSymbol(), date, files, new FileSymbols(almanac), rows);
    request
        .addAllExercises(holdings.read(exercises, false))
        .addAllShorts(holdings.read(shorts, true));
    console.note(holdings.symbols().notices());
    console.explain(explain ? files.steps() : List.of());
    date.map(Wire::date).ifPresent(request::setDate);
    seed.ifPresent(request::setSeed);
    settlement.map(Wire::decimal).ifPresent(request::setSettlementPrice);
    AssignExercisesResponse response =
        rows.send(almanac, ExpiryServiceGrpc.getAssignExercisesMethod(), request.build());
    console.note(response.getNoticesList());
    console.explain(response.getStepsList());
    var report =
        new Report<Share>()
            .column("member", share -> share.assignment().getMember())
            .column("role", Share::role)
            .column("options", share -> share.assignment().getOptions())
            .column("future", share -> share.assignment().getPosition().getSymbol())
            .column("position", share -> share.assignment().getPosition().getQuantity())
            .column("entry_price", share -> share.assignment().getPosition().getPrice())
            .column("mark_to_market", share -> share.assignment().getPosition().getMarkToMarket())
            .column("seed", share -> response.getSeed());

    response.getAssignedList().forEach(one -> report.add(new Share("assigned", one)));
    response.getExercisedList().forEach(one -> report.add(new Share("exercised", one)));
    console.print(report);
  }
}
