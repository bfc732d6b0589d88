package dev.almanac.trading;

import dev.almanac.answer.Evidence;
import dev.almanac.calendar.Chicago;
import dev.almanac.calendar.Globex;
import dev.almanac.calendar.MarketCalendar;
import dev.almanac.calendar.Session;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.List;

/**
 * Whether Globex takes orders while it matches none.
 *
 * @param stage the limits that such orders are held to, if Globex is shut
 */
public record PreOpen(boolean takesOrders, Evidence evidence, LimitStage stage) {
  static final PreOpen NONE = of(false, true);

  private static final LocalTime SUNDAY_START = LocalTime.of(16, 0);
  private static final LocalTime USUAL_START = LocalTime.of(16, 45);

  /** The times of day at which the schedule can change it. */
  static final List<LocalTime> CHANGES = List.of(SUNDAY_START, USUAL_START, Globex.EVENING_OPEN);

  static PreOpen of(boolean takesOrders, boolean confirmed) {
    return new PreOpen(
        takesOrders, confirmed ? Evidence.RULE : Evidence.UNCONFIRMED, LimitStage.OVERNIGHT);
  }

  /** Returns what the schedule gives, at a time when the session is not open. */
  static PreOpen scheduled(Session session, MarketCalendar calendar, Instant time) {
    if (session.phaseAt(time) == Session.Phase.PAUSED) {
      return new PreOpen(true, Evidence.RULE, LimitStage.AFTER_CLOSE);
    }
    LocalDate date = Chicago.date(time);
    LocalTime now = Chicago.time(time);
    Instant opening = session.nextPhaseChange(time);
    if (!Chicago.date(opening).equals(date)) {
      return NONE;
    }
    boolean sunday = date.getDayOfWeek() == DayOfWeek.SUNDAY;
    boolean holiday =
        !sunday && (!calendar.tradeDates().contains(date) || calendar.closesEarlyAsScheduled(date));
    boolean usual =
        !holiday
            && date.plusDays(1).equals(session.tradeDate())
            && Chicago.time(opening).equals(Globex.EVENING_OPEN);
    if (!now.isBefore(USUAL_START)) {
      return of(true, usual);
    }
    return sunday && !now.isBefore(SUNDAY_START) ? of(true, false) : of(false, !holiday);
  }

  PreOpen observed(boolean ordersOnly) {
    return new PreOpen(ordersOnly, Evidence.STATED, stage);
  }
}
