package dev.almanac.bench;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import com.opengamma.strata.basics.ReferenceData;
import com.opengamma.strata.basics.date.HolidayCalendar;
import com.opengamma.strata.basics.date.HolidayCalendarIds;
import com.opengamma.strata.basics.date.ImmutableHolidayCalendar;
import dev.almanac.calendar.BusinessDays;
import dev.almanac.calendar.DateRange;
import dev.almanac.calendar.MarketCalendar;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Almanac's Business Days against Strata's NYSE calendar, on the same random dates. */
@State(Scope.Thread)
@Fork(1)
@Warmup(iterations = 3, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 2, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@OperationsPerInvocation(CalendarBenchmark.DATES)
public class CalendarBenchmark {
  static final int DATES = 4096;

  private final BusinessDays almanac = new MarketCalendar(List.of()).actual();
  private final HolidayCalendar strata = nyseWithTheClosuresThatItLacks();
  private final LocalDate[] dates =
      new Random(1)
          .ints(DATES, 0, 89 * 365)
          .mapToObj(DateRange.SUPPORTED.first()::plusDays)
          .toArray(LocalDate[]::new);
  // Strata leaves out the end of a range, and Almanac counts it.
  private final LocalDate[] ends =
      Stream.of(dates).map(date -> date.plusYears(10)).toArray(LocalDate[]::new);
  private final LocalDate[] lasts =
      Stream.of(ends).map(date -> date.minusDays(1)).toArray(LocalDate[]::new);

  @Benchmark
  public void almanacIsBusinessDay(Blackhole sink) {
    for (LocalDate date : dates) {
      sink.consume(almanac.contains(date));
    }
  }

  @Benchmark
  public void strataIsBusinessDay(Blackhole sink) {
    for (LocalDate date : dates) {
      sink.consume(strata.isBusinessDay(date));
    }
  }

  @Benchmark
  public void almanacLast(Blackhole sink) {
    for (LocalDate date : dates) {
      sink.consume(almanac.lastOfMonth(date));
    }
  }

  @Benchmark
  public void strataLast(Blackhole sink) {
    for (LocalDate date : dates) {
      sink.consume(strata.lastBusinessDayOfMonth(date));
    }
  }

  @Benchmark
  public void almanacAdd(Blackhole sink) {
    for (LocalDate date : dates) {
      sink.consume(almanac.shift(date, 250));
    }
  }

  @Benchmark
  public void strataAdd(Blackhole sink) {
    for (LocalDate date : dates) {
      sink.consume(strata.shift(date, 250));
    }
  }

  @Benchmark
  public void almanacCount(Blackhole sink) {
    for (int i = 0; i < DATES; i++) {
      sink.consume(almanac.count(dates[i], lasts[i]));
    }
  }

  @Benchmark
  public void strataCount(Blackhole sink) {
    for (int i = 0; i < DATES; i++) {
      sink.consume(strata.daysBetween(dates[i], ends[i]));
    }
  }

  @CanIgnoreReturnValue
  static List<Comparison> ratios() throws Exception {
    new CalendarBenchmark().requireAgreement();
    return List.of(
        compare("is_business_day", "IsBusinessDay"),
        compare("last_business_day", "Last"),
        compare("add_250", "Add"),
        compare("count_10_years", "Count"));
  }

  private static Comparison compare(String name, String operation) throws Exception {
    return Comparison.of(
        name, "a \u00b5s", () -> run("almanac" + operation), () -> run("strata" + operation));
  }

  private static double run(String benchmark) throws RunnerException {
    return new Runner(
            new OptionsBuilder()
                .include(benchmark + "$")
                .verbosity(VerboseMode.SILENT)
                .shouldFailOnError(true)
                .build())
        .runSingle()
        .getPrimaryResult()
        .getScore();
  }

  private void requireAgreement() {
    DateRange.SUPPORTED
        .days()
        .forEach(
            date ->
                Bench.require(
                    almanac.contains(date) == strata.isBusinessDay(date), "both agree on " + date));
    for (int i = 0; i < DATES; i++) {
      LocalDate date = dates[i];
      Bench.require(
          almanac.lastOfMonth(date).equals(strata.lastBusinessDayOfMonth(date))
              && almanac.shift(date, 250).equals(strata.shift(date, 250))
              && almanac.count(date, lasts[i]) == strata.daysBetween(date, ends[i]),
          "both agree from " + date);
    }
  }

  /** Rebuilt as one calendar of Strata's fastest kind, since a combined one would be slower. */
  private static HolidayCalendar nyseWithTheClosuresThatItLacks() {
    HolidayCalendar nyse = HolidayCalendarIds.NYSE.resolve(ReferenceData.standard());
    List<LocalDate> holidays =
        Stream.concat(
                nyse.holidays(LocalDate.of(2000, 1, 1), LocalDate.of(2100, 1, 1)),
                Stream.of(LocalDate.of(2012, 10, 29), LocalDate.of(2025, 1, 9)))
            .toList();
    return ImmutableHolidayCalendar.of(
        HolidayCalendarIds.NYSE, holidays, DayOfWeek.SATURDAY, DayOfWeek.SUNDAY);
  }
}
