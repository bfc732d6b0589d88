package dev.almanac.trading;

import dev.almanac.answer.Trail;
import dev.almanac.calendar.Chicago;
import dev.almanac.calendar.Globex;
import dev.almanac.calendar.Session;
import dev.almanac.calendar.Session.Period;
import dev.almanac.facts.MarketEvent;
import dev.almanac.facts.MarketRecord;
import dev.almanac.futures.Futures;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** 36002.I: an evening opening may be put off from 17:00 to 18:00. */
public final class DelayedOpenings {
  private static final Duration DELAY = Duration.ofHours(1);
  private static final Duration LONGEST_NOTICE = Duration.ofDays(14);

  private DelayedOpenings() {}

  /** Each recorded delay acts on the first opening whose 18:00 was still to come. */
  public static Session session(LocalDate tradeDate, Futures futures, MarketRecord record) {
    Globex globex = new Globex(futures.calendar());
    Session session = globex.session(tradeDate);
    Set<Instant> delayed =
        record.exceptionalEvents().stream()
            .filter(
                event ->
                    event.time().isAfter(session.start().minus(LONGEST_NOTICE))
                        && event.time().isBefore(session.end()))
            .filter(
                event ->
                    event.type() == MarketEvent.Type.DELAYED_OPEN
                        && ProductEvents.delays(
                            event.product(), futures.terms(tradeDate, Trail.OFF)))
            .map(event -> firstOpeningAfter(event.time().minus(DELAY), globex))
            .collect(Collectors.toSet());
    List<Period> periods =
        session.periods().stream()
            .map(
                period ->
                    delayed.contains(period.start())
                        ? new Period(period.phase(), period.start().plus(DELAY), period.end())
                        : period)
            .toList();
    return new Session(session.tradeDate(), periods, session.notices());
  }

  private static Instant firstOpeningAfter(Instant time, Globex globex) {
    return Stream.iterate(globex.tradeDateAt(time), globex.calendar().tradeDates()::next)
        .flatMap(tradeDate -> globex.session(tradeDate).periods().stream())
        .map(Period::start)
        .filter(start -> start.isAfter(time) && Chicago.time(start).equals(Globex.EVENING_OPEN))
        .findFirst()
        .orElseThrow();
  }
}
