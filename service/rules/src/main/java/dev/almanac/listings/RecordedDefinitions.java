package dev.almanac.listings;

import dev.almanac.listings.ContractEntry.Statement;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The exchange's latest definition of each instrument of one contract, for one day. Immutable. */
public final class RecordedDefinitions {
  public static final RecordedDefinitions NONE = new RecordedDefinitions(LocalDate.MIN, List.of());

  /**
   * An instrument, and the date of the last statement to name it.
   *
   * @param definedOn the date of the statement that gave its id and terms, which may be older
   */
  public record Defined(ListedInstrument instrument, LocalDate asOf, LocalDate definedOn) {}

  private record Source(LocalDate date, InstrumentList list) {}

  private final LocalDate day;

  /** From the day backwards, and then forwards from it. */
  private final List<Source> sources;

  private final Optional<Defined> anyWithTicks;

  private volatile long @Nullable [] securityIds;

  private RecordedDefinitions(LocalDate day, List<Source> sources) {
    this.day = day;
    this.sources = sources;
    anyWithTicks =
        sources.stream()
            .flatMap(
                source ->
                    source.list().instruments().stream()
                        .filter(one -> !one.key().isOutright() && one.terms().hasTicks())
                        .limit(1)
                        .map(one -> new Defined(one, source.date(), source.date())))
            .findFirst();
  }

  /** The entries are in order of date, and then as recorded. */
  public static RecordedDefinitions on(LocalDate day, List<ContractEntry> entries) {
    List<Statement> all = StrikeReplay.statements(entries).toList();
    int past = (int) all.stream().takeWhile(statement -> !statement.date().isAfter(day)).count();
    List<Statement> useful = new ArrayList<>();
    LocalDate sound = StrikeReplay.soundDate(all.subList(0, past));
    LocalDate namedFrom = LocalDate.MIN;
    LocalDate definedFrom = LocalDate.MIN;
    // A broker's chain has no ids, so those of an earlier file outlast it.
    for (int i = past - 1; i >= 0 && !all.get(i).date().isBefore(definedFrom); i--) {
      Statement statement = all.get(i);
      if (statement.defines() || !statement.date().isBefore(namedFrom)) {
        useful.add(statement);
      }
      if (statement.isComplete() && !statement.date().isAfter(sound)) {
        namedFrom = namedFrom.isAfter(statement.date()) ? namedFrom : statement.date();
        definedFrom = statement.defines() ? statement.date() : definedFrom;
      }
    }
    for (Statement statement : all.subList(past, all.size())) {
      useful.add(statement);
      if (statement.isComplete()) {
        break;
      }
    }
    Set<Long> seen = new HashSet<>();
    List<Source> sources = new ArrayList<>();
    for (Statement statement : useful) {
      if (seen.add(statement.fingerprint())) {
        InstrumentList list = statement.list().get();
        // A ladder only grows, so the first list usually has all of the others, which need not be
        // held.
        if (sources.isEmpty() || !sources.get(0).list().includes(list)) {
          sources.add(new Source(statement.date(), list));
        }
      }
    }
    return new RecordedDefinitions(day, List.copyOf(sources));
  }

  public Optional<Defined> find(InstrumentKey key) {
    Defined named = null;
    for (Source source : sources) {
      ListedInstrument found =
          source
              .list()
              .find(key)
              .filter(one -> !one.activation().orElse(source.date()).isAfter(day))
              .orElse(null);
      if (found != null && (named == null || found.isDefined())) {
        named = new Defined(found, named == null ? source.date() : named.asOf(), source.date());
        if (found.isDefined()) {
          break;
        }
      }
    }
    return Optional.ofNullable(named);
  }

  /** Returns the least of the largest orders that the newest definitions give. */
  public OptionalLong leastMaxQuantity() {
    return sources.stream()
        .map(source -> source.list().leastMaxQuantity())
        .filter(OptionalLong::isPresent)
        .findFirst()
        .orElse(OptionalLong.empty());
  }

  /** Every instrument, in order of key. */
  public Stream<Defined> all() {
    return findEach(InstrumentList::keys);
  }

  /** Returns the id of each instrument that has one. They are kept, as every import asks again. */
  public LongStream securityIds() {
    long[] ids = securityIds;
    if (ids == null) {
      ids = all().flatMapToLong(one -> one.instrument().securityId().stream()).toArray();
      securityIds = ids;
    }
    return LongStream.of(ids);
  }

  public Stream<Defined> withSecurityId(long id) {
    OptionalLong wanted = OptionalLong.of(id);
    return findEach(list -> list.keysWith(id))
        .filter(one -> one.instrument().securityId().equals(wanted));
  }

  /**
   * The newest definition with a tick or a tick table, which serves the options that have none of
   * their own.
   */
  public Optional<Defined> anyWithTicks() {
    return anyWithTicks;
  }

  private Stream<Defined> findEach(Function<InstrumentList, LongStream> keys) {
    return sources.stream()
        .flatMapToLong(source -> keys.apply(source.list()))
        .sorted()
        .distinct()
        .mapToObj(InstrumentKey::new)
        .flatMap(key -> find(key).stream());
  }
}
