package dev.almanac.listings;

import java.time.LocalDate;
import java.util.function.Supplier;

/** Something that is recorded of a contract's instruments, for a trade date. */
public sealed interface ListingEntry {
  LocalDate date();

  /** How far a statement reaches beyond what it names. */
  enum Reach {
    /** It proves only what it names. */
    PARTIAL,
    /** Its layout or its size says that it names every instrument of the contract. */
    WHOLE,
    /** A person says so. */
    VOUCHED
  }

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
   * @param fingerprint equal for equal rosters
   * @param roster is costly, and so asked for only when it is needed
   */
  record Statement(
      LocalDate date,
      Reach reach,
      int size,
      boolean defines,
      long fingerprint,
      Supplier<Roster> roster)
      implements ListingEntry {
    boolean isWhole() {
      return reach != Reach.PARTIAL;
    }
  }

  /** Strikes that a person, or a record of deletion, adds or removes from a day. */
  record StrikeChange(LocalDate date, Effect effect, StrikeSet strikes) implements ListingEntry {}
}
