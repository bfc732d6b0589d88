package dev.almanac.series;

import dev.almanac.answer.Notice;
import dev.almanac.answer.Words;
import dev.almanac.product.Family;
import dev.almanac.product.Reading;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An expiry that only the other reading has, which a list may hold no series to warn of. */
public record OtherExpiry(LocalDate date, ContractCode code, Family family) {
  private static final int MAX_NAMED = 5;

  /** One notice that names the first few, or none if there are none. */
  public static List<Notice> notices(Stream<OtherExpiry> expiries, Reading other) {
    List<OtherExpiry> first = expiries.limit(MAX_NAMED + 1).toList();
    if (first.isEmpty()) {
      return List.of();
    }
    return List.of(
        Notice.readingsDiffer(
            "Under the %s reading this range has %s%s.",
            Words.of(other),
            first.stream()
                .limit(MAX_NAMED)
                .map(expiry -> expiry.code().symbol() + " on " + expiry.date())
                .collect(Collectors.joining(", ")),
            first.size() > MAX_NAMED ? ", and more" : ""));
  }
}
