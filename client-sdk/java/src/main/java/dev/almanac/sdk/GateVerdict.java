package dev.almanac.sdk;

import dev.almanac.proto.Wire;
import dev.almanac.v1.Doubt;
import dev.almanac.v1.RejectionReason;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What an {@link OrderGate} says of an order. There is one instance of each, made beforehand. */
public final class GateVerdict {
  /** The bit of the unspecified reason, which is never a rejection. */
  static final int STALE = 1;

  private static final int KNOWN_REASONS = RejectionReason.values().length - 1;
  private static final int KNOWN_DOUBTS = Doubt.values().length - 2;

  /** The bits that keep an order from being accepted. Those of the doubts lie above them. */
  static final int REJECTIONS = (1 << KNOWN_REASONS) - 1;

  private static final GateVerdict[] ALL =
      IntStream.range(0, 1 << (KNOWN_REASONS + KNOWN_DOUBTS))
          .mapToObj(GateVerdict::new)
          .toArray(GateVerdict[]::new);

  private final int bits;

  private GateVerdict(int bits) {
    this.bits = bits;
  }

  static GateVerdict of(int bits) {
    return ALL[bits];
  }

  /** A reason that is newer than this client still rejects. */
  static int bit(RejectionReason reason) {
    return switch (reason) {
      case REJECTION_REASON_UNSPECIFIED -> 0;
      case UNRECOGNIZED -> bit(RejectionReason.REJECTION_REASON_CLOSED);
      default -> 1 << reason.getNumber();
    };
  }

  /** A doubt that is newer than this client is still a doubt. */
  static int bit(Doubt doubt) {
    return switch (doubt) {
      case DOUBT_UNSPECIFIED -> 0;
      case UNRECOGNIZED -> bit(Doubt.DOUBT_TERMS_UNCONFIRMED);
      default -> 1 << (KNOWN_REASONS + doubt.getNumber() - 1);
    };
  }

  static int bits(List<Doubt> doubts) {
    return doubts.stream().mapToInt(GateVerdict::bit).reduce(0, (all, one) -> all | one);
  }

  /**
   * True if there is no reason to reject the order, and the gate is not stale. It may still have
   * doubts.
   */
  public boolean accepted() {
    return (bits & REJECTIONS) == 0;
  }

  /** True if the gate may have missed a change. The reasons are then those of what it last knew. */
  public boolean isStale() {
    return (bits & STALE) != 0;
  }

  /** True if the verdict has any doubt. Unlike {@link #doubts}, this allocates nothing. */
  public boolean isInDoubt() {
    return bits > REJECTIONS;
  }

  /** Returns the reasons that CheckOrder gives. */
  public Set<RejectionReason> reasons() {
    return IntStream.range(1, KNOWN_REASONS)
        .filter(number -> (bits & 1 << number) != 0)
        .mapToObj(RejectionReason::forNumber)
        .collect(Collectors.toCollection(() -> EnumSet.noneOf(RejectionReason.class)));
  }

  /** Returns why the verdict may itself be wrong, as CheckOrder does. */
  public Set<Doubt> doubts() {
    return IntStream.rangeClosed(1, KNOWN_DOUBTS)
        .mapToObj(Doubt::forNumber)
        .filter(doubt -> (bits & bit(doubt)) != 0)
        .collect(Collectors.toCollection(() -> EnumSet.noneOf(Doubt.class)));
  }

  /** As in "ACCEPTED" or "STALE OFF_TICK", and then each doubt, as in " ?STRIKE_UNKNOWN". */
  @Override
  public String toString() {
    return Stream.of(
            accepted()
                ? Stream.of("ACCEPTED")
                : isStale() ? Stream.of("STALE") : Stream.<String>empty(),
            reasons().stream().map(Wire::shortName),
            doubts().stream().map(doubt -> "?" + Wire.shortName(doubt)))
        .flatMap(Function.identity())
        .collect(Collectors.joining(" "));
  }
}
