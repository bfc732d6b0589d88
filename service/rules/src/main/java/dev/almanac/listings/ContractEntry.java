package dev.almanac.listings;

import dev.almanac.symbols.Right;
import java.time.LocalDate;
import java.util.Optional;
import java.util.function.Supplier;

/** Something that is recorded of a contract's instruments, for a trade date. */
public sealed interface ContractEntry {
  LocalDate date();

  /** What a change does to its strikes. */
  enum Effect {
    ADDED,
    /** A person has withdrawn them. */
    REMOVED,
    /** The exchange has deleted their calls. */
    CALLS_REMOVED,
    /** The exchange has deleted their puts. */
    PUTS_REMOVED,
    /**
     * They are added, and the recorded strikes are all that there are. Only stored format 2 has
     * this.
     */
    LISTED;

    public boolean removes() {
      return this != ADDED && this != LISTED;
    }

    /** Returns the right that it is confined to, if it is. */
    public Optional<Right> right() {
      return this == CALLS_REMOVED
          ? Optional.of(Right.CALL)
          : this == PUTS_REMOVED ? Optional.of(Right.PUT) : Optional.empty();
    }

    public static Effect removing(Right right) {
      return right == Right.CALL ? CALLS_REMOVED : PUTS_REMOVED;
    }
  }

  /**
   * What one file of the exchange's says of the contract.
   *
   * @param size how many instruments it names
   * @param defines whether it gives any security id or terms
   * @param fingerprint equal for equal lists
   * @param list is costly, and so asked for only when it is needed
   */
  record Statement(
      LocalDate date,
      Completeness completeness,
      int size,
      boolean defines,
      long fingerprint,
      Supplier<InstrumentList> list)
      implements ContractEntry {
    boolean isComplete() {
      return completeness != Completeness.PARTIAL;
    }
  }

  /** Strikes that a person, or a record of deletion, adds or removes from a day. */
  record StrikeChange(LocalDate date, Effect effect, StrikeSet strikes) implements ContractEntry {}
}
