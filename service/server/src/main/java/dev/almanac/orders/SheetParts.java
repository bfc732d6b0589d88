package dev.almanac.orders;

import com.github.benmanes.caffeine.cache.Cache;
import dev.almanac.journal.Caches;
import java.time.Duration;
import java.util.function.Supplier;

/**
 * The parts of every day's sheet, each kept for as long as what it was made from stays equal. So a
 * new strike costs the work of one series, and an event that changes nothing costs almost none.
 * Thread-safe, and no thread waits for another.
 */
public final class SheetParts {
  // Two trade dates of every product's contracts, under both readings, in a few forms each.
  private static final int MAX_PARTS = 8_000;

  private record Part(Object inputs, Object value) {}

  private final Cache<Object, Part> parts;

  public SheetParts(Caches caches) {
    parts = caches.ofSize(MAX_PARTS, Duration.ofMinutes(10));
  }

  /**
   * Returns the part of this name, and makes it anew unless its inputs are equal to the last ones.
   * One that comes out the same keeps its identity, so that whatever holds it compares at once.
   */
  @SuppressWarnings("unchecked") // a name is always used with one type of part
  public <V> V get(Object name, Object inputs, Supplier<V> make) {
    Part held = parts.getIfPresent(name);
    if (held != null && held.inputs().equals(inputs)) {
      return (V) held.value();
    }
    V made = make.get();
    V value = held != null && held.value().equals(made) ? (V) held.value() : made;
    parts.put(name, new Part(inputs, value));
    return value;
  }

  public Cache<?, ?> cache() {
    return parts;
  }
}
