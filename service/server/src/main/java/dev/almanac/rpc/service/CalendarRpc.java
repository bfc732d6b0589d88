package dev.almanac.rpc.service;

import com.google.type.Date;
import dev.almanac.answer.Refusal;
import dev.almanac.answer.SharedNotices;
import dev.almanac.answer.Trail;
import dev.almanac.answer.Words;
import dev.almanac.calendar.Adjustment;
import dev.almanac.calendar.BusinessDays;
import dev.almanac.calendar.Chicago;
import dev.almanac.calendar.DateRange;
import dev.almanac.calendar.Holiday;
import dev.almanac.calendar.MarketCalendar;
import dev.almanac.calendar.Session;
import dev.almanac.engine.View;
import dev.almanac.messages.Fields;
import dev.almanac.messages.Messages;
import dev.almanac.product.Product;
import dev.almanac.proto.Wire;
import dev.almanac.rpc.call.Read;
import dev.almanac.rpc.call.Routes;
import dev.almanac.v1.AddBusinessDaysRequest;
import dev.almanac.v1.AddBusinessDaysResponse;
import dev.almanac.v1.AdjustDateRequest;
import dev.almanac.v1.AdjustDateResponse;
import dev.almanac.v1.CalendarServiceGrpc;
import dev.almanac.v1.CalendarView;
import dev.almanac.v1.CountBusinessDaysRequest;
import dev.almanac.v1.CountBusinessDaysResponse;
import dev.almanac.v1.GetDayRequest;
import dev.almanac.v1.GetDayResponse;
import dev.almanac.v1.GetLastBusinessDayRequest;
import dev.almanac.v1.GetLastBusinessDayResponse;
import dev.almanac.v1.GetSessionRequest;
import dev.almanac.v1.GetSessionResponse;
import dev.almanac.v1.HolidayKind;
import dev.almanac.v1.ListHolidaysRequest;
import dev.almanac.v1.ListHolidaysResponse;
import dev.almanac.v1.ListSessionsRequest;
import dev.almanac.v1.ListSessionsResponse;
import dev.almanac.v1.Phase;
import dev.almanac.v1.Step;
import io.grpc.ServerServiceDefinition;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;

/** CalendarService. */
public final class CalendarRpc {
  private static final String BUSINESS_DAY = "Business Day";

  private enum CalendarChoice {
    ACTUAL,
    SCHEDULED
  }

  private CalendarRpc() {}

  public static ServerServiceDefinition bind(Routes.Shared shared) {
    return new Routes(CalendarServiceGrpc.getServiceDescriptor(), shared)
        .cached(CalendarServiceGrpc.getGetDayMethod(), CalendarRpc::getDay)
        .cached(CalendarServiceGrpc.getListHolidaysMethod(), CalendarRpc::listHolidays)
        .cached(CalendarServiceGrpc.getGetLastBusinessDayMethod(), CalendarRpc::getLastBusinessDay)
        .cached(CalendarServiceGrpc.getAdjustDateMethod(), CalendarRpc::adjustDate)
        .cached(CalendarServiceGrpc.getAddBusinessDaysMethod(), CalendarRpc::addBusinessDays)
        .cached(CalendarServiceGrpc.getCountBusinessDaysMethod(), CalendarRpc::countBusinessDays)
        .direct(CalendarServiceGrpc.getGetSessionMethod(), CalendarRpc::getSession)
        .cached(CalendarServiceGrpc.getListSessionsMethod(), CalendarRpc::listSessions)
        .build();
  }

  private static GetDayResponse getDay(Read read, GetDayRequest request) {
    LocalDate date = read.dateOrToday(request.hasDate(), request.getDate());
    MarketCalendar calendar = read.view().calendar();
    Trail trail = read.trail();
    trail.add(BUSINESS_DAY, "%s is %s.", date, calendar.describe(date));
    var response =
        GetDayResponse.newBuilder()
            .setDate(Wire.date(date))
            .setBusinessDay(calendar.actual().contains(date))
            .setScheduledBusinessDay(calendar.scheduled().contains(date))
            .setTradeDate(calendar.tradeDates().contains(date))
            .addAllSteps(Messages.steps(trail))
            .setBasis(read.basis());
    calendar.holiday(date).map(CalendarRpc::holiday).ifPresent(response::setHoliday);
    return response.build();
  }

