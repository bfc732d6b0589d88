package dev.almanac.listings;

import java.time.LocalDate;
import java.util.function.Supplier;

/** Something that is recorded of a contract's instruments, for a trade date. */
public sealed interface ContractEntry {
  LocalDate date();

  /** What a change does to its strikes. */
  enum Effect {
    ADDED,
    REMOVED,
    /**
     * They are added, and the recorded strikes are all that there are. Only stored format 2 has
     * this.
     */
    LISTED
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
