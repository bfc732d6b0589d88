package dev.almanac.listings;

import java.time.LocalDate;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * The instruments that a file names for one contract, in order of key. Those of every listed option
 * are in memory together, so they are held as columns, in a third of the room. Immutable.
 */
public final class InstrumentList {
  public static final InstrumentList EMPTY = new InstrumentList(List.of());

  private static final long NO_ID = -1;

  private final long[] keys;
  private final long[] securityIds;
  private final List<Optional<LocalDate>> activations;
  private final List<OrderTerms> terms;

  private InstrumentList(Collection<ListedInstrument> sorted) {
    keys = sorted.stream().mapToLong(one -> one.key().code()).toArray();
    securityIds = sorted.stream().mapToLong(one -> one.securityId().orElse(NO_ID)).toArray();
    activations = sorted.stream().map(ListedInstrument::activation).toList();
    terms = sorted.stream().map(ListedInstrument::terms).toList();
  }

  /** Of two with one key, the later counts. */
  public static InstrumentList of(Collection<ListedInstrument> instruments) {
    SortedMap<InstrumentKey, ListedInstrument> byKey = new TreeMap<>();
    instruments.forEach(instrument -> byKey.put(instrument.key(), instrument));
    return new InstrumentList(byKey.values());
  }

  /** Returns a view, which makes each instrument as it is read. */
  public List<ListedInstrument> instruments() {
    return new AbstractList<>() {
      @Override
      public ListedInstrument get(int index) {
        return at(index);
      }

      @Override
      public int size() {
        return keys.length;
      }
    };
  }

  public Optional<ListedInstrument> find(InstrumentKey key) {
    int index = Arrays.binarySearch(keys, key.code());
    return index < 0 ? Optional.empty() : Optional.of(at(index));
  }

  /** Only for a series. A strike stands for its call and its put alike. */
  public StrikeSet strikes() {
    return new StrikeSet(options().mapToLong(one -> one.key().strikeCents()));
  }

  /** Whether this has each of the other's instruments, with the same id, activation and terms. */
  boolean includes(InstrumentList other) {
    return other.instruments().stream().allMatch(one -> find(one.key()).equals(Optional.of(one)));
  }

  Stream<ListedInstrument> options() {
    return instruments().stream().filter(one -> !one.key().isOutright());
  }

  OptionalLong leastMaxQuantity() {
    return terms.stream().flatMapToLong(one -> one.maxQuantity().stream()).min();
  }

  LongStream keys() {
    return LongStream.of(keys);
  }

  LongStream keysWith(long securityId) {
    return IntStream.range(0, keys.length)
        .filter(index -> securityIds[index] == securityId)
        .mapToLong(index -> keys[index]);
  }

  private ListedInstrument at(int index) {
    long id = securityIds[index];
    return new ListedInstrument(
        new InstrumentKey(keys[index]),
        id == NO_ID ? OptionalLong.empty() : OptionalLong.of(id),
        activations.get(index),
        terms.get(index));
  }
}
