package dev.almanac.cli.expiry;

import dev.almanac.cli.frame.Console;
import dev.almanac.cli.frame.ReadCommand;
import dev.almanac.cli.frame.Report;
import dev.almanac.proto.Wire;
import dev.almanac.sdk.Almanac;
import dev.almanac.v1.EvaluateExerciseRequest;
import dev.almanac.v1.EvaluateExerciseResponse;
import dev.almanac.v1.ExerciseOutcome;
import dev.almanac.v1.ExpiryServiceGrpc;
import dev.almanac.v1.Instruction;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Says whether the call and the put at a strike are exercised, and what positions result.",
    footer = {
      "  almanac exercise Q3AZ6 --date 2026-12-21 --price 25000 --strike 25000",
      "  almanac exercise 'NQH27 P25000' --price 24000 --instruction exercise --at 2027-02-01T16:00"
    })
public final class ExerciseCommand extends ReadCommand {
  @Parameters(arity = "1..*", paramLabel = "SERIES", description = "A series, or a single option.")
  List<String> words;

  @Option(names = "--date", paramLabel = "DATE", description = YEAR_HELP)
  Optional<LocalDate> date = Optional.empty();

  @Option(
      names = "--price",
      paramLabel = "PRICE",
      description =
          "The Fixing Price or, for a quarterly, the future's settlement. Default: the recorded"
              + " one.")
  Optional<BigDecimal> price = Optional.empty();

  @Option(
      names = "--strike",
      paramLabel = "PRICE",
      description = "The exercise price, unless the symbol has it.")
  Optional<BigDecimal> strike = Optional.empty();

  @Option(names = "--quantity", paramLabel = "N", description = "Options held. Default: 1.")
  long quantity = 1;

  @Option(
      names = "--instruction",
      paramLabel = "WORD",
      description = "exercise or abandon; for quarterlies only.")
  Instruction instruction = Instruction.INSTRUCTION_UNSPECIFIED;

  @Option(
      names = "--at",
      paramLabel = "TIME",
      description = "When the instruction arrives. Default: in time, on the expiry day.")
  Optional<Instant> at = Optional.empty();

  @Option(
      names = "--settlement",
      paramLabel = "PRICE",
      description = "The future's settlement, to mark to. Default: the recorded one.")
  Optional<BigDecimal> settlement = Optional.empty();

  @Override
  protected void run(Almanac almanac, Console console) {
    var request =
        EvaluateExerciseRequest.newBuilder()
            .setSymbol(String.join(" ", words))
            .setQuantity(quantity)
            .setInstruction(instruction);
    date.map(Wire::date).ifPresent(request::setDate);
    price.map(Wire::decimal).ifPresent(request::setPrice);
    strike.map(Wire::decimal).ifPresent(request::setStrike);
    at.map(Wire::time).ifPresent(request::setInstructionTime);
    settlement.map(Wire::decimal).ifPresent(request::setSettlementPrice);
    EvaluateExerciseResponse response =
        almanac.calls().read(ExpiryServiceGrpc.getEvaluateExerciseMethod(), request.build());
    console.note(response.getNoticesList());
    console.explain(response.getStepsList());
    var report =
        new Report<ExerciseOutcome>()
            .column("right", ExerciseOutcome::getRight)
            .column(
                "in_the_money",
                outcome -> Wire.optional(response.hasPrice(), outcome.getInTheMoney()))
            .column("exercised", ExerciseOutcome::getExercised)
            .column("automatic", ExerciseOutcome::getAutomatic)
            .column("date", outcome -> response.getExerciseDate())
            .column("future", outcome -> outcome.getHolder().getSymbol())
            .column("holder_position", outcome -> outcome.getHolder().getQuantity())
            .column("entry_price", outcome -> outcome.getHolder().getPrice())
            .column("mark_to_market", outcome -> outcome.getHolder().getMarkToMarket());
    for (ExerciseOutcome outcome : response.getOutcomesList()) {

      report.add(outcome);
    }
    console.print(report);
  }
}
