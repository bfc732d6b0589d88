package dev.almanac.journal;

import java.util.Arrays;
import java.util.Objects;

/** A growing list for one writer and any number of readers, who never lock. */
final class AppendLog<T> {
  private volatile Object[] items = new Object[64];
  private volatile int size;

  void add(T item) {
    int index = size;
    if (index == items.length) {
      items = Arrays.copyOf(items, index + index / 2);
    }
    items[index] = item;
    size = index + 1;
  }

  int size() {
    return size;
  }

  @SuppressWarnings("unchecked") // only add() stores, and it takes a T
  T get(int index) {
    Objects.checkIndex(index, size);
    return (T) items[index];
  }
}
