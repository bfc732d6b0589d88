package dev.almanac.cli.calendar;

import dev.almanac.cli.frame.Console;
import dev.almanac.cli.frame.Converters;
import dev.almanac.cli.frame.ReadCommand;
import dev.almanac.cli.frame.Report;
import dev.almanac.proto.Wire;
import dev.almanac.sdk.Almanac;
import dev.almanac.sdk.MarketHoliday;
import dev.almanac.v1.AddBusinessDaysRequest;
import dev.almanac.v1.AdjustDateRequest;
import dev.almanac.v1.Adjustment;
import dev.almanac.v1.CalendarServiceGrpc;
import dev.almanac.v1.CalendarView;
import dev.almanac.v1.CountBusinessDaysRequest;
import dev.almanac.v1.GetDayRequest;
import dev.almanac.v1.GetDayResponse;
import dev.almanac.v1.GetLastBusinessDayRequest;
import dev.almanac.v1.Step;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.TemporalAdjusters;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The Business Day commands. */
public final class CalendarCommands {
  private CalendarCommands() {}

  /** An operation on the actual calendar, or on the scheduled one. */
  abstract static class Arithmetic extends ReadCommand {
    @Option(names = "--scheduled", description = "Count unscheduled closures as Business Days.")
    boolean scheduled;

    final CalendarView view() {
      return scheduled ? CalendarView.CALENDAR_VIEW_SCHEDULED : CalendarView.CALENDAR_VIEW_ACTUAL;
    }

    static void print(Console console, String column, Object result, List<Step> steps) {
      console.print(Report.ofOneRow().cell(column, result));
      console.explain(steps);
    }
  }

  @Command(
      description = "Lists holidays, early closes and closures.",
      footer = {"  almanac holidays", "  almanac holidays --first 2025-01-01 --last 2026-12-31"})
  public static final class Holidays extends ReadCommand {
    @Option(
        names = "--first",
        paramLabel = "DATE",
        description = "The first day. Default: the start of the last day's year, or this year's.")
    Optional<LocalDate> first = Optional.empty();

    @Option(
        names = "--last",
        paramLabel = "DATE",
        description = "The last day, included. Default: the end of the first day's year.")
    Optional<LocalDate> last = Optional.empty();

    @Override
    protected void run(Almanac almanac, Console console) {
      LocalDate from =
          first.orElseGet(
              () ->
                  last.orElseGet(
                          () -> LocalDate.now(almanac.serverClock().withZone(Converters.CHICAGO)))
                      .withDayOfYear(1));
      var report =
          new Report<MarketHoliday>()
              .column("date", MarketHoliday::date)
              .column("kind", MarketHoliday::kind)
              .column("name", MarketHoliday::name)
              .column("close_time", MarketHoliday::closeTime);
      almanac
          .holidays(from, last.orElse(from.with(TemporalAdjusters.lastDayOfYear())))
          .forEach(holiday -> report.add(holiday));
      console.print(report);
    }
  }

  @Command(
      description = "Says whether a date is a Business Day.",
      footer = "  almanac day 2025-01-09")
  public static final class Day extends ReadCommand {
    @Parameters(
        arity = "0..1",
        paramLabel = "DATE",
        description = "Default: the current trade date.")
    Optional<LocalDate> date = Optional.empty();

    @Override
    protected void run(Almanac almanac, Console console) {
      var request = GetDayRequest.newBuilder();
      date.map(Wire::date).ifPresent(request::setDate);
      GetDayResponse day =
          almanac.calls().read(CalendarServiceGrpc.getGetDayMethod(), request.build());
      console.explain(day.getStepsList());
      console.print(
          Report.ofOneRow()
              .cell("date", day.getDate())
              .cell("business_day", day.getBusinessDay())
              .cell("scheduled", day.getScheduledBusinessDay())
              .cell("trade_date", day.getTradeDate())
              .cell("kind", Wire.optional(day.hasHoliday(), day.getHoliday().getKind()))
              .cell("name", day.getHoliday().getName()));
    }
  }

  @Command(
      description = "Gives a month's last Business Day.",
      footer = "  almanac last-business-day 2027-05")
  public static final class LastBusinessDay extends Arithmetic {
    @Parameters(paramLabel = "MONTH", description = "A month, such as 2027-05.")
    YearMonth month;

    @Override
    protected void run(Almanac almanac, Console console) {
      var request =
          GetLastBusinessDayRequest.newBuilder()
              .setYear(month.getYear())
              .setMonth(month.getMonthValue())
              .setView(view());
      var response =
          almanac.calls().read(CalendarServiceGrpc.getGetLastBusinessDayMethod(), request.build());
      print(console, "date", response.getDate(), response.getStepsList());
    }
  }

  @Command(
      description = "Moves a date onto a Business Day.",
      footer = "  almanac adjust 2027-05-31 modified_following")
  public static final class Adjust extends Arithmetic {
    @Parameters(index = "0", paramLabel = "DATE", description = "The date to move.")
    LocalDate date;

    @Parameters(
        index = "1",
        arity = "0..1",
        paramLabel = "RULE",
        description =
            "following (the default), preceding, modified_following or modified_preceding.")
    Adjustment adjustment = Adjustment.ADJUSTMENT_FOLLOWING;

    @Override
    protected void run(Almanac almanac, Console console) {
      var request =
          AdjustDateRequest.newBuilder()
              .setDate(Wire.date(date))
              .setAdjustment(adjustment)
              .setView(view());
      var response =
          almanac.calls().read(CalendarServiceGrpc.getAdjustDateMethod(), request.build());
      print(console, "date", response.getDate(), response.getStepsList());
    }
  }

  @Command(
      description = "Steps forward or back by Business Days.",
      footer = {"  almanac add 2026-12-24 1", "  almanac add 2026-12-28 -5"})
  public static final class Add extends Arithmetic {
    @Parameters(
        index = "0",
        paramLabel = "DATE",
        description = "Where to start; it is not counted.")
    LocalDate date;

    @Parameters(
        index = "1",
        paramLabel = "DAYS",
        description = "Business Days; negative steps back.")
    int days;

    @Override
    protected void run(Almanac almanac, Console console) {
      var request =
          AddBusinessDaysRequest.newBuilder()
              .setDate(Wire.date(date))
              .setDays(days)
              .setView(view());
      var response =
          almanac.calls().read(CalendarServiceGrpc.getAddBusinessDaysMethod(), request.build());
      print(console, "date", response.getDate(), response.getStepsList());
    }
  }

  @Command(
      description = "Counts the Business Days in a range, both ends included.",
      footer = "  almanac count --first 2026-01-01 --last 2026-12-31")
  public static final class Count extends Arithmetic {
    @Option(names = "--first", required = true, paramLabel = "DATE", description = "The first day.")
    LocalDate first;

    @Option(names = "--last", required = true, paramLabel = "DATE", description = "The last day.")
    LocalDate last;

    @Override
    protected void run(Almanac almanac, Console console) {
      var request =
          CountBusinessDaysRequest.newBuilder()
              .setFirstDate(Wire.date(first))
              .setLastDate(Wire.date(last))
              .setView(view());
      var response =
          almanac.calls().read(CalendarServiceGrpc.getCountBusinessDaysMethod(), request.build());
      print(console, "count", response.getCount(), response.getStepsList());
    }
  }
}
