package dev.almanac.sdk;

import dev.almanac.proto.Wire;
import dev.almanac.v1.AddBusinessDaysRequest;
import dev.almanac.v1.AdjustDateRequest;
import dev.almanac.v1.Adjustment;
import dev.almanac.v1.CalendarServiceGrpc;
import dev.almanac.v1.CalendarView;
import dev.almanac.v1.CountBusinessDaysRequest;
import dev.almanac.v1.GetDayRequest;
import dev.almanac.v1.GetLastBusinessDayRequest;
import dev.almanac.v1.GetSessionRequest;
import dev.almanac.v1.ListHolidaysRequest;
import dev.almanac.v1.ListHolidaysResponse;
import dev.almanac.v1.ListSessionsRequest;
import dev.almanac.v1.ListSessionsResponse;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.stream.Stream;

/** Business Days and Globex sessions. With no {@code CalendarView}, unscheduled closures count. */
public sealed interface CalendarQuestions permits Almanac {
  Calls calls();

  default boolean isBusinessDay(LocalDate date) {
    var request = GetDayRequest.newBuilder().setDate(Wire.date(date));
    return calls().read(CalendarServiceGrpc.getGetDayMethod(), request.build()).getBusinessDay();
  }

  default CalendarDay day(LocalDate date) {
    var request = GetDayRequest.newBuilder().setDate(Wire.date(date));
    return MessageRecords.read(
        CalendarDay.class, calls().read(CalendarServiceGrpc.getGetDayMethod(), request.build()));
  }

  default Stream<MarketHoliday> holidays(LocalDate first, LocalDate last) {
    var request =
        ListHolidaysRequest.newBuilder()
            .setFirstDate(Wire.date(first))
            .setLastDate(Wire.date(last));
    return calls()
        .list(
            CalendarServiceGrpc.getListHolidaysMethod(),
            request.build(),
            ListHolidaysResponse::getHolidaysList)
        .map(item -> MessageRecords.read(MarketHoliday.class, item));
  }

  default LocalDate lastBusinessDay(YearMonth month) {
    return lastBusinessDay(month, CalendarView.CALENDAR_VIEW_UNSPECIFIED);
  }

  default LocalDate lastBusinessDay(YearMonth month, CalendarView view) {
    var request =
        GetLastBusinessDayRequest.newBuilder()
            .setYear(month.getYear())
            .setMonth(month.getMonthValue())
            .setView(view);
    return Wire.date(
        calls().read(CalendarServiceGrpc.getGetLastBusinessDayMethod(), request.build()).getDate());
  }

  default LocalDate adjust(LocalDate date, Adjustment adjustment) {
    return adjust(date, adjustment, CalendarView.CALENDAR_VIEW_UNSPECIFIED);
  }

  default LocalDate adjust(LocalDate date, Adjustment adjustment, CalendarView view) {
    var request =
        AdjustDateRequest.newBuilder()
            .setDate(Wire.date(date))
            .setAdjustment(adjustment)
            .setView(view);
    return Wire.date(
        calls().read(CalendarServiceGrpc.getAdjustDateMethod(), request.build()).getDate());
  }

  default LocalDate addBusinessDays(LocalDate date, int days) {
    return addBusinessDays(date, days, CalendarView.CALENDAR_VIEW_UNSPECIFIED);
  }

  default LocalDate addBusinessDays(LocalDate date, int days, CalendarView view) {
    var request =
        AddBusinessDaysRequest.newBuilder().setDate(Wire.date(date)).setDays(days).setView(view);
    return Wire.date(
        calls().read(CalendarServiceGrpc.getAddBusinessDaysMethod(), request.build()).getDate());
  }

  /** Both ends count. */
  default int countBusinessDays(LocalDate first, LocalDate last) {
    return countBusinessDays(first, last, CalendarView.CALENDAR_VIEW_UNSPECIFIED);
  }

  default int countBusinessDays(LocalDate first, LocalDate last, CalendarView view) {
    var request =
        CountBusinessDaysRequest.newBuilder()
            .setFirstDate(Wire.date(first))
            .setLastDate(Wire.date(last))
            .setView(view);
    return calls()
        .read(CalendarServiceGrpc.getCountBusinessDaysMethod(), request.build())
        .getCount();
  }

  /** Returns the session now, by the server's clock. */
  default SessionState session(String product) {
    return session(GetSessionRequest.newBuilder().setProduct(product));
  }

  default SessionState session(String product, Instant time) {
    return session(GetSessionRequest.newBuilder().setProduct(product).setTime(Wire.time(time)));
  }

  private SessionState session(GetSessionRequest.Builder request) {
    return MessageRecords.read(
        SessionState.class,
        calls().read(CalendarServiceGrpc.getGetSessionMethod(), request.build()));
  }

  /** Returns the session of each trade date in the range. */
  default Stream<TradingSession> sessions(String product, LocalDate first, LocalDate last) {
    var request =
        ListSessionsRequest.newBuilder()
            .setProduct(product)
            .setFirstDate(Wire.date(first))
            .setLastDate(Wire.date(last));
    return calls()
        .list(
            CalendarServiceGrpc.getListSessionsMethod(),
            request.build(),
            ListSessionsResponse::getSessionsList)
        .map(item -> MessageRecords.read(TradingSession.class, item));
  }
}
