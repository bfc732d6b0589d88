package dev.almanac.cli.contracts;

import dev.almanac.cli.frame.Console;
import dev.almanac.cli.frame.Converters;
import dev.almanac.cli.frame.ReadCommand;
import dev.almanac.cli.frame.Report;
import dev.almanac.proto.Wire;
import dev.almanac.sdk.Almanac;
import dev.almanac.v1.ContractServiceGrpc;
import dev.almanac.v1.LeadPeriod;
import dev.almanac.v1.ListRollsRequest;
import dev.almanac.v1.ListRollsResponse;
import dev.almanac.v1.Roll;
import java.time.LocalDate;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Lists the days on which the lead month changes.",
    footer = {
      "  almanac rolls NQ --first 2026-01-01 --last 2026-12-31",
      "  almanac rolls ES --first 2026-12-01 --last 2026-12-31 --periods"
    })
public final class RollsCommand extends ReadCommand {
  @Parameters(paramLabel = "PRODUCT", description = "A product code, such as NQ.")
  String product;

  @Option(names = "--first", paramLabel = "DATE", description = "The first day. Default: today.")
  Optional<LocalDate> first = Optional.empty();

  @Option(
      names = "--last",
      paramLabel = "DATE",
      description = "The last day, included. Default: a year after the first.")
  Optional<LocalDate> last = Optional.empty();

  @Option(
      names = "--periods",
      description = "Print the lead and front month of each run of days instead.")
  boolean periods;

  @Option(
      names = "--days-before",
      paramLabel = "N",
      description = "Roll this many Business Days before each last trade, in place of CME's dates.")
  Optional<Integer> daysBefore = Optional.empty();

  @Override
  protected void run(Almanac almanac, Console console) {
    LocalDate from =
        first.orElseGet(() -> LocalDate.now(almanac.serverClock().withZone(Converters.CHICAGO)));
    var request =
        ListRollsRequest.newBuilder()
            .setProduct(product)
            .setFirstDate(Wire.date(from))
            .setLastDate(Wire.date(last.orElse(from.plusYears(1))));
    daysBefore.ifPresent(request::setBusinessDaysBefore);
    ListRollsResponse response =
        almanac.calls().read(ContractServiceGrpc.getListRollsMethod(), request.build());
    console.explain(response.getStepsList());
    console.print(periods ? periods(response) : rolls(response));
  }

  private static Report<?> rolls(ListRollsResponse response) {
    var report =
        new Report<Roll>()
            .column("roll_date", Roll::getRollDate)
            .column("from", Roll::getFrom)
            .column("to", Roll::getTo)
            .column("from_last_trade_time", Roll::getFromLastTradeTime)
            .column("basis", roll -> roll.getRecorded() ? "recorded" : "rules")
            .columnForPrograms("from_id", Roll::getFromId)
            .columnForPrograms("to_id", Roll::getToId);
    for (Roll roll : response.getRollsList()) {
      report.add(roll);
    }
    return report;
  }

  private static Report<?> periods(ListRollsResponse response) {
    var report =
        new Report<LeadPeriod>()
            .column("first_date", LeadPeriod::getFirstDate)
            .column("last_date", LeadPeriod::getLastDate)
            .column("lead", LeadPeriod::getLead)
            .column("front", LeadPeriod::getFront)
            .columnForPrograms("lead_id", LeadPeriod::getLeadId)
            .columnForPrograms("front_id", LeadPeriod::getFrontId);
    for (LeadPeriod period : response.getPeriodsList()) {
      report.add(period);
    }
    return report;
  }
}
