package dev.almanac.calendar;

import dev.almanac.answer.Notice;
import dev.almanac.answer.NoticeCode;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Optional;

/** When ClearPort takes trades, by CME's contract specifications of 2021 and 2026. */
public record ClearPort(MarketCalendar calendar) {
  private static final LocalTime DAILY_STOP = LocalTime.of(17, 45);
  private static final LocalTime DAILY_START = LocalTime.of(18, 0);
  private static final int SEEN_FROM_YEAR = 2021;

  public static boolean isOpen(Instant instant) {
    LocalTime time = Chicago.time(instant);
    return switch (Chicago.date(instant).getDayOfWeek()) {
      case SATURDAY -> false;
      case SUNDAY -> !time.isBefore(Globex.EVENING_OPEN);
      case FRIDAY -> time.isBefore(DAILY_STOP);
      default -> time.isBefore(DAILY_STOP) || !time.isBefore(DAILY_START);
    };
  }

  public Optional<Notice> doubt(Instant instant) {
    LocalDate date = Chicago.date(instant);
    if (date.getYear() < SEEN_FROM_YEAR) {
      return Optional.of(
          NoticeCode.UNCONFIRMED.notice(
              "ClearPort's hours before %s are unconfirmed.", SEEN_FROM_YEAR));
    }
    return BusinessDays.isWeekday(date) && !calendar.tradeDates().contains(date)
        ? Optional.of(
            NoticeCode.UNCONFIRMED.notice(
                "ClearPort's hours on a holiday or closure are unconfirmed."))
        : Optional.empty();
  }
}
