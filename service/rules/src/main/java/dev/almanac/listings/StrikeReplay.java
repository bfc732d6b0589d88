package dev.almanac.listings;

import dev.almanac.listings.ContractEntry.Effect;
import dev.almanac.listings.ContractEntry.Statement;
import dev.almanac.listings.ContractEntry.StrikeChange;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Works out a series' strikes on a day from its entries. A file shows that what it names is listed,
 * and only a complete one that the rest is not, so the replay starts on the date of the last
 * complete file.
 */
final class StrikeReplay {
  private final LocalDate day;
  private final List<ContractEntry> past;
  private final List<Statement> later;
  private final List<Statement> wholes;

  StrikeReplay(LocalDate day, List<ContractEntry> entries) {
    this.day = day;
    past = entries.stream().takeWhile(entry -> !entry.date().isAfter(day)).toList();
    later = statements(entries.subList(past.size(), entries.size())).toList();
    wholes = statements(past).filter(Statement::isComplete).toList();
  }

  RecordedStrikes result() {
    Optional<Statement> base =
        wholes.isEmpty() ? Optional.empty() : Optional.of(wholes.get(wholes.size() - 1));
    LocalDate start = base.map(Statement::date).orElse(LocalDate.MIN);
    // A whole statement takes the place of an earlier one of its date.
    List<ContractEntry> counted =
        since(start)
            .filter(
                entry ->
                    !(entry instanceof Statement other
                        && other.isComplete()
                        && !base.equals(Optional.of(other))))
            .toList();
    Map<Long, Boolean> strikes = replay(counted);
    Optional<LocalDate> completeAsOf =
        counted.stream()
            .filter(
                entry ->
                    entry instanceof StrikeChange change
                        ? change.effect() == Effect.LISTED
                        : ((Statement) entry).isComplete())
            .map(ContractEntry::date)
            .max(Comparator.naturalOrder());

    // A later file dates its strikes, so it speaks for the days between too.
    for (Statement statement : later) {
      List<Long> active =
          statement
              .list()
              .get()
              .options()
              .filter(
                  option ->
                      option
                          .activation()
                          .filter(from -> from.isAfter(start) && !from.isAfter(day))
                          .isPresent())
              .map(one -> one.key().strikeCents())
              .toList();
      active.forEach(strike -> strikes.putIfAbsent(strike, true));
      if (statement.isComplete()) {
        completeAsOf =
            completeAsOf.or(
                () -> Optional.of(statement.date()).filter(unused -> !active.isEmpty()));
        break;
      }
    }

    Map<Long, Boolean> everNamed =
        base.filter(statement -> statement.completeness() != Completeness.DECLARED_COMPLETE)
            .map(unused -> replay(since(lastSoundDate()).toList()))
            .orElse(Map.of());
    return new RecordedStrikes(
        completeAsOf,
        those(strikes, true),
        those(strikes, false),
        everNamed.entrySet().stream()
            .anyMatch(named -> named.getValue() && !strikes.containsKey(named.getKey())));
  }

  /** A ladder only grows, so the largest earlier list is the last that was surely not cut short. */
  private LocalDate lastSoundDate() {
    return wholes.subList(0, wholes.size() - 1).stream()
        .reduce(
            (sound, next) ->
                next.size() >= sound.size() || next.completeness() == Completeness.DECLARED_COMPLETE
                    ? next
                    : sound)
        .map(Statement::date)
        .orElse(LocalDate.MIN);
  }

  private Stream<ContractEntry> since(LocalDate start) {
    return past.stream().dropWhile(entry -> entry.date().isBefore(start));
  }

  /** Returns whether each strike that the entries name, in cents, ends up listed. */
  private Map<Long, Boolean> replay(List<ContractEntry> entries) {
    Map<Long, Boolean> strikes = new HashMap<>();
    for (ContractEntry entry : entries) {
      if (entry instanceof StrikeChange change) {
        change
            .strikes()
            .inCents()
            .forEach(strike -> strikes.put(strike, change.effect() != Effect.REMOVED));
      } else {
        ((Statement) entry)
            .list()
            .get()
            .options()
            .filter(option -> option.activation().filter(day::isBefore).isEmpty())
            .forEach(option -> strikes.put(option.key().strikeCents(), true));
      }
    }
    return strikes;
  }

  private static StrikeSet those(Map<Long, Boolean> strikes, boolean listed) {
    return new StrikeSet(
        strikes.entrySet().stream()
            .filter(entry -> entry.getValue() == listed)
            .mapToLong(Map.Entry::getKey));
  }

  static Stream<Statement> statements(List<ContractEntry> entries) {
    return entries.stream().filter(Statement.class::isInstance).map(Statement.class::cast);
  }
}
