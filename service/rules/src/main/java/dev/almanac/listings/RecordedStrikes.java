package dev.almanac.listings;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * What the record proves of one series' strikes on one day. Of any other strike it knows nothing,
 * unless it is whole.
 *
 * @param completeAsOf the date of the whole list, if there is one
 * @param removed those that a person or a record of deletion has withdrawn
 * @param removedOptions the calls or puts that are deleted, though their strikes stand
 */
public record RecordedStrikes(
    Optional<LocalDate> completeAsOf,
    StrikeSet listed,
    StrikeSet removed,
    SortedSet<InstrumentKey> removedOptions) {
  public static final RecordedStrikes NONE =
      new RecordedStrikes(
          Optional.empty(), StrikeSet.EMPTY, StrikeSet.EMPTY, Collections.emptySortedSet());

  /** The entries are in order of date, and then as recorded. */
  public static RecordedStrikes on(LocalDate day, List<ContractEntry> entries) {
    return new StrikeReplay(day, entries).result();
  }

  /** Returns the same strikes, as all that there are on a day. */
  public RecordedStrikes completeOn(LocalDate day) {
    return new RecordedStrikes(Optional.of(day), listed, removed, removedOptions);
  }

  public boolean isComplete() {
    return completeAsOf.isPresent();
  }

  /** Whether the strike is listed; absent where the record leaves that to the strike table. */
  public Optional<Boolean> lists(BigDecimal strike) {
    return listed.contains(strike)
        ? Optional.of(true)
        : isComplete() || removed.contains(strike) ? Optional.of(false) : Optional.empty();
  }

  /** The strikes in order, given those that the table estimates. */
  public List<BigDecimal> appliedTo(Collection<BigDecimal> estimate) {
    NavigableSet<BigDecimal> strikes = new TreeSet<>(estimate);
    listed.stream().forEach(strikes::add);
    removed.stream().forEach(strikes::remove);
    return List.copyOf(strikes);
  }
}
