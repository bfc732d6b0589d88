package dev.almanac.cli.calendar;

import com.google.type.Date;
import dev.almanac.cli.frame.Console;
import dev.almanac.cli.frame.ReadCommand;
import dev.almanac.cli.frame.Report;
import dev.almanac.proto.Wire;
import dev.almanac.sdk.Almanac;
import dev.almanac.v1.CalendarServiceGrpc;
import dev.almanac.v1.GetSessionRequest;
import dev.almanac.v1.GetSessionResponse;
import dev.almanac.v1.ListSessionsRequest;
import dev.almanac.v1.ListSessionsResponse;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Says where Globex stands at an instant, or lists the sessions of a range of trade dates.",
    footer = {
      "  almanac session NQ",
      "  almanac session NQ --at 2026-06-19T11:00",
      "  almanac session NQ --first 2026-12-24 --last 2026-12-28"
    })
public final class SessionCommand extends ReadCommand {
  private record Hours(Date tradeDate, dev.almanac.v1.Period period) {}

  @Parameters(paramLabel = "PRODUCT", description = "A product code, such as NQ.")
  String product;

  @Option(
      names = "--at",
      paramLabel = "TIME",
      description = "Chicago time unless it has an offset or Z. Default: now.")
  Optional<Instant> at = Optional.empty();

  @Option(names = "--first", paramLabel = "DATE", description = "The first trade date of a range.")
  Optional<LocalDate> first = Optional.empty();

  @Option(names = "--last", paramLabel = "DATE", description = "Its last, included.")
  Optional<LocalDate> last = Optional.empty();

  @Override
  protected void run(Almanac almanac, Console console) {
    if (first.isEmpty() && last.isEmpty()) {
      printInstant(almanac, console);
    } else if (at.isEmpty()) {
      printRange(almanac, console);
    } else {
      throw badUsage("Give --at or a range, not both");
    }
  }

  private void printInstant(Almanac almanac, Console console) {
    var request = GetSessionRequest.newBuilder().setProduct(product);
    at.map(Wire::time).ifPresent(request::setTime);
    GetSessionResponse session =
        almanac.calls().read(CalendarServiceGrpc.getGetSessionMethod(), request.build());
    console.note(session.getNoticesList());
    console.explain(session.getStepsList());
    console.print(
        Report.ofOneRow()
            .cell("trade_date", session.getTradeDate())
            .cell("open", session.getOpen())
            .cell("phase", session.getPhase())
            .cell("next_change", session.getNextChangeTime())
            .cell("next_phase", session.getNextPhase()));
  }

  private void printRange(Almanac almanac, Console console) {
    requireWholeRange(first, last);
    var request = ListSessionsRequest.newBuilder().setProduct(product);
    first.map(Wire::date).ifPresent(request::setFirstDate);
    last.map(Wire::date).ifPresent(request::setLastDate);
    var report =
        new Report<Hours>()
            .column("trade_date", Hours::tradeDate)
            .column("phase", hours -> hours.period().getPhase())
            .column("start", hours -> hours.period().getStartTime())
            .column("end", hours -> hours.period().getEndTime());
    almanac
        .calls()
        .list(
            CalendarServiceGrpc.getListSessionsMethod(),
            request.build(),
            ListSessionsResponse::getSessionsList)
        .forEach(
            session -> {
              console.note(Report.forPeople(session.getTradeDate()), session.getNoticesList());
              session
                  .getPeriodsList()
                  .forEach(period -> report.add(new Hours(session.getTradeDate(), period)));
            });
    console.print(report);
  }
}
