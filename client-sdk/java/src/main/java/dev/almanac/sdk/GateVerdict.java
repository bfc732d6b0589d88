package dev.almanac.sdk;

import dev.almanac.proto.Wire;
import dev.almanac.v1.RejectionReason;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What an {@link OrderGate} says of an order. There is one instance of each, made beforehand. */
public final class GateVerdict {
  /** The bit of the unspecified reason, which is never a rejection. */
  static final int STALE = 1;

  private static final int KNOWN_REASONS = RejectionReason.values().length - 1;
  private static final GateVerdict[] ALL =
      IntStream.range(0, 1 << KNOWN_REASONS).mapToObj(GateVerdict::new).toArray(GateVerdict[]::new);

  private final int bits;

  private GateVerdict(int bits) {
    this.bits = bits;
  }

  /** A reason's bit is that of its number. */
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

  /** True if there is no reason to reject the order, and the gate is not stale. */
  public boolean accepted() {
    return bits == 0;
  }

  /** True if the gate may have missed a change. The reasons are then those of what it last knew. */
  public boolean isStale() {
    return (bits & STALE) != 0;
  }

  /** Those that CheckOrder gives. */
  public Set<RejectionReason> reasons() {
    return IntStream.range(1, KNOWN_REASONS)
        .filter(number -> (bits & 1 << number) != 0)
        .mapToObj(RejectionReason::forNumber)
        .collect(Collectors.toCollection(() -> EnumSet.noneOf(RejectionReason.class)));
  }

  @Override
  public String toString() {
    return accepted()
        ? "ACCEPTED"
        : Stream.concat(
                isStale() ? Stream.of("STALE") : Stream.empty(),
                reasons().stream().map(Wire::shortName))
            .collect(Collectors.joining(" "));
  }
}
