package dev.almanac.listings;

import dev.almanac.facts.Precedence;
import dev.almanac.listings.ContractEntry.Effect;
import dev.almanac.listings.ContractEntry.Statement;
import dev.almanac.listings.ContractEntry.StrikeChange;
import dev.almanac.symbols.Right;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Works out a series' strikes on a day from its entries. A file shows that what it names is listed.
 * Only one that a person has declared complete takes away what an earlier one had.
 */
final class StrikeReplay {
  private final LocalDate day;
  private final List<ContractEntry> past;
  private final List<Statement> later;

  /** Whether each strike that the entries name, in cents, is listed. */
  private final Map<Long, Boolean> strikes = new HashMap<>();

  private final SortedSet<InstrumentKey> removedOptions = new TreeSet<>();

  /** The options that a file or a person has named. */
  private final Set<InstrumentKey> named = new HashSet<>();

  /** Kept only for the strikes that a person has withdrawn. A file's word is its date. */
  private final Map<Long, Precedence<LocalDate>> corrected = new HashMap<>();

  StrikeReplay(LocalDate day, List<ContractEntry> entries) {
    this.day = day;
    past = entries.stream().takeWhile(entry -> !entry.date().isAfter(day)).toList();
    later = statements(entries.subList(past.size(), entries.size())).toList();
  }

  RecordedStrikes result() {
    List<ContractEntry> counted = counted();
    for (ContractEntry entry : counted) {
      if (entry instanceof StrikeChange change && change.effect() == Effect.REMOVED) {
        change.strikes().inCents().forEach(strike -> corrected.put(strike, new Precedence<>()));
      }
    }
    counted.forEach(this::apply);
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
    LocalDate lastComplete =
        statements(counted)
            .filter(Statement::isComplete)
            .map(Statement::date)
            .reduce(LocalDate.MIN, (older, newer) -> newer);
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
                          .filter(from -> from.isAfter(lastComplete) && !from.isAfter(day))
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
    removedOptions.stream()
        .filter(
            key ->
                removedOptions.contains(key.otherRight())
                    || (named.contains(key) && !named.contains(key.otherRight())))
        .forEach(key -> strikes.put(key.strikeCents(), false));
    removedOptions.removeIf(key -> !strikes.getOrDefault(key.strikeCents(), true));
    return new RecordedStrikes(
        completeAsOf, those(true), those(false), Collections.unmodifiableSortedSet(removedOptions));
  }

  /**
   * Returns the date before which no statement adds anything: that of the last complete list if a
   * person declared it so. Otherwise that list may be cut short, and as a ladder only grows, the
   * largest one before it is the last that is sound.
   */
  static LocalDate soundDate(List<Statement> past) {
    List<Statement> complete = past.stream().filter(Statement::isComplete).toList();
    Statement sound = null;
    for (int i = 0; i < complete.size(); i++) {
      Statement next = complete.get(i);
      if (isDeclared(next)
          || (i < complete.size() - 1 && (sound == null || next.size() >= sound.size()))) {
        sound = next;
      }
    }
    return sound == null ? LocalDate.MIN : sound.date();
  }

  static Stream<Statement> statements(List<ContractEntry> entries) {
    return entries.stream().filter(Statement.class::isInstance).map(Statement.class::cast);
  }

  /** A list that is declared complete takes the place of the earlier complete ones of its date. */
  private List<ContractEntry> counted() {
    LocalDate start = soundDate(statements(past).toList());
    List<ContractEntry> counted = new ArrayList<>();
    for (ContractEntry entry : past) {
      if (entry instanceof Statement declared && isDeclared(declared)) {
        counted.removeIf(
            earlier ->
                earlier instanceof Statement other
                    && other.isComplete()
                    && other.fingerprint() != declared.fingerprint());
      }
      if (!entry.date().isBefore(start)) {
        counted.add(entry);
      }
    }
    return counted;
  }

  private void apply(ContractEntry entry) {
    if (entry instanceof StrikeChange change) {
      change.strikes().inCents().forEach(strike -> change(strike, change.effect()));
    } else {

      ((Statement) entry)
          .list()
          .get()
          .options()
          .filter(option -> option.activation().filter(day::isBefore).isEmpty())
          .map(ListedInstrument::key)
          .forEach(
              key -> {
                Precedence<LocalDate> words = corrected.get(key.strikeCents());
                if (words == null || words.fromFile(entry.date())) {
                  strikes.put(key.strikeCents(), true);
                  removedOptions.remove(key);
                  named.add(key);
                }
              });
    }
  }

  private void change(long strike, Effect effect) {
    if (effect.right().isPresent()) {
      removedOptions.add(InstrumentKey.ofOption(strike, effect.right().get()));
      return;
    }
    strikes.put(strike, !effect.removes());
    for (Right right : Right.values()) {
      removedOptions.remove(InstrumentKey.ofOption(strike, right));
      named.add(InstrumentKey.ofOption(strike, right));
    }
    Optional.ofNullable(corrected.get(strike)).ifPresent(Precedence::fromPerson);
  }

  private StrikeSet those(boolean listed) {
    return new StrikeSet(
        strikes.entrySet().stream()
            .filter(entry -> entry.getValue() == listed)
            .mapToLong(Map.Entry::getKey));
  }

  private static boolean isDeclared(Statement statement) {
    return statement.completeness() == Completeness.DECLARED_COMPLETE;
  }
}
