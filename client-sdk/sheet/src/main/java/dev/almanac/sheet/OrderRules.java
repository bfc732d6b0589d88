package dev.almanac.sheet;

/**
 * The order check: from an order and its rows of the day's sheet to its {@link Findings}. Prices
 * are in billionths. No method allocates.
 */
public final class OrderRules {
  /** The most legs that Globex takes in one strategy. */
  public static final int MAX_LEGS = 40;

  public static final int MAX_RATIO = 1000;
  public static final long MAX_QUANTITY = 1_000_000_000_000L;

  private OrderRules() {}

  /**
   * Checks an order in one instrument.
   *
   * @param span its contract's, at the order's time
   * @param ofSpread whether the price is a spread's, which may be zero or negative, takes the tick
   *     of its size, and has no limits
   */
  public static int check(
      SheetInstrument instrument,
      Span span,
      long price,
      boolean ofSpread,
      long quantity,
      Policy policy) {
    SheetTerms terms = instrument.terms();
    int findings = span.findings() | instrument.findings() | terms.doubts;
    if (quantity > terms.maxQuantity) {
      findings |= Findings.OVER_MAX_QUANTITY;
    }
    if (!isOnTick(Math.abs(price), terms) || (!ofSpread && price <= 0)) {
      findings |= Findings.OFF_TICK;
    }
    if (instrument.limited() && !ofSpread) {
      Span.Limits limits = policy.provisionalLimits() ? span.provisionalLimits() : span.limits();
      findings |= limits.findings();
      findings |= price < limits.lowest() ? Findings.BELOW_LIMIT : 0;
      findings |= price > limits.highest() ? Findings.ABOVE_LIMIT : 0;
    }
    return findings;
  }

  /**
   * Checks a calendar spread, which trades only while both of its legs do. Globex lists none whose
   * far leg is named first.
   *
   * @param spread the near leg's {@link SheetContract#spreadTo} the far one
   */
  public static int checkCalendarSpread(
      SheetInstrument spread,
      Span nearSpan,
      SheetContract far,
      Span farSpan,
      long price,
      long quantity,
      Policy policy) {
    boolean backwards =
        spread.place() > SheetListing.UNLISTED
            && far.place != SheetListing.UNLISTED
            && spread.place() >= far.place;
    return backwards
        ? Findings.NOT_LISTED
        : check(spread, nearSpan, price, true, quantity, policy) | farSpan.findings() | far.doubts;
  }

  /** Checks one leg of an option spread. The spread's findings are those of all its legs. */
  public static int checkLeg(
      SheetInstrument option, Span span, int ratio, long netPrice, long quantity, Policy policy) {
    return check(option, span, netPrice, true, Math.abs(ratio) * quantity, policy);
  }

  public static boolean isRatio(int ratio) {
    return ratio != 0 && ratio >= -MAX_RATIO && ratio <= MAX_RATIO;
  }

  /**
   * Returns the verdict: the findings, compared with the exchange reading's, under the policy.
   *
   * @param underExchange the same order's findings under the exchange reading
   */
  public static int decide(int findings, int underExchange, Policy policy) {
    int all =
        Findings.accepts(findings) == Findings.accepts(underExchange)
            ? findings
            : findings | Findings.READINGS_DIFFER;
    return (all & policy.rejectedDoubts()) == 0 ? all : all | Findings.IN_DOUBT;
  }

  private static boolean isOnTick(long size, SheetTerms terms) {
    for (int band = 0; band < terms.ticks.length; band++) {
      if (size <= terms.bandEnds[band]) {
        return size % terms.ticks[band] == 0;
      }
    }
    return false;
  }
}
