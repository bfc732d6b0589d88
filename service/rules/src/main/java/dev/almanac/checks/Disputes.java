package dev.almanac.checks;

import dev.almanac.calendar.Chicago;
import dev.almanac.contracts.Instrument;
import dev.almanac.contracts.OptionSeries;
import dev.almanac.listings.Disagreement;
import java.time.LocalDate;
import java.util.Optional;

/** Holds what the exchange's files have said against the rules as they stand now. */
public final class Disputes {
  private Disputes() {}

  /**
   * Whether a disagreement still stands on a day. A closure or an expiry that was recorded since
   * may have brought the rules into line.
   *
   * @param byRules absent if no rule has the contract
   */
  public static boolean stands(
      Disagreement file, Optional<? extends Instrument> byRules, LocalDate day) {
    LocalDate filesLastDay = file.expiry().orElse(file.contract().code().month().atEndOfMonth());
    if (byRules.isEmpty()) {
      return !file.absent() && !day.isAfter(filesLastDay);
    }
    Instrument known = byRules.get();
    LocalDate lastDay = Chicago.date(known.lastTradeTime());
    if (day.isAfter(lastDay)) {
      return known instanceof OptionSeries
          && file.expiry().isPresent()
          && !day.isAfter(filesLastDay);
    }
    return file.absent()
        ? known.isListedBy(day)
        : file.lastTrade().filter(time -> !time.equals(known.lastTradeTime())).isPresent()
            || file.expiry().filter(other -> !other.equals(lastDay)).isPresent()
            || (known instanceof OptionSeries series
                && file.underlying()
                    .filter(other -> !other.equals(series.underlying().symbol()))
                    .isPresent());
  }
}
