package dev.almanac.series;

import dev.almanac.answer.Notice;
import dev.almanac.answer.NoticeCode;
import dev.almanac.answer.Words;
import dev.almanac.product.Family;
import dev.almanac.product.Reading;
import dev.almanac.symbols.ContractCode;
import java.time.LocalDate;
import java.util.List;
import java.util.StringJoiner;

/** An expiry that only the other reading has, which a list may hold no series to warn of. */
public record OtherExpiry(LocalDate date, ContractCode code, Family family) {
  public static final int MAX_NAMED = 5;

  /** One notice that names the first few, or none if there are none. */
  public static List<Notice> notices(List<OtherExpiry> expiries, Reading other) {
    if (expiries.isEmpty()) {
      return List.of();
    }
    StringJoiner named =
        new StringJoiner(
            ", ",
            "Under the " + Words.of(other) + " reading this range has ",
            expiries.size() > MAX_NAMED ? ", and more." : ".");
    for (OtherExpiry expiry : expiries.subList(0, Math.min(expiries.size(), MAX_NAMED))) {
      named.add(expiry.code().symbol() + " on " + expiry.date());
    }
    return List.of(NoticeCode.READINGS_DIFFER.notice("%s", named.toString()));
  }
}
