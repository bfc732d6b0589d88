package dev.almanac.listings;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The instruments that a file names for one contract, in order of key. Immutable. */
public final class Roster {
  public static final Roster EMPTY = new Roster(List.of());

  private final List<StatedInstrument> instruments;
  private final long[] keys;

  private Roster(List<StatedInstrument> instruments) {
    this.instruments = instruments;
    keys = instruments.stream().mapToLong(StatedInstrument::key).toArray();
  }

  /** Of two with one key, the later counts. */
  public static Roster of(Collection<StatedInstrument> instruments) {
    SortedMap<Long, StatedInstrument> byKey = new TreeMap<>();
    instruments.forEach(instrument -> byKey.put(instrument.key(), instrument));
    return new Roster(List.copyOf(byKey.values()));
  }

  public List<StatedInstrument> instruments() {
    return instruments;
  }

  public Optional<StatedInstrument> find(long key) {
    int index = Arrays.binarySearch(keys, key);
    return index < 0 ? Optional.empty() : Optional.of(instruments.get(index));
  }

  /** Only for a series. A strike stands for its call and its put alike. */
  public StrikeSet strikes() {
    return new StrikeSet(options().mapToLong(StatedInstrument::strikeCents));
  }

  Stream<StatedInstrument> options() {
    return instruments.stream().filter(one -> one.key() != StatedInstrument.OUTRIGHT);
  }
}