  private static ListHolidaysResponse listHolidays(Read read, ListHolidaysRequest request) {
    Read.Page<Holiday> page =
        read.page(
            read.view()
                .calendar()
                .holidays(Fields.range(request.getFirstDate(), request.getLastDate())));
    return ListHolidaysResponse.newBuilder()
        .addAllHolidays(page.map(CalendarRpc::holiday))
        .setNextPageToken(page.nextToken())
        .setBasis(read.basis())
        .build();
  }

  private static GetLastBusinessDayResponse getLastBusinessDay(
      Read read, GetLastBusinessDayRequest request) {
    if (request.getMonth() < 1 || request.getMonth() > 12) {
      throw Refusal.Reason.INVALID_FIELD.because(
          "month must be from 1 to 12, not %s.", request.getMonth());
    }
    LocalDate first =
        Fields.date(
            Date.newBuilder()
                .setYear(request.getYear())
                .setMonth(request.getMonth())
                .setDay(1)
                .build(),
            "The month's first day");
    BusinessDays days = days(read, request.getView());
    LocalDate last = days.lastOfMonth(first);
    return GetLastBusinessDayResponse.newBuilder()
        .setDate(Wire.date(last))
        .addAllSteps(
            steps(
                read,
                days,
                last,
                YearMonth.from(first).atEndOfMonth(),
                "The last Business Day is " + last))
        .setBasis(read.basis())
        .build();
  }

  private static AdjustDateResponse adjustDate(Read read, AdjustDateRequest request) {
    LocalDate date = read.dateOrToday(request.hasDate(), request.getDate());
    Adjustment adjustment =
        Fields.optionalChoice(request.getAdjustment(), Adjustment.class, "adjustment")
            .orElse(Adjustment.FOLLOWING);
    BusinessDays days = days(read, request.getView());
    LocalDate adjusted = DateRange.requireSupported(adjustment.apply(date, days));
    return AdjustDateResponse.newBuilder()
        .setDate(Wire.date(adjusted))
        .addAllSteps(
            steps(
                read,
                days,
                date,
                adjusted,
                "Adjusted " + Words.of(adjustment) + ", " + date + " is " + adjusted))
        .setBasis(read.basis())
        .build();
  }

  private static AddBusinessDaysResponse addBusinessDays(
      Read read, AddBusinessDaysRequest request) {
    LocalDate date = read.dateOrToday(request.hasDate(), request.getDate());
    BusinessDays days = days(read, request.getView());
    LocalDate reached = DateRange.requireSupported(days.shift(date, request.getDays()));
    return AddBusinessDaysResponse.newBuilder()
        .setDate(Wire.date(reached))
        .addAllSteps(
            steps(
                read,
                days,
                date,
                reached,
                request.getDays() + " Business Days from " + date + " is " + reached))
        .setBasis(read.basis())
        .build();
  }

  private static CountBusinessDaysResponse countBusinessDays(
      Read read, CountBusinessDaysRequest request) {
    DateRange range = Fields.range(request.getFirstDate(), request.getLastDate());
    BusinessDays days = days(read, request.getView());
    int count = days.count(range.first(), range.last());
    return CountBusinessDaysResponse.newBuilder()
        .setCount(count)
        .addAllSteps(
            steps(
                read,
                days,
                range.first(),
                range.last(),
                "With both ends included, that leaves " + count + " weekdays"))
        .setBasis(read.basis())
        .build();
  }

