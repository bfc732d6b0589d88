package dev.almanac.series;

import dev.almanac.answer.Notice;
import dev.almanac.answer.NoticeCode;
import dev.almanac.calendar.DateRange;
import dev.almanac.contracts.OptionSeries;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Lists of one product's series, put together from parts that the caller can cache.
 *
 * @param months gives {@link OptionChain#expiringIn}
 * @param days gives {@link OptionChain#listedOn}
 */
public record SeriesLists(
    Function<YearMonth, List<OptionSeries>> months, Function<LocalDate, List<OptionSeries>> days) {
  /** Lazy: a page from a century's range derives only its own months. */
  public Stream<OptionSeries> expiringIn(DateRange range) {
    return range
        .months()
        .flatMap(month -> months.apply(month).stream())
        .filter(series -> range.contains(series.expiryDate()));
  }

  public Stream<OptionSeries> listedOn(LocalDate date) {
    return days.apply(date).stream();
  }

  /** How the list of a day differs from the same product's under the other reading. */
  public List<Notice> differences(LocalDate date, SeriesLists otherReading) {
    List<String> own = listedOn(date).map(OptionSeries::symbol).toList();
    List<String> other = otherReading.listedOn(date).map(OptionSeries::symbol).toList();
    return Stream.of(difference("also lists", other, own), difference("does not list", own, other))
        .flatMap(Optional::stream)
        .toList();
  }

  private static Optional<Notice> difference(
      String verb, List<String> symbols, List<String> excluded) {
    String rest =
        symbols.stream()
            .filter(symbol -> !excluded.contains(symbol))
            .collect(Collectors.joining(" "));
    return rest.isEmpty()
        ? Optional.empty()
        : Optional.of(
            NoticeCode.READINGS_DIFFER.notice("On this day the other reading %s %s.", verb, rest));
  }
}
