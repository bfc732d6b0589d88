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

  /** In place of a price: a market order, which is held to no tick or limit. */
  public static final long MARKET = Long.MIN_VALUE;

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
    Span state = span.under(policy);
    int findings = state.findings() | instrument.findings();
    findings |= quantity > terms.maxQuantity ? Findings.OVER_MAX_QUANTITY : 0;
    findings |= quantity > terms.uncheckedOver ? Findings.QUANTITY_UNCHECKED : 0;
    if (price == MARKET) {
      return findings;
    }
    findings |= terms.doubts;
    if (!isOnTick(Math.abs(price), terms) || (!ofSpread && price <= 0)) {
      findings |= Findings.OFF_TICK;
    }
    if (instrument.limited() && !ofSpread) {
      findings |=
          (policy.provisionalLimits() ? state.provisionalLimits() : state.limits()).check(price);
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
        : check(spread, nearSpan, price, true, quantity, policy)
            | farSpan.under(policy).findings()
            | far.doubts;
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
    boolean agree = Findings.accepts(findings) == Findings.accepts(underExchange);
    return withDoubts(findings, agree ? 0 : Findings.READINGS_DIFFER, policy);
  }

  /** Returns the findings with more doubts, under the policy. */
  public static int withDoubts(int findings, int doubts, Policy policy) {
    int all = findings | doubts;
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
