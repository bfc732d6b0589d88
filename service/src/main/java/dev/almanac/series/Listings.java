package dev.almanac.series;

import static dev.almanac.answer.Refusal.Reason.NOT_DEFINED;

import dev.almanac.answer.Notice;
import dev.almanac.calendar.DateRange;
import dev.almanac.product.Product;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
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
    DateRange ahead = new DateRange(date, date.plusMonths(horizonMonths()));
    return expiringIn(ahead.supportedPart()).filter(series -> series.isListedBy(date));
  }

  /** What to know about the list of a day, given the same product's under the other reading. */
  public List<Notice> notices(LocalDate date, Listings otherReading) {
    List<Notice> notices = new ArrayList<>();
    Optional<LocalDate> seenOn = product.requireOptions().listingSeenOn();
    if (seenOn.filter(date::equals).isEmpty()) {
      notices.add(
          Notice.unconfirmed(
              "%s's listing cycles%s are unconfirmed for %s.",
              product.code(), seenOn.map(day -> ", as seen on " + day + ",").orElse(""), date));
    }
    List<String> own = listedOn(date).map(OptionSeries::symbol).toList();
    List<String> other = otherReading.listedOn(date).map(OptionSeries::symbol).toList();
    difference("also lists", other, own).ifPresent(notices::add);
    difference("does not list", own, other).ifPresent(notices::add);
    Futures.cutShortNotice(date, horizonMonths()).ifPresent(notices::add);
    return notices;
  }

  private static Optional<Notice> difference(
      String verb, List<String> symbols, List<String> excluded) {
    String rest =
        symbols.stream()
            .filter(symbol -> !excluded.contains(symbol))
            .collect(Collectors.joining(" "));
    return rest.isEmpty()
        ? Optional.empty()
        : Optional.of(Notice.readingsDiffer("On this day the other reading %s %s.", verb, rest));
  }

  /** No cycle is sparser than one series a quarter. */
  private int horizonMonths() {
    return 3
        * (1
            + product.requireOptions().cycles().stream()
                .mapToInt(
                    cycle ->
                        cycle
                            .listed()
                            .orElseThrow(
                                () ->
                                    NOT_DEFINED.because(
                                        "%s has no listing cycle on file. Ask for a range with"
                                            + " --first and --last.",
                                        product.code())))
                .max()
                .orElseThrow());
  }
}
