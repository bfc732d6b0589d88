package dev.almanac.series;

import dev.almanac.answer.Notice;
import dev.almanac.calendar.DateRange;
import dev.almanac.product.Cycle;
import dev.almanac.product.Product;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Lists of one product's series, put together from its months.
 *
 * @param months gives {@link OptionChain#expiringIn}, so that the caller can cache it
 */
public record Listings(Product product, Function<YearMonth, List<OptionSeries>> months) {

  /** Lazy: a page from a century's range derives only its own months. */
  public Stream<OptionSeries> expiringIn(DateRange range) {
    return range
        .months()
        .flatMap(month -> months.apply(month).stream())
        .filter(series -> range.contains(series.expiryDate()));
  }

  /** The series listed on a day, as far as the supported dates reach. */
  public Stream<OptionSeries> listedOn(LocalDate date) {
    int longestCycle = 0;
    for (Cycle cycle : product.requireOptions().cycles()) {
      longestCycle = Math.max(longestCycle, product.require(cycle.listed(), "The listing cycle"));
    }
    // No cycle is sparser than one series a quarter.
    DateRange ahead = new DateRange(date, date.plusMonths(3L * (longestCycle + 1)));
    return expiringIn(ahead.supportedPart()).filter(series -> series.isListedBy(date));
  }

  /** What to know about a list of what is listed on a day. */
  public List<Notice> notices(LocalDate date) {
    Optional<LocalDate> seenOn = product.requireOptions().listingSeenOn();
    if (seenOn.filter(date::equals).isPresent()) {
      return List.of();
    }
    return List.of(
        Notice.unconfirmed(
            "%s's listing cycles%s are unconfirmed for %s.",
            product.code(), seenOn.map(day -> ", as seen on " + day + ",").orElse(""), date));
  }
}
