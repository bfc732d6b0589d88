package dev.almanac.series;

import dev.almanac.calendar.BusinessDays;
import dev.almanac.calendar.DateRange;
import dev.almanac.product.Dated;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;

/**
 * When a contract joins the market.
 *
 * @param firstDate its first trade date; absent with no listing cycle on file, or before 2000
 * @param firstTime when it starts, if that is during that day and not at its opening
 */
public record Listing(Optional<LocalDate> firstDate, Optional<Instant> firstTime) {
  static final String RULE = "listing cycle";
  static final Listing ALWAYS = new Listing(Optional.empty(), Optional.empty());

  static Listing from(LocalDate day) {
    return day.isBefore(DateRange.SUPPORTED.first())
        ? ALWAYS
        : new Listing(Optional.of(day), Optional.empty());
  }

  /** Whether it is listed for any part of the day, its expiry aside. */
  public boolean holdsOn(LocalDate date) {
    return firstDate.isEmpty() || !firstDate.get().isAfter(date);
  }

  public boolean holdsAt(Instant time, LocalDate tradeDate) {
    return holdsOn(tradeDate) && (firstTime.isEmpty() || !firstTime.get().isAfter(time));
  }

  boolean startsBefore(Listing other) {
    return other.firstDate.isPresent() && holdsOn(other.firstDate.get().minusDays(1));
  }

  Listing notBefore(LocalDate day) {
    return startsBefore(from(day)) ? from(day) : this;
  }

  /**
   * A contract's listing under a cycle that changes by date: the first entry to admit it while in
   * force decides. So a longer cycle lists more on its first day, and a shorter one delists
   * nothing.
   *
   * @param under the contract's listing had one cycle always held
   */
  static <T> Listing underDated(
      List<Dated.Entry<T>> timeline,
      YearMonth month,
      ToIntFunction<T> reach,
      Function<T, Listing> under,
      BusinessDays tradeDates) {
    for (int i = 0; i < timeline.size(); i++) {
      Dated.Entry<T> entry = timeline.get(i);
      LocalDate end =
          i + 1 < timeline.size() ? timeline.get(i + 1).from().minusDays(1) : LocalDate.MAX;
      if (entry.value().isEmpty()
          || end.isBefore(month.minusMonths(reach.applyAsInt(entry.value().get())).atDay(1))) {
        continue;
      }
      Listing listing = under.apply(entry.value().get());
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
