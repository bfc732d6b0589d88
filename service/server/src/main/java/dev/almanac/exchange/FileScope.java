package dev.almanac.exchange;

import dev.almanac.answer.Refusal;
import dev.almanac.listings.Completeness;
import dev.almanac.product.Product;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What a caller says of a file, or asks of it.
 *
 * @param products the codes of those to keep; empty for all
 * @param fresh whether to refuse a file of another day
 * @param completeness how far the caller says that its definitions reach
 */
public record FileScope(
    Optional<LocalDate> date,
    Set<String> products,
    boolean fresh,
    Optional<Completeness> completeness) {
  public boolean includes(Product product) {
    return products.isEmpty() || products.contains(product.code());
  }

  /**
   * Refuses a file that is not of the given date, or else of one of the usual days.
   *
   * @param own the file's own date, if it has one
   */
  public void requireFresh(
      Optional<LocalDate> own, Optional<LocalDate> given, List<LocalDate> usualDays) {
    List<LocalDate> wanted = given.map(List::of).orElse(usualDays);
    if (fresh && own.isEmpty() && given.isEmpty()) {
      throw Refusal.Reason.OLD_FILE.because(
          "The file has no date of its own, so nothing shows that it is fresh; give its --date.");
    }
    if (fresh && own.filter(day -> !wanted.contains(day)).isPresent()) {
      throw Refusal.Reason.OLD_FILE.because(
          "The file is of %s, and not of %s, so it is not fresh.",
          own.get(), wanted.stream().map(LocalDate::toString).collect(Collectors.joining(" or ")));
    }
  }
}
