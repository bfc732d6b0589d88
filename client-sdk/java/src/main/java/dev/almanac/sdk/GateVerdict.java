package dev.almanac.sdk;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Sets;
import dev.almanac.proto.Wire;
import dev.almanac.sheet.Findings;
import dev.almanac.sheet.LongTable;
import dev.almanac.v1.Doubt;
import dev.almanac.v1.RejectionReason;
import java.util.Set;
import java.util.StringJoiner;

/** What an {@link OrderGate} says of an order. Equal verdicts are one instance. */
public final class GateVerdict {
  private static final GateVerdict ACCEPTED = new GateVerdict(0);

  /** Each verdict that has been given. It is copied to grow, so that a look-up takes no lock. */
  private static volatile LongTable<GateVerdict> given = new LongTable<>(0);

  private final int findings;

  private GateVerdict(int findings) {
    this.findings = findings;
  }

  static GateVerdict of(int findings) {
    GateVerdict known = findings == 0 ? ACCEPTED : given.get(findings);
    return known != null ? known : add(findings);
  }

  private static synchronized GateVerdict add(int findings) {
    LongTable<GateVerdict> more = new LongTable<>(given.size() + 1);
    more.put(findings, new GateVerdict(findings));
    given.forEach((verdict, key) -> more.put(key, verdict));
    given = more;
    return requireNonNull(more.get(findings));
  }

  /**
   * True if there is no reason to reject the order, and the gate is not stale. It may still have
   * doubts.
   */
  public boolean accepted() {
    return Findings.accepts(findings);
  }

  /** True if the gate may have missed a change. The reasons are then those of what it last knew. */
  public boolean isStale() {
    return (findings & Findings.STALE) != 0;
  }

  /** True if the verdict has any doubt. Unlike {@link #doubts}, this allocates nothing. */
  public boolean isInDoubt() {
    return (findings & Findings.ALL_DOUBTS) != 0;
  }

  /** Returns the reasons that CheckOrder gives. */
  public Set<RejectionReason> reasons() {
    return Sets.newEnumSet(Findings.reasons(findings), RejectionReason.class);
  }

  /** Returns why the verdict may itself be wrong, as CheckOrder does. */
  public Set<Doubt> doubts() {
    return Sets.newEnumSet(Findings.doubts(findings), Doubt.class);
  }

  /** As in "ACCEPTED" or "STALE OFF_TICK", and then each doubt, as in " ?STRIKE_UNKNOWN". */
  @Override
  public String toString() {
    StringJoiner words = new StringJoiner(" ");
    if (accepted() || isStale()) {
      words.add(accepted() ? "ACCEPTED" : "STALE");
    }
    reasons().forEach(reason -> words.add(Wire.shortName(reason)));
    doubts().forEach(doubt -> words.add("?" + Wire.shortName(doubt)));
    return words.toString();
  }
}
