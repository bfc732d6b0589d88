package dev.almanac.sheet;

import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A map from positive longs whose look-ups allocate nothing. It is filled by one thread, and then
 * only read.
 */
public final class LongTable<V> {
  private long[] keys;
  private Object[] values;
  private int size;

  /** It grows if it is given more keys than expected. */
  public LongTable(int expectedKeys) {
    keys = new long[Integer.highestOneBit(Math.max(expectedKeys + expectedKeys / 2, 2)) * 2];
    values = new Object[keys.length];
  }

  public void put(long key, V value) {
    store(key, value);
  }

  @SuppressWarnings("unchecked") // only put() brings values, and it takes a V
  public @Nullable V get(long key) {
    return (V) values[slot(key)];
  }

  public int size() {
    return size;
  }

  @SuppressWarnings("unchecked") // as in get()
  public void forEach(ObjLongConsumer<V> action) {
    for (int slot = 0; slot < keys.length; slot++) {
      if (keys[slot] != 0) {
        action.accept((V) values[slot], keys[slot]);
      }
    }
  }

  private void store(long key, Object value) {
    int slot = slot(key);
    size += keys[slot] == 0 ? 1 : 0;
    keys[slot] = key;
    values[slot] = value;
    if (size > keys.length * 3L / 4) {
      grow();
    }
  }

  private void grow() {
    long[] oldKeys = keys;
    Object[] oldValues = values;
    keys = new long[2 * oldKeys.length];
    values = new Object[keys.length];
    size = 0;
    for (int i = 0; i < oldKeys.length; i++) {
      if (oldKeys[i] != 0) {
        store(oldKeys[i], oldValues[i]);
      }
    }
  }

  private int slot(long key) {
    int slot = (int) ((key * 0x9E3779B97F4A7C15L) >>> Long.numberOfLeadingZeros(keys.length - 1L));
    while (keys[slot] != key && keys[slot] != 0) {
      slot = (slot + 1) & (keys.length - 1);
    }
    return slot;
  }
}
