package dev.almanac.series;

import dev.almanac.answer.Notice;
import dev.almanac.product.Product;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;

/** What a symbol can name. */
public sealed interface Instrument permits Future, OptionSeries, Option {
  Product product();

  String symbol();

  Instant lastTradeTime();

  /** Absent when the product has no listing cycle in hand, or the day is before 2000. */
  Optional<LocalDate> firstListingDate();

  List<Notice> notices();

  default boolean isListedBy(LocalDate date) {
    return firstListingDate().map(first -> !first.isAfter(date)).orElse(true);
  }
}
