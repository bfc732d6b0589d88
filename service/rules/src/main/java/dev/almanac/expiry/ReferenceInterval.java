package dev.almanac.expiry;

import dev.almanac.answer.Refusal;
import dev.almanac.answer.Trail;
import dev.almanac.calendar.Chicago;
import dev.almanac.calendar.Globex;
import dev.almanac.calendar.MarketCalendar;
import dev.almanac.contracts.OptionSeries;
import dev.almanac.facts.MarketRecord;
import dev.almanac.facts.StockHalt;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * The time whose trades set a Fixing Price (359A02.A.2), start included and end excluded.
 *
 * @param earliest how far back Tier 3 may widen it
 */
public record ReferenceInterval(Instant start, Instant end, Instant earliest) {
  static final String RULE = "359A02.A.2";
  static final Duration LENGTH = Duration.ofSeconds(30);

  public static ReferenceInterval of(
      OptionSeries series, MarketCalendar calendar, MarketRecord record, Trail trail) {
    LocalDate date = series.expiryDate();
    List<StockHalt> halts = StockHalt.on(date, record);
    Instant sessionStart = new Globex(calendar).session(date).start();
    ReferenceInterval interval =
        series.deferral().isPresent()
            ? deferred(series.lastTradeTime(), sessionStart, halts, trail)
            : beforeClose(date, calendar, sessionStart, halts, trail);
    trail.add(
        RULE,
        "The Reference Interval is %s to %s Chicago time.",
        Chicago.format(interval.start),
        Chicago.format(interval.end));
    return interval;
  }

  boolean contains(Instant time) {
    return !time.isBefore(start) && time.isBefore(end);
  }

  /** Widened backwards by whole multiples of 30 seconds, just far enough to hold the instant. */
  ReferenceInterval widenedTo(Instant time) {
    long lengths = Duration.between(time, end).minusNanos(1).dividedBy(LENGTH) + 1;
    return new ReferenceInterval(
        Collections.max(List.of(earliest, end.minus(LENGTH.multipliedBy(lengths)))), end, earliest);
  }

  private static ReferenceInterval beforeClose(
      LocalDate date,
      MarketCalendar calendar,
      Instant sessionStart,
      List<StockHalt> halts,
      Trail trail) {
    Instant close = calendar.actualClose(date);
    for (StockHalt halt : halts) {
      if (halt.endsDay() && halt.start().isBefore(close)) {
        close = halt.start();
      }
    }
    if (close.isBefore(calendar.scheduledClose(date))) {
      trail.add(
          RULE,
          "The stock market closed early, unscheduled, at %s, so its last 30 seconds count.",
          Chicago.time(close));
    }
    return new ReferenceInterval(close.minus(LENGTH), close, sessionStart);
  }

  private static ReferenceInterval deferred(
      Instant expiry, Instant sessionStart, List<StockHalt> halts, Trail trail) {
    Instant start = expiry.minus(LENGTH);
    Optional<StockHalt> inWindow =
        halts.stream().filter(halt -> halt.overlaps(start, expiry)).findFirst();
    if (inWindow.isEmpty()) {
      return new ReferenceInterval(start, expiry, sessionStart);
    }
    Instant lifted =
        inWindow
            .get()
            .lifted()
            .orElseThrow(
                () ->
                    Refusal.Reason.INSUFFICIENT_DATA.because(
                        "The fixing waits for the halt of %s to be lifted; record that with"
                            + " `almanac event` (%s).",
                        Chicago.format(inWindow.get().start()), RULE));
    trail.add(
        RULE, "A halt touches 08:30:30 to 08:31:00, so the 30 seconds from its lifting count.");
    Instant end = lifted.plus(LENGTH);
    for (StockHalt halt : halts) {
      if (!halt.start().isBefore(lifted) && halt.start().isBefore(end)) {
        trail.add(RULE, "A further halt at %s cuts that short.", Chicago.time(halt.start()));
        end = halt.start();
      }
    }
    // No trade of the original window may count, so nothing before its end does, nor any widening.
    Instant first = Collections.max(List.of(lifted, expiry));
    if (!first.isBefore(end)) {
      throw Refusal.Reason.INSUFFICIENT_DATA.because(
          "The halts leave no time whose trades may count, so the Exchange sets the fixing; record"
              + " it (%s).",
          RULE);
    }
    return new ReferenceInterval(first, end, first);
  }
}
