package dev.almanac.prices;

import dev.almanac.answer.Notice;
import dev.almanac.answer.NoticeCode;
import dev.almanac.answer.Trail;
import dev.almanac.calendar.DateRange;
import dev.almanac.contracts.Future;
import dev.almanac.futures.Futures;
import dev.almanac.product.Terms;
import dev.almanac.symbols.ContractCode;
import dev.almanac.symbols.ContractId;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.OptionalInt;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Which of a product's futures leads, which 359A01.A leaves to the Exchange, and which is the
 * front: the nearest that still trades.
 *
 * @param choices the recorded ones, by the day from which each holds
 * @param ownDaysBefore a caller's own rule in place of CME's: so many Business Days before the last
 *     trade
 */
public record LeadMonths(
    Futures futures, NavigableMap<LocalDate, YearMonth> choices, OptionalInt ownDaysBefore) {
  // No roll on record came earlier than this, so a doubt about its day matters only within it.
  private static final int ROLL_SEASON_DAYS = 14;

  /** A change of lead month, on the first trade date on which the new one leads. */
  public record Roll(
      LocalDate date, Future from, Future to, boolean recorded, List<Notice> notices) {}

  /** Days that have one lead month and one front month. */
  public record Period(DateRange days, ContractCode lead, ContractCode front) {}

  public LeadMonths(Futures futures, NavigableMap<LocalDate, YearMonth> choices) {
    this(futures, choices, OptionalInt.empty());
  }

  /** Returns the lead months of a caller who rolls by this rule alone, whatever is recorded. */
  public LeadMonths rollingBefore(int businessDays) {
    return new LeadMonths(futures, Collections.emptyNavigableMap(), OptionalInt.of(businessDays));
  }

  public Future lead(LocalDate date, Trail trail) {
    explain(date, trail);
    return futures.get(leadMonth(date), trail);
  }

  public void explain(LocalDate date, Trail trail) {
    if (trail.isRecording()) {
      YearMonth month = leadMonth(date);
      YearMonth front = frontMonth(date);
      if (ownDaysBefore.isEmpty()) {
        terms(front, trail).findAndCite(futures.product().futures().rollDaysBefore());
      }
      trail.add(
          "lead month",
          "%s rolls on %s, and %s leads on %s%s.",
          futures.code(front).symbol(),
          rollDate(front),
          futures.code(month).symbol(),
          date,
          month.equals(scheduledLead(date)) ? "" : ", as recorded");
    }
  }

  /**
   * A recorded choice can bring a roll forward, or put it off until the future's last day. A
   * withdrawn future never leads.
   */
  public YearMonth leadMonth(LocalDate date) {
    return firstNotWithdrawn(chosenLead(date), date);
  }

  private YearMonth chosenLead(LocalDate date) {
    YearMonth scheduled = scheduledLead(date);
    Map.Entry<LocalDate, YearMonth> choice = choices.floorEntry(date);
    if (choice == null) {
      return scheduled;
    }
    YearMonth chosen = choice.getValue();
    boolean putsOff =
        !choice.getKey().isBefore(rollDate(chosen)) && date.isBefore(futures.lastTradeDate(chosen));
    return chosen.isAfter(scheduled) || putsOff ? chosen : scheduled;
  }

  /**
   * The month that a price under the product's code is of. Vendors' continuous histories keep to a
   * future until it settles, so this ignores the scheduled roll, though not a recorded one.
   */
  public YearMonth continuousMonth(LocalDate date) {
    YearMonth nearest = futures.nearestMonth(date);
    Map.Entry<LocalDate, YearMonth> choice = choices.floorEntry(date);
    return choice != null && choice.getValue().isAfter(nearest) ? choice.getValue() : nearest;
  }

  /** What to know when an answer was asked of "the lead month" on this date. */
  public List<Notice> notices(LocalDate date) {
    YearMonth front = frontMonth(date);
    LocalDate season = Futures.thirdFriday(front).minusDays(ROLL_SEASON_DAYS);
    return date.isBefore(season) || !choices.subMap(season, true, date, true).isEmpty()
        ? List.of()
        : rollNotices(front);
  }

  public List<Roll> rolls(DateRange range) {
    List<Roll> rolls = new ArrayList<>();
    for (LocalDate day : changes(range)) {
      YearMonth from = leadMonth(day.minusDays(1));
      YearMonth to = leadMonth(day);
      if (!from.equals(to) && futures.exists(from) && futures.exists(to)) {
        boolean recorded =
            choices.containsKey(day)
                || futures.isWithdrawn(from, day)
                || futures.isWithdrawn(to, day.minusDays(1));
        rolls.add(
            new Roll(
                day,
                futures.get(from, Trail.OFF),
                futures.get(to, Trail.OFF),
                recorded,
                recorded || ownDaysBefore.isPresent() ? List.of() : rollNotices(from)));
      }
    }
    return rolls;
  }

  /** The periods cover every day of the range on which the product has futures. */
  public List<Period> periods(DateRange range) {
    List<LocalDate> starts =
        changes(range).stream()
            .filter(
                day ->
                    day.equals(range.first())
                        || !leadMonth(day).equals(leadMonth(day.minusDays(1)))
                        || !listedFront(day).equals(listedFront(day.minusDays(1))))
            .toList();
    List<Period> periods = new ArrayList<>();
    for (int i = 0; i < starts.size(); i++) {
      LocalDate first = starts.get(i);
      LocalDate last = i + 1 < starts.size() ? starts.get(i + 1).minusDays(1) : range.last();
      YearMonth front = listedFront(first);
      LocalDate from =
          futures
              .product()
              .futures()
              .launch()
              .since(Futures.thirdFriday(front), futures.reading())
              .filter(first::isBefore)
              .orElse(first);
      if (futures.exists(front) && !from.isAfter(last)) {
        periods.add(
            new Period(
                new DateRange(from, last), futures.code(leadMonth(first)), futures.code(front)));
      }
    }
    return periods;
  }

  /** The range's first day, and each on which either month can change. */
  private NavigableSet<LocalDate> changes(DateRange range) {
    NavigableSet<LocalDate> days = new TreeSet<>(choices.keySet());
    days.add(range.first());
    Stream.iterate(frontMonth(range.first()), month -> month.plusMonths(3))
        .takeWhile(month -> month.atDay(1).isBefore(range.last().plusYears(1)))
        .forEach(
            month ->
                days.addAll(
                    futures.listings().listing(ContractId.future(futures.code(month))).keySet()));
    for (YearMonth month = frontMonth(range.first());
        !month.atDay(1).isAfter(range.last().plusMonths(3));
        month = month.plusMonths(3)) {
      LocalDate last = futures.lastTradeDate(month);
      days.addAll(List.of(rollDate(month), last, last.plusDays(1)));
    }
    return days.subSet(range.first(), true, range.last(), true);
  }

  private YearMonth listedFront(LocalDate date) {
    return firstNotWithdrawn(frontMonth(date), date);
  }

  private YearMonth firstNotWithdrawn(YearMonth month, LocalDate date) {
    return futures.isWithdrawn(month, date) ? firstNotWithdrawn(month.plusMonths(3), date) : month;
  }

  private YearMonth frontMonth(LocalDate date) {
    // After a closure, the future that has yet to settle may have stopped trading.
    YearMonth nearest = futures.nearestMonth(date);
    return futures.lastTradeDate(nearest).isBefore(date) ? nearest.plusMonths(3) : nearest;
  }

  private YearMonth scheduledLead(LocalDate date) {
    YearMonth front = frontMonth(date);
    return date.isBefore(rollDate(front)) ? front : front.plusMonths(3);
  }

  private LocalDate rollDate(YearMonth month) {
    LocalDate last = futures.lastTradeDate(month);
    if (ownDaysBefore.isPresent()) {
      return futures.calendar().actual().shift(last, -ownDaysBefore.getAsInt());
    }
    return terms(month, Trail.OFF)
        .findSilently(futures.product().futures().rollDaysBefore())
        .map(
            days ->
                futures
                    .calendar()
                    .tradeDates()
                    .nextOrSame(Futures.thirdFriday(month).minusDays(days)))
        .filter(last::isAfter)
        .orElse(last);
  }

  private List<Notice> rollNotices(YearMonth month) {
    Terms terms = terms(month, Trail.OFF);
    return terms.findAndCite(futures.product().futures().rollDaysBefore()).isPresent()
        ? terms.notices()
        : List.of(
            NoticeCode.UNCONFIRMED.notice(
                "%s has no roll date on file, so a future leads until its last day; CME rolls some"
                    + " days sooner.",
                futures.product().code()));
  }

  private Terms terms(YearMonth month, Trail trail) {
    return futures.terms(Futures.thirdFriday(month), trail);
  }
}
