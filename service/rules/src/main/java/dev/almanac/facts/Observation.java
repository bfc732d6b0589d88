package dev.almanac.facts;

import dev.almanac.answer.Refusal;
import dev.almanac.symbols.ContractId;
import java.time.Instant;
import java.util.Comparator;
import java.util.Optional;

/**
 * What the exchange was seen to do. A state holds until the next one, or until the schedule next
 * opens or stops the market.
 *
 * @param contract absent if it is of the whole product
 * @param floor from 1 to 3 in an observation of a floor, and otherwise 0
 */
public record Observation(
    Instant time, String product, Optional<ContractId> contract, Kind kind, int floor) {
  /** By time, and within one instant a stop comes last. */
  public static final Comparator<Observation> ORDER =
      Comparator.comparing(Observation::time)
          .thenComparing(Observation::kind)
          .thenComparing(Observation::floor);

  /** The API's {@code ObservationKind} describes each of these. */
  public enum Kind {
    MATCHING,
    ORDERS_ONLY,
    SHUT,
    FLOOR_REACHED,
    FLOOR_IN_FORCE;

    public boolean isStop() {
      return this == ORDERS_ONLY || this == SHUT;
    }

    public boolean isOfFloor() {
      return this == FLOOR_REACHED || this == FLOOR_IN_FORCE;
    }
  }

  public Observation {
    if (kind.isOfFloor() ? floor < 1 || floor > 3 || contract.isPresent() : floor != 0) {
      throw Refusal.Reason.INVALID_FIELD.because(
          "An observation of a floor is of a product, with a floor from 1 to 3; no other has a"
              + " floor.");
    }
  }
}
