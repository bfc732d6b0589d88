package dev.almanac.calendar;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.almanac.answer.Refusal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** A run of days, both ends included. */
public record DateRange(LocalDate first, LocalDate last) {
  /** The dates that Almanac answers for. */
  public static final DateRange SUPPORTED =
      new DateRange(LocalDate.of(2000, 1, 1), LocalDate.of(2099, 12, 31));

  public DateRange {
    if (last.isBefore(first)) {
      throw Refusal.Reason.INVALID_FIELD.because(
          "The range ends on %s, before it starts on %s; swap the dates.", last, first);
    }
  }

  @CanIgnoreReturnValue
  public static LocalDate requireSupported(LocalDate date) {
    if (!SUPPORTED.contains(date)) {
      throw unsupported(date.toString());
    }
    return date;
  }

  public static Refusal unsupported(String what) {
    return Refusal.Reason.DATE_OUT_OF_RANGE.because(
        "%s is outside the supported dates, %s to %s.", what, SUPPORTED.first, SUPPORTED.last);
  }

  /** The part of this range that Almanac answers for; the two must overlap. */
  public DateRange supportedPart() {
    return new DateRange(
        Collections.max(List.of(first, SUPPORTED.first)),
        Collections.min(List.of(last, SUPPORTED.last)));
  }

  /** The shortest range that holds both. */
  public DateRange span(DateRange other) {
    return new DateRange(
        Collections.min(List.of(first, other.first)), Collections.max(List.of(last, other.last)));
  }

  public boolean contains(LocalDate date) {
    return !date.isBefore(first) && !date.isAfter(last);
  }

  public Stream<LocalDate> days() {
    return first.datesUntil(last.plusDays(1));
  }

  /** Every month that the range touches. */
  public Stream<YearMonth> months() {
    YearMonth end = YearMonth.from(last);
    return Stream.iterate(
        YearMonth.from(first), month -> !month.isAfter(end), month -> month.plusMonths(1));
  }
}
