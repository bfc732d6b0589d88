package dev.almanac.listings;

import dev.almanac.answer.Notice;
import dev.almanac.answer.NoticeCode;
import dev.almanac.answer.Trail;
import dev.almanac.calendar.BusinessDays;
import dev.almanac.calendar.DateRange;
import dev.almanac.product.Dated;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/**
 * When a contract is listed: by its cycle, except from a day for which a fact says otherwise.
 *
 * @param cycleDate its first trade date; absent with no listing cycle on file, or before 2000
 * @param cycleTime when it starts, if that is during that day and not at its opening
 * @param recorded whether it is listed, by the day from which each fact holds
 */
public record ListedPeriod(
    Optional<LocalDate> cycleDate,
    Optional<Instant> cycleTime,
    NavigableMap<LocalDate, Boolean> recorded) {
  public static final String RULE = "listing cycle";
  public static final ListedPeriod ALWAYS = byCycle(Optional.empty(), Optional.empty());

  public static ListedPeriod from(LocalDate day) {
    return day.isBefore(DateRange.SUPPORTED.first())
        ? ALWAYS
        : byCycle(Optional.of(day), Optional.empty());
  }

  public static ListedPeriod byCycle(Optional<LocalDate> day, Optional<Instant> time) {
    return new ListedPeriod(day, time, Collections.emptyNavigableMap());
  }

  /** Whether it is listed for any part of the day, its expiry aside. */
  public boolean holdsOn(LocalDate date) {
    Map.Entry<LocalDate, Boolean> fact = recorded.floorEntry(date);
    return fact != null ? fact.getValue() : cycleDate.isEmpty() || !cycleDate.get().isAfter(date);
  }

  public boolean holdsAt(Instant time, LocalDate tradeDate) {
    return holdsOn(tradeDate) && startOn(tradeDate).filter(time::isBefore).isEmpty();
  }

  public boolean isRecordedOn(LocalDate date) {
    return recorded.floorKey(date) != null;
  }

  /**
   * Absent where the cycle gives none, and for a contract that a fact keeps from ever being listed.
   */
  public Optional<LocalDate> firstDate() {
    return recorded.isEmpty() || cycleDate.isEmpty() ? cycleDate : nextFrom(LocalDate.MIN);
  }

  /** The first day from this one on which it is listed. */
  public Optional<LocalDate> nextFrom(LocalDate date) {
    return Stream.of(Stream.of(date), cycleDate.stream(), recorded.keySet().stream())
        .flatMap(Function.identity())
        .filter(day -> !day.isBefore(date) && holdsOn(day))
        .min(Comparator.naturalOrder());
  }

  /** When it starts, if that is during this trade date. */
  public Optional<Instant> startOn(LocalDate tradeDate) {
    return cycleTime.filter(
        time -> cycleDate.equals(Optional.of(tradeDate)) && !holdsOn(tradeDate.minusDays(1)));
  }

  /** What to know if a fact takes it off the market for good. */
  public Optional<Notice> notice() {
    return Optional.ofNullable(recorded.lastEntry())
        .filter(fact -> !fact.getValue())
        .map(
            fact ->
                NoticeCode.DELISTED.notice("It is recorded as not listed from %s.", fact.getKey()));
  }

  public ListedPeriod with(NavigableMap<LocalDate, Boolean> facts, Trail trail) {
    facts.forEach(
        (day, listed) ->
            trail.add(
                "recorded",
                "It is recorded as %s from %s.",
                listed ? "listed" : "not listed",
                day));
    return facts.isEmpty() ? this : new ListedPeriod(cycleDate, cycleTime, facts);
  }

  /** A series is withdrawn for as long as the future that it delivers is. */
  public ListedPeriod whileUnderlyingIsListed(
      NavigableMap<LocalDate, Boolean> underlying, Trail trail) {
    if (!underlying.containsValue(false)) {
      return this;
    }
    trail.add(
        "recorded", "Its future is recorded as withdrawn, and no option is listed without it.");
    LocalDate first =
        underlying.entrySet().stream()
            .filter(fact -> !fact.getValue())
            .findFirst()
            .orElseThrow()
            .getKey();
    NavigableMap<LocalDate, Boolean> both = new TreeMap<>(recorded.headMap(first, false));
    Stream.of(underlying.keySet().stream(), recorded.keySet().stream(), cycleDate.stream())
        .flatMap(Function.identity())
        .filter(day -> !day.isBefore(first))
        .forEach(day -> both.put(day, holdsOn(day) && underlying.floorEntry(day).getValue()));
    return new ListedPeriod(cycleDate, cycleTime, both);
  }

  public boolean startsBefore(ListedPeriod other) {
    return other.cycleDate.isPresent() && holdsOn(other.cycleDate.get().minusDays(1));
  }

  public ListedPeriod notBefore(LocalDate day) {
    return startsBefore(from(day)) ? from(day) : this;
  }

  /**
   * A contract's listing under a cycle that changes by date: the first entry to admit it while in
   * force decides. So a longer cycle lists more on its first day, and a shorter one delists
   * nothing.
   *
   * @param under the contract's listing had one cycle always held
   */
  public static <T> ListedPeriod underDated(
      List<Dated.Entry<T>> timeline,
      YearMonth month,
      ToIntFunction<T> reach,
      Function<T, ListedPeriod> under,
      BusinessDays tradeDates) {
    for (int i = 0; i < timeline.size(); i++) {
      Dated.Entry<T> entry = timeline.get(i);
      LocalDate end =
          i + 1 < timeline.size() ? timeline.get(i + 1).from().minusDays(1) : LocalDate.MAX;
      if (entry.value().isEmpty()
          || end.isBefore(month.minusMonths(reach.applyAsInt(entry.value().get())).atDay(1))) {
        continue;
      }
      ListedPeriod listing = under.apply(entry.value().get());
      if (listing.holdsOn(end)) {
        boolean followsACycle = i > 0 && timeline.get(i - 1).value().isPresent();
        return followsACycle && DateRange.SUPPORTED.contains(entry.from())
            ? listing.notBefore(tradeDates.nextOrSame(entry.from()))
            : listing;
      }
    }
    return ALWAYS;
  }
}
