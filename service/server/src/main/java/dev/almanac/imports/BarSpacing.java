package dev.almanac.imports;

import dev.almanac.answer.NoticeCode;
import dev.almanac.answer.Refusal;
import dev.almanac.calendar.BusinessDays;
import dev.almanac.tables.Row;
import dev.almanac.tables.Stamp;
import dev.almanac.writes.Warnings;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Notices from its rows' days that a history is not a daily one. */
final class BarSpacing {
  // Three rows a week apart are a pattern; a holiday or a last, unfinished bar may break it.
  private static final int LEAST_GAPS = 2;
  private static final double MOST = 0.7;
  private static final int LAST_DAY_THAT_STARTS_A_MONTH = 4;

  private final Set<LocalDate> days = new TreeSet<>();
  private final Map<List<Object>, Instant> timeByContractAndDay = new HashMap<>();

  void add(Row row, Stamp stamp, String contract, LocalDate day) {
    days.add(day);
    stamp
        .time()
        .map(OffsetDateTime::toInstant)
        .ifPresent(
            time -> {
              if (!timeByContractAndDay
                  .computeIfAbsent(List.of(contract, day), unused -> time)
                  .equals(time)) {
                throw row.fault(
                    RowDays.DATE,
                    "is a second time in the trade date "
                        + day
                        + ", so the file has intraday bars; export daily ones");
              }
            });
  }

  /** A bar that is dated by its last day has that day's close, so it only leaves gaps. */
  void requireDaily(BusinessDays tradeDates, Warnings warnings) {
    List<LocalDate> sorted = List.copyOf(days);
    List<Long> gaps =
        IntStream.range(1, sorted.size())
            .mapToObj(i -> ChronoUnit.DAYS.between(sorted.get(i - 1), sorted.get(i)))
            .toList();
    if (gaps.size() < LEAST_GAPS) {
      return;
    }
    // A weekly history may lack a week, but a fortnightly one is not weekly.
    boolean weekly =
        gaps.stream().anyMatch(gap -> isAbout(7, gap))
            && mostly(gaps, gap -> isAbout(7, gap) || isAbout(14, gap));
    boolean misdated =
        weekly
            ? !mostly(
                sorted,
                day ->
                    tradeDates.contains(day)
                        && tradeDates.next(day).isAfter(day.with(DayOfWeek.SUNDAY)))
            : mostly(gaps, gap -> gap >= 25)
                && mostly(sorted, day -> day.getDayOfMonth() <= LAST_DAY_THAT_STARTS_A_MONTH);
    if (misdated) {
      throw Refusal.Reason.INVALID_FILE.because(
          "The file has %s bars, whose closes are not those of the days that they name; export"
              + " daily ones, or give single days as date,symbol,kind,value.",
          weekly ? "weekly" : "monthly or longer");
    }
    if (weekly || mostly(gaps, gap -> gap >= 25 && gap <= 35)) {
      warnings.add(
          NoticeCode.NOT_DAILY,
          "The rows are a %s apart; each is taken as the close of the day that it names.",
          weekly ? "week" : "month");
    }
  }

  private static <T> boolean mostly(List<T> items, Predicate<T> test) {
    return items.stream().filter(test).count() >= MOST * items.size();
  }

  private static boolean isAbout(int days, long gap) {
    return Math.abs(gap - days) <= 1;
  }
}