  private static GetSessionResponse getSession(Read read, GetSessionRequest request) {
    Product product = read.product(request.getProduct());
    Instant time = read.timeOrNow(request.hasTime(), request.getTime());
    Session session = read.view().session(product, read.view().tradeDateAt(time));
    Session.Phase phase = session.phaseAt(time);
    Instant change = session.nextPhaseChange(time);
    Trail trail = read.trail();
    for (Session.Period period : session.periods()) {
      trail.add(
          "Globex hours",
          "Trade date %s is %s from %s to %s.",
          session.tradeDate(),
          Words.of(period.phase()),
          Chicago.format(period.start()),
          Chicago.format(period.end()));
    }
    return GetSessionResponse.newBuilder()
        .setTime(Wire.time(time))
        .setTradeDate(Wire.date(session.tradeDate()))
        .setOpen(phase.isOpen())
        .setPhase(Messages.constant(Phase.class, phase))
        .setNextChangeTime(Wire.time(change))
        .setNextPhase(Messages.constant(Phase.class, session.phaseAt(change)))
        .addAllNotices(Messages.notices(product.notices()))
        .addAllNotices(Messages.notices(session.notices()))
        .addAllSteps(Messages.steps(trail))
        .setBasis(read.basis())
        .build();
  }

  private static ListSessionsResponse listSessions(Read read, ListSessionsRequest request) {
    Product product = read.product(request.getProduct());
    View view = read.view();
    Read.Page<LocalDate> page =
        read.page(
            Fields.range(request.getFirstDate(), request.getLastDate())
                .days()
                .filter(view.calendar().tradeDates()::contains));
    List<Session> sessions = page.map(date -> view.session(product, date));
    SharedNotices shared =
        SharedNotices.of(product.notices(), sessions.stream().map(Session::notices));
    return ListSessionsResponse.newBuilder()
        .addAllSessions(sessions.stream().map(session -> session(session, shared)).toList())
        .setNextPageToken(page.nextToken())
        .setBasis(read.basis(List.copyOf(shared.notices())))
        .build();
  }

  private static BusinessDays days(Read read, CalendarView view) {
    CalendarChoice choice =
        Fields.optionalChoice(view, CalendarChoice.class, "view").orElse(CalendarChoice.ACTUAL);
    return choice == CalendarChoice.ACTUAL
        ? read.view().calendar().actual()
        : read.view().calendar().scheduled();
  }

  /** The weekdays passed over between two dates, then the result. */
  private static List<Step> steps(
      Read read, BusinessDays days, LocalDate one, LocalDate other, String result) {
    Trail trail = read.trail();
    if (read.explain()) {
      MarketCalendar calendar = read.view().calendar();
      calendar
          .holidays(one.isBefore(other) ? new DateRange(one, other) : new DateRange(other, one))
          .filter(holiday -> !days.contains(holiday.date()))
          .forEach(
              holiday ->
                  trail.add(
                      BUSINESS_DAY,
                      "%s is %s.",
                      holiday.date(),
                      calendar.describe(holiday.date())));
      trail.add(BUSINESS_DAY, "%s.", result);
    }
    return Messages.steps(trail);
  }

  private static dev.almanac.v1.Holiday holiday(Holiday holiday) {
    var message =
        dev.almanac.v1.Holiday.newBuilder()
            .setDate(Wire.date(holiday.date()))
            .setKind(Messages.constant(HolidayKind.class, holiday.kind()))
            .setName(holiday.name())
            .setScheduled(holiday.scheduled());
    holiday
        .closeTime()
        .ifPresent(time -> message.setCloseTime(Wire.time(Chicago.at(holiday.date(), time))));
    return message.build();
  }

  private static dev.almanac.v1.Session session(Session session, SharedNotices shared) {
    var message =
        dev.almanac.v1.Session.newBuilder()
            .setTradeDate(Wire.date(session.tradeDate()))
            .addAllNotices(Messages.notices(shared.leftOn(session.notices())));
    for (Session.Period period : session.periods()) {
      message
          .addPeriodsBuilder()
          .setPhase(Messages.constant(Phase.class, period.phase()))
          .setStartTime(Wire.time(period.start()))
          .setEndTime(Wire.time(period.end()));
    }
    return message.build();
  }
}
