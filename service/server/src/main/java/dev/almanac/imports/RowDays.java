package dev.almanac.imports;

import dev.almanac.calendar.BusinessDays;
import dev.almanac.calendar.Chicago;
import dev.almanac.calendar.DateRange;
import dev.almanac.calendar.Globex;
import dev.almanac.tables.Column;
import dev.almanac.tables.Row;
import dev.almanac.tables.Stamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;

/**
 * The trade date of a row that may carry a time.
 *
 * @param asWritten whether the caller has said that the time does not matter
 */
record RowDays(Globex globex, boolean asWritten) {
  static final Column DATE = Column.listed("date", Column.Type.DATE);

  private static final LocalTime LAST_MINUTE = LocalTime.of(23, 59);

  /** A bar that is stamped at a session's opening, on the evening before, is that session's. */
  LocalDate of(Row row, Column column, boolean ofIndex) {
    Stamp stamp = row.stamp(column);
    // An index has no evening session, so its time says nothing unless its zone is known.
    if (asWritten
        || stamp.time().isEmpty()
        || (ofIndex && !stamp.zoned())
        || !DateRange.SUPPORTED.contains(stamp.date())) {
      return stamp.date();
    }
    Instant time = stamp.time().get().toInstant();
    LocalDate tradeDate = globex.tradeDateAt(time);
    if (!ofIndex && globex.session(tradeDate).start().equals(time)) {
      return tradeDate;
    }
    // Programs write a bare date as its first or last moment.
    LocalTime written = stamp.time().get().toLocalTime();
    if (written.equals(LocalTime.MIDNIGHT) || !written.isBefore(LAST_MINUTE)) {
      return stamp.date();
    }
    LocalDate day = Chicago.date(time);
    if (Chicago.time(time).isBefore(Globex.EVENING_OPEN)) {
      return day;
    }
    if (!stamp.zoned()) {
      throw row.fault(
          column,
          "has no zone, so it may be that day's close or the next day's opening; pass --zone, or"
              + " import it with --dates-as-written");
    }
    if (BusinessDays.isWeekday(day.plusDays(1))) {
      return tradeDate;
    }
    throw row.fault(
        column,
        "is at the weekend in Chicago, and in no session; pass --zone, or give dates alone");
  }
}
