package dev.almanac.listings;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;

/**
 * What is recorded of one series' strikes.
 *
 * @param changes by date, and then as recorded
 */
public record RecordedStrikes(List<Change> changes) {
  /** Strikes that are listed, or no longer are, from a day. */
  public record Change(LocalDate from, boolean listed, StrikeSet strikes) {}

  /** Once any strike is recorded as listed, the record is the whole list. */
  public boolean replaceTableOn(LocalDate date) {
    return changes.stream().anyMatch(change -> change.listed() && !change.from().isAfter(date));
  }

  /** The latest word on a strike by the day. */
  public Optional<Change> latest(BigDecimal strike, LocalDate date) {
    for (int i = changes.size() - 1; i >= 0; i--) {
      Change change = changes.get(i);
      if (!change.from().isAfter(date) && change.strikes().contains(strike)) {
        return Optional.of(change);
      }
    }
    return Optional.empty();
  }

  /** Whether the record has the strike listed; absent where it leaves that to the table. */
  public Optional<Boolean> lists(BigDecimal strike, LocalDate date) {
    return latest(strike, date)
        .map(Change::listed)
        .or(() -> replaceTableOn(date) ? Optional.of(false) : Optional.empty());
  }

  /** The strikes of which the latest word by the day is that they are not listed. */
  public List<BigDecimal> removedBy(LocalDate date) {
    return changes.stream()
        .filter(change -> !change.listed())
        .flatMap(change -> change.strikes().stream())
        .filter(strike -> latest(strike, date).filter(change -> !change.listed()).isPresent())
        .distinct()
        .sorted()
        .toList();
  }

  /** The strikes listed on the day, given those that the table has. */
  public List<BigDecimal> appliedTo(Collection<BigDecimal> estimate, LocalDate date) {
    NavigableSet<BigDecimal> strikes = new TreeSet<>(estimate);
    changes.stream()
        .takeWhile(change -> !change.from().isAfter(date))
        .forEach(
            change ->
                change.strikes().stream()
                    .forEach(change.listed() ? strikes::add : strikes::remove));
    return List.copyOf(strikes);
  }
}
