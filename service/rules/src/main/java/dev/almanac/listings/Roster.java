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
public final class Roster {
  public static final Roster EMPTY = new Roster(List.of());

  private static final long NO_ID = -1;

  private final long[] keys;
  private final long[] securityIds;
  private final List<Optional<LocalDate>> activations;
  private final List<OrderTerms> terms;

  private Roster(Collection<StatedInstrument> sorted) {
    keys = sorted.stream().mapToLong(StatedInstrument::key).toArray();
    securityIds = sorted.stream().mapToLong(one -> one.securityId().orElse(NO_ID)).toArray();
    activations = sorted.stream().map(StatedInstrument::activation).toList();
    terms = sorted.stream().map(StatedInstrument::terms).toList();
  }

  /** Of two with one key, the later counts. */
  public static Roster of(Collection<StatedInstrument> instruments) {
    SortedMap<Long, StatedInstrument> byKey = new TreeMap<>();
    instruments.forEach(instrument -> byKey.put(instrument.key(), instrument));
    return new Roster(byKey.values());
  }

  /** Returns a view, which makes each instrument as it is read. */
  public List<StatedInstrument> instruments() {
    return new AbstractList<>() {
      @Override
      public StatedInstrument get(int index) {
        return at(index);
      }

      @Override
      public int size() {
        return keys.length;
      }
    };
  }

  public Optional<StatedInstrument> find(long key) {
    int index = Arrays.binarySearch(keys, key);
    return index < 0 ? Optional.empty() : Optional.of(at(index));
  }

  /** Only for a series. A strike stands for its call and its put alike. */
  public StrikeSet strikes() {
    return new StrikeSet(options().mapToLong(StatedInstrument::strikeCents));
  }

  Stream<StatedInstrument> options() {
    return instruments().stream().filter(one -> one.key() != StatedInstrument.OUTRIGHT);
  }

  LongStream keys() {
    return LongStream.of(keys);
  }

  LongStream keysWith(long securityId) {
    return IntStream.range(0, keys.length)
        .filter(index -> securityIds[index] == securityId)
        .mapToLong(index -> keys[index]);
  }

  private StatedInstrument at(int index) {
    long id = securityIds[index];
    return new StatedInstrument(
        keys[index],
        id == NO_ID ? OptionalLong.empty() : OptionalLong.of(id),
        activations.get(index),
        terms.get(index));
  }
}
