package dev.almanac.sheet;

import dev.almanac.v1.Doubt;
import dev.almanac.v1.RejectionReason;
import java.util.ArrayList;
import java.util.List;

/**
 * The reasons and doubts of a verdict as the bits of an {@code int}, so that a check allocates
 * nothing. Bit 0 marks a stale gate, bits 1 to 15 are the reasons by their numbers in the API, and
 * the doubts follow by theirs.
 */
public final class Findings {
  public static final int STALE = 1;
  public static final int NOT_LISTED = of(RejectionReason.REJECTION_REASON_NOT_LISTED);
  public static final int EXPIRED = of(RejectionReason.REJECTION_REASON_EXPIRED);
  public static final int CLOSED = of(RejectionReason.REJECTION_REASON_CLOSED);
  public static final int BELOW_LIMIT = of(RejectionReason.REJECTION_REASON_BELOW_LIMIT);
  public static final int ABOVE_LIMIT = of(RejectionReason.REJECTION_REASON_ABOVE_LIMIT);
  public static final int OFF_TICK = of(RejectionReason.REJECTION_REASON_OFF_TICK);
  public static final int IN_DOUBT = of(RejectionReason.REJECTION_REASON_IN_DOUBT);
  static final int LIMITS_UNKNOWN = of(RejectionReason.REJECTION_REASON_LIMITS_UNKNOWN);
  static final int OFF_STRIKE_GRID = of(RejectionReason.REJECTION_REASON_OFF_STRIKE_GRID);
  static final int OVER_MAX_QUANTITY = of(RejectionReason.REJECTION_REASON_OVER_MAX_QUANTITY);
  static final int READINGS_DIFFER = of(Doubt.DOUBT_READINGS_DIFFER);
  static final int PRICE_SUSPECT = of(Doubt.DOUBT_PRICE_SUSPECT);
  static final int EXCHANGE_DISAGREES = of(Doubt.DOUBT_EXCHANGE_DISAGREES);
  static final int QUANTITY_UNCHECKED = of(Doubt.DOUBT_QUANTITY_UNCHECKED);

  private static final int LAST_REASON = 15;
  private static final int REJECTIONS = (2 << LAST_REASON) - 1;

  /** Every doubt, even one that is newer than this code. */
  public static final int ALL_DOUBTS = ~REJECTIONS;

  private Findings() {}

  /** A reason that is newer than this code still rejects. */
  public static int of(RejectionReason reason) {
    if (reason == RejectionReason.UNRECOGNIZED) {
      return of(RejectionReason.REJECTION_REASON_CLOSED);
    }
    return reason.getNumber() == 0 ? 0 : 1 << reason.getNumber();
  }

  /** A doubt that is newer than this code is still a doubt. */
  public static int of(Doubt doubt) {
    if (doubt == Doubt.UNRECOGNIZED) {
      return of(Doubt.DOUBT_TERMS_UNCONFIRMED);
    }
    return doubt.getNumber() == 0 ? 0 : 1 << (LAST_REASON + doubt.getNumber());
  }

  public static int of(List<Doubt> doubts) {
    int findings = 0;
    for (Doubt doubt : doubts) {
      findings |= of(doubt);
    }
    return findings;
  }

  public static boolean accepts(int findings) {
    return (findings & REJECTIONS) == 0;
  }

  /** Returns the reasons, in the API's order. */
  public static List<RejectionReason> reasons(int findings) {
    List<RejectionReason> reasons = new ArrayList<>();
    for (int rest = findings & REJECTIONS & ~STALE; rest != 0; rest &= rest - 1) {
      reasons.add(RejectionReason.forNumber(Integer.numberOfTrailingZeros(rest)));
    }
    return reasons;
  }

  /** Returns the doubts, in the API's order. */
  public static List<Doubt> doubts(int findings) {
    List<Doubt> doubts = new ArrayList<>();
    for (int rest = findings & ALL_DOUBTS; rest != 0; rest &= rest - 1) {
      doubts.add(Doubt.forNumber(Integer.numberOfTrailingZeros(rest) - LAST_REASON));
    }
    return doubts;
  }
}
