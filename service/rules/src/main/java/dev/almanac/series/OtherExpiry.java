package dev.almanac.series;

import dev.almanac.answer.Notice;
import dev.almanac.answer.NoticeCode;
import dev.almanac.answer.Refusal;
import dev.almanac.answer.Words;
import dev.almanac.product.Family;
import dev.almanac.product.Reading;
import dev.almanac.symbols.ContractCode;
import java.time.LocalDate;
import java.util.List;
import java.util.StringJoiner;

/**
 * An expiry that only the other reading has, which a list may hold no series to warn of.
 *
 * @param unknown whether this reading may have it too, as the practice for its holiday is not on
 *     file
 */
public record OtherExpiry(LocalDate date, ContractCode code, Family family, boolean unknown) {
  public static final int MAX_NAMED = 5;

  /** Refuses a range that may or may not hold one of these. */
  public static void requireKnown(List<OtherExpiry> expiries) {
    for (OtherExpiry expiry : expiries) {
      if (expiry.unknown()) {
        throw practiceNotOnFile(expiry.code());
      }
    }
  }

  /** For a list that must still be given, as a day's is to the gate. */
  public static Notice leftOut(ContractCode weekly) {
    return NoticeCode.SERIES_LEFT_OUT.notice("%s", practiceNotOnFile(weekly).sentence());
  }

  static Refusal practiceNotOnFile(ContractCode weekly) {
    return Refusal.Reason.NOT_DEFINED.because(
        "%s falls on a holiday, and what CME does with it is not on file. Give the product's"
            + " options a holidays term, as in docs/products.md, or ask under the rulebook"
            + " reading.",
        weekly.symbol());
  }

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
