package dev.almanac.listings;

import dev.almanac.symbols.Right;
import dev.almanac.symbols.Symbol;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.Optional;

/**
 * Tells an instrument from the others of its contract: a series' options, or a future and the
 * calendar spreads in which it is the near leg.
 *
 * @param code the stored form: 0 for the contract itself, twice an option's strike in hundredths
 *     plus 1 for a put, or the months between a spread's legs
 */
public record InstrumentKey(long code) implements Comparable<InstrumentKey> {
  /** The future or the series itself. */
  public static final InstrumentKey OUTRIGHT = new InstrumentKey(0);

  public static InstrumentKey ofOption(Symbol.Leg option) {
    return ofOption(StrikeSet.cents(option.strike()), option.right());
  }

  public static InstrumentKey ofOption(long strikeCents, Right right) {
    return new InstrumentKey(2 * strikeCents + (right == Right.PUT ? 1 : 0));
  }

  public static InstrumentKey ofSpread(YearMonth near, YearMonth far) {
    return new InstrumentKey(ChronoUnit.MONTHS.between(near, far));
  }

  /** Returns the key of a spread if there is a far leg, or else of an option if there is one. */
  public static InstrumentKey of(
      YearMonth month, Optional<YearMonth> farLeg, Optional<Symbol.Leg> option) {
    return farLeg
        .map(far -> ofSpread(month, far))
        .or(() -> option.map(InstrumentKey::ofOption))
        .orElse(OUTRIGHT);
  }

  public boolean isOutright() {
    return code == 0;
  }

  /** Returns the right and strike of an option's key. */
  public Symbol.Leg option() {
    return new Symbol.Leg(code % 2 == 1 ? Right.PUT : Right.CALL, StrikeSet.points(strikeCents()));
  }

  /** Returns the far month of a spread's key. */
  public YearMonth farLeg(YearMonth near) {
    return near.plusMonths(code);
  }

  /** Returns the put of a call's key, or the call of a put's. */
  public InstrumentKey otherRight() {
    return new InstrumentKey(code ^ 1);
  }

  long strikeCents() {
    return code / 2;
  }

  @Override
  public int compareTo(InstrumentKey other) {
    return Long.compare(code, other.code);
  }
}
