package dev.almanac.listings;

import dev.almanac.symbols.Right;
import dev.almanac.symbols.Symbol;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * One instrument, as a file of the exchange's names it.
 *
 * @param key tells it from the others of its contract: a series' options, or a future and the
 *     calendar spreads in which it is the near leg
 * @param activation its first trade date, if the file gave one
 */
public record StatedInstrument(
    long key, OptionalLong securityId, Optional<LocalDate> activation, OrderTerms terms) {
  /** The key of the future or the series itself. */
  public static final long OUTRIGHT = 0;

  public static long optionKey(Right right, BigDecimal strike) {
    return 2 * StrikeSet.cents(strike) + (right == Right.PUT ? 1 : 0);
  }

  /** A spread's key is the count of months between its legs. */
  public static long spreadKey(YearMonth near, YearMonth far) {
    return ChronoUnit.MONTHS.between(near, far);
  }

  /** Only for an option. */
  public Symbol.Leg leg() {
    return new Symbol.Leg(key % 2 == 1 ? Right.PUT : Right.CALL, StrikeSet.points(strikeCents()));
  }

  /** Whether the file gave more of it than its name. */
  public boolean isDefined() {
    return securityId.isPresent() || !terms.equals(OrderTerms.NONE);
  }

  long strikeCents() {
    return key / 2;
  }
}
