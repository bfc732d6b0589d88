package dev.almanac.sdk;

import org.jspecify.annotations.Nullable;

/**
 * A map from positive longs whose look-ups allocate nothing. It is filled once, and then only read.
 */
final class LongTable<V> {
  private final long[] keys;
  private final Object[] values;
  private final int shift;

  LongTable(int mostKeys) {
    int size = Integer.highestOneBit(Math.max(mostKeys, 1)) * 4;
    keys = new long[size];
    values = new Object[size];
    shift = Long.numberOfLeadingZeros(size - 1);
  }

  void put(long key, V value) {
    int slot = slot(key);
    keys[slot] = key;
    values[slot] = value;
  }

  @SuppressWarnings("unchecked") // only put() stores, and it takes a V
  @Nullable V get(long key) {
    return (V) values[slot(key)];
  }

  private int slot(long key) {
    int slot = (int) ((key * 0x9E3779B97F4A7C15L) >>> shift);
    while (keys[slot] != key && keys[slot] != 0) {
      slot = (slot + 1) & (keys.length - 1);
    }
    return slot;
  }
}
