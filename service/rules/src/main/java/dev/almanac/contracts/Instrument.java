package dev.almanac.contracts;

import dev.almanac.answer.Notice;
import dev.almanac.listings.Listing;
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

  Listing listing();

  List<Notice> notices();

  default Optional<LocalDate> firstListingDate() {
    return listing().firstDate();
  }

  default boolean isListedBy(LocalDate date) {
    return listing().holdsOn(date);
  }
}
